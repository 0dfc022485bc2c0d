/* Collects the pipelines that this run has newly drawn with, and adds them to the history every few
 * seconds, off the worker: few games destroy their device before they exit. */
#pragma once

#include "pipeline/history.h"
#include "pipeline/jobs.h"

struct record_list {
    struct history_record *records;
    size_t count, capacity;
};

struct news {
    const struct history *history;
    struct record_list fresh, saving;
    struct job job;
    uint64_t next_save;
};

void news_add(struct news *news, const struct pipeline_key *key);

/* Starts a save if one is due. */
void news_save_soon(struct news *news, struct jobs *jobs);

/* Saves what is left. The jobs must have stopped. */
void news_finish(struct news *news);
