/* Libraries through LoadLibrary. */
#include "base/library.h"

#include "base/wide.h"

#include <stdlib.h>
#include <windows.h>

struct library *library_open(const char *name)
{
    wchar_t *wide = wide_from_utf8(name);
    HMODULE module = wide ? LoadLibraryW(wide) : NULL;
    free(wide);
    return (struct library *)module;
}

library_function library_find(struct library *library, const char *name)
{
    return (library_function)GetProcAddress((HMODULE)library, name);
}

void library_close(struct library *library)
{
    if (library)
        FreeLibrary((HMODULE)library);
}

bool library_system_is_wine(void)
{
    return GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "wine_get_version") != NULL;
}
