/* What a device keeps for its resources: their lists, their memory and the palettes. */
#pragma once

#include "base/list.h"
#include "base/slab.h"
#include "texture/cpu_copy.h"

#include <stdbool.h>
#include <stdint.h>

enum {
    PALETTE_ENTRIES = 256
};

struct palette {
    /* Differs for each set of colours that the device has had. */
    uint64_t serial;
    uint32_t colours[PALETTE_ENTRIES];
};

struct resource_state {
    struct list images, buffers;
    struct slab textures;
    struct cpu_store store;
    /* Bytes in the default pool. */
    uint64_t memory_used;
    /* NULL where a palette has not been set. */
    struct palette **palettes;
    size_t palette_count;
    uint64_t palette_serial;
    uint32_t current_palette;
    bool has_current_palette;
};

/* Starts zeroed state. */
void resource_state_init(struct resource_state *state);
void resource_state_finish(struct resource_state *state);

/* NULL until the application has chosen one. */
static inline const struct palette *resource_palette(const struct resource_state *state)
{
    return state->has_current_palette ? state->palettes[state->current_palette] : NULL;
}
