/* The slow half of the device lock, kept out of the methods that inline the fast half. */
#include "core/lock.h"

NOINLINE void device_lock_acquire(struct device_lock *lock)
{
    recursive_mutex_lock(&lock->mutex);
}

NOINLINE void device_lock_release(struct device_lock *lock)
{
    recursive_mutex_unlock(&lock->mutex);
}
