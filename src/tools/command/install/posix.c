/* Installing's primitives on Linux. */
#include "system.h"

#include "command.h"

#include "base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

enum host system_host(void)
{
    return HOST_LINUX;
}

enum entry_kind system_entry_kind(const char *path)
{
    struct stat status;
    if (lstat(path, &status) != 0)
        return errno == ENOENT ? ENTRY_MISSING : ENTRY_UNKNOWN;
    return S_ISREG(status.st_mode) ? ENTRY_FILE : ENTRY_OTHER;
}

const char *system_full_path(const char *path)
{
    return command_keep(realpath(path, NULL));
}

static bool write_all(int file, const char *data, size_t size)
{
    while (size) {
        ssize_t written = write(file, data, size);
        if (written < 0)
            return false;
        data += written;
        size -= (size_t)written;
    }
    return true;
}

/* It may fail: only root can give a file away, and some file systems have no permissions. */
static bool take_after(int file, const char *model)
{
    struct stat status;
    return stat(model, &status) == 0 && fchmod(file, status.st_mode & 0777) == 0 &&
           fchown(file, status.st_uid, status.st_gid) == 0;
}

bool system_create(const char *path, const void *data, size_t size, const char *model)
{
    int file = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file < 0)
        return false;
    if (model)
        take_after(file, model);
    bool written = write_all(file, data, size) && (fsync(file) == 0 || errno == EINVAL);
    return close(file) == 0 && written;
}

bool system_rename_new(const char *from, const char *to)
{
    if (renameat2(AT_FDCWD, from, AT_FDCWD, to, RENAME_NOREPLACE) == 0)
        return true;
    if (errno != EINVAL && errno != ENOSYS)
        return false;
    /* NFS and many FUSE file systems lack the flag. */
    enum entry_kind kind = system_entry_kind(to);
    if (kind == ENTRY_FILE || kind == ENTRY_OTHER)
        errno = EEXIST;
    return kind == ENTRY_MISSING && rename(from, to) == 0;
}

/* Where a folder cannot be locked at all, the work goes on without. */
bool system_try_lock(const char *folder, intptr_t *lock)
{
    int file = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    *lock = file;
    if (file < 0 || flock(file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK)
        return true;
    close(file);
    return false;
}

void system_unlock(intptr_t lock)
{
    if (lock >= 0)
        close((int)lock);
}

struct server_search {
    struct stat prefix;
    const char *descriptors;
    bool found;
};

static void check_descriptor(void *context, const char *name)
{
    struct server_search *search = context;
    struct stat status;
    search->found |= stat(command_format("%s/%s", search->descriptors, name), &status) == 0 &&
                     status.st_dev == search->prefix.st_dev &&
                     status.st_ino == search->prefix.st_ino;
}

static void check_process(void *context, const char *name)
{
    struct server_search *search = context;
    size_t size;
    if (*name < '0' || *name > '9')
        return;
    const char *program = command_keep(file_read(command_format("/proc/%s/comm", name), &size));
    if (!program || strncmp(program, "wineserver", strlen("wineserver")) != 0)
        return;
    search->descriptors = command_format("/proc/%s/fd", name);
    folder_visit(search->descriptors, check_descriptor, search);
}

/* The server's lock file is in another place with each distribution and sandbox, but every server
 * keeps its prefix open. */
bool system_wine_runs_in(const char *prefix)
{
    struct server_search search = {0};
    if (stat(prefix, &search.prefix) == 0)
        folder_visit("/proc", check_process, &search);
    return search.found;
}
