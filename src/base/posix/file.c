/* File primitives on POSIX. */
#include "file_system.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

FILE *file_open(const char *path, const char *mode)
{
    char private_mode[8];
    snprintf(private_mode, sizeof(private_mode), "%se", mode);
    return fopen(path, private_mode);
}

bool file_rename(const char *from, const char *to)
{
    return rename(from, to) == 0;
}

bool file_remove(const char *path)
{
    return unlink(path) == 0;
}

enum file_kind file_kind(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0)
        return FILE_KIND_MISSING;
    if (S_ISDIR(status.st_mode))
        return FILE_KIND_FOLDER;
    return S_ISREG(status.st_mode) ? FILE_KIND_REGULAR : FILE_KIND_SPECIAL;
}

char *environment_variable(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? strdup(value) : NULL;
}

char *path_of_program(void)
{
    return realpath("/proc/self/exe", NULL);
}

char *path_of_cache(void)
{
    const char *caches = getenv("XDG_CACHE_HOME");
    if (caches && caches[0] == '/')
        return path_format("%s/ninefold", caches);
    const char *home = getenv("HOME");
    return home && *home ? path_format("%s/.cache/ninefold", home) : NULL;
}

bool system_is_separator(char letter)
{
    return letter == '/';
}

bool system_make_folder(const char *path)
{
    return mkdir(path, 0777) == 0;
}

uint32_t system_process_id(void)
{
    return (uint32_t)getpid();
}

char *system_follow_link(const char *path)
{
    char *target = realpath(path, NULL);
    return target ? target : strdup(path);
}
