/* The Check methods of IDirect3D9, and that creation agrees with them. */
#include "texels.h"

#define DESKTOP D3DFMT_X8R8G8B8
#define EXPECT_CHECK(expected, method, ...) \
    EXPECT_CALL(expected, direct3d, method, 0, D3DDEVTYPE_HAL, __VA_ARGS__)

static const struct {
    const char *name;
    D3DFORMAT display;
    DWORD usage;
    D3DRESOURCETYPE type;
    D3DFORMAT format;
    HRESULT result;
} questions[] = {
    {"texture", DESKTOP, D3DUSAGE_QUERY_FILTER, D3DRTYPE_TEXTURE, ARGB, D3D_OK},
    {"no_display", D3DFMT_UNKNOWN, 0, D3DRTYPE_TEXTURE, ARGB, D3DERR_INVALIDCALL},
    {"display_with_alpha", ARGB, 0, D3DRTYPE_TEXTURE, ARGB, D3DERR_NOTAVAILABLE},
    {"buffer", DESKTOP, 0, D3DRTYPE_INDEXBUFFER, D3DFMT_INDEX32, D3DERR_INVALIDCALL},
    {"made_up", DESKTOP, 0, D3DRTYPE_TEXTURE, FOURCC('N', 'O', 'P', 'E'), D3DERR_NOTAVAILABLE},
    {"compressed_target", DESKTOP, D3DUSAGE_RENDERTARGET, D3DRTYPE_TEXTURE, D3DFMT_DXT1,
     D3DERR_NOTAVAILABLE},
    {"depth_as_colour", DESKTOP, D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, D3DFMT_D16,
     D3DERR_NOTAVAILABLE},
    {"colour_as_depth", DESKTOP, D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, ARGB,
     D3DERR_NOTAVAILABLE},
    {"volume_target", DESKTOP, D3DUSAGE_RENDERTARGET, D3DRTYPE_VOLUMETEXTURE, ARGB,
     D3DERR_NOTAVAILABLE},
    {OWN_ROW "D32", DESKTOP, D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, D3DFMT_D32,
     D3DERR_NOTAVAILABLE},
    {OWN_ROW "depth_cube", DESKTOP, D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_CUBETEXTURE, D3DFMT_D24S8,
     D3DERR_NOTAVAILABLE},
    {"srgb_target", DESKTOP, D3DUSAGE_RENDERTARGET | D3DUSAGE_QUERY_SRGBWRITE, D3DRTYPE_SURFACE,
     ARGB, D3D_OK},
    {"srgb_plain", DESKTOP, D3DUSAGE_QUERY_SRGBWRITE, D3DRTYPE_SURFACE, ARGB, D3DERR_NOTAVAILABLE},
    {OWN_ROW "srgb_float", DESKTOP, D3DUSAGE_QUERY_SRGBREAD, D3DRTYPE_TEXTURE, D3DFMT_R32F,
     D3DERR_NOTAVAILABLE},
    {"bump", DESKTOP, D3DUSAGE_QUERY_LEGACYBUMPMAP, D3DRTYPE_TEXTURE, D3DFMT_V8U8, D3D_OK},
    {OWN_ROW "colour_as_bump", DESKTOP, D3DUSAGE_QUERY_LEGACYBUMPMAP, D3DRTYPE_TEXTURE, ARGB,
     D3DERR_NOTAVAILABLE},
    {"autogen", DESKTOP, D3DUSAGE_AUTOGENMIPMAP, D3DRTYPE_TEXTURE, ARGB, D3D_OK},
    {OWN_ROW "autogen_compressed", DESKTOP, D3DUSAGE_AUTOGENMIPMAP, D3DRTYPE_TEXTURE, D3DFMT_DXT5,
     D3DOK_NOAUTOGEN},
};

TEST_EACH(device_format, questions, "CheckDeviceFormat answers for a format in one use.",
          "IDirect3D9::CheckDeviceFormat; Wine's test_check_device_format")
{
    EXPECT_CHECK(row->result, CheckDeviceFormat, row->display, row->usage, row->type, row->format);
}

static HRESULT try_to_create(D3DFORMAT format, D3DRESOURCETYPE type, DWORD usage)
{
    void *made = NULL;
    HRESULT result;

    if (type == D3DRTYPE_TEXTURE)
        result = CALL(device, CreateTexture, 8, 8, 1, usage, format, D3DPOOL_DEFAULT,
                      (IDirect3DTexture9 **)&made, NULL);
    else if (type == D3DRTYPE_CUBETEXTURE)
        result = CALL(device, CreateCubeTexture, 8, 1, usage, format, D3DPOOL_DEFAULT,
                      (IDirect3DCubeTexture9 **)&made, NULL);
    else if (type == D3DRTYPE_VOLUMETEXTURE)
        result = CALL(device, CreateVolumeTexture, 8, 8, 2, 1, usage, format, D3DPOOL_DEFAULT,
                      (IDirect3DVolumeTexture9 **)&made, NULL);
    else if (usage == D3DUSAGE_RENDERTARGET)
        result = CALL(device, CreateRenderTarget, 8, 8, format, D3DMULTISAMPLE_NONE, 0, FALSE,
                      (IDirect3DSurface9 **)&made, NULL);
    else if (usage == D3DUSAGE_DEPTHSTENCIL)
        result = CALL(device, CreateDepthStencilSurface, 8, 8, format, D3DMULTISAMPLE_NONE, 0,
                      FALSE, (IDirect3DSurface9 **)&made, NULL);
    else
        result = CALL(device, CreateOffscreenPlainSurface, 8, 8, format, D3DPOOL_DEFAULT,
                      (IDirect3DSurface9 **)&made, NULL);
    if (made)
        release(own(made));
    return result;
}

static void compare_creation(D3DFORMAT format)
{
    static const D3DRESOURCETYPE types[] = {D3DRTYPE_SURFACE, D3DRTYPE_TEXTURE,
                                            D3DRTYPE_CUBETEXTURE, D3DRTYPE_VOLUMETEXTURE};
    static const DWORD usages[] = {0, D3DUSAGE_RENDERTARGET, D3DUSAGE_DEPTHSTENCIL};

    for (size_t t = 0; t < ARRAY_COUNT(types); t++) {
        for (size_t u = 0; u < ARRAY_COUNT(usages); u++) {
            set_context("format %#x, type %d, usage %u", (unsigned)format, types[t],
                        (unsigned)usages[u]);
            if (has_format(usages[u], types[t], format))
                EXPECT_HR(try_to_create(format, types[t], usages[u]), D3D_OK);
            else if (own_promises)
                EXPECT_HR(try_to_create(format, types[t], usages[u]), D3DERR_INVALIDCALL);
        }
    }
}

TEST(creation_agrees, "What CheckDeviceFormat offers can be created.",
     "IDirect3D9::CheckDeviceFormat")
{
    static const D3DFORMAT codes[] = {
        D3DFMT_DXT1, D3DFMT_DXT5, D3DFMT_YUY2, D3DFMT_R8G8_B8G8, D3DFMT_MULTI2_ARGB8, FORMAT_ATI1,
        FORMAT_ATI2, FORMAT_INTZ, FORMAT_DF24, FORMAT_NULL,      FORMAT_NV12};

    for (unsigned format = 0; format <= D3DFMT_A2B10G10R10_XR_BIAS; format++)
        compare_creation((D3DFORMAT)format);
    for (size_t i = 0; i < ARRAY_COUNT(codes); i++)
        compare_creation(codes[i]);
}

TEST(device_type,
     "A fullscreen back buffer differs from the display in alpha at most; a windowed one is "
     "converted.",
     "IDirect3D9::CheckDeviceType")
{
    EXPECT_CHECK(D3D_OK, CheckDeviceType, DESKTOP, ARGB, FALSE);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceType, DESKTOP, D3DFMT_R5G6B5, FALSE);
    EXPECT_CHECK(D3D_OK, CheckDeviceType, DESKTOP, D3DFMT_R5G6B5, TRUE);
    EXPECT_CHECK(D3D_OK, CheckDeviceType, DESKTOP, D3DFMT_UNKNOWN, TRUE);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceType, DESKTOP, D3DFMT_UNKNOWN, FALSE);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceType, ARGB, ARGB, TRUE);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceType, DESKTOP, D3DFMT_DXT1, TRUE);
}

TEST(depth_match, "A depth format matches a render target's when both are offered.",
     "IDirect3D9::CheckDepthStencilMatch")
{
    EXPECT_CHECK(D3D_OK, CheckDepthStencilMatch, DESKTOP, ARGB, D3DFMT_D24S8);
    EXPECT_CHECK(D3D_OK, CheckDepthStencilMatch, DESKTOP, D3DFMT_R5G6B5, D3DFMT_D16);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDepthStencilMatch, DESKTOP, ARGB, ARGB);
    if (!has_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_SURFACE, D3DFMT_D32))
        EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDepthStencilMatch, DESKTOP, ARGB, D3DFMT_D32);
}

TEST(null_target_passes,
     "The NULL target matches a depth buffer, and passes the check for no multisampling.",
     OWN_PROMISE "TimeShift; Wargame: European Escalation")
{
    need_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, FORMAT_NULL);
    EXPECT_CHECK(D3D_OK, CheckDepthStencilMatch, DESKTOP, FORMAT_NULL, D3DFMT_D24X8);
    EXPECT_CHECK(D3D_OK, CheckDeviceMultiSampleType, FORMAT_NULL, TRUE, D3DMULTISAMPLE_NONE, NULL);
}

TEST(conversion, "Conversion goes from a back-buffer or video format to an unsigned colour format.",
     "IDirect3D9::CheckDeviceFormatConversion; Wine's test_format_conversion")
{
    EXPECT_CHECK(D3D_OK, CheckDeviceFormatConversion, D3DFMT_X1R5G5B5, ARGB);
    EXPECT_CHECK(D3D_OK, CheckDeviceFormatConversion, D3DFMT_V8U8, D3DFMT_V8U8);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceFormatConversion, ARGB, D3DFMT_V8U8);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceFormatConversion, ARGB, D3DFMT_DXT1);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceFormatConversion, D3DFMT_G32R32F, ARGB);
}

TEST(multisample_arguments,
     "The multisample check refuses nonsense, and offers nothing for what is no target.",
     "IDirect3D9::CheckDeviceMultiSampleType")
{
    EXPECT_CHECK(D3DERR_INVALIDCALL, CheckDeviceMultiSampleType, D3DFMT_UNKNOWN, TRUE,
                 D3DMULTISAMPLE_4_SAMPLES, NULL);
    EXPECT_CHECK(D3DERR_INVALIDCALL, CheckDeviceMultiSampleType, ARGB, TRUE,
                 (D3DMULTISAMPLE_TYPE)17, NULL);
    EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceMultiSampleType, D3DFMT_DXT1, TRUE,
                 D3DMULTISAMPLE_4_SAMPLES, NULL);
    if (own_promises)
        EXPECT_CHECK(D3DERR_NOTAVAILABLE, CheckDeviceMultiSampleType, FORMAT_INTZ, TRUE,
                     D3DMULTISAMPLE_4_SAMPLES, NULL);
}

TEST(two_samples,
     "Where there are four samples there are two, and colour and depth of that type work together.",
     OWN_PROMISE "Games assume two samples")
{
    need_samples(D3DMULTISAMPLE_4_SAMPLES);
    DEVICE(SetRenderTarget, 0,
           make_target(TARGET_SIZE, TARGET_SIZE, ARGB, D3DMULTISAMPLE_2_SAMPLES));
    DEVICE(SetDepthStencilSurface,
           make_depth(TARGET_SIZE, TARGET_SIZE, D3DFMT_D24S8, D3DMULTISAMPLE_2_SAMPLES));
    clear_depth(1.0f);
    draw_quad(.z = 0.25f, .diffuse = GREEN);
    draw_quad(.z = 0.5f, .diffuse = RED);
    expect_pixel(32, 32, GREEN, 0);
}

TEST(quality_levels, "Each quality level that is reported can be created, and the next one cannot.",
     "IDirect3D9::CheckDeviceMultiSampleType; Wine's test_invalid_multisample")
{
    for (int i = D3DMULTISAMPLE_NONMASKABLE; i <= D3DMULTISAMPLE_16_SAMPLES; i++) {
        const D3DMULTISAMPLE_TYPE type = (D3DMULTISAMPLE_TYPE)i;
        IDirect3DSurface9 *target = NULL;
        DWORD levels = 0;

        set_context("type %d", i);
        if (CALL(direct3d, CheckDeviceMultiSampleType, 0, D3DDEVTYPE_HAL, ARGB, TRUE, type,
                 &levels) != D3D_OK)
            levels = 0;
        const HRESULT result =
            CALL(device, CreateRenderTarget, 8, 8, ARGB, type, levels, FALSE, &target, NULL);
        if (own_promises || levels || result != D3DERR_NOTAVAILABLE)
            EXPECT_HR(result, D3DERR_INVALIDCALL);
        own(target);
        if (levels) {
            DEVICE(CreateRenderTarget, 8, 8, ARGB, type, levels - 1, FALSE, &target, NULL);
            own(target);
        }
    }
}
