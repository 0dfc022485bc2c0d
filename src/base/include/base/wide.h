/* Between the project's UTF-8 and Windows' UTF-16. Windows only. */
#pragma once

#include <wchar.h>

/* Each returns a string to free(), or NULL with errno set. */
wchar_t *wide_from_utf8(const char *text);
char *wide_to_utf8(const wchar_t *text);
/* The same for bytes in the system's code page, which is what Notepad calls ANSI. */
char *wide_ansi_to_utf8(const void *data, size_t size);
