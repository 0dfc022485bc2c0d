/* Replaces a lost Vulkan device under a Direct3D one. */
#pragma once

#include <stdbool.h>

struct device;

/* Does nothing unless the Vulkan device is lost. Every object and all state lives on, and so do
 * contents that have a CPU copy; others become zeros. After a failure it may be tried again. */
bool recovery_run(struct device *device);

/* Whether it has failed for so long that the game should stop waiting. */
bool recovery_is_hopeless(const struct device *device);
