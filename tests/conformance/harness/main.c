/* ninefold-conform: the command line, and the closing count. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../report/report.h"
#include "base/file.h"
#include "fixture.h"
#include "journal.h"
#include "registry.h"
#include "runner.h"
#include "system.h"

enum {
    DEFAULT_TIMEOUT = 120,
    MAX_PATTERNS = 256
};

static const char usage[] =
    "usage: ninefold-conform [OPTION]...\n"
    "Tests a Direct3D 9 library against the documented behaviour of Direct3D 9.\n"
    "\n"
    "  --dll PATH          the library to test (default: the d3d9 that the system finds)\n"
    "  --list              print each test's name, rule and source, and run nothing\n"
    "  --filter PATTERN    run the tests whose names contain PATTERN, or match it if it has a *\n"
    "  --exclude PATTERN   leave such tests out; both options may be repeated\n"
    "  --cases PATH        also run the text shader cases in this file or folder\n"
    "  --ninefold          also expect what Ninefold promises beyond Direct3D 9\n"
    "  --sincos native     expect sincos to keep the components that it may leave undefined\n"
    "  --sincos macro      expect that, and the bits of Microsoft's reference macro\n"
    "  --json FILE         write the results as JSON\n"
    "  --junit FILE        write them as JUnit XML\n"
    "  --html FILE         write them as one page, with pictures and plots\n"
    "  --compare FILE      show what has changed since that JSON file; old failures are let be\n"
    "  --timeout SECONDS   when a test counts as hung (default: 120)\n"
    "  --single-process    run without a supervisor, so a crash or hang ends the run\n"
    "  --quiet             do not print the tests that pass\n"
    "\n"
    "Exit status: 0 if no test failed, 1 if one did, 2 if the run could not be made.\n";

static const struct {
    const char *option;
    char *(*make)(const struct run *run);
} reports[] = {{"--json", report_json}, {"--junit", report_junit}, {"--html", report_html}};

struct patterns {
    const char *items[MAX_PATTERNS];
    size_t count;
};

struct options {
    struct runner_options runner;
    struct patterns filters, exclusions;
    const char *report_paths[ARRAY_COUNT(reports)];
    const char *baseline;
    bool list;
};

static void add_pattern(struct patterns *patterns, const char *pattern)
{
    if (patterns->count == MAX_PATTERNS)
        conform_abandon("more than %d patterns; join some with *", MAX_PATTERNS);
    patterns->items[patterns->count++] = pattern;
}

static unsigned parse_number(const char *name, const char *text, unsigned least)
{
    char *end = NULL;
    const unsigned long value = strtoul(text, &end, 10);
    if (end == text || *end || value < least || value > 1000000)
        conform_abandon("%s takes a whole number from %u to 1000000, not '%s'", name, least, text);
    return (unsigned)value;
}

static bool parse_flag(struct options *options, const char *name)
{
    if (!strcmp(name, "--help") || !strcmp(name, "-h")) {
        fputs(usage, stdout);
        exit(0);
    } else if (!strcmp(name, "--list")) {
        options->list = true;
    } else if (!strcmp(name, "--single-process")) {
        options->runner.single_process = true;
    } else if (!strcmp(name, "--ninefold")) {
        own_promises = true;
    } else if (!strcmp(name, "--quiet")) {
        options->runner.quiet = true;
    } else {
        return false;
    }
    return true;
}

static void parse_value(struct options *options, const char *name, const char *value)
{
    for (size_t i = 0; i < ARRAY_COUNT(reports); i++) {
        if (!strcmp(name, reports[i].option)) {
            options->report_paths[i] = value;
            return;
        }
    }
    if (!strcmp(name, "--compare")) {
        options->baseline = value;
    } else if (!strcmp(name, "--dll")) {
        options->runner.library = value;
    } else if (!strcmp(name, "--filter")) {
        add_pattern(&options->filters, value);
    } else if (!strcmp(name, "--exclude")) {
        add_pattern(&options->exclusions, value);
    } else if (!strcmp(name, "--cases")) {
        if (!registry_load_cases(value))
            exit(2);
    } else if (!strcmp(name, "--sincos")) {
        sincos_promise = strcmp(value, "macro") ? SINCOS_NATIVE : SINCOS_MACRO;
        if (sincos_promise == SINCOS_NATIVE && strcmp(value, "native") != 0)
            conform_abandon("--sincos takes native or macro, not '%s'", value);
    } else if (!strcmp(name, "--timeout")) {
        options->runner.timeout = parse_number(name, value, 1);
    } else if (!strcmp(name, "--journal")) { /* These two are the supervisor's word to its child. */
        options->runner.journal = value;
    } else if (!strcmp(name, "--first")) {
        options->runner.first = parse_number(name, value, 0);
    } else {
        conform_abandon("unknown option '%s'; see --help", name);
    }
}

static void parse_options(struct options *options, int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        if (parse_flag(options, argv[i]))
            continue;
        char *name = text_copy(argv[i]);
        const size_t length = strcspn(name, "=");
        if (name[length]) {
            name[length] = '\0';
            parse_value(options, name, argv[i] + length + 1);
        } else if (i + 1 < argc) {
            parse_value(options, name, argv[++i]);
        } else {
            conform_abandon("'%s' is no option, or lacks its value; see --help", name);
        }
        free(name);
    }
}

static void list_tests(void)
{
    for (size_t i = 0; i < registry_count(); i++) {
        const struct test *test = registry_test(i);
        printf("%s\t%s\t%s\n", test->name, test->rule, test->source);
    }
}

/* A mistyped folder is better found before the run than after it. */
static void try_report_paths(const struct options *options)
{
    for (size_t i = 0; i < ARRAY_COUNT(reports); i++) {
        const char *path = options->report_paths[i];
        const enum file_kind kind = path ? file_kind(path) : FILE_KIND_SPECIAL;
        if (kind == FILE_KIND_FOLDER)
            conform_abandon("%s is a folder; %s takes a file", path, reports[i].option);
        if (kind == FILE_KIND_MISSING && !(file_write(path, "", 0) && file_remove(path)))
            conform_abandon("cannot write %s: %s", path, strerror(errno));
    }
}

static bool write_reports(const struct options *options, const struct run *run)
{
    bool written = true;
    for (size_t i = 0; i < ARRAY_COUNT(reports); i++) {
        const char *path = options->report_paths[i];
        if (!path)
            continue;
        char *text = reports[i].make(run);
        if (!file_write(path, text, strlen(text))) {
            fprintf(stderr, "ninefold-conform: cannot write %s: %s\n", path, strerror(errno));
            written = false;
        }
        free(text);
    }
    return written;
}

/* Returns whether the run has failed. */
static bool print_summary(const struct run *run, const struct baseline *baseline)
{
    const struct tally total = run_tally(run, 0, run->finished);
    if (total.failed)
        putchar('\n');
    for (size_t i = 0; i < run->finished; i++)
        if (verdict_is_failure(run->results[i].verdict))
            printf("%s: %s\n", verdict_name(run->results[i].verdict), registry_test(i)->name);
    const size_t counted = baseline ? baseline_compare(baseline, run) : total.failed;
    printf("\nlibrary: %s\nadapter: %s\n", run->library, run->adapter ? run->adapter : "none");
    if (run->finished < registry_count())
        printf("the run stopped after %zu of %zu tests\n", run->finished, registry_count());
    printf("%zu passed, %zu failed, %zu skipped\n", total.passed, total.failed, total.skipped);
    return counted > 0;
}

static int run_tests(struct options *options)
{
    try_report_paths(options);
    struct baseline *baseline = options->baseline ? baseline_load(options->baseline) : NULL;
    char *journal = system_temporary_file();
    options->runner.journal = journal;
    bool sound = true;
    if (options->runner.single_process)
        runner_run_here(&options->runner);
    else
        sound = runner_supervise(&options->runner);

    struct run run = journal_read(journal);
    file_remove(journal);
    free(journal);
    int status = 2;
    if (run.finished) {
        const bool written = write_reports(options, &run);
        const bool failed = print_summary(&run, baseline);
        status = written && run.finished == registry_count() ? failed || !sound : 2;
    }
    run_free(&run);
    baseline_free(baseline);
    return status;
}

int main(int argc, char **argv)
{
    struct options options = {.runner.timeout = DEFAULT_TIMEOUT};
    parse_options(&options, argc, system_start(argc, argv));
    if (!registry_load_cases(NULL))
        return 2;
    registry_select(options.filters.items, options.filters.count, options.exclusions.items,
                    options.exclusions.count);
    if (!registry_count())
        conform_abandon("no test matches; --list shows the names");

    if (options.list)
        list_tests();
    else if (options.runner.journal)
        runner_run_here(&options.runner);
    else
        return run_tests(&options);
    return 0;
}
