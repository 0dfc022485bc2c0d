/* Threads, mutexes and condition variables. */
#pragma once

#include "base/common.h"

#include <stdatomic.h>

#ifdef _WIN32
/* An SRWLOCK and a CONDITION_VARIABLE, without <windows.h>. */
struct mutex {
    void *native;
};
struct condition {
    void *native;
};
#define MUTEX_INIT \
    {              \
        NULL       \
    }
#define CONDITION_INIT MUTEX_INIT
#else
#include <pthread.h>
struct mutex {
    pthread_mutex_t native;
};
struct condition {
    pthread_cond_t native;
};
#define MUTEX_INIT                \
    {                             \
        PTHREAD_MUTEX_INITIALIZER \
    }
#define CONDITION_INIT           \
    {                            \
        PTHREAD_COND_INITIALIZER \
    }
#endif

void mutex_init(struct mutex *mutex);
void mutex_finish(struct mutex *mutex);
void mutex_lock(struct mutex *mutex);
bool mutex_try_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);

void condition_init(struct condition *condition);
void condition_finish(struct condition *condition);
/* Both may wake for no reason. The second returns false when the time ran out. */
void condition_wait(struct condition *condition, struct mutex *mutex);
bool condition_wait_for(struct condition *condition, struct mutex *mutex, uint64_t nanoseconds);
void condition_signal(struct condition *condition);
void condition_broadcast(struct condition *condition);

enum thread_priority {
    THREAD_NORMAL,
    THREAD_BACKGROUND, /* gives way to the program's own threads */
};

/* Starts `run(context)`. The name, for debuggers, is cut to 15 bytes. NULL on failure. */
struct thread *thread_start(const char *name, enum thread_priority priority,
                            void (*run)(void *context), void *context);
/* Waits for the thread to end, and frees it. NULL is allowed. */
void thread_join(struct thread *thread);

/* Whether the process is ending and its other threads are dead, so that nothing may wait for them.
 */
bool process_is_exiting(void);

/* Names the calling thread among those alive; never zero. */
uintptr_t thread_current_id(void);
/* How many processors this process may run on; at least one. */
uint32_t thread_processor_count(void);
void thread_yield(void);

/* The bytes of the address space that are in use; zero if the system does not say. */
uint64_t process_address_space(void);

/* For each turn of a short spin. */
static inline void thread_pause(void)
{
#if defined(__i386__) || defined(__x86_64__)
    __builtin_ia32_pause();
#endif
}
