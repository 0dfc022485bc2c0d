/* Textures whose texels tell where they are, and a sampler for them. */
#include "scene.h"

#include "base/common.h"

#include <math.h>

void pattern_texel(enum shader_sampler_type type, unsigned sampler, unsigned level,
                   const unsigned position[3], float color[4])
{
    for (unsigned i = 0; i < 3; i++)
        color[i] = (float)position[i] / SCENE_TEXTURE_SIZE;
    if (type == SHADER_SAMPLER_2D)
        color[2] = (float)sampler / SHADER_INPUTS_SAMPLERS;
    color[3] = 1 - (float)level / SCENE_TEXTURE_LEVELS;
}

static unsigned nearest_level(float detail)
{
    return detail > 0 ? (unsigned)MIN(detail + 0.5f, SCENE_TEXTURE_LEVELS - 1) : 0;
}

/* GPUs measure a pixel's footprint by anything from its longest side to the sum of its sides. */
static bool choose_level(const struct interpreter_lookup *lookup, unsigned axes, unsigned *level)
{
    const float margin = 0.15f;
    float longest = 0, across = 0, down = 0;
    for (unsigned i = 0; i < axes; i++) {
        longest = fmaxf(longest, fmaxf(fabsf(lookup->ddx[i]), fabsf(lookup->ddy[i])));
        across += fabsf(lookup->ddx[i]);
        down += fabsf(lookup->ddy[i]);
    }
    float low = lookup->level, high = lookup->level;
    if (!lookup->explicit_level) {
        /* What is left of a gradient that should be zero must not reach another level. */
        low += log2f(longest * SCENE_TEXTURE_SIZE);
        high += log2f((fmaxf(across, down) + 1e-4f) * SCENE_TEXTURE_SIZE);
    }
    *level = nearest_level(low);
    return nearest_level(low - margin) == nearest_level(high + margin);
}

/* Turns a direction into coordinates on a face, as in Microsoft's "Cubic Environment Mapping". */
static bool choose_face(float coordinates[3], unsigned *face)
{
    float x = coordinates[0], y = coordinates[1], z = coordinates[2];
    unsigned axis = fabsf(y) > fabsf(x);
    axis = fabsf(z) > fabsf(coordinates[axis]) ? 2 : axis;
    float major = fabsf(coordinates[axis]);
    *face = 2 * axis + (coordinates[axis] < 0);

    const float on_face[6][2] = {{-z, -y}, {z, -y}, {x, z}, {x, -z}, {x, -y}, {-x, -y}};
    bool clear = major > 1e-2f;
    for (unsigned i = 0; i < 2; i++) {
        coordinates[i] = (on_face[*face][i] / major + 1) / 2;
        clear &= fabsf(on_face[*face][i]) < 0.99f * major;
    }
    return clear;
}

bool pattern_sample(enum shader_sampler_type type, const struct interpreter_lookup *lookup,
                    float color[4])
{
    unsigned axes = type == SHADER_SAMPLER_VOLUME ? 3 : 2;
    unsigned level = 0, position[3] = {0};
    float coordinates[3];
    memcpy(coordinates, lookup->coordinates, sizeof(coordinates));
    bool clear = type == SHADER_SAMPLER_CUBE ? choose_face(coordinates, &position[2])
                                             : choose_level(lookup, axes, &level);

    float size = (float)(SCENE_TEXTURE_SIZE >> level);
    for (unsigned i = 0; i < axes; i++) {
        float texel = fminf(fmaxf(coordinates[i] * size, 0.5f), size - 0.5f);
        clear &= fabsf(coordinates[i]) < 1000 && fabsf(texel - roundf(texel)) > 1.0f / 64;
        position[i] = (unsigned)texel;
    }
    pattern_texel(type, lookup->sampler, level, position, color);
    return clear;
}
