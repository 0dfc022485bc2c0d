/* Arguments, file identities and folder listings on Win32. */
#include "base/console.h"

#include "base/file.h"
#include "base/wide.h"

#include <dirent.h>
#include <fcntl.h>
#include <io.h>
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

char *file_identity(const char *path)
{
    wchar_t *wide = file_kind(path) == FILE_KIND_REGULAR ? wide_from_utf8(path) : NULL;
    HANDLE file = wide
                      ? CreateFileW(wide, 0, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                                    NULL, OPEN_EXISTING, 0, NULL)
                      : INVALID_HANDLE_VALUE;
    free(wide);
    if (file == INVALID_HANDLE_VALUE)
        return NULL;
    BY_HANDLE_FILE_INFORMATION info;
    bool known =
        GetFileInformationByHandle(file, &info) && (info.nFileIndexHigh | info.nFileIndexLow);
    CloseHandle(file);
    return known ? path_format("%lx:%lx:%lx", info.dwVolumeSerialNumber, info.nFileIndexHigh,
                               info.nFileIndexLow)
                 : NULL;
}

bool folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context)
{
    wchar_t *wide = wide_from_utf8(path);
    _WDIR *folder = wide ? _wopendir(wide) : NULL;
    free(wide);
    if (!folder)
        return false;
    for (const struct _wdirent *entry; (entry = _wreaddir(folder));) {
        char *name = wide_to_utf8(entry->d_name);
        if (name)
            visit(context, name);
        free(name);
    }
    _wclosedir(folder);
    return true;
}
