/* What installing needs of each system, beyond base/file.h. A function that fails sets errno. */
#pragma once

#include "base/common.h"

enum host {
    HOST_LINUX,
    HOST_WINE,
    HOST_WINDOWS,
};

enum host system_host(void);

/* What has a name in a folder. A symbolic link is not followed. */
enum entry_kind {
    ENTRY_UNKNOWN, /* the system would not say */
    ENTRY_MISSING,
    ENTRY_FILE,
    ENTRY_OTHER,
};

enum entry_kind system_entry_kind(const char *path);

/* The absolute path of something that exists, lasting as command_format()'s strings do; or NULL. */
const char *system_full_path(const char *path);

/* Makes a file that must not exist yet, and waits until it is on the disk. It gets the owner and
 * permissions of `model`, if that is not NULL. */
bool system_create(const char *path, const void *data, size_t size, const char *model);

/* A rename that fails with EEXIST if `to` exists. */
bool system_rename_new(const char *from, const char *to);

/* Keeps other runs of the command out of a folder. False if one is in it now. */
bool system_try_lock(const char *folder, intptr_t *lock);
void system_unlock(intptr_t lock);

/* Whether a wineserver has this prefix open. */
bool system_wine_runs_in(const char *prefix);
