/* Writes the journal of a run, prints its progress, and reads it back. */
#include "journal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"
#include "registry.h"
#include "text.h"

enum {
    MAX_PICTURE_PIXELS = 256 * 256
};

static struct {
    FILE *file;
    bool quiet;
    bool has_pictures;
    char *messages; /* Of the running test, indented for printing. */
} journal;

const char *verdict_name(enum verdict verdict)
{
    static const char *const names[VERDICT_COUNT] = {
        [VERDICT_NONE] = "none", [VERDICT_PASS] = "pass",   [VERDICT_FAIL] = "fail",
        [VERDICT_SKIP] = "skip", [VERDICT_CRASH] = "crash", [VERDICT_HANG] = "hang",
    };
    return names[verdict];
}

bool verdict_is_failure(enum verdict verdict)
{
    return verdict != VERDICT_PASS && verdict != VERDICT_SKIP;
}

void journal_open(const char *path, bool quiet)
{
    journal.file = file_open(path, "ab");
    journal.quiet = quiet;
    if (!journal.file)
        conform_abandon("cannot write %s", path);
}

void journal_close(void)
{
    fclose(journal.file);
    journal.file = NULL;
}

long journal_size(void)
{
    fseek(journal.file, 0, SEEK_END);
    return ftell(journal.file);
}

/* The newline comes first, so a record that a crash cut short cannot swallow the next. */
void journal_write(enum record record, const char *text)
{
    char *line = text_one_line(text_copy(text));
    fprintf(journal.file, "\n%c%s", record, line);
    fflush(journal.file);
    if (record == RECORD_MESSAGE)
        journal.messages = text_append(journal.messages, "        %s\n", line);
    free(line);
}

void journal_write_last_words(char *text)
{
    if (!journal.file) {
        fprintf(stderr, "%s\n", text);
        return;
    }
    fprintf(journal.file, "\n%c%s", RECORD_MESSAGE, text_one_line(text));
    fflush(journal.file);
}

void journal_recall(const char *messages)
{
    for (const char *line = messages; line && *line; line += strcspn(line, "\n") + 1)
        journal.messages =
            text_append(journal.messages, "        %.*s\n", (int)strcspn(line, "\n"), line);
}

void journal_begin(size_t index)
{
    journal.has_pictures = false;
    free(journal.messages);
    journal.messages = NULL;
    journal_write(RECORD_BEGIN, registry_test(index)->name);
}

void journal_write_pictures(unsigned width, unsigned height, const uint32_t *expected,
                            const uint32_t *actual)
{
    const size_t count = (size_t)width * height;
    if (journal.has_pictures || count > MAX_PICTURE_PIXELS)
        return;
    journal.has_pictures = true;
    fprintf(journal.file, "\n%c%u %u ", RECORD_PICTURES, width, height);
    for (size_t i = 0; i < 2 * count; i++)
        fprintf(journal.file, "%08x", (unsigned)(i < count ? expected[i] : actual[i - count]));
}

void journal_end(size_t index, enum verdict verdict, unsigned milliseconds)
{
    static const char *const labels[VERDICT_COUNT] = {
        [VERDICT_PASS] = "ok",     [VERDICT_FAIL] = "FAIL", [VERDICT_SKIP] = "skip",
        [VERDICT_CRASH] = "CRASH", [VERDICT_HANG] = "HANG",
    };
    char text[32];
    snprintf(text, sizeof(text), "%d %u", (int)verdict, milliseconds);
    journal_write(RECORD_END, text);

    const struct test *test = registry_test(index);
    char *report = NULL;
    if (!journal.quiet || verdict != VERDICT_PASS)
        report =
            text_append(NULL, "%-5s %zu/%zu %s\n%s", labels[verdict], index + 1, registry_count(),
                        test->name, journal.messages ? journal.messages : "");
    if (verdict_is_failure(verdict))
        report = text_append(report, "        rule: %s (%s)\n", test->rule, test->source);
    if (report)
        fwrite(report, 1, strlen(report), stdout);
    fflush(stdout);
    free(report);
    free(journal.messages);
    journal.messages = NULL;
}

static void replace(char **field, const char *text)
{
    free(*field);
    *field = text_copy(text);
}

static void read_end(struct run *run, const char *text)
{
    char *rest = NULL;
    const unsigned long verdict = strtoul(text, &rest, 10);
    if (verdict == VERDICT_NONE || verdict >= VERDICT_COUNT)
        return;
    struct result *result = &run->results[run->finished++];
    result->verdict = (enum verdict)verdict;
    result->milliseconds = (unsigned)strtoul(rest, NULL, 10);
    run->inside_test = false;
}

static void clear_result(struct result *result)
{
    free(result->messages);
    free(result->curves);
    free(result->pictures);
    *result = (struct result){0};
}

static void read_record(struct run *run, enum record record, const char *text)
{
    if (run->finished == registry_count())
        return;
    struct result *result = &run->results[run->finished];
    switch (record) {
    case RECORD_LIBRARY:
        replace(&run->library, text);
        break;
    case RECORD_ADAPTER:
        replace(&run->adapter, text);
        break;
    case RECORD_BEGIN:
        clear_result(result);
        run->inside_test = true;
        break;
    case RECORD_MESSAGE:
        result->messages = text_append(result->messages, "%s\n", text);
        break;
    case RECORD_CURVE:
        result->curves = text_append(result->curves, "%s\n", text);
        break;
    case RECORD_PICTURES:
        replace(&result->pictures, text);
        break;
    case RECORD_END:
        read_end(run, text);
        break;
    }
}

struct run journal_read(const char *path)
{
    char *text = file_read(path, &(size_t){0});
    if (!text)
        conform_abandon("cannot read %s", path);
    const size_t size = registry_count() * sizeof(struct result);
    struct run run = {.results = memset(must_resize(NULL, size), 0, size)};
    for (char *line = strtok(text, "\n"); line; line = strtok(NULL, "\n"))
        read_record(&run, (enum record)line[0], line + 1);
    free(text);
    return run;
}

void run_free(struct run *run)
{
    for (size_t i = 0; i < registry_count(); i++)
        clear_result(&run->results[i]);
    free(run->results);
    free(run->library);
    free(run->adapter);
}

struct tally run_tally(const struct run *run, size_t first, size_t end)
{
    struct tally tally = {0};
    for (size_t i = first; i < end; i++) {
        const enum verdict verdict = run->results[i].verdict;
        tally.passed += verdict == VERDICT_PASS;
        tally.skipped += verdict == VERDICT_SKIP;
        tally.failed += verdict_is_failure(verdict);
    }
    return tally;
}

size_t run_area_end(const struct run *run, size_t first)
{
    size_t end = first;
    while (end < run->finished && !strcmp(registry_test(end)->area, registry_test(first)->area))
        end++;
    return end;
}
