/* One state changed between two draws, with nothing else that could carry it to the GPU. */
#include "geometry.h"

#define HALF 0x3f000000 /* the bits of 0.5f */
#define COLOR ((D3DCOLOR)0x60a08040)

enum {
    STENCIL = 20
};

struct change {
    enum {
        END,
        RENDER,
        STAGE,
        SAMPLER
    } kind;
    DWORD state, value;
    const char *name;
};

/* clang-format off */
#define RS(state, value) {RENDER, D3DRS_##state, value, #state}
#define TSS(state, value) {STAGE, D3DTSS_##state, value, #state}
#define SAMP(state, value) {SAMPLER, D3DSAMP_##state, value, #state}
#define LIST(...) (const struct change[]){__VA_ARGS__, {.kind = END}}
/* clang-format on */

static void apply(const struct change *change)
{
    if (change->kind == RENDER)
        set_render(change->state, change->value);
    else if (change->kind == STAGE)
        set_stage(0, change->state, change->value);
    else
        set_sampler(0, change->state, change->value);
}

static void use_two_levels(void)
{
    static const D3DCOLOR texels[] = {0x40c02040, 0x8020c060, 0xc04060c0, 0xe0a0a020};
    IDirect3DTexture9 *texture = make_texture(2, 2, 2, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);
    write_surface(texture_level(texture, 0), texels, sizeof texels);
    fill_surface(texture_level(texture, 1), YELLOW);
    set_texture(0, texture);
}

static void use_light(void)
{
    DEVICE(SetMaterial, &((D3DMATERIAL9){.Diffuse = {0.1f, 0.2f, 0.3f, 1},
                                         .Ambient = {0.3f, 0.2f, 0.1f, 1},
                                         .Specular = {0.5f, 0.5f, 0.5f, 1},
                                         .Power = 4}));
    DEVICE(SetLight, 0,
           &((D3DLIGHT9){.Type = D3DLIGHT_DIRECTIONAL,
                         .Diffuse = {0.5f, 0.5f, 0.5f, 1},
                         .Specular = {1, 1, 1, 1},
                         .Direction = {0, 0, 1}}));
    DEVICE(LightEnable, 0, TRUE);
    /* It shortens the normals to a half. */
    DEVICE(SetTransform, D3DTS_WORLD, &((D3DMATRIX){.m = {{1}, {0, 1}, {0, 0, 2}, {0, 0, 0, 1}}}));
}

/* Paints the stencil's value, a bit at a time, into blue. */
static void show_stencil(void)
{
    clear_target(0);
    for (const struct change *step =
             LIST(RS(ZENABLE, D3DZB_FALSE), RS(TWOSIDEDSTENCILMODE, FALSE), RS(STENCILENABLE, TRUE),
                  RS(STENCILWRITEMASK, 0), RS(STENCILFUNC, D3DCMP_EQUAL), RS(STENCILREF, 0xff),
                  RS(ALPHABLENDENABLE, TRUE), RS(DESTBLEND, D3DBLEND_ONE));
         step->kind; step++)
        apply(step);
    for (unsigned bit = 0; bit < 8; bit++) {
        set_render(D3DRS_STENCILMASK, 1u << bit);
        draw_quad(.diffuse = 1u << bit);
    }
}

static void show_depth(void)
{
    set_render(D3DRS_ZFUNC, D3DCMP_LESS);
    draw_quad(.diffuse = GREEN, .z = 0.75f);
}

#define STENCIL_ON                                                                      \
    RS(CULLMODE, D3DCULL_NONE), RS(STENCILENABLE, TRUE), RS(TWOSIDEDSTENCILMODE, TRUE), \
        RS(STENCILREF, STENCIL + 1)

/* Each change alters what its scene's quad leaves behind. */
static const struct scene {
    const char *name;
    struct quad quad;
    const struct change *start, *changes;
    void (*prepare)(void), (*show)(void);
} scenes[] = {
    {"plain",
     {.diffuse = COLOR, .specular = 0x102040, .z = 0.5f},
     LIST(RS(ALPHAFUNC, D3DCMP_NEVER)),
     LIST(RS(ALPHATESTENABLE, TRUE), RS(CULLMODE, D3DCULL_CW), RS(FILLMODE, D3DFILL_WIREFRAME),
          RS(COLORWRITEENABLE, D3DCOLORWRITEENABLE_RED), RS(SPECULARENABLE, TRUE),
          RS(SRGBWRITEENABLE, TRUE), RS(LIGHTING, TRUE), RS(ZFUNC, D3DCMP_GREATER)),
     NULL,
     NULL},
    {"alpha",
     {.diffuse = COLOR},
     LIST(RS(ALPHABLENDENABLE, TRUE), RS(SRCBLEND, D3DBLEND_SRCALPHA),
          RS(DESTBLEND, D3DBLEND_BLENDFACTOR), RS(SEPARATEALPHABLENDENABLE, TRUE),
          RS(ALPHATESTENABLE, TRUE), RS(ALPHAFUNC, D3DCMP_GREATER)),
     LIST(RS(ALPHABLENDENABLE, FALSE), RS(SRCBLEND, D3DBLEND_ONE), RS(DESTBLEND, D3DBLEND_ZERO),
          RS(BLENDOP, D3DBLENDOP_MAX), RS(BLENDFACTOR, 0x40404040),
          RS(SEPARATEALPHABLENDENABLE, FALSE), RS(SRCBLENDALPHA, D3DBLEND_ZERO),
          RS(DESTBLENDALPHA, D3DBLEND_ONE), RS(BLENDOPALPHA, D3DBLENDOP_MAX), RS(ALPHAREF, 0xf0),
          RS(ALPHAFUNC, D3DCMP_LESS)),
     NULL,
     NULL},
    {"depth",
     {.diffuse = COLOR, .z = 0.5f},
     LIST(RS(ZFUNC, D3DCMP_ALWAYS)),
     LIST(RS(ZWRITEENABLE, FALSE), RS(DEPTHBIAS, HALF)),
     NULL,
     show_depth},
    {"past_the_far_plane",
     {.diffuse = COLOR, .z = 3, .transformed = true},
     LIST(RS(ZFUNC, D3DCMP_LESS)),
     LIST(RS(ZENABLE, D3DZB_FALSE)),
     NULL,
     NULL},
    {"front_stencil",
     {.z = 0.5f},
     LIST(STENCIL_ON, RS(STENCILPASS, D3DSTENCILOP_REPLACE), RS(STENCILFUNC, D3DCMP_NOTEQUAL)),
     LIST(RS(STENCILENABLE, FALSE), RS(STENCILPASS, D3DSTENCILOP_DECR), RS(STENCILREF, 7),
          RS(STENCILFUNC, D3DCMP_EQUAL), RS(STENCILMASK, 0xfe), RS(STENCILWRITEMASK, 0xfe)),
     NULL,
     show_stencil},
    {"back_stencil",
     {.z = 0.5f, .backward = true},
     LIST(STENCIL_ON, RS(CCW_STENCILPASS, D3DSTENCILOP_INCR)),
     LIST(RS(TWOSIDEDSTENCILMODE, FALSE), RS(CCW_STENCILPASS, D3DSTENCILOP_DECR),
          RS(CCW_STENCILFUNC, D3DCMP_NEVER)),
     NULL,
     show_stencil},
    {"front_stencil_fails",
     {.z = 0.5f},
     LIST(STENCIL_ON, RS(STENCILFUNC, D3DCMP_NEVER)),
     LIST(RS(STENCILFAIL, D3DSTENCILOP_INVERT)),
     NULL,
     show_stencil},
    {"back_stencil_fails",
     {.z = 0.5f, .backward = true},
     LIST(STENCIL_ON, RS(CCW_STENCILFUNC, D3DCMP_NEVER)),
     LIST(RS(CCW_STENCILFAIL, D3DSTENCILOP_INVERT)),
     NULL,
     show_stencil},
    {"front_depth_fails",
     {.z = 0.5f},
     LIST(STENCIL_ON, RS(ZFUNC, D3DCMP_NEVER)),
     LIST(RS(STENCILZFAIL, D3DSTENCILOP_INVERT)),
     NULL,
     show_stencil},
    {"back_depth_fails",
     {.z = 0.5f, .backward = true},
     LIST(STENCIL_ON, RS(ZFUNC, D3DCMP_NEVER)),
     LIST(RS(CCW_STENCILZFAIL, D3DSTENCILOP_INVERT)),
     NULL,
     show_stencil},
    {"linear_fog",
     {.diffuse = COLOR, .z = 0.25f},
     LIST(RS(FOGENABLE, TRUE), RS(FOGVERTEXMODE, D3DFOG_LINEAR)),
     LIST(RS(FOGENABLE, FALSE), RS(FOGCOLOR, BLUE), RS(FOGSTART, HALF), RS(FOGEND, HALF),
          RS(FOGVERTEXMODE, D3DFOG_EXP2), RS(FOGTABLEMODE, D3DFOG_EXP2), RS(RANGEFOGENABLE, TRUE)),
     NULL,
     NULL},
    {"exponential_fog",
     {.diffuse = COLOR, .z = 0.5f},
     LIST(RS(FOGENABLE, TRUE), RS(FOGTABLEMODE, D3DFOG_EXP)),
     LIST(RS(FOGDENSITY, HALF)),
     NULL,
     NULL},
    {"lighting",
     {.diffuse = COLOR, .specular = 0x2040c0, .z = 0.25f},
     LIST(RS(LIGHTING, TRUE), RS(SPECULARENABLE, TRUE), RS(AMBIENT, 0x404040),
          RS(SPECULARMATERIALSOURCE, D3DMCS_MATERIAL)),
     LIST(RS(AMBIENT, 0xff0000), RS(COLORVERTEX, FALSE), RS(NORMALIZENORMALS, TRUE),
          RS(LOCALVIEWER, FALSE), RS(DIFFUSEMATERIALSOURCE, D3DMCS_COLOR2),
          RS(AMBIENTMATERIALSOURCE, D3DMCS_COLOR1), RS(EMISSIVEMATERIALSOURCE, D3DMCS_COLOR2),
          RS(SPECULARMATERIALSOURCE, D3DMCS_COLOR2), RS(SPECULARENABLE, FALSE)),
     use_light,
     NULL},
    {"texture_stage",
     {.diffuse = COLOR},
     LIST(TSS(COLOROP, D3DTOP_LERP), TSS(COLORARG0, D3DTA_TFACTOR), TSS(ALPHAOP, D3DTOP_LERP),
          TSS(ALPHAARG0, D3DTA_TFACTOR), RS(TEXTUREFACTOR, 0x80808080)),
     LIST(TSS(COLOROP, D3DTOP_ADD), TSS(COLORARG0, D3DTA_TEXTURE), TSS(COLORARG1, D3DTA_DIFFUSE),
          TSS(COLORARG2, D3DTA_TEXTURE), TSS(ALPHAOP, D3DTOP_ADD), TSS(ALPHAARG0, D3DTA_TEXTURE),
          TSS(ALPHAARG1, D3DTA_DIFFUSE), TSS(ALPHAARG2, D3DTA_TEXTURE), RS(TEXTUREFACTOR, RED),
          TSS(TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACENORMAL)),
     use_two_levels,
     NULL},
    {"sampler",
     {.diffuse = WHITE,
      .corners = (const struct vec4[]){{-1, -1, 0, 1}, {1, -1, 0, 1}, {-1, 1, 0, 1}, {1, 1, 0, 1}}},
     LIST(SAMP(MIPFILTER, D3DTEXF_POINT), SAMP(ADDRESSV, D3DTADDRESS_BORDER)),
     LIST(SAMP(ADDRESSU, D3DTADDRESS_CLAMP), SAMP(ADDRESSV, D3DTADDRESS_CLAMP),
          SAMP(BORDERCOLOR, WHITE), SAMP(MAGFILTER, D3DTEXF_LINEAR), SAMP(MAXMIPLEVEL, 1),
          SAMP(SRGBTEXTURE, TRUE)),
     use_two_levels,
     NULL},
};

/* Draws twice on a device that has just been reset, and keeps only the second quad. */
static const struct picture *play(const struct scene *scene, const struct change *before,
                                  const struct change *between)
{
    struct quad quad = scene->quad;
    DEVICE(Reset, &present_parameters);
    DEVICE(Clear, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER | D3DCLEAR_STENCIL, BACKGROUND, 1,
           STENCIL);
    set_render(D3DRS_LIGHTING, FALSE);
    if (scene->prepare)
        scene->prepare();
    for (const struct change *step = scene->start; step->kind; step++)
        apply(step);
    if (before)
        apply(before);

    quad.area = tile(0);
    HERE(draw_rectangle(&quad));
    if (between)
        apply(between);
    quad.area = tile(18);
    HERE(draw_rectangle(&quad));

    if (scene->show)
        scene->show();
    set_render(D3DRS_SRGBWRITEENABLE, FALSE);
    DEVICE(Clear, 1, &((D3DRECT){0, 0, 12, 12}), D3DCLEAR_TARGET, 0, 1, 0);
    return read_target();
}

TEST_EACH(alone, scenes,
          "A state that is the only one set between two draws acts on the second, just as if it "
          "had been set before both.",
          "States (Direct3D 9)")
{
    use_device(.untouched = true);
    const struct picture *unchanged = play(row, NULL, NULL);
    const size_t size = sizeof(struct vec4) * unchanged->width * unchanged->height;
    for (const struct change *change = row->changes; change->kind; change++) {
        set_context("%s", change->name);
        const struct picture *early = play(row, change, NULL);
        EXPECT(memcmp(early->pixels, unchanged->pixels, size) != 0, "the state has no effect");
        expect_same_picture(play(row, NULL, change), early, 1);
    }
}
