/* Whole files and paths, on top of each system's primitives. */
#include "file_system.h"

#include <errno.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>

#define LARGEST_FILE ((size_t)256 << 20)

void *file_read_stream(FILE *stream, size_t *size)
{
    char *data = NULL;
    size_t capacity = 0, length = 0;
    do {
        if (length + 1 >= LARGEST_FILE || !ARRAY_RESERVE(data, capacity, length + 4096)) {
            free(data);
            errno = length + 1 >= LARGEST_FILE ? EFBIG : ENOMEM;
            return NULL;
        }
        length += fread(data + length, 1, capacity - length - 1, stream);
        if (ferror(stream)) {
            free(data);
            return NULL;
        }
    } while (!feof(stream));
    data[length] = '\0';
    *size = length;
    return data;
}

void *file_read(const char *path, size_t *size)
{
    if (file_kind(path) == FILE_KIND_FOLDER) {
        errno = EISDIR;
        return NULL;
    }
    FILE *file = file_open(path, "rb");
    if (!file)
        return NULL;
    void *data = file_read_stream(file, size);
    int error = errno;
    fclose(file);
    errno = error;
    return data;
}

static bool write_in_place(const char *path, const void *data, size_t size)
{
    FILE *file = file_open(path, "wb");
    if (!file)
        return false;
    bool written = !size || fwrite(data, 1, size, file) == size;
    return fclose(file) == 0 && written;
}

static bool write_by_rename(const char *path, const void *data, size_t size)
{
    static atomic_uint serial;
    int folder_length = (int)(path_name(path) - path);
    char *temporary = path_format("%.*s.ninefold-%u-%u.tmp", folder_length, path,
                                  system_process_id(), atomic_fetch_add(&serial, 1));
    if (!temporary)
        return false;
    bool written = write_in_place(temporary, data, size) && file_rename(temporary, path);
    int error = errno;
    if (!written)
        file_remove(temporary);
    free(temporary);
    errno = error;
    return written;
}

bool file_write(const char *path, const void *data, size_t size)
{
    /* A rename would replace /dev/null, a pipe or a link, not write to it. */
    if (file_kind(path) == FILE_KIND_SPECIAL)
        return write_in_place(path, data, size);
    char *target = system_follow_link(path);
    bool written = target && write_by_rename(target, data, size);
    free(target);
    return written;
}

bool file_make_folders(const char *path)
{
    char *prefix = strdup(path);
    if (!prefix)
        return false;
    for (size_t i = 0; path[i]; i++) {
        if (i && system_is_separator(path[i])) {
            prefix[i] = '\0';
            system_make_folder(prefix);
            prefix[i] = path[i];
        }
    }
    free(prefix);
    return system_make_folder(path) || file_kind(path) == FILE_KIND_FOLDER;
}

const char *path_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && !system_is_separator(name[-1]))
        name--;
    return name;
}

char *path_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *path = length < 0 ? NULL : malloc((size_t)length + 1);
    if (path) {
        va_start(arguments, format);
        vsnprintf(path, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
    return path;
}
