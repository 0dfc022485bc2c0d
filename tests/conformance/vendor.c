/* The vendors' extensions that hide in render and sampler states. */
#include "geometry.h"

#define CODE(text) ((D3DFORMAT)MAKEFOURCC((text)[0], (text)[1], (text)[2], (text)[3]))
#define AMD_GUIDE "AMD, Advanced DX9 Capabilities for ATI Radeon Cards"
#define SAMPLE "ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n mov oC0, r0"

/* Windows' drivers want a draw first, and need not hear of a state that has not changed. */
static void prepare_to_resolve(void)
{
    set_render_float(D3DRS_POINTSIZE, 1);
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
    draw_quad(.area = {0, 0, 1, 1});
    set_render(D3DRS_ZENABLE, D3DZB_TRUE);
}

TEST(resolve_depth,
     "RESZ copies a multisampled depth buffer into the texture of sampler 0, each time it is set.",
     AMD_GUIDE "; Wine's resz_test")
{
    need_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, CODE("RESZ"));
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, CODE("INTZ"));
    need_samples(D3DMULTISAMPLE_4_SAMPLES);
    IDirect3DSurface9 *screen = current_target();
    DEVICE(SetRenderTarget, 0, make_target(16, 16, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES));
    DEVICE(SetDepthStencilSurface, make_depth(16, 16, D3DFMT_D24S8, D3DMULTISAMPLE_4_SAMPLES));
    set_texture(0, make_texture(16, 16, 1, D3DUSAGE_DEPTHSTENCIL, CODE("INTZ"), D3DPOOL_DEFAULT));
    for (int i = 1; i <= 2; i++) {
        clear_depth(0.2f * (float)i);
        if (!own_promises)
            prepare_to_resolve();
        set_render(D3DRS_POINTSIZE, 0x7fa05000);
    }
    DEVICE(SetRenderTarget, 0, screen);
    DEVICE(SetDepthStencilSurface, NULL);
    use_pixel_shader(SAMPLE);
    draw_quad(.z = 0);
    expect_all(0x66666666, 1);
}

TEST(commands_keep_point_size, "A command in POINTSIZE is read back, but points keep their size.",
     OWN_PROMISE "games that switch alpha to coverage this way")
{
    need_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, CODE("RESZ"));
    set_render(D3DRS_POINTSIZE, 0x40400000);
    set_render(D3DRS_POINTSIZE, CODE("INST"));
    set_render(D3DRS_POINTSIZE, CODE("CENT"));
    set_render(D3DRS_POINTSIZE, CODE("COPM"));
    set_render(D3DRS_POINTSIZE, CODE("A2M0"));
    EXPECT_EQ(render_state(D3DRS_POINTSIZE), CODE("A2M0"));
    const struct screen_vertex point[] = {{10, 10, 0, 1, GREEN}};
    draw_vertices(D3DPT_POINTLIST, SCREEN_FVF, point);
    expect_only(AREA(9, 9, 12, 12), GREEN, BACKGROUND, 0);
}

static const struct {
    const char *name;
    D3DRENDERSTATETYPE state;
    const char *on, *off;
    const char *detected_by;
    DWORD usage;
} coverage_switches[] = {
    {"amd", D3DRS_POINTSIZE, "A2M1", "A2M0", "RESZ", D3DUSAGE_RENDERTARGET},
    {"nvidia", D3DRS_ADAPTIVETESS_Y, "ATOC", "\0\0\0", "ATOC", 0},
};

static float red_after_half_alpha(void)
{
    clear_target(0);
    draw_quad(.diffuse = 0x80ff0000);
    const struct picture *picture = read_target();
    float sum = 0;
    /* Drivers may dither the coverage. */
    for (unsigned i = 0; i < 16; i++)
        sum += picture_value(picture, 4 + i % 4, 4 + i / 4).x;
    return sum / 16;
}

TEST_EACH(alpha_to_coverage, coverage_switches,
          "Alpha to coverage applies while it is on and the target is multisampled.",
          "Wine's test_alpha_to_coverage")
{
    need_format(row->usage, D3DRTYPE_SURFACE, CODE(row->detected_by));
    need_samples(D3DMULTISAMPLE_4_SAMPLES);
    D3DADAPTER_IDENTIFIER9 adapter;
    DO(direct3d, GetAdapterIdentifier, 0, 0, &adapter);
    SKIP_UNLESS(row->state != D3DRS_POINTSIZE || adapter.VendorId == 0x1002 || own_promises,
                "the adapter is not AMD's");
    set_render(D3DRS_ALPHATESTENABLE, TRUE);
    set_render(row->state, CODE(row->on));
    EXPECT_NEAR(red_after_half_alpha(), 1, 0);
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, make_target(16, 16, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_4_SAMPLES));
    /* Vulkan leaves the mapping open, and lavapipe gives three samples for an alpha just over a
     * half. */
    EXPECT_NEAR(red_after_half_alpha(), 0.5, 0.26);
    set_render(row->state, CODE(row->off));
    EXPECT_NEAR(red_after_half_alpha(), 1, 0);
}

TEST_EACH(coverage_when_nonmaskable, coverage_switches,
          "Alpha to coverage applies to a NONMASKABLE target too.", "Wine's test_alpha_to_coverage")
{
    DWORD levels = 0;
    need_format(row->usage, D3DRTYPE_SURFACE, CODE(row->detected_by));
    DO(direct3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, D3DFMT_A8R8G8B8, TRUE,
       D3DMULTISAMPLE_NONMASKABLE, &levels);
    IDirect3DSurface9 *target = NULL;
    DEVICE(CreateRenderTarget, 16, 16, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONMASKABLE, levels - 1,
           FALSE, &target, NULL);
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, own(target));
    set_render(D3DRS_ALPHATESTENABLE, TRUE);
    set_render(row->state, CODE(row->on));
    EXPECT_NEAR(red_after_half_alpha(), 0.5, 0.26);
}

TEST(fetch4, "FETCH4 gathers four texels of a one-channel texture, and leaves other formats alone.",
     AMD_GUIDE)
{
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, CODE("DF24"));
    const uint8_t texels[] = {0x10, 0x20, 0x30, 0x40};
    IDirect3DTexture9 *luminance = make_texture_from(2, 2, D3DFMT_L8, texels, sizeof texels);
    const struct vec4 top_left = {0.25f, 0.25f, 0, 1};
    use_pixel_shader(SAMPLE);
    set_sampler(0, D3DSAMP_MIPMAPLODBIAS, CODE("GET4"));
    set_texture(0, make_color_texture(0x11223344));
    draw_quad(.coord = &top_left);
    expect_all(0x11223344, 0);
    set_texture(0, luminance);
    draw_quad(.coord = &top_left);
    /* Red is the texel to the right, green the one below, blue across, and alpha the texel itself.
     */
    expect_all(0x10203040, 0);
    set_sampler(0, D3DSAMP_MIPMAPLODBIAS, CODE("GET1"));
    draw_quad(.coord = &top_left);
    expect_all(0xff101010, 0);
}

static void set_bounds(float min, float max)
{
    set_render_float(D3DRS_ADAPTIVETESS_Z, min);
    set_render_float(D3DRS_ADAPTIVETESS_W, max);
}

TEST(depth_bounds,
     "NVDB draws only where the stored depth is within bounds, unless they are inside out.",
     "Wine's depth_bounds_test")
{
    need_format(0, D3DRTYPE_SURFACE, CODE("NVDB"));
    draw_quad(.area = tile(0), .diffuse = BLUE, .z = 0.5f);
    set_render(D3DRS_ZWRITEENABLE, FALSE);
    set_render(D3DRS_ADAPTIVETESS_X, CODE("NVDB"));
    set_bounds(-4, 0.75f);
    draw_quad(.diffuse = GREEN);
    expect_only(tile(0), GREEN, BACKGROUND, 0);
    set_bounds(0.75f, 0.25f);
    draw_quad(.diffuse = RED);
    expect_all(RED, 0);
}
