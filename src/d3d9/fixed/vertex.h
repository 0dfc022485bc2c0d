/* Direct3D state in the form that the fixed vertex stage reads, on the GPU or in ProcessVertices.
 */
#pragma once

#include "device/device.h"
#include "fixed/words.h"

struct vertex_request {
    /* Bit N: the coordinates of stage N are wanted. */
    uint32_t texcoords;
    /* Whether the point size is. */
    bool points;
    /* Whether the pixel stage is fixed too, and so can finish a wrap. */
    bool wraps;
    bool software;
};

struct vertex_key {
    uint32_t words[FIXED_VERTEX_WORDS];
    struct fixed_input inputs[FIXED_INPUT_COUNT];
};

/* A declaration is bound. */
void vertex_key_make(const struct device *device, const struct vertex_request *request,
                     struct vertex_key *key);

static inline uint32_t vertex_blend_count(const uint32_t *words)
{
    return word_field(words[FIXED_WORD_GEOMETRY], FIXED_BLEND_COUNT_SHIFT, FIXED_BLEND_COUNT_BITS);
}

static inline uint32_t vertex_directional_count(const uint32_t *words)
{
    return word_field(words[FIXED_WORD_LIGHTING], FIXED_DIRECTIONAL_COUNT_SHIFT,
                      FIXED_LIGHT_COUNT_BITS);
}

static inline uint32_t vertex_light_count(const uint32_t *words)
{
    return vertex_directional_count(words) + word_field(words[FIXED_WORD_LIGHTING],
                                                        FIXED_POSITIONAL_COUNT_SHIFT,
                                                        FIXED_LIGHT_COUNT_BITS);
}

static inline uint32_t vertex_texcoord_word(const uint32_t *words, uint32_t stage)
{
    return word_field(words[FIXED_WORD_TEXCOORDS + stage / 2], stage % 2 * FIXED_TEXCOORD_BITS,
                      FIXED_TEXCOORD_BITS);
}

/* How many components a stage's D3DTSS_TEXTURETRANSFORMFLAGS make its matrix give, or zero. Windows
 * takes D3DTTFF_COUNT1, and values with other bits set, for no transform. */
static inline uint32_t vertex_transform_count(DWORD flags)
{
    const DWORD count = flags & ~(DWORD)D3DTTFF_PROJECTED;
    return count >= D3DTTFF_COUNT2 && count <= D3DTTFF_COUNT4 ? count : 0;
}

/* Each writer fills as many bytes as its size function gives for the same words, and reads none. */
uint32_t vertex_object_size(const uint32_t *words);
void vertex_write_object(const struct device *device, const uint32_t *words,
                         struct fixed_object *object);
uint32_t vertex_scene_size(const uint32_t *words);
void vertex_write_scene(const struct device *device, const uint32_t *words, bool software,
                        struct fixed_scene *scene);

/* How many of the world matrices blending can reach. Any after the last equal the last. */
uint32_t vertex_palette_count(const struct fixed_state *fixed, const uint32_t *words);
