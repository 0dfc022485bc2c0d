/* Takes the GPU's copies of managed and system-memory resources away, to make room. */
#pragma once

#include <d3d9.h>
#include <stdbool.h>

struct device;

/* Whether SetPriority has an effect in this pool. */
bool eviction_has_priorities(const struct device *device, D3DPOOL pool);

/* Lets the gpu room ask for it when memory runs out. */
void eviction_start(struct device *device);

/* Takes them all, bound or not. Each comes back at its next use. */
void eviction_take_all(struct device *device);
