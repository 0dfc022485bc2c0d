/* File primitives on POSIX. */
#include "file_system.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>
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

char *file_identity(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return NULL;
    return path_format("%jx:%jx", (uintmax_t)status.st_dev, (uintmax_t)status.st_ino);
}

bool folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context)
{
    DIR *folder = opendir(path);
    if (!folder)
        return false;
    for (const struct dirent *entry; errno = 0, (entry = readdir(folder));)
        visit(context, entry->d_name);
    int error = errno;
    closedir(folder);
    errno = error;
    return !error;
}

static void respell(void *context, const char *name)
{
    if (!strcasecmp(context, name))
        memcpy(context, name, strlen(name));
}

char *path_in_any_case(const char *path)
{
    char *found = strdup(path);
    for (size_t start = 0, end; found && path[start]; start = end + (path[end] == '/')) {
        end = start + strcspn(path + start, "/");
        found[end] = '\0';
        char *folder = access(found, F_OK) == 0 ? NULL : path_format("%.*s.", (int)start, found);
        if (folder)
            folder_visit(folder, respell, found + start);
        free(folder);
        found[end] = path[end];
    }
    return found;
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
