/* Draws arrays of vertices and rectangles. */
#define CONFORM_HARNESS
#include "draw.h"

#include <string.h>

enum {
    MAX_COORD_SETS = 8,
    MAX_VERTEX_WORDS = 3 + 3 + 2 + 4 * MAX_COORD_SETS
};

static bool scene_is_ours;

DWORD draw_render_state(D3DRENDERSTATETYPE state)
{
    DWORD value = 0x55555555;
    DEVICE(GetRenderState, state, &value);
    return value;
}

void draw_begin(void)
{
    scene_is_ours = CALL(device, BeginScene) == D3D_OK;
}

void draw_end(void)
{
    if (scene_is_ours)
        DEVICE(EndScene);
}

static size_t primitive_count(D3DPRIMITIVETYPE type, size_t vertex_count)
{
    switch (type) {
    case D3DPT_POINTLIST:
        return vertex_count;
    case D3DPT_LINELIST:
        return vertex_count / 2;
    case D3DPT_LINESTRIP:
        return vertex_count - 1;
    case D3DPT_TRIANGLELIST:
        return vertex_count / 3;
    default:
        return vertex_count - 2;
    }
}

void draw_array(D3DPRIMITIVETYPE type, DWORD fvf, const void *vertices, size_t count, size_t stride)
{
    if (fvf)
        DEVICE(SetFVF, fvf);
    DRAW(DrawPrimitiveUP, type, (UINT)primitive_count(type, count), vertices, (UINT)stride);
}

static DWORD quad_fvf(const struct quad *quad, unsigned sets, unsigned size)
{
    static const DWORD size_codes[] = {D3DFVF_TEXTUREFORMAT1, D3DFVF_TEXTUREFORMAT2,
                                       D3DFVF_TEXTUREFORMAT3, D3DFVF_TEXTUREFORMAT4};
    DWORD fvf = quad->transformed ? D3DFVF_XYZRHW : D3DFVF_XYZ | D3DFVF_NORMAL;
    fvf |= D3DFVF_DIFFUSE | D3DFVF_SPECULAR | sets << D3DFVF_TEXCOUNT_SHIFT;
    for (unsigned set = 0; set < sets; set++)
        fvf |= size_codes[size - 1] << (16 + 2 * set);
    return fvf;
}

/* Pixel centres lie on whole coordinates, so a pixel's edges lie on halves. */
static DWORD *write_position(DWORD *out, const struct quad *quad, const D3DVIEWPORT9 *viewport,
                             LONG pixel_x, LONG pixel_y)
{
    float x = (float)pixel_x - 0.5f;
    float y = (float)pixel_y - 0.5f;
    if (!quad->transformed) {
        x = 2.0f * (x - (float)viewport->X) / (float)viewport->Width - 1.0f;
        y = 1.0f - 2.0f * (y - (float)viewport->Y) / (float)viewport->Height;
    }
    *out++ = float_to_bits(x);
    *out++ = float_to_bits(y);
    *out++ = float_to_bits(quad->z);
    if (quad->transformed) {
        *out++ = float_to_bits(1.0f);
    } else {
        *out++ = float_to_bits(0.0f);
        *out++ = float_to_bits(0.0f);
        *out++ = float_to_bits(-1.0f);
    }
    return out;
}

void draw_rectangle(const struct quad *quad)
{
    static const struct vec4 whole_texture[] = {
        {0, 0, 0, 1}, {1, 0, 0, 1}, {0, 1, 0, 1}, {1, 1, 0, 1}};
    static const unsigned orders[2][4] = {{0, 1, 2, 3}, {0, 2, 1, 3}};

    const unsigned sets = quad->coord_sets ? quad->coord_sets : 1;
    const unsigned default_size = quad->coord || quad->corners ? 4 : 2;
    const unsigned size = quad->coord_size ? quad->coord_size : default_size;
    REQUIRE(sets <= MAX_COORD_SETS && size <= 4, "the quad has too many texture coordinates");
    const struct vec4 *corners = quad->corners ? quad->corners : whole_texture;

    D3DVIEWPORT9 viewport;
    DEVICE(GetViewport, &viewport);
    RECT area = quad->area;
    if (!area.right && !area.bottom)
        area = AREA((LONG)viewport.X, (LONG)viewport.Y, (LONG)(viewport.X + viewport.Width),
                    (LONG)(viewport.Y + viewport.Height));

    DWORD words[4 * MAX_VERTEX_WORDS];
    DWORD *out = words;
    for (unsigned i = 0; i < 4; i++) {
        const unsigned corner = orders[quad->backward][i];
        out = write_position(out, quad, &viewport, corner & 1 ? area.right : area.left,
                             corner & 2 ? area.bottom : area.top);
        *out++ = quad->diffuse;
        *out++ = quad->specular;
        for (unsigned set = 0; set < sets; set++, out += size)
            memcpy(out, quad->coord ? quad->coord : &corners[corner], size * sizeof(float));
    }
    draw_array(D3DPT_TRIANGLESTRIP, quad_fvf(quad, sets, size), words, 4,
               (size_t)(out - words) / 4 * sizeof(*words));
}
