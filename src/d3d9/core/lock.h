/* The recursive lock of a D3DCREATE_MULTITHREADED device. Other devices pay one branch for it. */
#pragma once

#include "base/recursive_mutex.h"
#include "core/check.h"

struct device_lock {
    bool enabled;
    bool drew; /* the holder has written to the GPU's memory */
    struct recursive_mutex mutex;
};

void device_lock_acquire(struct device_lock *lock);
void device_lock_release(struct device_lock *lock);

static inline struct device_lock *device_lock_enter(struct device_lock *lock)
{
    if (LIKELY(!lock->enabled))
        return NULL;
    device_lock_acquire(lock);
    return lock;
}

static inline void device_lock_leave(struct device_lock *const *held)
{
    if (UNLIKELY(*held))
        device_lock_release(*held);
}

/* Holds the device's lock until the enclosing block ends, whichever way it is left. */
#define DEVICE_LOCK(device)                                                                   \
    struct device_lock *const held_lock __attribute__((cleanup(device_lock_leave), unused)) = \
        device_lock_enter(&(device)->lock)
