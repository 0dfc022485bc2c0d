/* A mutex that its owner may lock again. A game takes it for each of millions of calls, mostly with
 * no other thread near, so locking is one atomic operation and unlocking is none. */
#pragma once

#include "base/thread.h"

struct recursive_mutex {
    atomic_uintptr_t owner;
    uint32_t depth;
    atomic_bool sleepers;
    struct mutex sleep_lock;
    struct condition released;
};

#define RECURSIVE_MUTEX_INIT                                 \
    {                                                        \
        .sleep_lock = MUTEX_INIT, .released = CONDITION_INIT \
    }

void recursive_mutex_init(struct recursive_mutex *mutex);
void recursive_mutex_finish(struct recursive_mutex *mutex);

/* The slow halves of the two functions below. */
void recursive_mutex_await(struct recursive_mutex *mutex, uintptr_t self);
void recursive_mutex_wake(struct recursive_mutex *mutex);

static inline bool recursive_mutex_claim(struct recursive_mutex *mutex, uintptr_t self)
{
    uintptr_t nobody = 0;
    return atomic_compare_exchange_strong_explicit(&mutex->owner, &nobody, self,
                                                   memory_order_acquire, memory_order_relaxed);
}

static inline void recursive_mutex_lock(struct recursive_mutex *mutex)
{
    uintptr_t self = thread_current_id();
    if (atomic_load_explicit(&mutex->owner, memory_order_relaxed) != self &&
        UNLIKELY(!recursive_mutex_claim(mutex, self)))
        recursive_mutex_await(mutex, self);
    mutex->depth++;
}

/* Fails if any thread holds it, the caller too. */
static inline bool recursive_mutex_try_lock(struct recursive_mutex *mutex)
{
    if (!recursive_mutex_claim(mutex, thread_current_id()))
        return false;
    mutex->depth = 1;
    return true;
}

static inline void recursive_mutex_unlock(struct recursive_mutex *mutex)
{
    if (--mutex->depth)
        return;
    if (UNLIKELY(atomic_load_explicit(&mutex->sleepers, memory_order_relaxed)))
        recursive_mutex_wake(mutex);
    else
        atomic_store_explicit(&mutex->owner, 0, memory_order_release);
}
