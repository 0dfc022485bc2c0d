/* What is known about each numbered state. */
#pragma once

#include "state/state.h"

/* The kinds of state block that CreateStateBlock makes, as bits. */
enum block_kind {
    BLOCK_ALL = 1 << 0,
    BLOCK_VERTEX = 1 << 1,
    BLOCK_PIXEL = 1 << 2,
};

struct state_rule {
    DWORD initial;
    /* Bits of enum dirty. */
    uint32_t dirty;
    /* Bits of enum block_kind. */
    uint8_t blocks;
};

/* Numbers that name no state have rows of zeros. */
extern const struct state_rule render_rules[RENDER_STATE_COUNT];
extern const struct state_rule sampler_rules[SAMPLER_STATE_COUNT];
extern const struct state_rule stage_rules[STAGE_STATE_COUNT];
