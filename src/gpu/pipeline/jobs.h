/* Background threads for compiling. One thread submits, finishes and cancels. */
#pragma once

#include "base/list.h"
#include "base/thread.h"

#define MAX_JOB_THREADS 4

enum job_priority {
    JOB_SOON, /* a draw may come to wait for it */
    JOB_LATER,
    JOB_SOME_TIME, /* nothing needs it yet */
    JOB_PRIORITY_COUNT,
};

enum job_state {
    JOB_DONE,
    JOB_QUEUED,
    JOB_RUNNING,
};

struct job {
    void (*run)(struct job *job);
    struct list link;
    _Atomic enum job_state state;
};

struct jobs {
    struct mutex lock;
    struct condition queued, done;
    struct list queues[JOB_PRIORITY_COUNT];
    struct thread *threads[MAX_JOB_THREADS];
    uint32_t thread_count, idle_count;
    _Atomic uint32_t left; /* queued or running */
    bool stopping;
    bool has_spare_processor;
    uint64_t held_until;
};

/* Threads start when there is work for them. */
void jobs_init(struct jobs *jobs);

/* Waits for the running jobs and abandons the rest. */
void jobs_stop(struct jobs *jobs);

void jobs_submit(struct jobs *jobs, struct job *job, enum job_priority priority);

/* Runs the job here if it has not started, and otherwise waits for it. */
void jobs_complete(struct jobs *jobs, struct job *job);

/* A job that has not started counts as done, and true is returned; one that has goes on. */
bool jobs_cancel(struct jobs *jobs, struct job *job);

static inline bool job_is_done(const struct job *job)
{
    return atomic_load_explicit(&job->state, memory_order_acquire) == JOB_DONE;
}

/* Says that the worker is busy with new pipelines. Where a job would take its processor, those that
 * can wait do so until that has stopped. */
void jobs_hold_back(struct jobs *jobs);
