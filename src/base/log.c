/* Formats log lines and writes them to standard error and the log file. */
#include "base/log.h"

#include "base/file.h"
#include "base/thread.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

_Atomic enum log_level log_threshold = LOG_LEVEL_WARNING;

static struct {
    struct mutex mutex;
    char *pending_path;
    FILE *file;
    void (*reader)(enum log_level level, const char *message);
} output = {.mutex = MUTEX_INIT};

void log_set_file(const char *path)
{
    mutex_lock(&output.mutex);
    if (output.file)
        fclose(output.file);
    output.file = NULL;
    free(output.pending_path);
    output.pending_path = path ? strdup(path) : NULL;
    mutex_unlock(&output.mutex);
}

void log_set_reader(void (*reader)(enum log_level level, const char *message))
{
    output.reader = reader;
}

static void write_line(const char *line)
{
    mutex_lock(&output.mutex);
    if (output.pending_path) {
        output.file = file_open(output.pending_path, "w");
        if (!output.file)
            fprintf(stderr,
                    "ninefold: warning: cannot write %s: %s; set log_file to another path\n",
                    output.pending_path, strerror(errno));
        free(output.pending_path);
        output.pending_path = NULL;
    }
    fputs(line, stderr);
    fflush(stderr);
    if (output.file) {
        fputs(line, output.file);
        fflush(output.file);
    }
    mutex_unlock(&output.mutex);
}

void log_write(enum log_level level, const char *format, ...)
{
    static const char *const names[] = {
        [LOG_LEVEL_NONE] = "note", [LOG_LEVEL_ERROR] = "error", [LOG_LEVEL_WARNING] = "warning",
        [LOG_LEVEL_INFO] = "info", [LOG_LEVEL_DEBUG] = "debug", [LOG_LEVEL_TRACE] = "trace",
    };
    char line[2048];
    size_t length = (size_t)snprintf(line, sizeof(line), "ninefold: %s: ", names[level]);
    const char *message = line + length;

    va_list arguments;
    va_start(arguments, format);
    vsnprintf(line + length, sizeof(line) - length - 1, format, arguments);
    va_end(arguments);

    /* Text from users and programs must not forge a line or steer a terminal. */
    for (; line[length]; length++) {
        if ((unsigned char)line[length] < ' ' || line[length] == '\x7f')
            line[length] = ' ';
    }
    if (output.reader) {
        output.reader(level, message);
        return;
    }
    memcpy(line + length, "\n", 2);
    write_line(line);
}
