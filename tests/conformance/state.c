/* Defaults, setters and getters of the device's state. */
#include "harness/conform.h"

#define FLOAT_ONE 0x3f800000

TEST(render_defaults, "Render states start with their documented values.", "D3DRENDERSTATETYPE")
{
    static const struct {
        D3DRENDERSTATETYPE state;
        DWORD value;
    } defaults[] = {
        {D3DRS_ZENABLE, D3DZB_TRUE},
        {D3DRS_ZFUNC, D3DCMP_LESSEQUAL},
        {D3DRS_ZWRITEENABLE, TRUE},
        {D3DRS_FILLMODE, D3DFILL_SOLID},
        {D3DRS_SHADEMODE, D3DSHADE_GOURAUD},
        {D3DRS_CULLMODE, D3DCULL_CCW},
        {D3DRS_SRCBLEND, D3DBLEND_ONE},
        {D3DRS_DESTBLENDALPHA, D3DBLEND_ZERO},
        {D3DRS_BLENDFACTOR, 0xffffffff},
        {D3DRS_ALPHAFUNC, D3DCMP_ALWAYS},
        {D3DRS_STENCILMASK, 0xffffffff},
        {D3DRS_CCW_STENCILPASS, D3DSTENCILOP_KEEP},
        {D3DRS_FOGEND, FLOAT_ONE},
        {D3DRS_LIGHTING, TRUE},
        {D3DRS_SPECULARMATERIALSOURCE, D3DMCS_COLOR2},
        {D3DRS_POINTSCALE_A, FLOAT_ONE},
        {D3DRS_COLORWRITEENABLE3, 0xf},
        {D3DRS_POSITIONDEGREE, D3DDEGREE_CUBIC},
        {D3DRS_ADAPTIVETESS_Z, FLOAT_ONE},
        {D3DRS_WRAP15, 0},
    };
    use_device(.untouched = true);
    FOR_EACH_CASE (row, defaults)
        EXPECT_EQ(render_state(row->state), row->value);
    const DWORD largest_point = render_state(D3DRS_POINTSIZE_MAX);
    EXPECT_BYTES(&largest_point, &caps.MaxPointSize, sizeof largest_point);
}

TEST(depth_test_default, "The depth test starts off on a device with no automatic depth buffer.",
     "D3DRENDERSTATETYPE")
{
    use_device(.no_depth = true);
    EXPECT_EQ(render_state(D3DRS_ZENABLE), D3DZB_FALSE);
    IDirect3DSurface9 *depth = NULL;
    EXPECT_CALL(D3DERR_NOTFOUND, device, GetDepthStencilSurface, &depth);
}

TEST(values_are_kept, "A state keeps any value that it is given, even one with no meaning.",
     "Wine's test_clip_planes_limits")
{
    set_render(D3DRS_CULLMODE, 77);
    EXPECT_EQ(render_state(D3DRS_CULLMODE), 77);
    set_render(D3DRS_ALPHAREF, 0x12345678);
    EXPECT_EQ(render_state(D3DRS_ALPHAREF), 0x12345678);
}

TEST(samplers_are_separate,
     "Each pixel, vertex and displacement sampler has its own state and texture.",
     "Vertex Textures in vs_3_0")
{
    static const DWORD samplers[] = {
        0, 7, 15, D3DDMAPSAMPLER, D3DVERTEXTEXTURESAMPLER0, D3DVERTEXTEXTURESAMPLER3};
    IDirect3DTexture9 *texture = make_color_texture(RED);
    FOR_EACH_CASE (sampler, samplers) {
        DWORD value = 9;
        if (*sampler == D3DDMAPSAMPLER && !(caps.DevCaps2 & D3DDEVCAPS2_DMAPNPATCH) &&
            !own_promises)
            continue;
        DEVICE(GetSamplerState, *sampler, D3DSAMP_BORDERCOLOR, &value);
        EXPECT_EQ(value, 0);
        DEVICE(GetSamplerState, *sampler, D3DSAMP_MAGFILTER, &value);
        EXPECT_EQ(value, D3DTEXF_POINT);
        IDirect3DBaseTexture9 *bound = NULL;
        DEVICE(GetTexture, *sampler, &bound);
        EXPECT_PTR(own(bound), NULL);

        set_sampler(*sampler, D3DSAMP_BORDERCOLOR, *sampler + 1);
        set_texture(*sampler, texture);
        DEVICE(GetSamplerState, *sampler, D3DSAMP_BORDERCOLOR, &value);
        EXPECT_EQ(value, *sampler + 1);
        DEVICE(GetTexture, *sampler, &bound);
        EXPECT_PTR(own(bound), texture);
    }
}

TEST(stage_defaults, "Only the first stage starts enabled, and each has its own coordinates.",
     "D3DTEXTURESTAGESTATETYPE")
{
    for (DWORD stage = 0; stage < 8; stage++) {
        DWORD value = 99;
        DEVICE(GetTextureStageState, stage, D3DTSS_COLOROP, &value);
        EXPECT_EQ(value, stage ? D3DTOP_DISABLE : D3DTOP_MODULATE);
        DEVICE(GetTextureStageState, stage, D3DTSS_ALPHAOP, &value);
        EXPECT_EQ(value, stage ? D3DTOP_DISABLE : D3DTOP_SELECTARG1);
        DEVICE(GetTextureStageState, stage, D3DTSS_TEXCOORDINDEX, &value);
        EXPECT_EQ(value, stage);
    }
}

TEST(stage_past_the_last, "A stage number past the last one is accepted.", "Wine's test_limits")
{
    EXPECT_CALL(D3D_OK, device, SetTextureStageState, 9, D3DTSS_CONSTANT, 5);
}

TEST(clip_plane_past_the_last, "A clip plane past the last one stands for the last one.",
     "Wine's test_clip_planes_limits")
{
    const float plane[4] = {0.5f, -3, 7, 11};
    float read[4] = {0};
    DEVICE(SetClipPlane, 40, plane);
    DEVICE(GetClipPlane, caps.MaxUserClipPlanes - 1, read);
    EXPECT_BYTES(read, plane, sizeof plane);
}

TEST(scenes_do_not_nest, "BeginScene and EndScene must alternate.", "IDirect3DDevice9::BeginScene")
{
    EXPECT_INVALID(device, EndScene);
    DEVICE(BeginScene);
    EXPECT_INVALID(device, BeginScene);
    DEVICE(EndScene);
    EXPECT_INVALID(device, EndScene);
}

TEST(null_stream_keeps_stride, "Setting a null buffer leaves the stream's offset and stride.",
     "Wine's test_set_stream_source")
{
    DEVICE(SetStreamSource, 1, make_vertex_buffer(NULL, 256, 0, D3DPOOL_MANAGED), 8, 24);
    DEVICE(SetStreamSource, 1, NULL, 0, 0);
    IDirect3DVertexBuffer9 *buffer = NULL;
    UINT offset = 0, stride = 0;
    DEVICE(GetStreamSource, 1, &buffer, &offset, &stride);
    EXPECT_PTR(own(buffer), NULL);
    EXPECT_EQ(offset, 8);
    EXPECT_EQ(stride, 24);
}

TEST(stream_frequency_rules,
     "A frequency is not zero, not of both kinds, and not by instance on stream 0.",
     "Wine's stream_test")
{
    EXPECT_INVALID(device, SetStreamSourceFreq, 2, 0);
    EXPECT_INVALID(device, SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INSTANCEDATA | 2u);
    EXPECT_INVALID(device, SetStreamSourceFreq, 2,
                   D3DSTREAMSOURCE_INSTANCEDATA | D3DSTREAMSOURCE_INDEXEDDATA | 2u);
    UINT frequency = 0;
    DEVICE(GetStreamSourceFreq, 2, &frequency);
    EXPECT_EQ(frequency, 1);
}

TEST(software_processing_switch, "Only a mixed device can switch its way of processing vertices.",
     "IDirect3DDevice9::SetSoftwareVertexProcessing")
{
    const HRESULT result = CALL(device, SetSoftwareVertexProcessing, TRUE);
    EXPECT_TRUE(!CALL(device, GetSoftwareVertexProcessing));
    if (own_promises)
        EXPECT_HR(result, D3DERR_INVALIDCALL);
    use_device(.behavior = D3DCREATE_MIXED_VERTEXPROCESSING);
    EXPECT_TRUE(!CALL(device, GetSoftwareVertexProcessing));
    DEVICE(SetSoftwareVertexProcessing, TRUE);
    EXPECT_TRUE(CALL(device, GetSoftwareVertexProcessing));
}

TEST(validate_filters, "ValidateDevice needs one pass, and refuses a magnification filter of none.",
     "Wine's test_filter")
{
    DEVICE(SetFVF, D3DFVF_XYZ | D3DFVF_TEX1);
    set_texture(0, make_color_texture(RED));
    DWORD passes = 0;
    DEVICE(ValidateDevice, &passes);
    EXPECT_EQ(passes, 1);
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_NONE);
    EXPECT_CALL(D3DERR_UNSUPPORTEDTEXTUREFILTER, device, ValidateDevice, &passes);
}
