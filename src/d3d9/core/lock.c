/* The slow half of the device lock. */
#include "core/lock.h"

void device_lock_init(struct device_lock *lock, bool enabled)
{
    lock->enabled = enabled;
    lock->depth = 0;
    atomic_init(&lock->owner, 0);
    mutex_init(&lock->mutex);
}

void device_lock_finish(struct device_lock *lock)
{
    mutex_finish(&lock->mutex);
}

void device_lock_acquire(struct device_lock *lock)
{
    const uintptr_t self = thread_id();
    /* Relaxed is enough: only this thread can have stored its own id. */
    if (atomic_load_explicit(&lock->owner, memory_order_relaxed) != self) {
        mutex_lock(&lock->mutex);
        atomic_store_explicit(&lock->owner, self, memory_order_relaxed);
    }
    lock->depth++;
}

void device_lock_release(struct device_lock *lock)
{
    if (--lock->depth)
        return;
    atomic_store_explicit(&lock->owner, 0, memory_order_relaxed);
    mutex_unlock(&lock->mutex);
}
