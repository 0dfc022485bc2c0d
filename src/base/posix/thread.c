/* Threads and locks on POSIX threads. */
#include "base/thread.h"

#include "base/clock.h"
#include "base/file.h"

#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

struct thread {
    pthread_t native;
    char name[16];
    enum thread_priority priority;
    void (*run)(void *context);
    void *context;
};

void mutex_init(struct mutex *mutex)
{
    pthread_mutex_init(&mutex->native, NULL);
}

void mutex_finish(struct mutex *mutex)
{
    pthread_mutex_destroy(&mutex->native);
}

void mutex_lock(struct mutex *mutex)
{
    pthread_mutex_lock(&mutex->native);
}

bool mutex_try_lock(struct mutex *mutex)
{
    return pthread_mutex_trylock(&mutex->native) == 0;
}

void mutex_unlock(struct mutex *mutex)
{
    pthread_mutex_unlock(&mutex->native);
}

void condition_init(struct condition *condition)
{
    pthread_cond_init(&condition->native, NULL);
}

void condition_finish(struct condition *condition)
{
    pthread_cond_destroy(&condition->native);
}

void condition_wait(struct condition *condition, struct mutex *mutex)
{
    pthread_cond_wait(&condition->native, &mutex->native);
}

bool condition_wait_for(struct condition *condition, struct mutex *mutex, uint64_t nanoseconds)
{
    uint64_t end = clock_now() + MIN(nanoseconds, UINT64_MAX / 2);
    struct timespec deadline = {
        .tv_sec = (time_t)(end / NANOSECONDS_PER_SECOND),
        .tv_nsec = (long)(end % NANOSECONDS_PER_SECOND),
    };
    return pthread_cond_clockwait(&condition->native, &mutex->native, CLOCK_MONOTONIC, &deadline) ==
           0;
}

void condition_signal(struct condition *condition)
{
    pthread_cond_signal(&condition->native);
}

void condition_broadcast(struct condition *condition)
{
    pthread_cond_broadcast(&condition->native);
}

static void *thread_main(void *argument)
{
    const struct thread *thread = argument;
    pthread_setname_np(pthread_self(), thread->name);
    /* On Linux the nice value belongs to a thread. */
    if (thread->priority == THREAD_BACKGROUND)
        setpriority(PRIO_PROCESS, (id_t)gettid(), MIN(getpriority(PRIO_PROCESS, 0) + 10, 19));
    thread->run(thread->context);
    return NULL;
}

struct thread *thread_start(const char *name, enum thread_priority priority,
                            void (*run)(void *context), void *context)
{
    struct thread *thread = malloc(sizeof(*thread));
    if (!thread)
        return NULL;
    *thread = (struct thread){.priority = priority, .run = run, .context = context};
    snprintf(thread->name, sizeof(thread->name), "%s", name);
    if (pthread_create(&thread->native, NULL, thread_main, thread) != 0) {
        free(thread);
        return NULL;
    }
    return thread;
}

void thread_join(struct thread *thread)
{
    if (!thread)
        return;
    pthread_join(thread->native, NULL);
    free(thread);
}

bool process_is_exiting(void)
{
    /* Threads go on running through exit handlers and destructors. */
    return false;
}

uintptr_t thread_current_id(void)
{
    return (uintptr_t)pthread_self();
}

uint32_t thread_processor_count(void)
{
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? (uint32_t)CPU_COUNT(&allowed) : 1;
}

void thread_yield(void)
{
    sched_yield();
}

uint64_t process_address_space(void)
{
    size_t size;
    char *text = file_read("/proc/self/statm", &size);
    uint64_t pages = text ? strtoull(text, NULL, 10) : 0;
    free(text);
    return pages * (uint64_t)sysconf(_SC_PAGESIZE);
}
