/* Arguments, file identities and folder listings on POSIX. */
#include "base/console.h"

#include "base/file.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>

/* NOLINTNEXTLINE(readability-non-const-parameter): Windows changes the count. */
char **console_start(int *argc, char **argv)
{
    (void)argc;
    return argv;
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
