/* What the texels of each format mean. */
#include "texels.h"

#define BYTES(...) .bytes = {__VA_ARGS__}, .size = sizeof((const uint8_t[]){__VA_ARGS__})

static void use_sampling_shader(void)
{
    need_shader_model(2);
    use_pixel_shader("ps_2_0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n mov oC0, r0");
}

/* Each texel of the texture, as the floats that a shader gets. */
static const struct picture *sample_all(IDirect3DTexture9 *texture, UINT width, UINT height)
{
    use_target(width, height, D3DFMT_A32B32G32R32F);
    use_sampling_shader();
    show_texture(texture);
    return read_target();
}

static const struct {
    const char *name;
    D3DFORMAT format;
    uint8_t bytes[16];
    size_t size;
    struct vec4 value;
} texels[] = {
    {"A8R8G8B8", D3DFMT_A8R8G8B8, BYTES(0x33, 0x66, 0x99, 0xcc), {0.6f, 0.4f, 0.2f, 0.8f}},
    {"X8R8G8B8", D3DFMT_X8R8G8B8, BYTES(0x33, 0x66, 0x99, 0x11), {0.6f, 0.4f, 0.2f, 1}},
    {"A8B8G8R8", D3DFMT_A8B8G8R8, BYTES(0x33, 0x66, 0x99, 0xcc), {0.2f, 0.4f, 0.6f, 0.8f}},
    {"X8B8G8R8", D3DFMT_X8B8G8R8, BYTES(0x33, 0x66, 0x99, 0x11), {0.2f, 0.4f, 0.6f, 1}},
    {"R8G8B8", D3DFMT_R8G8B8, BYTES(0x33, 0x66, 0x99), {0.6f, 0.4f, 0.2f, 1}},
    {"R5G6B5", D3DFMT_R5G6B5, BYTES(0xa3, 0xc2), {24 / 31.0f, 21 / 63.0f, 3 / 31.0f, 1}},
    {"X1R5G5B5", D3DFMT_X1R5G5B5, BYTES(0x43, 0x61), {24 / 31.0f, 10 / 31.0f, 3 / 31.0f, 1}},
    {"A1R5G5B5", D3DFMT_A1R5G5B5, BYTES(0x43, 0x61), {24 / 31.0f, 10 / 31.0f, 3 / 31.0f, 0}},
    {"A4R4G4B4", D3DFMT_A4R4G4B4, BYTES(0x63, 0xc9), {0.6f, 0.4f, 0.2f, 0.8f}},
    {"X4R4G4B4", D3DFMT_X4R4G4B4, BYTES(0x63, 0x19), {0.6f, 0.4f, 0.2f, 1}},
    {"R3G3B2", D3DFMT_R3G3B2, BYTES(0xc9), {6 / 7.0f, 2 / 7.0f, 1 / 3.0f, 1}},
    {"A8R3G3B2", D3DFMT_A8R3G3B2, BYTES(0xc9, 0x66), {6 / 7.0f, 2 / 7.0f, 1 / 3.0f, 0.4f}},
    {"A2R10G10B10",
     D3DFMT_A2R10G10B10,
     BYTES(0x00, 0x01, 0x08, 0x70),
     {0.75f, 0.5f, 0.25f, 1 / 3.0f}},
    {"A2B10G10R10",
     D3DFMT_A2B10G10R10,
     BYTES(0x00, 0x01, 0x08, 0x70),
     {0.25f, 0.5f, 0.75f, 1 / 3.0f}},
    {"G16R16", D3DFMT_G16R16, BYTES(0x00, 0x40, 0x00, 0xc0), {0.25f, 0.75f, 1, 1}},
    {"A16B16G16R16",
     D3DFMT_A16B16G16R16,
     BYTES(0, 0x40, 0, 0xc0, 0, 0x20, 0, 0x80),
     {0.25f, 0.75f, 0.125f, 0.5f}},
    {"A8", D3DFMT_A8, BYTES(0x66), {0, 0, 0, 0.4f}},
    {"L8", D3DFMT_L8, BYTES(0x66), {0.4f, 0.4f, 0.4f, 1}},
    {"L16", D3DFMT_L16, BYTES(0x00, 0x40), {0.25f, 0.25f, 0.25f, 1}},
    {"A8L8", D3DFMT_A8L8, BYTES(0x66, 0xcc), {0.4f, 0.4f, 0.4f, 0.8f}},
    {"A4L4", D3DFMT_A4L4, BYTES(0xc6), {0.4f, 0.4f, 0.4f, 0.8f}},
    {"V8U8", D3DFMT_V8U8, BYTES(0x80, 0x40), {-1, 64 / 127.0f, 1, 1}},
    {"Q8W8V8U8", D3DFMT_Q8W8V8U8, BYTES(0x7f, 0xc0, 0x00, 0x81), {1, -64 / 127.0f, 0, -1}},
    {"V16U16", D3DFMT_V16U16, BYTES(0x00, 0xc0, 0x00, 0x20), {-0.5f, 0.25f, 1, 1}},
    {"Q16W16V16U16",
     D3DFMT_Q16W16V16U16,
     BYTES(0, 0xc0, 0, 0x20, 0, 0x80, 0, 0x60),
     {-0.5f, 0.25f, -1, 0.75f}},
    {"L6V5U5", D3DFMT_L6V5U5, BYTES(0xbd, 0x54), {-0.2f, 1 / 3.0f, 1 / 3.0f, 1}},
    {"X8L8V8U8", D3DFMT_X8L8V8U8, BYTES(0xc0, 0x7f, 0xcc, 0x11), {-64 / 127.0f, 1, 0.8f, 1}},
    {"A2W10V10U10",
     D3DFMT_A2W10V10U10,
     BYTES(0x00, 0x03, 0x02, 0xa0),
     {-0.5f, 0.25f, -1, 2 / 3.0f}},
    {"CxV8U8", D3DFMT_CxV8U8, BYTES(0x4c, 0x00), {76 / 127.0f, 0, 0.8012f, 1}},
    {"R16F", D3DFMT_R16F, BYTES(0x00, 0xc1), {-2.5f, 1, 1, 1}},
    {"G16R16F", D3DFMT_G16R16F, BYTES(0x00, 0xc1, 0x00, 0x34), {-2.5f, 0.25f, 1, 1}},
    {"A16B16G16R16F",
     D3DFMT_A16B16G16R16F,
     BYTES(0, 0xc1, 0, 0x34, 0, 0x48, 0, 0x38),
     {-2.5f, 0.25f, 8, 0.5f}},
    {"R32F", D3DFMT_R32F, BYTES(0, 0, 0x20, 0xc0), {-2.5f, 1, 1, 1}},
    {"G32R32F", D3DFMT_G32R32F, BYTES(0, 0, 0x20, 0xc0, 0, 0, 0x80, 0x3e), {-2.5f, 0.25f, 1, 1}},
    {"A32B32G32R32F",
     D3DFMT_A32B32G32R32F,
     BYTES(0, 0, 0x20, 0xc0, 0, 0, 0x80, 0x3e, 0, 0, 0, 0x41, 0, 0, 0, 0x3f),
     {-2.5f, 0.25f, 8, 0.5f}},
};

TEST_EACH(texel, texels,
          "A format's name gives its channels from the highest bit down, and a missing one reads "
          "as 1, or as 0 in A8.",
          "D3DFORMAT")
{
    /* The last of 3x2, so that rows of every size are padded and the pitch matters. */
    uint8_t data[6 * sizeof(row->bytes)] = {0};

    need_format(0, D3DRTYPE_TEXTURE, row->format);
    memcpy(data + 5 * row->size, row->bytes, row->size);
    /* Nothing says how the formats that mix signed and unsigned channels are scaled. */
    const bool mixed = row->format == D3DFMT_L6V5U5 || row->format == D3DFMT_X8L8V8U8;
    expect_value_in(sample_all(make_texture_from(3, 2, row->format, data, 6 * row->size), 3, 2), 2,
                    1, row->value, mixed && !own_promises ? 0.02 : 0.004);
}

/* Red and blue end points; the first row picks the four colours in turn. */
#define RED_TO_BLUE 0x00, 0xf8, 0x1f, 0x00, 0xe4, 0, 0, 0
#define BLUE_TO_RED 0x1f, 0x00, 0x00, 0xf8, 0xe4, 0, 0, 0
/* The first row picks values 0, 2, 6 and 7. */
#define RAMP(first, second) first, second, 0x90, 0x0f, 0, 0, 0, 0
#define THIRD (1 / 3.0f)

static const struct {
    const char *name;
    D3DFORMAT format;
    uint8_t bytes[16];
    size_t size;
    struct vec4 values[4];
} blocks[] = {
    {"DXT1",
     D3DFMT_DXT1,
     BYTES(RED_TO_BLUE),
     {{1, 0, 0, 1}, {0, 0, 1, 1}, {2 * THIRD, 0, THIRD, 1}, {THIRD, 0, 2 * THIRD, 1}}},
    {"DXT1_cut_out",
     D3DFMT_DXT1,
     BYTES(BLUE_TO_RED),
     {{0, 0, 1, 1}, {1, 0, 0, 1}, {0.5f, 0, 0.5f, 1}, {0, 0, 0, 0}}},
    {"DXT2",
     D3DFMT_DXT2,
     BYTES(0x3f, 0xc0, 0, 0, 0, 0, 0, 0, RED_TO_BLUE),
     {{1, 0, 0, 1}, {0, 0, 1, 0.2f}, {2 * THIRD, 0, THIRD, 0}, {THIRD, 0, 2 * THIRD, 0.8f}}},
    {"DXT3",
     D3DFMT_DXT3,
     BYTES(0x3f, 0xc0, 0, 0, 0, 0, 0, 0, BLUE_TO_RED),
     {{0, 0, 1, 1}, {1, 0, 0, 0.2f}, {THIRD, 0, 2 * THIRD, 0}, {2 * THIRD, 0, THIRD, 0.8f}}},
    {"DXT4",
     D3DFMT_DXT4,
     BYTES(RAMP(0xff, 0), RED_TO_BLUE),
     {{1, 0, 0, 1},
      {0, 0, 1, 6 / 7.0f},
      {2 * THIRD, 0, THIRD, 2 / 7.0f},
      {THIRD, 0, 2 * THIRD, 1 / 7.0f}}},
    {"DXT5",
     D3DFMT_DXT5,
     BYTES(RAMP(0x33, 0xb2), RED_TO_BLUE),
     {{1, 0, 0, 0.2f}, {0, 0, 1, 0.3f}, {2 * THIRD, 0, THIRD, 0}, {THIRD, 0, 2 * THIRD, 1}}},
    {"ATI2",
     FORMAT_ATI2,
     BYTES(RAMP(0xff, 0), RAMP(0x33, 0xb2)),
     {{0.2f, 1, 1, 1}, {0.3f, 6 / 7.0f, 1, 1}, {0, 2 / 7.0f, 1, 1}, {1, 1 / 7.0f, 1, 1}}},
};

TEST_EACH(block, blocks,
          "A compressed block's texels choose among its end points and the values between them.",
          "Opaque and 1-Bit Alpha Textures; Textures with Alpha Channels")
{
    need_format(0, D3DRTYPE_TEXTURE, row->format);

    const struct picture *picture =
        sample_all(make_texture_from(4, 4, row->format, row->bytes, row->size), 4, 4);
    for (unsigned x = 0; x < 4; x++)
        expect_value_in(picture, x, 0, row->values[x], 0.03);
}

TEST(ati1_is_red, "ATI1 is one interpolated channel, read in red; drivers differ in the rest.",
     "Wine's test_3dc_formats")
{
    const uint8_t block[] = {RAMP(0x33, 0xb2)};
    const float reds[] = {0.2f, 0.3f, 0, 1};

    need_format(0, D3DRTYPE_TEXTURE, FORMAT_ATI1);

    const struct picture *picture =
        sample_all(make_texture_from(4, 4, FORMAT_ATI1, block, sizeof(block)), 4, 4);
    for (unsigned x = 0; x < 4; x++)
        EXPECT_NEAR(picture_value(picture, x, 0).x, reds[x], 0.01);
}

/* Studio-range BT.601: a 4x2 picture, red on the left and blue on the right. */
enum {
    RED_Y = 81,
    RED_U = 90,
    RED_V = 240,
    BLUE_Y = 41,
    BLUE_U = 240,
    BLUE_V = 110
};
#define LUMA_ROW RED_Y, RED_Y, BLUE_Y, BLUE_Y
#define YUY2_ROW RED_Y, RED_U, RED_Y, RED_V, BLUE_Y, BLUE_U, BLUE_Y, BLUE_V
#define UYVY_ROW RED_U, RED_Y, RED_V, RED_Y, BLUE_U, BLUE_Y, BLUE_V, BLUE_Y

static const struct {
    const char *name;
    D3DFORMAT format;
    uint8_t first[8];
    size_t size;
    /* Where each chroma sample lies after the luma, in half pitches and bytes. */
    struct {
        uint8_t half_pitches, offset, value;
    } chroma[4];
} videos[] = {
    {"YUY2", D3DFMT_YUY2, {YUY2_ROW}, 8, {{0}}},
    {"UYVY", D3DFMT_UYVY, {UYVY_ROW}, 8, {{0}}},
    {"YV12",
     FORMAT_YV12,
     {LUMA_ROW},
     4,
     {{0, 0, RED_V}, {0, 1, BLUE_V}, {1, 0, RED_U}, {1, 1, BLUE_U}}},
    {"NV12",
     FORMAT_NV12,
     {LUMA_ROW},
     4,
     {{0, 0, RED_U}, {0, 1, RED_V}, {0, 2, BLUE_U}, {0, 3, BLUE_V}}},
};

TEST_EACH(video, videos, "StretchRect converts a YUV surface to RGB.",
          "Recommended 8-Bit YUV Formats for Video Rendering")
{
    D3DLOCKED_RECT locked;

    need_format(0, D3DRTYPE_SURFACE, row->format);
    SKIP_UNLESS(CALL(direct3d, CheckDeviceFormatConversion, 0, D3DDEVTYPE_HAL, row->format, ARGB) ==
                    D3D_OK,
                "the format cannot be converted");

    IDirect3DSurface9 *video = make_plain_surface(4, 2, row->format, D3DPOOL_DEFAULT);
    DO(video, LockRect, &locked, NULL, 0);

    uint8_t *bytes = locked.pBits;
    const size_t pitch = (size_t)locked.Pitch;
    memcpy(bytes, row->first, row->size);
    memcpy(bytes + pitch, row->first, row->size);
    for (size_t i = 0; i < 4 && row->chroma[i].value; i++)
        bytes[2 * pitch + row->chroma[i].half_pitches * (pitch / 2) + row->chroma[i].offset] =
            row->chroma[i].value;
    DO(video, UnlockRect);
    DEVICE(StretchRect, video, NULL, back_buffer(), NULL, D3DTEXF_POINT);
    /* Some drivers take the samples as full range. */
    expect_rgb(4, 48, RED, 18);
    expect_rgb(60, 48, BLUE, 18);
}

static void set_palette(UINT number, uint8_t index, D3DCOLOR color)
{
    PALETTEENTRY entries[256];

    memset(entries, 0xff, sizeof(entries));
    entries[index] =
        (PALETTEENTRY){(BYTE)(color >> 16), (BYTE)(color >> 8), (BYTE)color, (BYTE)(color >> 24)};
    DEVICE(SetPaletteEntries, number, entries);
}

TEST(palette_colours_texture,
     "A P8 texture takes its colours from the palette that is current at each draw.",
     "Texture Palettes")
{
    const uint8_t index = 7;

    need_format(0, D3DRTYPE_TEXTURE, D3DFMT_P8);
    set_palette(0, index, RED);
    set_palette(300, index, GREEN);
    set_texture(0, make_texture_from(1, 1, D3DFMT_P8, &index, 1));
    DEVICE(SetCurrentTexturePalette, 0);
    draw_quad(.area = {0, 0, 16, 64}, .diffuse = WHITE);
    DEVICE(SetCurrentTexturePalette, 300);
    draw_quad(.area = {16, 0, 32, 64}, .diffuse = WHITE);
    set_palette(300, index, BLUE);
    draw_quad(.area = {32, 0, 48, 64}, .diffuse = WHITE);
    expect_pixel(8, 8, RED, 0);
    expect_pixel(24, 8, GREEN, 0);
    expect_pixel(40, 8, BLUE, 0);
}

TEST(palette_alpha, "Alpha comes from the palette for P8, and from the texel for A8P8.",
     "Texture Palettes")
{
    const uint8_t texel[] = {9, 0x40};

    need_format(0, D3DRTYPE_TEXTURE, D3DFMT_A8P8);
    SKIP_UNLESS(caps.TextureCaps & D3DPTEXTURECAPS_ALPHAPALETTE, "palettes have no alpha");
    set_palette(1, 9, 0x80123456);
    DEVICE(SetCurrentTexturePalette, 1);
    show_texture(make_texture_from(1, 1, D3DFMT_P8, texel, 1));
    expect_all(0x80123456, 0);
    show_texture(make_texture_from(1, 1, D3DFMT_A8P8, texel, 2));
    expect_all(0x40123456, 0);
}

TEST(palette_getters, "A palette, and the choice of one, read back as they were set.",
     "IDirect3DDevice9::GetCurrentTexturePalette; IDirect3DDevice9::GetPaletteEntries")
{
    PALETTEENTRY entries[256];
    UINT current = 0;

    use_device(.untouched = true);
    if (own_promises)
        EXPECT_INVALID(device, SetCurrentTexturePalette, 5);
    set_palette(5, 200, 0xff010203);
    DEVICE(SetCurrentTexturePalette, 5);
    DEVICE(GetCurrentTexturePalette, &current);
    EXPECT_EQ(current, 5);
    DEVICE(GetPaletteEntries, 5, entries);
    EXPECT_BYTES(&entries[200], (&(PALETTEENTRY){1, 2, 3, 0xff}), sizeof(*entries));
}

static const struct {
    const char *name;
    D3DFORMAT format;
    struct vec4 value;
} targets[] = {
    {"X8R8G8B8", D3DFMT_X8R8G8B8, {0.6f, 0.4f, 0.2f, 1}},
    {"A8B8G8R8", D3DFMT_A8B8G8R8, {0.6f, 0.4f, 0.2f, 0.8f}},
    {"R5G6B5", D3DFMT_R5G6B5, {0.6f, 0.4f, 0.2f, 1}},
    {"X1R5G5B5", D3DFMT_X1R5G5B5, {0.6f, 0.4f, 0.2f, 1}},
    {"A4R4G4B4", D3DFMT_A4R4G4B4, {0.6f, 0.4f, 0.2f, 0.8f}},
    {"A2R10G10B10", D3DFMT_A2R10G10B10, {0.6f, 0.4f, 0.2f, 2 * THIRD}},
    {"G16R16", D3DFMT_G16R16, {0.6f, 0.4f, 1, 1}},
    {"L8", D3DFMT_L8, {0.6f, 0.6f, 0.6f, 1}},
    {"A8L8", D3DFMT_A8L8, {0.6f, 0.6f, 0.6f, 0.8f}},
    {"A8", D3DFMT_A8, {0, 0, 0, 0.8f}},
    {"R16F", D3DFMT_R16F, {0.6f, 1, 1, 1}},
    {"G32R32F", D3DFMT_G32R32F, {0.6f, 0.4f, 1, 1}},
};

TEST_EACH(
    target, targets,
    "A render target keeps the channels that its format has, for sampling and for reading back.",
    "D3DFORMAT")
{
    need_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_TEXTURE, row->format);

    IDirect3DTexture9 *texture =
        make_texture(3, 2, 1, D3DUSAGE_RENDERTARGET, row->format, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, NULL);
    DEVICE(SetRenderTarget, 0, texture_level(texture, 0));
    draw_quad(.diffuse = 0xcc996633);

    const struct vec4 stored = picture_value(read_target(), 2, 1);
    EXPECT_NEAR(stored.w, row->value.w, 0.02);
    if (row->format != D3DFMT_A8)
        EXPECT_NEAR(stored.x, row->value.x, 0.02);
    expect_value_in(sample_all(texture, 3, 2), 2, 1, row->value, 0.02);
}

static IDirect3DTexture9 *make_depth_texture(D3DFORMAT format, float depth)
{
    need_format(D3DUSAGE_DEPTHSTENCIL, D3DRTYPE_TEXTURE, format);

    IDirect3DTexture9 *texture =
        make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_DEPTHSTENCIL, format, D3DPOOL_DEFAULT);
    DEVICE(SetDepthStencilSurface, texture_level(texture, 0));
    clear_depth(1.0f);
    draw_quad(.z = depth);
    DEVICE(SetDepthStencilSurface, NULL);
    return texture;
}

static const struct {
    const char *name;
    D3DFORMAT format;
} shadows[] = {
    {"D16", D3DFMT_D16},         {"D24X8", D3DFMT_D24X8}, {"D24S8", D3DFMT_D24S8},
    {"D24FS8", D3DFMT_D24FS8},   {"D32", D3DFMT_D32},     {"D15S1", D3DFMT_D15S1},
    {"D24X4S4", D3DFMT_D24X4S4},
};

TEST_EACH(shadow_past_the_far_plane, shadows,
          "A third coordinate above 1 is compared as 1, so it is lit where nothing was drawn.",
          OWN_PROMISE "Shadow maps on cards that hold depth as floats")
{
    set_texture(0, make_depth_texture(row->format, 1));
    use_sampling_shader();
    draw_quad(.coord = &VEC4(0.5f, 0.5f, 1.5f, 1));
    EXPECT_NEAR(picture_value(read_target(), 16, 8).x, 1, 0);
}

TEST_EACH(shadow, shadows,
          "Sampling a depth texture gives 1 where the third coordinate is at most the depth, and 0 "
          "elsewhere.",
          "Wine's shadow_test")
{
    set_texture(0, make_depth_texture(row->format, 0.5f));
    use_sampling_shader();
    draw_quad(.area = {0, 0, 32, 64}, .coord = &VEC4(0.5f, 0.5f, 0.49f, 1));
    draw_quad(.area = {32, 0, 64, 64}, .coord = &VEC4(0.5f, 0.5f, 0.51f, 1));
    EXPECT_NEAR(picture_value(read_target(), 16, 8).x, 1, 0);
    EXPECT_NEAR(picture_value(read_target(), 48, 8).x, 0, 0);
}

static const struct {
    const char *name;
    D3DFORMAT format;
} raw_depths[] = {{"INTZ", FORMAT_INTZ}, {"DF16", FORMAT_DF16}, {"DF24", FORMAT_DF24}};

TEST_EACH(raw_depth, raw_depths, "INTZ, DF16 and DF24 give the depth itself in red.",
          "AMD's Advanced DX9 Capabilities")
{
    const struct picture *picture = sample_all(make_depth_texture(row->format, 0.375f), 4, 4);

    EXPECT_NEAR(picture_value(picture, 2, 2).x, 0.375, 0.0001);
}

TEST(null_target, "A NULL target can be drawn to, and only depth is kept.",
     "AMD's Advanced DX9 Capabilities")
{
    need_format(D3DUSAGE_RENDERTARGET, D3DRTYPE_SURFACE, FORMAT_NULL);

    IDirect3DSurface9 *nothing =
        make_target(TARGET_SIZE, TARGET_SIZE, FORMAT_NULL, D3DMULTISAMPLE_NONE);
    DEVICE(SetRenderTarget, 0, nothing);
    draw_quad(.area = {8, 8, 24, 24}, .z = 0.25f, .diffuse = RED);
    if (own_promises) {
        DEVICE(ColorFill, nothing, NULL, RED);
        DEVICE(StretchRect, back_buffer(), NULL, nothing, NULL, D3DTEXF_NONE);
    }
    DEVICE(SetRenderTarget, 0, back_buffer());
    draw_quad(.z = 0.5f, .diffuse = GREEN);
    expect_only(AREA(8, 8, 24, 24), BACKGROUND, GREEN, 0);
}

static const struct {
    const char *name;
    D3DFORMAT format;
    uint8_t bytes[8];
    size_t size;
    UINT side;
    float red;
} srgb_texels[] = {
    {"X8R8G8B8", D3DFMT_X8R8G8B8, BYTES(0, 0, 0x84, 0), 1, 0.2307f},
    {"DXT1", D3DFMT_DXT1, BYTES(0x00, 0x80, 0, 0, 0, 0, 0, 0), 4, 0.2307f},
    {"G16R16", D3DFMT_G16R16, BYTES(0x84, 0x84, 0, 0), 1, 0.5176f},
};

TEST_EACH(srgb_read, srgb_texels,
          "D3DSAMP_SRGBTEXTURE decodes the formats that offer it, and leaves the others alone.",
          "Gamma")
{
    need_format(0, D3DRTYPE_TEXTURE, row->format);
    const bool decodes = has_format(D3DUSAGE_QUERY_SRGBREAD, D3DRTYPE_TEXTURE, row->format);
    SKIP_UNLESS(decodes == (row->red < 0.5f), "this driver %s the format",
                decodes ? "decodes" : "does not decode");
    set_sampler(0, D3DSAMP_SRGBTEXTURE, TRUE);

    const struct picture *picture = sample_all(
        make_texture_from(row->side, row->side, row->format, row->bytes, row->size), 1, 1);
    EXPECT_NEAR(picture_value(picture, 0, 0).x, row->red, 0.005);
}
