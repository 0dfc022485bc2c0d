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
    POLL_MILLISECONDS = 250,
    DYING_MILLISECONDS = 10000,
    TRIES_FOR_A_DEVICE = 3
};

static bool supervised;

static void report_fault(const char *fault)
{
    static char text[512];
    snprintf(text, sizeof(text), "%s:%d: %s", trial_file(), trial_line(), fault);
    if (supervised)
        journal_write_last_words(text);
    else
        fprintf(stderr, "%s\n", text);
}

/*
 * A library whose Reset forgets some state would fail tests for what the one before left behind,
 * so those get a second try on a new device. Ninefold's own runs get none, lest it hide a fault.
 */
static enum verdict run_test(size_t index)
{
    journal_begin(index);
    enum verdict verdict = trial_run(registry_test(index));
    if (verdict != VERDICT_FAIL || own_promises || !fixture_was_renewed())
        return verdict;
    journal_begin(index);
    verdict = trial_run(registry_test(index));
    if (verdict == VERDICT_PASS)
        remark("it failed on a device that had been Reset, and passed on a new one");
    return verdict;
}

void runner_run_here(const struct runner_options *options)
{
    supervised = !options->single_process;
    patience_milliseconds = options->timeout * 1000 / 4;
    system_catch_faults(report_fault);
    journal_open(options->journal, options->quiet);
    journal_write(RECORD_LIBRARY, system_load_library(options->library));
    for (size_t i = options->first; i < registry_count(); i++) {
        const uint64_t start = system_milliseconds();
        const enum verdict verdict = run_test(i);
        journal_end(i, verdict, (unsigned)(system_milliseconds() - start));
        if (options->first == 0 && i + 1 == TRIES_FOR_A_DEVICE && !fixture_has_worked()) {
            fputs("ninefold-conform: the library makes no device, so nothing can be tested\n",
                  stderr);
            break;
        }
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
        }
        *hung = system_milliseconds() - last_growth > timeout * UINT64_C(1000);
        if (*hung || system_interrupted()) {
            system_kill(child);
            /* A process that is stuck in a kernel driver never ends. The run goes on without it. */
            system_wait(child, DYING_MILLISECONDS, &status);
            break;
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
    system_catch_interrupts();
    bool sound = true;
    for (size_t next = 0; next < registry_count();) {
        char first[24];
        snprintf(first, sizeof(first), "%zu", next);
        const char *const extra[] = {"--journal", options->journal, "--first", first, NULL};
        bool hung = false;
        const uint32_t status = watch(system_spawn(extra), options->timeout, &hung);
        if (system_interrupted()) {
            sound = false;
            break;
        }

        struct run run = journal_read(options->journal);
        char *end = describe_end(hung, options->timeout, status);
        const bool ended_badly = hung || status != 0;
        const bool goes_on = run.inside_test || (ended_badly && run.finished > next);
        next = run.finished;
        if (run.inside_test) {
            journal_recall(run.results[next].messages);
            journal_write(RECORD_MESSAGE, end);
            journal_end(next++, hung ? VERDICT_HANG : VERDICT_CRASH, 0);
        } else if (ended_badly) {
            fprintf(stderr, "ninefold-conform: outside any test, %s\n", end);
            sound = false;
        }
        free(end);
        run_free(&run);
        if (!goes_on)
            break;
    }
    journal_close();
    return sound;
}
