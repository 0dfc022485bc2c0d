/* What a device keeps for its resources: palettes and memory accounting. */
#pragma once

#include <stdbool.h>

struct resource_state {
    bool ready;
};
