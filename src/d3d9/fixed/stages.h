/* Texture stage state, reduced to the pixel shader's words. */
#pragma once

#include "device/device.h"

struct stage_program {
    uint32_t words[FIXED_PIXEL_WORDS]; /* zero past the last stage */
    uint32_t count;
    uint32_t samplers; /* bit N: stage N reads its texture */
};

void stages_reduce(const struct state *state, struct stage_program *program);
