/* Arguments in UTF-8, and binary streams, on Win32. */
#include "base/console.h"

#include "base/wide.h"

#include <fcntl.h>
#include <io.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

/* The C library's own parser, which its headers leave out. NOLINTNEXTLINE(*-reserved-*,cert-*) */
int __wgetmainargs(int *count, wchar_t ***arguments, wchar_t ***environment, int expand, int *mode);

static UINT former_code_page;

static void restore_code_page(void)
{
    fflush(NULL);
    SetConsoleOutputCP(former_code_page);
}

char **console_start(int *argc, char **argv)
{
    _setmode(_fileno(stdin), _O_BINARY);
    _setmode(_fileno(stdout), _O_BINARY);
    /* An unbuffered stream would hand the console a character a byte at a time. */
    setvbuf(stdout, NULL, _IOFBF, BUFSIZ);
    setvbuf(stderr, NULL, _IOFBF, BUFSIZ);
    former_code_page = GetConsoleOutputCP();
    if (former_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_code_page);

    int count, mode = 0;
    wchar_t **wide, **environment;
    if (__wgetmainargs(&count, &wide, &environment, true, &mode) != 0)
        return argv;
    char **arguments = calloc((size_t)count + 1, sizeof(*arguments));
    if (!arguments)
        return argv;
    for (int i = 0; i < count; i++) {
        arguments[i] = wide_to_utf8(wide[i]);
        if (!arguments[i])
            arguments[i] = "?";
    }
    *argc = count;
    return arguments;
}
