/* The table of knobs. Their values keep most of a quad visible. */
#include "knobs.h"

/* The bits of some floats. */
#define HUNDREDTH 0x3c23d70a
#define QUARTER 0x3e800000
#define HALF 0x3f000000
#define ONE 0x3f800000
#define TWO 0x40000000
#define FOUR 0x40800000

#define SETTER(name)                                                  \
    static void name(const struct knob *knob __attribute__((unused)), \
                     const struct props *props __attribute__((unused)), unsigned choice)

SETTER(set_render_state)
{
    set_render(knob->state, knob->values[choice]);
}

SETTER(set_stage_state)
{
    set_stage(knob->index, knob->state, knob->values[choice]);
}

SETTER(set_sampler_state)
{
    set_sampler(knob->index, knob->state, knob->values[choice]);
}

SETTER(set_first_target)
{
    DEVICE(SetRenderTarget, 0, props->targets[choice]);
}

SETTER(set_second_target)
{
    DEVICE(SetRenderTarget, 1, choice ? props->targets[TARGET_COUNT - 1] : NULL);
}

SETTER(set_depth)
{
    DEVICE(SetDepthStencilSurface, props->depths[choice]);
}

SETTER(set_viewport)
{
    static const D3DVIEWPORT9 viewports[] = {
        {0, 0, 64, 64, 0, 1}, {2, 1, 62, 62, 0, 1}, {0, 0, 64, 64, 0.2f, 0.6f}};
    DEVICE(SetViewport, &viewports[choice]);
}

SETTER(set_scissor)
{
    static const RECT rects[] = {{0, 0, 64, 64}, {4, 4, 44, 64}, {20, 0, 64, 60}};
    DEVICE(SetScissorRect, &rects[choice]);
}

SETTER(set_vertex_shader)
{
    DEVICE(SetVertexShader, props->vertex_shaders[knob->values[choice]]);
}

SETTER(set_pixel_shader)
{
    DEVICE(SetPixelShader, props->pixel_shaders[knob->values[choice]]);
}

SETTER(set_declaration)
{
    DEVICE(SetVertexDeclaration, props->declarations[choice]);
}

SETTER(set_stream)
{
    const UINT offset = choice / VERTEX_BUFFER_COUNT * COPY_VERTICES * sizeof(struct vertex);
    DEVICE(SetStreamSource, knob->index, props->vertex_buffers[choice % VERTEX_BUFFER_COUNT],
           offset, sizeof(struct vertex));
}

SETTER(set_indices)
{
    DEVICE(SetIndices, props->index_buffers[choice]);
}

SETTER(set_a_texture)
{
    set_texture(knob->index, props->textures[choice]);
}

static const float vectors[][4] = {
    {0.5f, 0.6f, 0.7f, 0.8f}, {0.9f, 0.2f, 0.4f, 0.6f}, {0.1f, 0.8f, 0.3f, 0.9f}};

SETTER(set_floats)
{
    if (knob->state)
        DEVICE(SetPixelShaderConstantF, knob->index, vectors[choice], 1);
    else
        DEVICE(SetVertexShaderConstantF, knob->index, vectors[choice], 1);
}

SETTER(set_integers)
{
    const int counts[4] = {(int)choice};
    if (knob->state)
        DEVICE(SetPixelShaderConstantI, 0, counts, 1);
    else
        DEVICE(SetVertexShaderConstantI, 0, counts, 1);
}

SETTER(set_boolean)
{
    const BOOL value = choice != 0;
    if (knob->state)
        DEVICE(SetPixelShaderConstantB, 0, &value, 1);
    else
        DEVICE(SetVertexShaderConstantB, 0, &value, 1);
}

/* Near enough to the identity for a quad to stay by its tile. */
SETTER(set_matrix)
{
    static const D3DMATRIX matrices[] = {
        {.m = {{1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 1}}},
        {.m = {{1}, {0, 1}, {0, 0, 0.7f}, {0.04f, 0, 0.1f, 1}}},
        {.m = {{1}, {0, 1}, {0, 0.05f, 1, 0.05f}, {0, 0, 0, 1}}},
    };
    DEVICE(SetTransform, knob->state, &matrices[choice]);
}

static D3DCOLORVALUE color_of(unsigned choice)
{
    const float *vector = vectors[choice % ARRAY_COUNT(vectors)];
    return (D3DCOLORVALUE){vector[0] / 2, vector[1] / 2, vector[2] / 2, vector[3]};
}

SETTER(set_material)
{
    DEVICE(SetMaterial,
           &((D3DMATERIAL9){color_of(choice), color_of(choice + 1), color_of(choice + 2),
                            color_of(choice), (float)choice + 1}));
}

SETTER(set_light)
{
    DEVICE(SetLight, knob->index,
           &((D3DLIGHT9){D3DLIGHT_POINT + choice, color_of(choice), color_of(choice + 1),
                         color_of(choice + 2), .Position = {0, 0, -2}, .Direction = {0, 0, 1},
                         .Range = 10, .Falloff = 1, .Attenuation0 = 1, .Theta = 0.3f, .Phi = 2}));
}

SETTER(enable_light)
{
    DEVICE(LightEnable, knob->index, choice != 0);
}

SETTER(set_clip_plane)
{
    static const float planes[][4] = {{0, 0, 1, -0.3f}, {0, 0, -1, 0.7f}, {1, 0, 1, 0.5f}};
    DEVICE(SetClipPlane, knob->index, planes[choice]);
}

/* clang-format off */
#define VALUES(...) \
    .choices = ARRAY_COUNT(((const DWORD[]){__VA_ARGS__})), .values = (const DWORD[]){__VA_ARGS__}
#define RS(which, ...) {#which, set_render_state, VALUES(__VA_ARGS__), .weight = 2, .state = D3DRS_##which}
#define SWITCH(which) RS(which, FALSE, TRUE)
#define TSS(at, which, ...) \
    {#which " " #at, set_stage_state, VALUES(__VA_ARGS__), .weight = 1, .index = (at), .state = D3DTSS_##which}
#define SAMP(at, which, ...) \
    {#which " " #at, set_sampler_state, VALUES(__VA_ARGS__), .weight = 1, .index = (at), .state = D3DSAMP_##which}
#define KNOB(setter, count, often, at, which) \
    {#setter " " #at " " #which, setter, .choices = (count), .weight = (often), .index = (at), .state = (which)}

#define ARGUMENTS D3DTA_TEXTURE, D3DTA_CURRENT, D3DTA_DIFFUSE, D3DTA_TFACTOR, D3DTA_CONSTANT, D3DTA_TEMP
#define STAGE(at) \
    KNOB(set_a_texture, TEXTURE_COUNT, 12, at, 0), \
    TSS(at, COLOROP, D3DTOP_MODULATE2X, D3DTOP_ADDSIGNED, D3DTOP_LERP, D3DTOP_BLENDTEXTUREALPHA, \
        D3DTOP_SELECTARG1, D3DTOP_SELECTARG2, D3DTOP_BUMPENVMAPLUMINANCE, D3DTOP_DISABLE), \
    TSS(at, COLORARG1, D3DTA_TEXTURE, D3DTA_TEXTURE | D3DTA_COMPLEMENT, D3DTA_SPECULAR), \
    TSS(at, COLORARG2, ARGUMENTS), \
    TSS(at, ALPHAOP, D3DTOP_SELECTARG1, D3DTOP_ADDSIGNED, D3DTOP_DISABLE), \
    TSS(at, ALPHAARG1, ARGUMENTS), \
    TSS(at, CONSTANT, 0x80c04020, 0xc02080c0), \
    TSS(at, TEXCOORDINDEX, 0, 1, D3DTSS_TCI_CAMERASPACEPOSITION, D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR), \
    TSS(at, TEXTURETRANSFORMFLAGS, D3DTTFF_DISABLE, D3DTTFF_COUNT2, D3DTTFF_COUNT3 | D3DTTFF_PROJECTED), \
    TSS(at, BUMPENVMAT00, HALF, ONE), \
    TSS(at, BUMPENVLOFFSET, HALF, ONE), \
    KNOB(set_matrix, 3, 1, 0, D3DTS_TEXTURE0 + (at)), \
    SAMP(at, ADDRESSU, D3DTADDRESS_WRAP, D3DTADDRESS_MIRROR, D3DTADDRESS_BORDER), \
    SAMP(at, BORDERCOLOR, 0, WHITE, 0x80ff4000), \
    SAMP(at, MINFILTER, D3DTEXF_POINT, D3DTEXF_LINEAR), \
    SAMP(at, MIPFILTER, D3DTEXF_NONE, D3DTEXF_POINT), \
    SAMP(at, MIPMAPLODBIAS, 0, ONE), \
    SAMP(at, MAXMIPLEVEL, 0, 1), \
    SAMP(at, SRGBTEXTURE, FALSE, TRUE)
#define CONSTANTS(pixel, far) \
    KNOB(set_floats, 3, 3, 0, pixel), KNOB(set_floats, 3, 3, 1, pixel), KNOB(set_floats, 3, 3, far, pixel), \
    KNOB(set_integers, 3, 2, 0, pixel), KNOB(set_boolean, 2, 2, 0, pixel)
/* clang-format on */

const struct knob knobs[] = {
    KNOB(set_first_target, TARGET_COUNT - 1, 6, 0, 0),
    KNOB(set_second_target, 2, 4, 0, 0),
    KNOB(set_depth, DEPTH_COUNT, 4, 0, 0),
    KNOB(set_viewport, 3, 3, 0, 0),
    KNOB(set_scissor, 3, 2, 0, 0),
    {"vertex shader", set_vertex_shader, VALUES(0, 1, 0, 2, 0, 3), .weight = 14},
    {"pixel shader", set_pixel_shader, VALUES(0, 1, 2, 0, 3, 4, 0, 5), .weight = 14},
    KNOB(set_declaration, DECLARATION_COUNT, 14, 0, 0),
    KNOB(set_stream, 2 * VERTEX_BUFFER_COUNT, 6, 0, 0),
    KNOB(set_stream, 2 * VERTEX_BUFFER_COUNT, 6, 1, 0),
    KNOB(set_indices, INDEX_BUFFER_COUNT, 4, 0, 0),
    CONSTANTS(false, 200),
    CONSTANTS(true, 20),
    STAGE(0),
    STAGE(1),
    TSS(0, RESULTARG, D3DTA_CURRENT, D3DTA_TEMP),
    RS(TEXTUREFACTOR, 0x80808080, 0xc02060a0),

    KNOB(set_matrix, 3, 3, 0, D3DTS_WORLD),
    KNOB(set_matrix, 3, 1, 0, D3DTS_WORLD1),
    KNOB(set_matrix, 3, 3, 0, D3DTS_VIEW),
    KNOB(set_matrix, 3, 3, 0, D3DTS_PROJECTION),
    RS(VERTEXBLEND, D3DVBF_DISABLE, D3DVBF_1WEIGHTS),
    KNOB(set_material, 3, 3, 0, 0),
    KNOB(set_light, 3, 2, 0, 0),
    KNOB(set_light, 3, 2, 9, 0),
    KNOB(enable_light, 2, 2, 0, 0),
    KNOB(enable_light, 2, 2, 9, 0),
    SWITCH(LIGHTING),
    SWITCH(SPECULARENABLE),
    SWITCH(COLORVERTEX),
    SWITCH(NORMALIZENORMALS),
    RS(AMBIENT, 0, 0x604020),
    RS(SHADEMODE, D3DSHADE_GOURAUD, D3DSHADE_FLAT),
    KNOB(set_clip_plane, 3, 2, 0, 0),
    KNOB(set_clip_plane, 3, 2, 3, 0),
    RS(CLIPPLANEENABLE, 0, 1, 8, 9),
    RS(CLIPPING, TRUE, FALSE),

    SWITCH(FOGENABLE),
    RS(FOGCOLOR, 0x204080, 0xc08000),
    RS(FOGTABLEMODE, D3DFOG_NONE, D3DFOG_LINEAR, D3DFOG_EXP),
    RS(FOGVERTEXMODE, D3DFOG_NONE, D3DFOG_LINEAR, D3DFOG_EXP2),
    RS(FOGEND, TWO, FOUR),
    RS(FOGDENSITY, HALF, QUARTER),
    RS(POINTSIZE, TWO, FOUR),
    RS(POINTSIZE_MAX, FOUR, TWO),
    SWITCH(POINTSPRITEENABLE),
    SWITCH(POINTSCALEENABLE),

    RS(FILLMODE, D3DFILL_SOLID, D3DFILL_WIREFRAME, D3DFILL_SOLID, D3DFILL_POINT, D3DFILL_SOLID),
    RS(CULLMODE, D3DCULL_NONE, D3DCULL_CW, D3DCULL_CCW),
    SWITCH(SCISSORTESTENABLE),
    SWITCH(ZENABLE),
    SWITCH(ZWRITEENABLE),
    RS(ZFUNC, D3DCMP_LESSEQUAL, D3DCMP_ALWAYS),
    RS(DEPTHBIAS, 0, HUNDREDTH),
    SWITCH(STENCILENABLE),
    SWITCH(TWOSIDEDSTENCILMODE),
    RS(STENCILFUNC, D3DCMP_ALWAYS, D3DCMP_GREATEREQUAL),
    RS(STENCILREF, 2, 3),
    RS(STENCILPASS, D3DSTENCILOP_INCR, D3DSTENCILOP_REPLACE),
    SWITCH(ALPHATESTENABLE),
    RS(ALPHAFUNC, D3DCMP_GREATER, D3DCMP_ALWAYS),
    RS(ALPHAREF, 0x30, 0x70),
    SWITCH(ALPHABLENDENABLE),
    SWITCH(SEPARATEALPHABLENDENABLE),
    RS(SRCBLEND, D3DBLEND_SRCALPHA, D3DBLEND_BLENDFACTOR, D3DBLEND_DESTALPHA),
    RS(DESTBLEND, D3DBLEND_ZERO, D3DBLEND_INVDESTALPHA, D3DBLEND_INVSRCALPHA),
    RS(BLENDFACTOR, 0x80808080, 0xc0ff8040),
    RS(COLORWRITEENABLE, 15, 7, 11),
    RS(COLORWRITEENABLE1, 15, 0),
    SWITCH(SRGBWRITEENABLE),
};
const unsigned knob_count = ARRAY_COUNT(knobs);
_Static_assert(ARRAY_COUNT(knobs) <= MOST_KNOBS, "a position has room for every knob");

bool is_first_target(const struct knob *knob)
{
    return knob->set == set_first_target;
}

bool is_undone_by_target(const struct knob *knob)
{
    return knob->set == set_viewport || knob->set == set_scissor;
}

bool is_undone_by_pointer(const struct knob *knob)
{
    return knob->set == set_stream && knob->index == 0;
}
