/*
 * SSA values, and registers as lanes that refer into them. A swizzle, a write mask or a mov only
 * rearranges lanes; code is emitted when an operation gathers lanes into one value.
 */
#pragma once

#include "spirv/builder.h"

enum value_trait {
    VALUE_LITERAL = 1 << 0,  /* a scalar SPIR-V constant */
    VALUE_ORDINARY = 1 << 1, /* known to be finite and not zero */
    VALUE_SQUARE = 1 << 2,   /* a sum of squares, and so not negative */
};

/* A scalar, for a width of 1, or a vector. */
struct value {
    uint32_t id;
    uint16_t width;
    uint16_t traits;
};

/* Each lane packs a value and one of its components into a word. Zero is no lane. */
struct lanes {
    uint32_t at[4];
};

static inline uint32_t lane_of(struct value value, unsigned component)
{
    return value.id << 8 | (uint32_t)value.traits << 4 | (value.width - 1u) << 2 | component;
}

static inline struct value lane_value(uint32_t lane)
{
    return (struct value){lane >> 8, (uint16_t)((lane >> 2 & 3) + 1), lane >> 4 & 15};
}

static inline unsigned lane_component(uint32_t lane)
{
    return lane & 3;
}

static inline struct value value_of(uint32_t id, unsigned width)
{
    return (struct value){id, (uint16_t)width, 0};
}

static inline unsigned mask_width(unsigned mask)
{
    return 0x4332322132212110 >> 4 * mask & 7;
}

/* A scalar goes to every lane, four components each to its own, and fewer to those of `mask`. */
static inline struct lanes lanes_spread(struct value value, unsigned mask)
{
    uint32_t lane = lane_of(value, 0);
    uint32_t step = value.width == 1 ? 0 : value.width == 4 ? 15 : mask;
    uint32_t y = lane + (step & 1), z = y + (step >> 1 & 1), w = z + (step >> 2 & 1);

    return (struct lanes){{lane, y, z, w}};
}

/* An id that may be used again while the block that computed it is open. */
struct cached {
    uint32_t id;
    uint32_t scope;
};
