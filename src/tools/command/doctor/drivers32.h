/* Whether 32-bit games have Vulkan, as far as files can tell a 64-bit program. */
#pragma once

#include <stdint.h>

struct drivers32 {
    const char *found;  /* the file that serves this GPU, or NULL */
    const char *advice; /* if something is missing; else NULL */
};

struct drivers32 drivers32_find(uint32_t vendor_id);
