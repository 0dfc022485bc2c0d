/* The loop over the tests, and the supervisor that outlives their crashes and hangs. */
#include "runner.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "fixture.h"
#include "journal.h"
#include "system.h"
#include "trial.h"

enum {
    POLL_MILLISECONDS = 250
};

/* Nothing that allocates is safe here, so the supervisor records the crash itself. */
static void report_fault(uint32_t code)
{
    fprintf(stderr, "fault %#x after %s:%d\n", (unsigned)code, trial_file(), trial_line());
    fflush(stderr);
}

void runner_run_here(const struct runner_options *options)
{
    system_catch_faults(report_fault);
    journal_open(options->journal, options->quiet);
    journal_write(RECORD_LIBRARY, system_load_library(options->library));
    for (size_t i = options->first; i < registry_count(); i++) {
        journal_begin(i);
        const uint64_t start = system_milliseconds();
        const enum verdict verdict = trial_run(registry_test(i));
        journal_end(i, verdict, (unsigned)(system_milliseconds() - start));
    }
    fixture_close();
    journal_close();
}

/* Waits for the child's end, and brings it about if the journal stops growing. */
static uint32_t watch(struct child *child, unsigned timeout, bool *hung)
{
    uint32_t status = 0;
    long size = journal_size();
    uint64_t last_growth = system_milliseconds();
    while (!system_wait(child, POLL_MILLISECONDS, &status)) {
        if (journal_size() != size) {
            size = journal_size();
            last_growth = system_milliseconds();
        } else if (system_milliseconds() - last_growth > timeout * UINT64_C(1000)) {
            *hung = true;
            system_kill(child);
        }
    }
    return status;
}

static char *describe_end(bool hung, unsigned timeout, uint32_t status)
{
    if (hung)
        return text_append(NULL, "no progress in %u s", timeout);
    return text_append(NULL, "the process ended with status %#x", (unsigned)status);
}

bool runner_supervise(const struct runner_options *options)
{
    journal_open(options->journal, options->quiet);
    bool sound = true;
    for (size_t next = 0; sound && next < registry_count();) {
        char first[24];
        snprintf(first, sizeof(first), "%zu", next);
        const char *const extra[] = {"--journal", options->journal, "--first", first, NULL};
        bool hung = false;
        const uint32_t status = watch(system_spawn(extra), options->timeout, &hung);

        struct run run = journal_read(options->journal);
        char *end = describe_end(hung, options->timeout, status);
        next = run.finished;
        if (run.inside_test) {
            journal_write(RECORD_MESSAGE, end);
            journal_end(next++, hung ? VERDICT_HANG : VERDICT_CRASH, 0);
        } else if (hung || status != 0 || next < registry_count()) {
            fprintf(stderr, "ninefold-conform: outside any test, %s\n", end);
            sound = false;
        }
        free(end);
        run_free(&run);
    }
    journal_close();
    return sound;
}
