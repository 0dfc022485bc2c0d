/* Seeded arguments: mostly sensible, sometimes nonsense. */
#pragma once

#include <d3d9.h>

#include "base/common.h"

void choose_seed(uint64_t seed);
uint32_t any_bits(void);
/* From 0 to limit - 1; 0 if the limit is 0. */
uint32_t below(uint32_t limit);
bool one_in(uint32_t odds);

/* Whether this argument is to be a bad one. */
bool misbehave(void);
/* Usually `good`; otherwise a value near a limit, or any bits. */
uint32_t mostly(uint32_t good);
uint32_t mostly_below(uint32_t limit);
uint32_t mostly_between(uint32_t low, uint32_t high);
/* Each of the flags, one time in three. */
uint32_t some_of(uint32_t flags);

#define ONE_OF(...) \
    ((const uint32_t[]){__VA_ARGS__}[below(ARRAY_COUNT(((const uint32_t[]){__VA_ARGS__})))])
#define MAYBE_NULL(pointer) (misbehave() ? NULL : (pointer))

/* From -1 to 1, or a huge, infinite or NaN one. */
float any_float(void);
/* Gives a float to every whole four bytes, and any bits to the rest. */
void fill_floats(void *memory, size_t size);

UINT any_extent(void);
D3DPOOL any_pool(void);
D3DFORMAT any_format(void);
D3DFORMAT any_target_format(void);
D3DFORMAT any_depth_format(void);
D3DMULTISAMPLE_TYPE any_samples(void);
DWORD any_sampler(void);
DWORD any_fvf(void);

/* A part of a surface of this size, or NULL for the whole, or a bad rectangle. */
const RECT *any_rect(RECT *storage, UINT width, UINT height);
bool rect_is_inside(const RECT *rect, UINT width, UINT height);
