/* File primitives on Win32. */
#include "file_system.h"

#include "base/wide.h"

#include <direct.h>
#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <windows.h>

enum {
    LONGEST_PATH = 32768
};

FILE *file_open(const char *path, const char *mode)
{
    char private_mode[8];
    snprintf(private_mode, sizeof(private_mode), "%sN", mode);
    wchar_t *wide_path = wide_from_utf8(path), *wide_mode = wide_from_utf8(private_mode);
    FILE *file = wide_path && wide_mode ? _wfopen(wide_path, wide_mode) : NULL;
    free(wide_path);
    free(wide_mode);
    return file;
}

bool file_rename(const char *from, const char *to)
{
    wchar_t *wide_from = wide_from_utf8(from), *wide_to = wide_from_utf8(to);
    bool renamed = false;
    if (wide_from && wide_to) {
        renamed = MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING);
        DWORD error = GetLastError();
        if (!renamed)
            errno =
                error == ERROR_FILE_NOT_FOUND || error == ERROR_PATH_NOT_FOUND ? ENOENT : EACCES;
    }
    free(wide_from);
    free(wide_to);
    return renamed;
}

bool file_remove(const char *path)
{
    wchar_t *wide = wide_from_utf8(path);
    bool removed = wide && _wremove(wide) == 0;
    free(wide);
    return removed;
}

enum file_kind file_kind(const char *path)
{
    if (strcasecmp(path, "nul") == 0 || strncmp(path, "\\\\.\\", 4) == 0)
        return FILE_KIND_SPECIAL;
    wchar_t *wide = wide_from_utf8(path);
    DWORD attributes = wide ? GetFileAttributesW(wide) : INVALID_FILE_ATTRIBUTES;
    free(wide);
    if (attributes == INVALID_FILE_ATTRIBUTES)
        return FILE_KIND_MISSING;
    return attributes & FILE_ATTRIBUTE_DIRECTORY ? FILE_KIND_FOLDER : FILE_KIND_REGULAR;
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

char *path_in_any_case(const char *path)
{
    return strdup(path);
}

char *environment_variable(const char *name)
{
    wchar_t *wide_name = wide_from_utf8(name);
    DWORD size = wide_name ? GetEnvironmentVariableW(wide_name, NULL, 0) : 0;
    wchar_t *wide = size > 1 ? calloc(size, sizeof(*wide)) : NULL;
    char *value =
        wide && GetEnvironmentVariableW(wide_name, wide, size) ? wide_to_utf8(wide) : NULL;
    free(wide);
    free(wide_name);
    return value;
}

char *path_of_program(void)
{
    wchar_t *wide = calloc(LONGEST_PATH, sizeof(*wide));
    char *path = wide && GetModuleFileNameW(NULL, wide, LONGEST_PATH) ? wide_to_utf8(wide) : NULL;
    free(wide);
    return path;
}

char *path_of_cache(void)
{
    char *caches = environment_variable("LOCALAPPDATA");
    char *path = caches ? path_format("%s\\ninefold", caches) : NULL;
    free(caches);
    return path;
}

bool system_is_separator(char letter)
{
    return letter == '/' || letter == '\\' || letter == ':';
}

bool system_make_folder(const char *path)
{
    wchar_t *wide = wide_from_utf8(path);
    bool made = wide && _wmkdir(wide) == 0;
    free(wide);
    return made;
}

uint32_t system_process_id(void)
{
    return GetCurrentProcessId();
}

char *system_follow_link(const char *path)
{
    return strdup(path);
}
