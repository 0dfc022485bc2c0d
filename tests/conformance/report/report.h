/* Reports of a finished run. Whatever a driver or a file named stays text in each of them. */
#pragma once

#include "../harness/journal.h"

/* Each returns the whole report, for free(). */
char *report_json(const struct run *run);
char *report_junit(const struct run *run);
char *report_html(const struct run *run);

/* The verdicts of an earlier JSON report. Says why and exits if the file is not one. */
struct baseline *baseline_load(const char *path);
/* Prints what has changed since, and returns how many tests fail that did not fail then. */
size_t baseline_compare(const struct baseline *baseline, const struct run *run);
void baseline_free(struct baseline *baseline);

#define REPORT_FORMAT "ninefold-conform"
enum {
    REPORT_VERSION = 1
};
