/* One run of one test, as the runner sees it. */
#pragma once

#include "journal.h"
#include "registry.h"

/* Sets up the fixture, runs the test, releases what it made, and gives the verdict. */
enum verdict trial_run(const struct test *test);

/* The last line of the running test that called the harness. Safe in a crash handler. */
const char *trial_file(void);
int trial_line(void);
