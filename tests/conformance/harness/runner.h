/* Runs the selected tests, in this process or in supervised children. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct runner_options {
    const char *library; /* NULL for the usual one. */
    const char *journal;
    size_t first;     /* The test to begin with. */
    unsigned timeout; /* Seconds of silence after which a test has hung. */
    bool quiet;
    bool single_process;
};

void runner_run_here(const struct runner_options *options);

/* Starts a new child after each crash or hang. False if a child failed outside any test, or
 * the user interrupted the run. */
bool runner_supervise(const struct runner_options *options);
