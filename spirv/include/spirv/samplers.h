/* Leaves each sampler binding of a finished module one variable. Vulkan lets variables of several
 * kinds share a binding only if it is partially bound, and Metal has no such thing at all. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include <ninefold/layout.h>

enum spirv_sampler_kind {
    SPIRV_SAMPLER_2D,
    SPIRV_SAMPLER_CUBE,
    SPIRV_SAMPLER_VOLUME,
    SPIRV_SAMPLER_SHADOW,
};

struct spirv_samplers {
    uint8_t kinds[NINEFOLD_SAMPLER_COUNT]; /* enum spirv_sampler_kind, by binding */
};

/* Returns a copy, to free(), that has only the variables of these kinds, and updates the count.
 * Look-ups of any other kind give undefined values, so the state words must not choose them.
 * Returns NULL if no variable has to go, or there is no memory. The module is valid SPIR-V before
 * 1.4, and a function of it that takes one kind of sampler takes them all. */
uint32_t *spirv_keep_samplers(const uint32_t *words, size_t *count,
                              const struct spirv_samplers *kept);
