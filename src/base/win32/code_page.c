/* Code pages on Win32. */
#include "code_page.h"

#include "base/wide.h"

#include <limits.h>
#include <stdlib.h>
#include <windows.h>

uint32_t code_page_of_system(void)
{
    return GetACP();
}

char *code_page_to_utf8(uint32_t page, const void *data, size_t size)
{
    /* No code page makes more than one unit of a byte. */
    wchar_t *wide = size < INT_MAX ? calloc(size + 1, sizeof(*wide)) : NULL;
    char *text = NULL;
    if (wide && MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, data, (int)size, wide, (int)size))
        text = wide_to_utf8(wide);
    free(wide);
    return text;
}
