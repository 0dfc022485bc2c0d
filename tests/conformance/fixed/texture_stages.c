/* The texture stages' operations and arguments, and bump mapping. */
#include "scene.h"

/* Red, green, blue and alpha, in fifths so that 8 bits hold them exactly. */
#define TEXEL 0x6633cc99    /* 0.2 0.8 0.6 0.4 */
#define FACTOR 0x33993366   /* 0.6 0.2 0.4 0.2 */
#define DIFFUSE 0xcc669933  /* 0.4 0.6 0.2 0.8 */
#define SPECULAR 0x99cc0066 /* 0.8 0.0 0.4 0.6 */
#define CONSTANT 0x0000ff33 /* 0.0 1.0 0.2 0.0 */

static void set_color_op(DWORD stage, DWORD op, DWORD first, DWORD second)
{
    set_stage(stage, D3DTSS_COLOROP, op);
    set_stage(stage, D3DTSS_COLORARG1, first);
    set_stage(stage, D3DTSS_COLORARG2, second);
}

static void set_alpha_op(DWORD stage, DWORD op, DWORD first, DWORD second)
{
    set_stage(stage, D3DTSS_ALPHAOP, op);
    set_stage(stage, D3DTSS_ALPHAARG1, first);
    set_stage(stage, D3DTSS_ALPHAARG2, second);
}

static void set_op(DWORD stage, DWORD op, DWORD first, DWORD second)
{
    set_color_op(stage, op, first, second);
    set_alpha_op(stage, op, first, second);
}

static void draw_sources(void)
{
    set_render(D3DRS_TEXTUREFACTOR, FACTOR);
    draw_quad(.diffuse = DIFFUSE, .specular = SPECULAR, .coord_sets = 8);
}

#define OP(name) #name, D3DTOP_##name, D3DTEXOPCAPS_##name

static const struct {
    const char *name;
    DWORD op, cap;
    struct vec4 expected;
    bool color_only; /* The alpha is then the texture's. */
} operations[] = {
    /* Argument 1 is the texture, 2 the factor, and 0 the diffuse colour. Current is the specular.
     */
    {OP(SELECTARG1), {0.2f, 0.8f, 0.6f, 0.4f}, false},
    {OP(SELECTARG2), {0.6f, 0.2f, 0.4f, 0.2f}, false},
    {OP(MODULATE), {0.12f, 0.16f, 0.24f, 0.08f}, false},
    {OP(MODULATE2X), {0.24f, 0.32f, 0.48f, 0.16f}, false},
    {OP(MODULATE4X), {0.48f, 0.64f, 0.96f, 0.32f}, false},
    {OP(ADD), {0.8f, 1, 1, 0.6f}, false},
    {OP(ADDSIGNED), {0.3f, 0.5f, 0.5f, 0.1f}, false},
    {OP(ADDSIGNED2X), {0.6f, 1, 1, 0.2f}, false},
    {OP(SUBTRACT), {0, 0.6f, 0.2f, 0.2f}, false},
    {OP(ADDSMOOTH), {0.68f, 0.84f, 0.76f, 0.52f}, false},
    {OP(BLENDDIFFUSEALPHA), {0.28f, 0.68f, 0.56f, 0.36f}, false},
    {OP(BLENDTEXTUREALPHA), {0.44f, 0.44f, 0.48f, 0.28f}, false},
    {OP(BLENDFACTORALPHA), {0.52f, 0.32f, 0.44f, 0.24f}, false},
    {OP(BLENDTEXTUREALPHAPM), {0.56f, 0.92f, 0.84f, 0.52f}, false},
    {OP(BLENDCURRENTALPHA), {0.36f, 0.56f, 0.52f, 0.32f}, false},
    {OP(MODULATEALPHA_ADDCOLOR), {0.44f, 0.88f, 0.76f, 0.4f}, true},
    {OP(MODULATECOLOR_ADDALPHA), {0.52f, 0.56f, 0.64f, 0.4f}, true},
    {OP(MODULATEINVALPHA_ADDCOLOR), {0.56f, 0.92f, 0.84f, 0.4f}, true},
    {OP(MODULATEINVCOLOR_ADDALPHA), {0.88f, 0.44f, 0.56f, 0.4f}, true},
    {OP(MULTIPLYADD), {0.52f, 0.76f, 0.44f, 0.88f}, false},
    {OP(LERP), {0.44f, 0.56f, 0.44f, 0.36f}, false},
};

TEST_EACH(operation, operations, "Each operation follows its formula, for colour and for alpha.",
          "D3DTEXTUREOP")
{
    SKIP_UNLESS(caps.TextureOpCaps & row->cap, "the device lacks the operation");
    set_op(0, D3DTOP_SELECTARG1, D3DTA_SPECULAR, D3DTA_CURRENT);
    set_texture(1, make_color_texture(TEXEL));
    set_color_op(1, row->op, D3DTA_TEXTURE, D3DTA_TFACTOR);
    set_alpha_op(1, row->color_only ? D3DTOP_SELECTARG1 : row->op, D3DTA_TEXTURE, D3DTA_TFACTOR);
    set_stage(1, D3DTSS_COLORARG0, D3DTA_DIFFUSE);
    set_stage(1, D3DTSS_ALPHAARG0, D3DTA_DIFFUSE);
    draw_sources();
    expect_centre(color_of(row->expected.x, row->expected.y, row->expected.z, row->expected.w));
}

TEST(dot_product,
     "DOTPRODUCT3 takes its arguments as signed, and as a colour operation replaces alpha too.",
     "D3DTEXTUREOP")
{
    /* (-0.6, 0.6, 0.2) with (-0.2, 0.2, -0.6) */
    set_texture(0, make_color_texture(TEXEL));
    set_color_op(0, D3DTOP_DOTPRODUCT3, D3DTA_TEXTURE, D3DTA_DIFFUSE);
    draw_sources();
    expect_centre(color_of(0.12f, 0.12f, 0.12f, 0.12f));
}

TEST(premodulate,
     "After PREMODULATE, the next stage reads the current colour multiplied by its texture.",
     "D3DTEXTUREOP")
{
    SKIP_UNLESS(caps.TextureOpCaps & D3DTEXOPCAPS_PREMODULATE, "the device lacks the operation");
    set_op(0, D3DTOP_PREMODULATE, D3DTA_TFACTOR, D3DTA_CURRENT);
    set_texture(1, make_color_texture(TEXEL));
    set_op(1, D3DTOP_ADD, D3DTA_CURRENT, D3DTA_DIFFUSE);
    draw_sources();
    expect_centre(color_of(0.52f, 0.76f, 0.44f, 0.88f));
}

static const struct {
    const char *name;
    DWORD argument;
    D3DCOLOR expected;
} arguments[] = {
    {"diffuse", D3DTA_DIFFUSE, DIFFUSE},
    {"current_starts_as_diffuse", D3DTA_CURRENT, DIFFUSE},
    {"texture", D3DTA_TEXTURE, TEXEL},
    {"factor", D3DTA_TFACTOR, FACTOR},
    {"specular", D3DTA_SPECULAR, SPECULAR},
    {"temp_starts_as_zero", D3DTA_TEMP, 0},
    {"constant", D3DTA_CONSTANT, CONSTANT},
    {"complement", D3DTA_TEXTURE | D3DTA_COMPLEMENT, ~(D3DCOLOR)TEXEL},
    {"alpha_replicate", D3DTA_TEXTURE | D3DTA_ALPHAREPLICATE, 0x66666666},
    {"both_modifiers", D3DTA_TFACTOR | D3DTA_ALPHAREPLICATE | D3DTA_COMPLEMENT, 0xcccccccc},
};

TEST_EACH(argument, arguments, "Each argument reads its source, through its modifiers.", "D3DTA")
{
    set_texture(0, make_color_texture(TEXEL));
    set_stage(0, D3DTSS_CONSTANT, CONSTANT);
    set_op(0, D3DTOP_SELECTARG2, D3DTA_CURRENT, row->argument);
    draw_sources();
    expect_centre(row->expected);
}

TEST(modifiers_come_first, "An operation works on its arguments as their modifiers leave them.",
     "D3DTA")
{
    set_op(0, D3DTOP_ADDSMOOTH, D3DTA_DIFFUSE | D3DTA_COMPLEMENT, D3DTA_TFACTOR);
    draw_sources();
    expect_centre(color_of(0.84f, 0.52f, 0.88f, 0.36f));
}

TEST(temp, "A stage that writes the temporary register leaves the current colour alone.",
     "D3DTSS_RESULTARG")
{
    set_op(0, D3DTOP_SELECTARG1, D3DTA_TFACTOR, D3DTA_CURRENT);
    set_stage(0, D3DTSS_RESULTARG, D3DTA_TEMP);
    set_op(1, D3DTOP_MODULATE, D3DTA_TEMP, D3DTA_CURRENT);
    draw_sources();
    expect_centre(color_of(0.24f, 0.12f, 0.08f, 0.16f));
}

TEST(results_are_clamped, "Each stage's result is clamped before the next reads it.",
     "Wine's texop_range_test")
{
    set_op(0, D3DTOP_ADD, D3DTA_DIFFUSE, D3DTA_SPECULAR);
    set_op(1, D3DTOP_SUBTRACT, D3DTA_CURRENT, D3DTA_TFACTOR);
    set_op(2, D3DTOP_SUBTRACT, D3DTA_TFACTOR, D3DTA_CURRENT);
    set_op(3, D3DTOP_ADD, D3DTA_CURRENT, D3DTA_DIFFUSE);
    draw_sources();
    expect_centre(color_of(0.6f, 0.6f, 0.4f, 0.8f));
}

TEST(eight_stages,
     "Each stage has its own texture and constant, and the first disabled one ends the cascade.",
     "Texture Blending")
{
    for (DWORD i = 0; i < 8; i++) {
        set_texture(i, make_color_texture(0x010000u << i));
        set_stage(i, D3DTSS_CONSTANT, 0x01u << i);
        set_color_op(i, D3DTOP_ADD, D3DTA_TEXTURE, D3DTA_CURRENT);
        set_alpha_op(i, D3DTOP_SELECTARG1, D3DTA_CURRENT, D3DTA_CURRENT);
    }
    draw_quad(.diffuse = BLACK, .coord_sets = 8);
    expect_all(RED, 0);

    for (DWORD i = 0; i < 8; i += 2)
        set_stage(i, D3DTSS_COLORARG1, D3DTA_CONSTANT);
    draw_quad(.diffuse = BLACK, .coord_sets = 8);
    expect_all(0xffaa0055, 0);

    set_stage(2, D3DTSS_COLOROP, D3DTOP_DISABLE);
    set_stage(0, D3DTSS_CONSTANT, 0x4000);
    draw_quad(.diffuse = BLACK, .coord_sets = 8);
    expect_all(0xff024000, 0);
}

TEST(missing_texture,
     "A stage whose colour needs a texture that it lacks ends the cascade; an unused argument does "
     "not.",
     "Texture Blending; D3DTEXTURESTAGESTATETYPE")
{
    set_color_op(0, D3DTOP_MODULATE, D3DTA_TEXTURE, D3DTA_TFACTOR);
    set_op(1, D3DTOP_MODULATE2X, D3DTA_CURRENT, D3DTA_DIFFUSE);
    draw_sources();
    expect_centre(DIFFUSE);

    set_stage(0, D3DTSS_COLOROP, D3DTOP_SELECTARG2);
    set_alpha_op(1, D3DTOP_SELECTARG1, D3DTA_CURRENT, D3DTA_CURRENT);
    draw_sources();
    expect_centre(color_of(0.48f, 0.24f, 0.16f, 0.8f));

    set_texture(0, make_color_texture(TEXEL));
    draw_sources();
    expect_centre(color_of(0.48f, 0.24f, 0.16f, 0.4f));
}

TEST(kinds_of_texture, "A stage samples whichever kind of texture it has.",
     "Texture Coordinate Formats")
{
    IDirect3DCubeTexture9 *cube = make_cube_texture(1, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    for (D3DCUBEMAP_FACES face = 0; face < 6; face++)
        fill_surface(cube_face(cube, face, 0), face == D3DCUBEMAP_FACE_POSITIVE_Z ? GREEN : RED);
    IDirect3DVolumeTexture9 *volume =
        make_volume_texture(1, 1, 2, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    D3DLOCKED_BOX box;
    DO(volume, LockBox, 0, &box, NULL, 0);
    memcpy(box.pBits, &(D3DCOLOR){RED}, sizeof(D3DCOLOR));
    memcpy((char *)box.pBits + box.SlicePitch, &(D3DCOLOR){BLUE}, sizeof(D3DCOLOR));
    DO(volume, UnlockBox, 0);

    const struct {
        void *texture;
        D3DCOLOR expected;
    } kinds[] = {{cube, GREEN}, {volume, BLUE}, {make_grid_texture(), GRID_TEXEL(1, 0)}};
    FOR_EACH_CASE (kind, kinds) {
        set_texture(0, kind->texture);
        draw_quad(.diffuse = WHITE, .coord = &VEC4(0.3f, 0.1f, 0.8f, 0), .coord_size = 3);
        expect_centre(kind->expected);
    }
}

/* A bump map on stage 0 with du = 1 and dv = -1, and an environment map on stage 1. */
static void set_bump_stages(DWORD op, D3DFORMAT format, const void *texel, size_t size)
{
    need_format(0, D3DRTYPE_TEXTURE, format);
    set_texture(0, make_texture_from(1, 1, format, texel, size));
    set_texture(1, make_grid_texture());
    set_stage(0, D3DTSS_COLOROP, op);
    set_color_op(1, D3DTOP_SELECTARG1, D3DTA_TEXTURE, D3DTA_CURRENT);
    set_alpha_op(1, D3DTOP_SELECTARG1, D3DTA_CURRENT, D3DTA_CURRENT);
    set_stage_float(0, D3DTSS_BUMPENVMAT00, 0.75f);
    set_stage_float(0, D3DTSS_BUMPENVMAT01, 0.125f);
    set_stage_float(0, D3DTSS_BUMPENVMAT10, 0.25f);
    set_stage_float(0, D3DTSS_BUMPENVMAT11, 0.375f);
}

TEST(bump,
     "A bump map moves the next stage's projected coordinates by its own stage's matrix, and "
     "changes no colour.",
     "Bump Mapping Formulas; Wine's test_texture_blending")
{
    set_bump_stages(D3DTOP_BUMPENVMAP, D3DFMT_V8U8, (const int8_t[]){127, -127}, 2);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.375f, 0.625f, 0, 1), .coord_sets = 2);
    expect_centre(GRID_TEXEL(3, 1));

    set_stage(1, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT4 | D3DTTFF_PROJECTED);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.5f, 3.5f, 0, 4), .coord_sets = 2);
    expect_centre(GRID_TEXEL(2, 2));

    set_stage(1, D3DTSS_COLORARG1, D3DTA_CURRENT);
    draw_sources();
    expect_centre(DIFFUSE);
}

TEST(bump_luminance,
     "A bump map's luminance, scaled, offset and clamped, multiplies the next texture.",
     "Bump Mapping Formulas")
{
    set_bump_stages(D3DTOP_BUMPENVMAPLUMINANCE, D3DFMT_X8L8V8U8,
                    (const uint8_t[]){127, 0x81, 0x33, 0}, 4);
    set_stage_float(0, D3DTSS_BUMPENVLSCALE, 2);
    set_stage_float(0, D3DTSS_BUMPENVLOFFSET, 0.1f);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.375f, 0.625f, 0, 1), .coord_sets = 2);
    expect_centre(0xff703000);
    set_stage_float(0, D3DTSS_BUMPENVLOFFSET, 3);
    draw_quad(.diffuse = WHITE, .coord = &VEC4(0.375f, 0.625f, 0, 1), .coord_sets = 2);
    expect_centre(GRID_TEXEL(3, 1));
}

TEST(bump_in_a_shader,
     "texbem projects and then moves its coordinates, by the matrix of the stage that it writes.",
     "texbem - ps; Vampire: Bloodlines")
{
    set_bump_stages(D3DTOP_DISABLE, D3DFMT_V8U8, (const int8_t[]){127, -127}, 2);
    use_pixel_shader("ps_1_1\ntex t0\ntexbem t1, t0\nmov r0, t1\n");
    set_stage_float(1, D3DTSS_BUMPENVMAT00, 0.25f);
    set_stage_float(1, D3DTSS_BUMPENVMAT11, 0.75f);
    set_stage(1, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT4 | D3DTTFF_PROJECTED);
    draw_quad(.coord = &VEC4(0.5f, 3.5f, 0, 4), .coord_sets = 2);
    expect_centre(GRID_TEXEL(1, 0));
}

TEST(implied_missing_texture,
     "An operation that implies a texture which the stage lacks reads zero, and the cascade goes "
     "on.",
     OWN_PROMISE "Reports on Empire Earth 2")
{
    set_color_op(0, D3DTOP_BLENDTEXTUREALPHA, D3DTA_DIFFUSE, D3DTA_TFACTOR);
    set_color_op(1, D3DTOP_MODULATE2X, D3DTA_CURRENT, D3DTA_DIFFUSE);
    draw_sources();
    expect_centre_rgb(color_of(0.48f, 0.24f, 0.16f, 1));
}
