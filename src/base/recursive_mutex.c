/* Waiting for a recursive mutex that another thread holds. */
#include "base/recursive_mutex.h"

#include "base/clock.h"

/* Long enough for the owner to finish a setter or a draw. */
#define SPINS 200
/* An unlock does not see a thread that is just lying down, which therefore looks again. */
#define NAP NANOSECONDS_PER_MILLISECOND

void recursive_mutex_init(struct recursive_mutex *mutex)
{
    *mutex = (struct recursive_mutex){0};
    mutex_init(&mutex->sleep_lock);
    condition_init(&mutex->released);
}

void recursive_mutex_finish(struct recursive_mutex *mutex)
{
    /* The thread that unlocked last may still be waking us. */
    mutex_lock(&mutex->sleep_lock);
    mutex_unlock(&mutex->sleep_lock);
    condition_finish(&mutex->released);
    mutex_finish(&mutex->sleep_lock);
}

static bool spin_for(struct recursive_mutex *mutex, uintptr_t self)
{
    for (uint32_t spin = 0; spin < SPINS; spin++) {
        thread_pause();
        if (!atomic_load_explicit(&mutex->owner, memory_order_relaxed) &&
            recursive_mutex_claim(mutex, self))
            return true;
    }
    return false;
}

void recursive_mutex_await(struct recursive_mutex *mutex, uintptr_t self)
{
    while (!spin_for(mutex, self)) {
        mutex_lock(&mutex->sleep_lock);
        mutex->sleepers = true;
        if (mutex->owner)
            condition_wait_for(&mutex->released, &mutex->sleep_lock, NAP);
        mutex_unlock(&mutex->sleep_lock);
    }
}

void recursive_mutex_wake(struct recursive_mutex *mutex)
{
    mutex_lock(&mutex->sleep_lock);
    mutex->sleepers = false;
    atomic_store_explicit(&mutex->owner, 0, memory_order_release);
    condition_broadcast(&mutex->released);
    mutex_unlock(&mutex->sleep_lock);
}
