/* IDirect3DVertexShader9 and IDirect3DPixelShader9. */
#pragma once

#include "core/object.h"
#include "draw/draw_state.h"
#include "state/state.h"

#include <ninefold/shader.h>

struct register_range {
    uint16_t first, count;
};

/* A shader in SPIR-V, with what each draw needs to know of it. */
struct translation {
    struct gpu_shader *gpu;
    ninefold_module *module;
    uint64_t id;
    /* The sampler slots that it reads, and the render targets that it writes. */
    uint32_t slots;
    uint32_t targets;
    /* Zero, or with wrong_textures = zero the kinds that it declares; see draw/wrong_textures.h. */
    uint32_t texture_kinds;
    struct input_semantics inputs;
    /* It has the constants of software vertex processing. */
    bool software;
    bool lacks_routes;
    /* It is a vertex shader that indexes float registers at run time, so it has one range. */
    bool relative;
    /* The float registers in its block, and one past the highest of them. */
    uint32_t float_count;
    uint32_t floats_read;
    /* One past the highest float register that it names without an index. */
    uint32_t floats_named;
    uint32_t range_count;
    struct register_range ranges[];
};

struct shader {
    union {
        IDirect3DVertexShader9 vertex;
        IDirect3DPixelShader9 pixel;
    } iface;
    struct object object;
    enum stage_kind stage;
    /* NULL for a vertex shader that only software vertex processing can run. */
    struct translation *plain;
    /* With flat colours, or with software constants. Made when a draw first needs it. */
    struct translation *variant;
    UINT size;
    DWORD code[];
};

static inline struct shader *shader_from_vertex(IDirect3DVertexShader9 *iface)
{
    return iface ? OBJECT_OF(iface, struct shader, iface) : NULL;
}

static inline struct shader *shader_from_pixel(IDirect3DPixelShader9 *iface)
{
    return iface ? OBJECT_OF(iface, struct shader, iface) : NULL;
}

/* Returns NULL when it cannot be made. */
const struct translation *shader_variant(struct shader *shader);

/* Replaces a translation that lacks routes for good, and returns the one that the shader then has:
 * the old one if memory has run out. */
const struct translation *shader_add_routes(struct shader *shader, const struct translation *old);
