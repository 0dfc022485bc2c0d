/* Installing's primitives on Win32. */
#include "system.h"

#include "command.h"

#include "base/library.h"
#include "base/wide.h"

#include <errno.h>
#include <stdlib.h>
#include <windows.h>

/* Sets errno after a failure. */
static bool succeeded(bool success)
{
    if (success)
        return true;
    switch (GetLastError()) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND:
        errno = ENOENT;
        break;
    case ERROR_FILE_EXISTS:
    case ERROR_ALREADY_EXISTS:
        errno = EEXIST;
        break;
    case ERROR_DISK_FULL:
    case ERROR_HANDLE_DISK_FULL:
        errno = ENOSPC;
        break;
    case ERROR_WRITE_PROTECT:
        errno = EROFS;
        break;
    case ERROR_ACCESS_DENIED:
    case ERROR_SHARING_VIOLATION:
        errno = EACCES;
        break;
    default:
        errno = EIO;
    }
    return false;
}

static wchar_t *widen(const char *path)
{
    return command_must(wide_from_utf8(path));
}

enum host system_host(void)
{
    return library_system_is_wine() ? HOST_WINE : HOST_WINDOWS;
}

enum entry_kind system_entry_kind(const char *path)
{
    wchar_t *wide = widen(path);
    WIN32_FIND_DATAW found;
    HANDLE search = FindFirstFileW(wide, &found);
    bool exists = succeeded(search != INVALID_HANDLE_VALUE);
    free(wide);
    if (!exists)
        return errno == ENOENT ? ENTRY_MISSING : ENTRY_UNKNOWN;
    FindClose(search);
    /* A file that OneDrive syncs is a reparse point too, but no link. */
    bool is_link = found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT &&
                   IsReparseTagNameSurrogate(found.dwReserved0);
    return is_link || found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? ENTRY_OTHER : ENTRY_FILE;
}

const char *system_full_path(const char *path)
{
    wchar_t *wide = widen(path);
    wchar_t *full = succeeded(GetFileAttributesW(wide) != INVALID_FILE_ATTRIBUTES)
                        ? _wfullpath(NULL, wide, 0)
                        : NULL;
    const char *text = full ? command_keep(wide_to_utf8(full)) : NULL;
    free(full);
    free(wide);
    return text;
}

/* A new file inherits its folder's permissions, so the model is not needed. */
bool system_create(const char *path, const void *data, size_t size, const char *model)
{
    (void)model;
    wchar_t *wide = widen(path);
    HANDLE file = CreateFileW(wide, GENERIC_WRITE, 0, NULL, CREATE_NEW, 0, NULL);
    bool opened = succeeded(file != INVALID_HANDLE_VALUE);
    free(wide);
    if (!opened)
        return false;
    DWORD written;
    bool done = succeeded(WriteFile(file, data, (DWORD)size, &written, NULL) && written == size &&
                          FlushFileBuffers(file));
    CloseHandle(file);
    return done;
}

bool system_rename_new(const char *from, const char *to)
{
    wchar_t *wide_from = widen(from), *wide_to = widen(to);
    bool renamed = succeeded(MoveFileExW(wide_from, wide_to, MOVEFILE_WRITE_THROUGH));
    free(wide_from);
    free(wide_to);
    return renamed;
}

/* One lock serves every folder. */
bool system_try_lock(const char *folder, intptr_t *lock)
{
    (void)folder;
    HANDLE mutex = CreateMutexW(NULL, FALSE, L"ninefold-install");
    *lock = (intptr_t)mutex;
    if (!mutex || WaitForSingleObject(mutex, 0) != WAIT_TIMEOUT)
        return true;
    CloseHandle(mutex);
    return false;
}

void system_unlock(intptr_t lock)
{
    if (lock) {
        ReleaseMutex((HANDLE)lock);
        CloseHandle((HANDLE)lock);
    }
}

/* Under Wine there is no telling which prefix this program is in. */
bool system_wine_runs_in(const char *prefix)
{
    (void)prefix;
    return system_host() == HOST_WINE;
}
