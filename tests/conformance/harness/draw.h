/* Short ways to set state and to draw on the current device. */
#pragma once

#include "fixture.h"

struct vec4 {
    float x, y, z, w;
};

#define VEC4(x, y, z, w) ((struct vec4){x, y, z, w})
#define AREA(left, top, right, bottom) ((RECT){left, top, right, bottom})

#define set_render(state, value) DEVICE(SetRenderState, state, value)
#define set_render_float(state, value) set_render(state, float_to_bits(value))
#define render_state(state) HERE(draw_render_state(state))
#define set_stage(stage, state, value) DEVICE(SetTextureStageState, stage, state, value)
#define set_stage_float(stage, state, value) set_stage(stage, state, float_to_bits(value))
#define set_sampler(sampler, state, value) DEVICE(SetSamplerState, sampler, state, value)
/* Takes a texture of any kind. */
#define set_texture(sampler, texture) \
    DEVICE(SetTexture, sampler, (IDirect3DBaseTexture9 *)(texture))
#define set_vertex_constant(index, x, y, z, w) \
    DEVICE(SetVertexShaderConstantF, index, (const float[4]){x, y, z, w}, 1)
#define set_pixel_constant(index, x, y, z, w) \
    DEVICE(SetPixelShaderConstantF, index, (const float[4]){x, y, z, w}, 1)

#define clear_target(color) DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET, color, 1.0f, 0)
#define clear_depth(depth) DEVICE(Clear, 0, NULL, D3DCLEAR_ZBUFFER, 0, depth, 0)
#define clear_stencil(value) DEVICE(Clear, 0, NULL, D3DCLEAR_STENCIL, 0, 1.0f, value)

/* As DEVICE, inside a scene of its own if none is open: DRAW(DrawPrimitive, ...). */
#define DRAW(method, ...) (draw_begin(), DEVICE(method, __VA_ARGS__), draw_end())

/* Sets the FVF and draws a whole array of vertices with DrawPrimitiveUP. */
#define draw_vertices(type, fvf, array) \
    HERE(draw_array(type, fvf, array, ARRAY_COUNT(array), sizeof((array)[0])))
#define draw_triangles(fvf, array) draw_vertices(D3DPT_TRIANGLELIST, fvf, array)

/*
 * A rectangle that faces the front and covers whole pixels. Its vertices have a position, a normal
 * (0, 0, -1) unless transformed, both colours and texture coordinates. The position is in clip
 * space for the current viewport, so it suits identity matrices and `mov oPos, v0`.
 */
struct quad {
    RECT area; /* In pixels of the target. By default the viewport. */
    float z;
    D3DCOLOR diffuse, specular;
    bool transformed; /* D3DFVF_XYZRHW. */
    bool backward;    /* Counter-clockwise. */
    /*
     * By default the coordinates have two components and go from (0, 0) to (1, 1), with texel
     * centres on pixel centres when the sizes agree. Either pointer gives them four components.
     */
    const struct vec4 *coord;   /* One value for the whole quad. */
    const struct vec4 *corners; /* Top left, top right, bottom left, bottom right. */
    unsigned coord_size;        /* Components in each set, to override those defaults. */
    unsigned coord_sets;        /* How many sets hold these coordinates. By default 1. */
};

/* Sets the FVF and draws: draw_quad(.diffuse = RED, .z = 0.5f). Use draw_quad(.z = 0) for none. */
#define draw_quad(...) HERE(draw_rectangle(&(struct quad){__VA_ARGS__}))

DWORD draw_render_state(D3DRENDERSTATETYPE state);
void draw_begin(void);
void draw_end(void);
/* An `fvf` of zero keeps the current declaration. */
void draw_array(D3DPRIMITIVETYPE type, DWORD fvf, const void *vertices, size_t count,
                size_t stride);
void draw_rectangle(const struct quad *quad);
