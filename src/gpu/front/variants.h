/* Draws with amended variants of the bound shaders, where the GPU lacks what the state asks for. */
#pragma once

#include "driver/sampling.h"
#include "pipeline/key.h"
#include "spirv/amend.h"

struct gpu;

/* With any of these, each draw has to be looked at. */
#define STANDING_FALLBACKS \
    (SAMPLING_FALLBACKS | GPU_FALLBACK_CLIP | GPU_FALLBACK_DEPTH_CLAMP | GPU_FALLBACK_HALF_PIXEL)

struct variants {
    uint32_t lookups[NINEFOLD_SAMPLER_COUNT];
    uint32_t amended_slots;
    struct amend_constants constants;
    bool constants_sent;
    bool stale;                               /* the choice has to be made again */
    struct gpu_shader *sent[GPU_STAGE_COUNT]; /* what the worker draws with */
};

/* The amendments that every draw on this GPU needs, and so go into the shader's own module. */
uint32_t variants_module_flags(const struct gpu_adapter *adapter,
                               const struct gpu_shader_desc *desc);

/* With no amendments it is the original. Returns NULL if it has not been made. */
struct gpu_shader *variants_find(struct gpu_shader *original, const struct amendments *amendments);

/* Makes it if need be. Returns NULL when memory has run out. */
struct gpu_shader *variants_get(struct gpu *gpu, struct gpu_shader *original,
                                const struct amendments *amendments);

/* Call once the bound state and the textures in `slots` have been sent, with the dirty groups still
 * set. Returns false when memory has run out. */
bool variants_choose(struct gpu *gpu, uint32_t slots);

/* Releases those made from this shader. */
void variants_destroy(struct gpu *gpu, struct gpu_shader *shader);
