/* The slow half of the device lock, kept out of the methods that inline the fast half. */
#include "core/lock.h"

NOINLINE void device_lock_acquire(struct device_lock *lock)
{
    recursive_mutex_lock(&lock->mutex);
}

NOINLINE void device_lock_release(struct device_lock *lock)
{
#ifdef __SSE2__
    /* Another thread may submit the draw, and an unlock does not order write-combined stores. */
    if (lock->drew)
        __builtin_ia32_sfence();
#endif
    lock->drew = false;
    recursive_mutex_unlock(&lock->mutex);
}
