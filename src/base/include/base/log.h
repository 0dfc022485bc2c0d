/* The log: lines on standard error and, once asked for, in one file. Thread-safe. */
#pragma once

#include "base/common.h"

#include <stdatomic.h>

enum log_level {
    LOG_LEVEL_NONE,
    LOG_LEVEL_ERROR,   /* something failed that the user will notice */
    LOG_LEVEL_WARNING, /* something is missing or ignored */
    LOG_LEVEL_INFO,    /* a few lines a run: the GPU, the tier, settings in force */
    LOG_LEVEL_DEBUG,   /* calls that the program got wrong, objects and pipelines made */
    LOG_LEVEL_TRACE,   /* the same as debug */
};

/* The most detailed level that is written. settings_get() sets it. */
extern _Atomic enum log_level log_threshold;

static inline bool log_enabled(enum log_level level)
{
    return UNLIKELY(level <= atomic_load_explicit(&log_threshold, memory_order_relaxed));
}

/* Writes one line whatever the threshold. The format has no newline. */
__attribute__((cold)) void log_write(enum log_level level, const char *format, ...)
    PRINTF_LIKE(2, 3);

/* Also writes to this file, which is made by the next line. NULL closes the file. */
void log_set_file(const char *path);

/* Hands each message to `reader` instead of writing it. Call it before there are other threads. */
void log_set_reader(void (*reader)(enum log_level level, const char *message));

#define LOG(level, ...)                    \
    do {                                   \
        if (log_enabled(level))            \
            log_write(level, __VA_ARGS__); \
    } while (0)

#define LOG_ERROR(...) LOG(LOG_LEVEL_ERROR, __VA_ARGS__)
#define LOG_WARNING(...) LOG(LOG_LEVEL_WARNING, __VA_ARGS__)
#define LOG_INFO(...) LOG(LOG_LEVEL_INFO, __VA_ARGS__)
#define LOG_DEBUG(...) LOG(LOG_LEVEL_DEBUG, __VA_ARGS__)

/* Logs only the first time that this line of the source is reached. */
#define LOG_ONCE(level, ...)                                                                     \
    do {                                                                                         \
        static atomic_bool log_once_done;                                                        \
        if (log_enabled(level) && !atomic_load_explicit(&log_once_done, memory_order_relaxed) && \
            !atomic_exchange(&log_once_done, true))                                              \
            log_write(level, __VA_ARGS__);                                                       \
    } while (0)
