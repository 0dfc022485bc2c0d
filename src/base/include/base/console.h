/* What a command-line program needs beyond base/file.h. */
#pragma once

#include "base/common.h"

/* Returns the arguments in UTF-8, with wildcards expanded as a shell would, and makes the standard
 * streams carry bytes unchanged. They last until the program ends. */
char **console_start(int *argc, char **argv);

/* A string to free() that is equal for two paths to one existing file; otherwise NULL. */
char *file_identity(const char *path);

/* Calls `visit` with the name of each entry of a folder, in no order. False, with errno set, if
 * any may have been missed. */
bool folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context);
