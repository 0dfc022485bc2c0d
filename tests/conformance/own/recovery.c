/* A Vulkan device that is lost under the DLL. scripts/test has the fault layer take it away. */
#include "../geometry.h"

enum {
    MOST_FRAMES = 100
};

struct scene {
    IDirect3DTexture9 *texture;
    IDirect3DVertexBuffer9 *vertices;
    IDirect3DPixelShader9 *shader;
};

/* Three tiles: from a managed buffer, from a managed texture, and from a shader that reads it. */
static void draw_and_check(const struct scene *scene)
{
    clear_target(BACKGROUND);
    set_render(D3DRS_LIGHTING, FALSE);
    set_render(D3DRS_ZENABLE, FALSE);
    use_screen_vertices(scene->vertices);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    set_texture(0, scene->texture);
    draw_quad(.area = tile(1), .diffuse = WHITE);
    DEVICE(SetPixelShader, scene->shader);
    draw_quad(.area = tile(2));

    const struct picture *picture = read_target();
    expect_area_in(picture, tile(0), GREEN, 0);
    expect_area_in(picture, tile(1), YELLOW, 0);
    expect_area_in(picture, tile(2), RED, 0);
    EXPECT_EQ(picture_count(picture, BACKGROUND, 0), TARGET_SIZE * TARGET_SIZE - 3 * 8 * 8);
}

TEST(same_picture, "After the Vulkan device is lost, Reset brings back every managed resource.",
     "docs/architecture.md")
{
    use_device(.window = make_window(TARGET_SIZE, TARGET_SIZE, true));
    const struct strip strip = tile_strip(0, GREEN);
    const struct scene scene = {
        .texture = make_color_texture(YELLOW),
        .vertices = make_vertex_buffer(&strip, sizeof strip, 0, D3DPOOL_MANAGED),
        .shader = make_pixel_shader("ps_1_1\n"
                                    "def c0, 1, 0, 1, 1\n"
                                    "tex t0\n"
                                    "mul r0, t0, c0\n"),
    };
    draw_and_check(&scene);

    HRESULT result = D3D_OK;
    for (unsigned frame = 0; result == D3D_OK && frame < MOST_FRAMES; frame++)
        result = CALL(device, Present, NULL, NULL, NULL, NULL);
    EXPECT_HR(result, D3DERR_DEVICELOST);
    EXPECT_CALL(D3DERR_DEVICENOTRESET, device, TestCooperativeLevel);
    DEVICE(Reset, &present_parameters);

    draw_and_check(&scene);
    DEVICE(Present, NULL, NULL, NULL, NULL);
    DEVICE(TestCooperativeLevel);
}
