/* Calls take effect in order, however many there are and however late the GPU runs them. Each test
 * gives every pixel its own draw, and reads the target once at the end. */
#include "harness/conform.h"

#define PIXELS (TARGET_SIZE * TARGET_SIZE)
#define IN_ORDER "Accurately Profiling Direct3D API Calls (Direct3D 9)"
#define POINT_FVF (D3DFVF_XYZRHW | D3DFVF_DIFFUSE | D3DFVF_TEX1)

struct point {
    float x, y, z, rhw;
    D3DCOLOR color;
    float u, v;
};

static D3DCOLOR color_of(unsigned pixel)
{
    return 0xff000000 | pixel * 0x9e3779;
}

static struct point point_at(unsigned pixel, D3DCOLOR color)
{
    const unsigned row = pixel / TARGET_SIZE;
    return (struct point){(float)(pixel % TARGET_SIZE), (float)row, 0, 1, color, 0.5f, 0.5f};
}

static void draw_point(unsigned pixel, D3DCOLOR color)
{
    const struct point points[] = {point_at(pixel, color)};
    draw_vertices(D3DPT_POINTLIST, POINT_FVF, points);
}

static void expect_pixels(unsigned count)
{
    const struct picture *picture = read_target();
    for (unsigned i = 0; i < count; i++) {
        if (!expect_pixel_in(picture, i % TARGET_SIZE, i / TARGET_SIZE, color_of(i), 0))
            return;
    }
}

static struct vec4 vector_of(D3DCOLOR color)
{
    return VEC4((float)(color >> 16 & 0xff) / 255, (float)(color >> 8 & 0xff) / 255,
                (float)(color & 0xff) / 255, 1);
}

TEST(constants_of_each_draw, "Each of 20,480 draws has the constants that were set before it.",
     IN_ORDER)
{
    need_shader_model(2);
    use_vertex_shader("vs_2_0\ndcl_position v0\nmova a0.x, c1.x\nadd oPos, v0, c0\n"
                      "mov oD0, c[a0.x + 2]\n");
    use_pixel_shader("ps_2_0\ndcl v0\nmov oC0, v0\n");
    set_vertex_constant(1, 60, 0, 0, 0);
    const float origin[][3] = {{0, 0, 0}};
    for (unsigned i = 0; i < 5 * PIXELS; i++) {
        const struct point point = point_at(i % PIXELS, 0);
        const struct vec4 color = vector_of(i < 4 * PIXELS ? WHITE : color_of(i % PIXELS));
        set_vertex_constant(0, (point.x + 0.25f) * 2 / TARGET_SIZE - 1,
                            1 - (point.y + 0.25f) * 2 / TARGET_SIZE, 0, 0);
        DEVICE(SetVertexShaderConstantF, 62, &color.x, 1);
        draw_vertices(D3DPT_POINTLIST, D3DFVF_XYZ, origin);
    }
    expect_pixels(PIXELS);
}

static const struct buffer_case {
    const char *name;
    DWORD usage;
    D3DPOOL pool;
    UINT size;
    DWORD lock;
} buffer_cases[] = {
    {"discarded", D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT, 512 * 1024, D3DLOCK_DISCARD},
    {"waited_for", D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT, 256, 0},
    {"small_static", 0, D3DPOOL_DEFAULT, 256, 0},
    {"large_static", 0, D3DPOOL_DEFAULT, 1024 * 1024, 0},
    {"managed", 0, D3DPOOL_MANAGED, 256, 0},
};

TEST_EACH(rewritten_buffer, buffer_cases,
          "A draw reads a vertex buffer as it was, though it is written again straight after.",
          "Direct3D 9: Performance Optimizations, on dynamic vertex buffers")
{
    const unsigned count = 200;
    IDirect3DVertexBuffer9 *buffer = make_vertex_buffer(NULL, row->size, row->usage, row->pool);
    DEVICE(SetFVF, POINT_FVF);
    DEVICE(SetStreamSource, 0, buffer, 0, sizeof(struct point));
    for (unsigned i = 0; i < count; i++) {
        struct point *mapped;
        DO(buffer, Lock, 0, sizeof(*mapped), (void **)&mapped, row->lock);
        *mapped = point_at(i, color_of(i));
        DO(buffer, Unlock);
        DRAW(DrawPrimitive, D3DPT_POINTLIST, 0, 1);
    }
    expect_pixels(count);
}

TEST(rewritten_texture, "A draw reads a texture as it was, though it is written again after.",
     IN_ORDER)
{
    IDirect3DTexture9 *texture = make_color_texture(BLACK);
    IDirect3DSurface9 *level = texture_level(texture, 0);
    set_texture(0, texture);
    for (unsigned i = 0; i < 100; i++) {
        fill_surface(level, color_of(i));
        draw_point(i, WHITE);
    }
    expect_pixels(100);
}

TEST(released_textures, "A texture that is released after its draw is still drawn.",
     "IDirect3DDevice9::SetTexture")
{
    for (unsigned i = 0; i < 1000; i++) {
        IDirect3DTexture9 *texture = make_color_texture(color_of(i));
        set_texture(0, texture);
        draw_point(i, WHITE);
        set_texture(0, NULL);
        undefer(texture);
    }
    expect_pixels(1000);
}

TEST(released_shaders, "A shader that is released after its draw is still drawn.",
     "IDirect3DDevice9::SetPixelShader")
{
    need_shader_model(2);
    for (unsigned i = 0; i < 8; i++) {
        const struct vec4 color = vector_of(color_of(i));
        char text[128];
        snprintf(text, sizeof(text), "ps_2_0\ndef c0, %f, %f, %f, 1\nmov oC0, c0\n", color.x,
                 color.y, color.z);
        IDirect3DPixelShader9 *shader = use_pixel_shader(text);
        draw_point(i, WHITE);
        DEVICE(SetPixelShader, NULL);
        undefer(shader);
    }
    expect_pixels(8);
}

TEST(cleared_textures, "A draw reads a target texture as it was last cleared, drawn to or not.",
     "IDirect3DDevice9::ColorFill")
{
    IDirect3DTexture9 *textures[12];
    for (unsigned i = 0; i < ARRAY_COUNT(textures); i++)
        textures[i] =
            make_texture(4, 4, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT);
    for (unsigned first = 0; first < 36; first += ARRAY_COUNT(textures)) {
        for (unsigned i = 0; i < ARRAY_COUNT(textures); i++) {
            DEVICE(ColorFill, texture_level(textures[i], 0), NULL, WHITE);
            DEVICE(ColorFill, texture_level(textures[i], 0), i % 2 ? &AREA(1, 1, 4, 4) : NULL,
                   color_of(first + i));
        }
        for (unsigned i = 0; i < ARRAY_COUNT(textures); i++) {
            set_texture(0, textures[i]);
            draw_point(first + i, WHITE);
        }
    }
    expect_pixels(36);
}

TEST(many_frames, "State set once lasts through 1,200 flushes, while textures come and go.",
     IN_ORDER)
{
    IDirect3DQuery9 *event = make_query(D3DQUERYTYPE_EVENT);
    set_stage(1, D3DTSS_COLOROP, D3DTOP_MODULATE);
    set_stage(1, D3DTSS_TEXCOORDINDEX, 0);
    set_texture(1, make_color_texture(WHITE));
    for (unsigned i = 0; i < 1200; i++) {
        IDirect3DTexture9 *texture = make_color_texture(color_of(i));
        set_texture(0, texture);
        draw_point(i, WHITE);
        undefer(texture);
        DO(event, Issue, D3DISSUE_END);
        EXPECT_TRUE(SUCCEEDED(CALL(event, GetData, NULL, 0, D3DGETDATA_FLUSH)));
    }
    expect_pixels(1200);
}

TEST(many_queries, "Each of 600 occlusion queries counts its own draws.", "Direct3D 9: Queries")
{
    IDirect3DQuery9 *all = make_query(D3DQUERYTYPE_OCCLUSION), *each[600];
    /* The documentation does not say that queries may overlap. */
    if (own_promises)
        DO(all, Issue, D3DISSUE_BEGIN);
    for (unsigned i = 0; i < ARRAY_COUNT(each); i++) {
        each[i] = make_query(D3DQUERYTYPE_OCCLUSION);
        DO(each[i], Issue, D3DISSUE_BEGIN);
        draw_quad(.area = AREA(0, 0, 1 + i % 3, 1), .diffuse = RED);
        DO(each[i], Issue, D3DISSUE_END);
    }
    if (own_promises)
        DO(all, Issue, D3DISSUE_END);
    DWORD count;
    for (unsigned i = 0; i < ARRAY_COUNT(each); i++) {
        wait_for_query(each[i], &count, sizeof(count));
        REQUIRE(count == 1 + i % 3, "query %u counted %u", i, (unsigned)count);
    }
    if (!own_promises)
        return;
    wait_for_query(all, &count, sizeof(count));
    EXPECT_EQ(count, 2 * ARRAY_COUNT(each));
}
