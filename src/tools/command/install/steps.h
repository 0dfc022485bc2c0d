/* The steps that installing is made of. Each is whole or not done, wherever the program is killed,
 * and one that returns false has said why and what to do. Paths last as command_format()'s do. */
#pragma once

#include "system.h"

const char *path_join(const char *folder, const char *name);
/* The folder that a path names a file in. */
const char *path_folder(const char *path);

/* Reports errno as the reason why `path` could not be given the `action`, such as "read". */
bool step_failed(const char *path, const char *action);

/* Writes what is to become `path` under a name beside it, which step_unstage() removes again. */
bool step_stage(const char *path, const void *data, size_t size, const char *model);
bool step_commit(const char *path, bool replaces);
bool step_unstage(const char *path);

/* Stages and commits. A file that is there already passes on its owner and permissions. */
bool step_write(const char *path, const char *text);
/* It is no failure if there is no such file. */
bool step_remove(const char *path);

/* Waits a while for another run of the command to leave the folder. End with system_unlock(). */
bool step_lock(const char *folder, intptr_t *lock);
