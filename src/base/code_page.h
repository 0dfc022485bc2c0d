/* Windows' code pages, in which Notepad saves what it calls ANSI. */
#pragma once

#include "base/common.h"

/* The system's. On Linux, the one that Windows has for the user's language. */
uint32_t code_page_of_system(void);

/* To free(). NULL if the bytes are no text in that page, or the system lacks it. */
char *code_page_to_utf8(uint32_t page, const void *data, size_t size);
