/* Files, by UTF-8 paths on every system. A function that fails sets errno. */
#pragma once

#include "base/common.h"

#include <stdio.h>

/* The whole file and then a zero byte that `size` does not count, to free(); or NULL. No file
 * that we read is near 256 MiB, so past that it fails with EFBIG. */
void *file_read(const char *path, size_t *size);
void *file_read_stream(FILE *stream, size_t *size);

/* Writes beside `path` and renames, so that a reader finds the old file or the whole new one. */
bool file_write(const char *path, const void *data, size_t size);

/* As fopen(), but no child process inherits the file. */
FILE *file_open(const char *path, const char *mode);
/* Replaces `to` if it exists. */
bool file_rename(const char *from, const char *to);
bool file_remove(const char *path);

enum file_kind {
    FILE_KIND_MISSING,
    FILE_KIND_REGULAR,
    FILE_KIND_FOLDER,
    FILE_KIND_SPECIAL, /* a device or a pipe */
};

enum file_kind file_kind(const char *path);

/* A string to free() that is equal for two paths to one existing file; otherwise NULL. */
char *file_identity(const char *path);

/* Calls `visit` with the name of each entry of a folder, in no order. False, with errno set, if
 * any may have been missed. */
bool folder_visit(const char *path, void (*visit)(void *context, const char *name), void *context);

/* Makes the folder and any missing parents. True if it is there afterwards. */
bool file_make_folders(const char *path);

/* What follows the last separator: a pointer into `path`. */
const char *path_name(const char *path);

/* Each of these returns a string to free(), or NULL. */
char *path_format(const char *format, ...) PRINTF_LIKE(1, 2);
/* The path by which this system finds what Windows, blind to letter case, would find. */
char *path_in_any_case(const char *path);
/* NULL if it is unset or empty. */
char *environment_variable(const char *name);
char *path_of_program(void);
/* Ninefold's folder among the user's caches. It may not exist yet. */
char *path_of_cache(void);
