/* Between the project's UTF-8 and Windows' UTF-16. Windows only. */
#pragma once

#include <wchar.h>

/* Each returns a string to free(), or NULL with errno set. */
wchar_t *wide_from_utf8(const char *text);
char *wide_to_utf8(const wchar_t *text);
