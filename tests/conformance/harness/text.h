/* Allocation that ends the program when it fails, and strings that grow. */
#pragma once

#include "base/common.h"

/* Says why the harness itself cannot go on, and exits with status 2. */
_Noreturn void conform_abandon(const char *format, ...) PRINTF_LIKE(1, 2);

void *must_resize(void *memory, size_t size);

/* Both return a string for free(). text_append takes over `text`, which may be NULL. */
char *text_copy(const char *text);
char *text_append(char *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Turns control characters into spaces, so that a name cannot steer a terminal. Returns `text`. */
char *text_one_line(char *text);
