/* Changes to files that survive a kill, and what to tell a player when one fails. */
#include "steps.h"

#include "command.h"

#include "base/clock.h"
#include "base/file.h"

#include <errno.h>

enum {
    LOCK_TRIES = 300,
    LOCK_PAUSE_MILLISECONDS = 50,
};

const char *path_join(const char *folder, const char *name)
{
    const char *separator = system_host() == HOST_LINUX ? "/" : "\\";
    return command_format("%s%s%s", folder, *path_name(folder) ? separator : "", name);
}

const char *path_folder(const char *path)
{
    int length = (int)(path_name(path) - path);
    return length ? command_format("%.*s", length, path) : ".";
}

static const char *advice_for(int error)
{
    if (error == ENOSPC)
        return "\nThe disk is full. Free some space and try again.";
    if (error == EROFS)
        return "\nThe folder is on a read-only disk. Mount it for writing, or copy the game.";
    if (error != EACCES && error != EPERM)
        return "";
    if (system_host() == HOST_LINUX)
        return "\nThe folder is read-only for you. Allow writing to it, or run this as its owner.";
    return "\nThe folder is read-only for you, or the game is running. Close the game, or run "
           "this as an administrator.";
}

bool step_failed(const char *path, const char *action)
{
    int error = errno;
    return command_refuse(path, "cannot %s it: %s%s", action, strerror(error), advice_for(error));
}

/* The name is always the same, so that the next run can clear up after one that was killed. */
static const char *staged(const char *path)
{
    return command_format("%s.ninefold-tmp", path);
}

bool step_stage(const char *path, const void *data, size_t size, const char *model)
{
    if (!step_unstage(path))
        return false;
    if (system_create(staged(path), data, size, model))
        return true;
    step_failed(path, "write");
    file_remove(staged(path));
    return false;
}

bool step_commit(const char *path, bool replaces)
{
    if (replaces ? file_rename(staged(path), path) : system_rename_new(staged(path), path))
        return true;
    step_failed(path, "replace");
    file_remove(staged(path));
    return false;
}

bool step_unstage(const char *path)
{
    return step_remove(staged(path));
}

bool step_write(const char *path, const char *text)
{
    const char *model = system_entry_kind(path) == ENTRY_MISSING ? NULL : path;
    return step_stage(path, text, strlen(text), model) && step_commit(path, true);
}

bool step_remove(const char *path)
{
    return system_entry_kind(path) == ENTRY_MISSING || file_remove(path) || errno == ENOENT ||
           step_failed(path, "remove");
}

bool step_lock(const char *folder, intptr_t *lock)
{
    for (int i = 0; i < LOCK_TRIES; i++) {
        if (system_try_lock(folder, lock))
            return true;
        clock_sleep(LOCK_PAUSE_MILLISECONDS * NANOSECONDS_PER_MILLISECOND);
    }
    return command_refuse(folder, "another program has locked it; try again when that has ended");
}
