/* The objects that a walk chooses among. The test owns them. */
#pragma once

#include "harness/conform.h"

enum {
    /* One quad for each step. It covers a tile, and the next one to the right. */
    STEP_COUNT = 64,
    QUAD_VERTICES = 6,
    /* The second copy of all quads in a vertex buffer has other colours. */
    COPY_VERTICES = STEP_COUNT * QUAD_VERTICES,
};

enum {
    VERTEX_SHADER_COUNT = 4,
    PIXEL_SHADER_COUNT = 6,
    DECLARATION_COUNT = 6,
    VERTEX_BUFFER_COUNT = 3,
    INDEX_BUFFER_COUNT = 3,
    TEXTURE_COUNT = 8,
    TARGET_COUNT = 4,
    DEPTH_COUNT = 3,
};

struct vertex {
    float position[3];
    struct vec4 screen;
    float weight, size, normal[3];
    D3DCOLOR diffuse, specular;
    float coords[2][3];
};

/* The first shader, texture and depth buffer are NULL. The last target is for index 1. */
struct props {
    struct vertex vertices[2 * COPY_VERTICES];
    IDirect3DVertexShader9 *vertex_shaders[VERTEX_SHADER_COUNT];
    IDirect3DPixelShader9 *pixel_shaders[PIXEL_SHADER_COUNT];
    IDirect3DVertexDeclaration9 *declarations[DECLARATION_COUNT];
    IDirect3DVertexBuffer9 *vertex_buffers[VERTEX_BUFFER_COUNT];
    IDirect3DIndexBuffer9 *index_buffers[INDEX_BUFFER_COUNT];
    IDirect3DBaseTexture9 *textures[TEXTURE_COUNT];
    IDirect3DSurface9 *targets[TARGET_COUNT], *depths[DEPTH_COUNT];
    /* The top levels of three of the textures, and a target that no picture shows. */
    IDirect3DSurface9 *managed, *dynamic, *drawn, *aside;
};

/* The same each time. */
const struct props *make_props(void);
