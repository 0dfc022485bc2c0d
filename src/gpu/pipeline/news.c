/* Hands new history records to a background job in batches. */
#include "pipeline/news.h"

#include <stdlib.h>

#include "base/clock.h"

#define SAVE_INTERVAL (5 * NANOSECONDS_PER_SECOND)

void news_add(struct news *news, const struct pipeline_key *key)
{
    struct record_list *list = &news->fresh;
    if (news->history->path && ARRAY_RESERVE(list->records, list->capacity, list->count + 1))
        list->records[list->count++] = history_record_of(key);
}

static void save(const struct history *history, struct record_list *list)
{
    if (list->count)
        history_save(history, list->records, list->count);
    free(list->records);
    *list = (struct record_list){0};
}

static void run_save(struct job *job)
{
    struct news *news = CONTAINER_OF(job, struct news, job);
    save(news->history, &news->saving);
}

void news_save_soon(struct news *news, struct jobs *jobs)
{
    if (!news->fresh.count || !job_is_done(&news->job) || clock_now() < news->next_save)
        return;
    news->next_save = clock_now() + SAVE_INTERVAL;
    news->saving = news->fresh;
    news->fresh = (struct record_list){0};
    news->job.run = run_save;
    jobs_submit(jobs, &news->job, JOB_LATER);
}

void news_finish(struct news *news)
{
    save(news->history, &news->saving);
    save(news->history, &news->fresh);
}
