/* The account of video memory that games see. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct device;

/* Counts a default-pool resource. On false, creation fails with D3DERR_OUTOFVIDEOMEMORY. */
bool resource_memory_charge(struct device *device, uint64_t bytes);
void resource_memory_refund(struct device *device, uint64_t bytes);
