/* Transforms, lights, the material and what is derived from them. */
#pragma once

#include <stdbool.h>

struct fixed_state {
    bool ready;
};
