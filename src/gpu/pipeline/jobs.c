/* Two queues of jobs and the threads that empty them. */
#include "pipeline/jobs.h"

#include "base/clock.h"

/* The game's thread and the worker keep a processor each. */
#define RESERVED_PROCESSORS 2
/* Longer than a slow frame, and a step that is short beside one. */
#define HOLD_TIME (UINT64_C(50) * NANOSECONDS_PER_MILLISECOND)
#define HOLD_STEP (UINT64_C(2) * NANOSECONDS_PER_MILLISECOND)

void jobs_init(struct jobs *jobs)
{
    *jobs = (struct jobs){.has_spare_processor = thread_processor_count() > RESERVED_PROCESSORS};
    mutex_init(&jobs->lock);
    condition_init(&jobs->queued);
    condition_init(&jobs->done);
    for (size_t i = 0; i < JOB_PRIORITY_COUNT; i++)
        list_init(&jobs->queues[i]);
}

void jobs_stop(struct jobs *jobs)
{
    mutex_lock(&jobs->lock);
    jobs->stopping = true;
    condition_broadcast(&jobs->queued);
    mutex_unlock(&jobs->lock);
    for (uint32_t i = 0; i < jobs->thread_count; i++)
        thread_join(jobs->threads[i]);
    condition_finish(&jobs->done);
    condition_finish(&jobs->queued);
    mutex_finish(&jobs->lock);
}

/* Called with the lock held, and gives it up meanwhile. */
static void run_job(struct jobs *jobs, struct job *job)
{
    list_remove(&job->link);
    job->state = JOB_RUNNING;
    mutex_unlock(&jobs->lock);
    job->run(job);
    mutex_lock(&jobs->lock);
    job->state = JOB_DONE;
    jobs->left--;
    condition_broadcast(&jobs->done);
}

static void serve(void *context)
{
    struct jobs *jobs = context;
    mutex_lock(&jobs->lock);
    while (!jobs->stopping) {
        struct job *job = NULL;
        for (size_t i = 0; i < JOB_PRIORITY_COUNT && !job; i++)
            job = LIST_FIRST_ITEM(&jobs->queues[i], struct job, link);
        if (job && list_empty(&jobs->queues[JOB_SOON]) && clock_now() < jobs->held_until) {
            mutex_unlock(&jobs->lock);
            clock_sleep(HOLD_STEP);
            mutex_lock(&jobs->lock);
        } else if (job) {
            run_job(jobs, job);
        } else {
            jobs->idle_count++;
            condition_wait(&jobs->queued, &jobs->lock);
            jobs->idle_count--;
        }
    }
    mutex_unlock(&jobs->lock);
}

static uint32_t thread_limit(void)
{
    uint32_t processors = thread_processor_count();
    return processors > RESERVED_PROCESSORS ? MIN(processors - RESERVED_PROCESSORS, MAX_JOB_THREADS)
                                            : 1;
}

void jobs_submit(struct jobs *jobs, struct job *job, enum job_priority priority)
{
    mutex_lock(&jobs->lock);
    job->state = JOB_QUEUED;
    jobs->left++;
    list_append(&jobs->queues[priority], &job->link);
    bool all_busy = !jobs->idle_count;
    mutex_unlock(&jobs->lock);
    condition_signal(&jobs->queued);

    /* With no thread at all, a job still runs when somebody needs it. */
    if (all_busy && jobs->thread_count < thread_limit()) {
        struct thread *thread = thread_start("ninefold-build", THREAD_BACKGROUND, serve, jobs);
        if (thread)
            jobs->threads[jobs->thread_count++] = thread;
    }
}

void jobs_hold_back(struct jobs *jobs)
{
    if (jobs->has_spare_processor)
        return;
    mutex_lock(&jobs->lock);
    jobs->held_until = clock_now() + HOLD_TIME;
    mutex_unlock(&jobs->lock);
}

void jobs_complete(struct jobs *jobs, struct job *job)
{
    if (job_is_done(job))
        return;
    mutex_lock(&jobs->lock);
    if (job->state == JOB_QUEUED)
        run_job(jobs, job);
    while (job->state != JOB_DONE)
        condition_wait(&jobs->done, &jobs->lock);
    mutex_unlock(&jobs->lock);
}

bool jobs_cancel(struct jobs *jobs, struct job *job)
{
    mutex_lock(&jobs->lock);
    bool queued = job->state == JOB_QUEUED;
    if (queued) {
        list_remove(&job->link);
        job->state = JOB_DONE;
        jobs->left--;
    }
    mutex_unlock(&jobs->lock);
    return queued;
}
