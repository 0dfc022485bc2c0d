/*
 * The file in which the process that runs tests records each step as it happens, so that what was
 * found outlives a crash. A record is one line: its letter, then its text.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum verdict {
    VERDICT_NONE,
    VERDICT_PASS,
    VERDICT_FAIL,
    VERDICT_SKIP,
    VERDICT_CRASH,
    VERDICT_HANG,
    VERDICT_COUNT,
};

enum record {
    RECORD_LIBRARY = 'L',
    RECORD_ADAPTER = 'A',
    RECORD_BEGIN = 'B',
    RECORD_MESSAGE = 'M',
    RECORD_CURVE = 'C',
    RECORD_PICTURES = 'P',
    RECORD_END = 'E',
};

struct result {
    enum verdict verdict;
    unsigned milliseconds;
    char *messages; /* Each of these two is lines of text, or NULL. */
    char *curves;   /* Low and high x, the values, a semicolon and the label. */
    char *pictures; /* Width, height, and AARRGGBB for each expected, then each actual pixel. */
};

struct run {
    char *library;
    char *adapter;
    struct result *results; /* One for each test of the registry. */
    size_t finished;        /* How many have a verdict. */
    bool inside_test;       /* The next one has begun. */
};

const char *verdict_name(enum verdict verdict);
bool verdict_is_failure(enum verdict verdict);

/* Writing also prints the progress of the run. With `quiet`, tests that pass are not printed. */
void journal_open(const char *path, bool quiet);
void journal_close(void);
/* Beginning a test again forgets what it has found. */
void journal_begin(size_t index);
void journal_write(enum record record, const char *text);
/* A message from a crash handler, where nothing may allocate. */
void journal_write_last_words(char *text);
/* Has the messages of a process that is gone printed with its test's verdict. */
void journal_recall(const char *messages);
/* Only a test's first pair is kept. */
void journal_write_pictures(unsigned width, unsigned height, const uint32_t *expected,
                            const uint32_t *actual);
void journal_end(size_t index, enum verdict verdict, unsigned milliseconds);

/* How many bytes the open journal holds, whoever wrote them. */
long journal_size(void);

struct run journal_read(const char *path);
void run_free(struct run *run);

struct tally {
    size_t passed, failed, skipped;
};

/* Counts the results from `first` up to `end`. */
struct tally run_tally(const struct run *run, size_t first, size_t end);
/* Where the area that begins at `first` ends. */
size_t run_area_end(const struct run *run, size_t first);
