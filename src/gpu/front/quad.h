/* Draws one image onto another, through the same path as any draw. */
#pragma once

#include "driver/image.h"
#include "gpu/shader.h"

struct gpu;

enum quad_shader {
    QUAD_VERTEX,
    QUAD_COLOR,
    QUAD_DEPTH,
    QUAD_FIRST_SAMPLE_DEPTH,
    QUAD_SHADER_COUNT,
};

struct quads {
    struct gpu_shader *shaders[QUAD_SHADER_COUNT]; /* made on first need */
    const struct gpu_vertex_layout *no_attributes;
    /* While one is being drawn. */
    bool drawing, to_window;
    struct gpu_surface source;
};

/* The destination rectangle may reach outside its surface. A colour source has one sample, and is
 * not the destination. */
struct quad {
    struct gpu_blit blit;
    struct gpu_image *gamma;
    bool blend;        /* by the source's alpha */
    bool black_around; /* covers the whole destination */
    bool to_window;    /* the destination stands for whichever swap chain image was acquired */
};

/* Makes what the quad needs, so that drawing it neither fails nor submits. */
bool quad_prepare(struct gpu *gpu, const struct quad *quad);
void quad_draw(struct gpu *gpu, const struct quad *quad);

void quads_finish(struct gpu *gpu);
