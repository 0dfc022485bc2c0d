/* The draw calls: primitives, indices, streams and instances. */
#include "geometry.h"

#define CORNER(x, y)      \
    {                     \
        x, y, 0, 1, GREEN \
    }

static const struct {
    const char *name;
    D3DPRIMITIVETYPE type;
    UINT count;
    struct screen_vertex vertices[6];
    RECT covered;
} shapes[] = {
    {"points", D3DPT_POINTLIST, 2, {CORNER(5, 9), CORNER(6, 9), CORNER(30, 30)}, {5, 9, 7, 10}},
    {"triangles",
     D3DPT_TRIANGLELIST,
     2,
     {CORNER(4, 8), CORNER(20, 8), CORNER(4, 12), CORNER(4, 12), CORNER(20, 8), CORNER(20, 12)},
     {4, 8, 20, 12}},
    {"strip",
     D3DPT_TRIANGLESTRIP,
     2,
     {CORNER(4, 8), CORNER(20, 8), CORNER(4, 12), CORNER(20, 12), CORNER(4, 40)},
     {4, 8, 20, 12}},
    {"fan",
     D3DPT_TRIANGLEFAN,
     2,
     {CORNER(4, 8), CORNER(20, 8), CORNER(20, 12), CORNER(4, 12), CORNER(0, 12)},
     {4, 8, 20, 12}},
};

TEST_EACH(primitive, shapes, "Each of the four draw calls assembles the same primitives.",
          "Primitives")
{
    static const uint16_t short_indices[] = {0, 1, 2, 3, 4, 5};
    static const uint32_t long_indices[] = {0, 1, 2, 3, 4, 5};
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(row->vertices, sizeof row->vertices, 0, D3DPOOL_DEFAULT);
    use_screen_vertices(buffer);
    DEVICE(SetIndices, make_index_buffer(long_indices, sizeof long_indices, 0, D3DFMT_INDEX32,
                                         D3DPOOL_DEFAULT));
    for (int call = 0; call < 4; call++) {
        set_context("call %d", call);
        clear_target(BACKGROUND);
        if (call == 0)
            DRAW(DrawPrimitive, row->type, 0, row->count);
        else if (call == 1)
            DRAW(DrawIndexedPrimitive, row->type, 0, 0, 6, 0, row->count);
        else if (call == 2)
            DRAW(DrawPrimitiveUP, row->type, row->count, row->vertices, sizeof *row->vertices);
        else
            DRAW(DrawIndexedPrimitiveUP, row->type, 0, 6, row->count, short_indices, D3DFMT_INDEX16,
                 row->vertices, sizeof *row->vertices);
        expect_only(row->covered, GREEN, BACKGROUND, 0);
    }
}

TEST(lines, "A line list leaves a gap between its pairs, which a line strip fills.", "Line Strips")
{
    const struct screen_vertex vertices[] = {CORNER(4, 10), CORNER(20, 10), CORNER(20, 30),
                                             CORNER(40, 30)};
    draw_vertices(D3DPT_LINELIST, SCREEN_FVF, vertices);
    expect_area(AREA(5, 10, 19, 11), GREEN, 0);
    expect_area(AREA(21, 30, 39, 31), GREEN, 0);
    expect_area(AREA(0, 11, 64, 30), BACKGROUND, 0);
    draw_vertices(D3DPT_LINESTRIP, SCREEN_FVF, vertices);
    expect_area(AREA(20, 11, 21, 29), GREEN, 0);
}

static IDirect3DVertexBuffer9 *use_three_tiles(void)
{
    const struct strip strips[] = {tile_strip(0, RED), tile_strip(1, GREEN), tile_strip(2, BLUE)};
    IDirect3DVertexBuffer9 *buffer = make_vertex_buffer(strips, sizeof strips, 0, D3DPOOL_MANAGED);
    use_screen_vertices(buffer);
    static const uint16_t indices[] = {0, 1, 2, 3, 8, 9, 10, 11};
    DEVICE(SetIndices,
           make_index_buffer(indices, sizeof indices, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED));
    return buffer;
}

TEST(base_vertex, "The base vertex, which may be negative, is added to each index.",
     "Rendering from Vertex and Index Buffers")
{
    use_three_tiles();
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, -4, 8, 4, 4, 2);
    expect_only(tile(1), GREEN, BACKGROUND, 0);
}

TEST(strips_in_a_row, "Strips that follow each other with nothing set between stay apart.",
     "Triangle Strips")
{
    use_three_tiles();
    for (int indexed = 0; indexed < 2; indexed++) {
        clear_target(BACKGROUND);
        draw_begin();
        for (UINT strip = 0; strip < 2; strip++) {
            if (indexed)
                DEVICE(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, (INT)strip * 8, 0, 4, 0, 2);
            else
                DEVICE(DrawPrimitive, D3DPT_TRIANGLESTRIP, strip * 8, 2);
        }
        draw_end();
        expect_area(tile(0), RED, 0);
        expect_area(tile(1), BACKGROUND, 0);
        expect_area(tile(2), BLUE, 0);
    }
}

TEST(stream_offset, "A stream's offset moves its first vertex.",
     "IDirect3DDevice9::SetStreamSource")
{
    DEVICE(SetStreamSource, 0, use_three_tiles(), sizeof(struct strip),
           sizeof(struct screen_vertex));
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    expect_only(tile(2), BLUE, BACKGROUND, 0);
}

TEST(odd_stride, "Vertices may lie at any stride.", "IDirect3DDevice9::SetStreamSource")
{
    enum {
        STRIDE = sizeof(struct screen_vertex) + 1
    };
    unsigned char bytes[8][STRIDE] = {{0}};
    for (unsigned i = 0; i < 8; i++) {
        const struct strip strip = tile_strip(i / 4, GREEN);
        memcpy(bytes[i], &strip.corners[i % 4], sizeof(struct screen_vertex));
    }
    DEVICE(SetFVF, SCREEN_FVF);
    DEVICE(SetStreamSource, 0, make_vertex_buffer(bytes, sizeof bytes, 0, D3DPOOL_DEFAULT), 0,
           STRIDE);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    DRAW(DrawPrimitiveUP, D3DPT_TRIANGLESTRIP, 2, bytes, STRIDE);
    expect_only(AREA(0, 0, 16, 8), GREEN, BACKGROUND, 0);
}

TEST(no_primitive_restart, "Index 0xffff is a vertex like any other.", "Wine's test_max_index16")
{
    struct strip *strips = scratch(0x4000 * sizeof *strips);
    strips[0x3fff] = tile_strip(9, GREEN);
    use_screen_vertices(make_vertex_buffer(strips, 0x4000 * sizeof *strips, 0, D3DPOOL_MANAGED));
    static const uint16_t indices[] = {0xfffc, 0xfffd, 0xfffe, 0xffff};
    DEVICE(SetIndices,
           make_index_buffer(indices, sizeof indices, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED));
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0xfffc, 4, 0, 2);
    expect_only(tile(9), GREEN, BACKGROUND, 0);
}

TEST(empty_draws, "A draw of no primitives, or of no vertices, succeeds and draws nothing.",
     OWN_PROMISE "DXVK issue 4803")
{
    use_three_tiles();
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 0);
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0, 4, 0, 0);
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0, 0, 0, 2);
    expect_all(BACKGROUND, 0);
}

TEST(needs_declaration, "A draw with no declaration fails.", "Wine's test_draw_primitive")
{
    use_three_tiles();
    DEVICE(SetVertexDeclaration, NULL);
    draw_begin();
    EXPECT_INVALID(device, DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    EXPECT_INVALID(device, DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0, 4, 0, 2);
    draw_end();
}

TEST(past_the_buffers, "Draws that reach past their buffers leave the device working.",
     OWN_PROMISE "DXVK issue 3715")
{
    IDirect3DVertexBuffer9 *buffer = use_three_tiles();
    draw_begin();
    CALL(device, DrawPrimitive, D3DPT_TRIANGLELIST, 1000, 50);
    CALL(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 12, 6, 50);
    CALL(device, DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 5000, 0, 12, 0, 2);
    CALL(device, SetStreamSource, 0, buffer, 4096, sizeof(struct screen_vertex));
    CALL(device, DrawPrimitive, D3DPT_TRIANGLELIST, 0, 1);
    draw_end();
    draw_quad(.diffuse = YELLOW);
    expect_all(YELLOW, 0);
}

TEST(null_buffers_keep_drawing,
     "A draw succeeds after null buffers have taken the place of others.",
     "Wine's test_draw_primitive")
{
    use_three_tiles();
    DEVICE(SetStreamSource, 0, NULL, 0, 0);
    DEVICE(SetIndices, NULL);
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0, 4, 0, 2);
    /* Operation Flashpoint: Red River needs it to read the earlier ones. */
    if (own_promises)
        expect_only(tile(0), RED, BACKGROUND, 0);
}

TEST(memory_draw_unbinds, "A draw from memory leaves stream 0 and the indices unset.",
     "IDirect3DDevice9::DrawIndexedPrimitiveUP")
{
    IDirect3DVertexBuffer9 *buffer = use_three_tiles();
    const struct strip strips[] = {tile_strip(8, RED), tile_strip(9, YELLOW)};
    static const uint16_t indices[] = {4, 5, 6, 7};
    DRAW(DrawIndexedPrimitiveUP, D3DPT_TRIANGLESTRIP, 4, 4, 2, indices, D3DFMT_INDEX16, strips,
         sizeof(struct screen_vertex));
    expect_only(tile(9), YELLOW, BACKGROUND, 0);

    IDirect3DVertexBuffer9 *vertices = NULL;
    IDirect3DIndexBuffer9 *index_buffer = NULL;
    UINT offset = 1, stride = 1;
    DEVICE(GetStreamSource, 0, &vertices, &offset, &stride);
    DEVICE(GetIndices, &index_buffer);
    EXPECT_TRUE(!own(vertices) && !own(index_buffer) && !offset && !stride);

    use_screen_vertices(buffer);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    expect_area(tile(0), RED, 0);
}

TEST(declaration_wider_than_stride,
     "The last vertex in memory keeps its data though its declaration reaches further.",
     OWN_PROMISE "DXVK issue 2050")
{
    const struct strip strip = tile_strip(3, GREEN);
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF | D3DFVF_TEX1, strip.corners);
    expect_only(tile(3), GREEN, BACKGROUND, 0);
}

static const struct {
    const char *name;
    D3DPOOL pool;
    DWORD usage;
    UINT divisor;
} instancings[] = {
    {"managed", D3DPOOL_MANAGED, 0, 1},
    {"dynamic", D3DPOOL_DEFAULT, D3DUSAGE_DYNAMIC, 1},
    {"system", D3DPOOL_SYSTEMMEM, D3DUSAGE_DYNAMIC, 1},
    {OWN_ROW "two_to_an_element", D3DPOOL_MANAGED, 0, 2},
};

/* Four instances of tile 0. Stream 1 moves each to the next tile, and stream 2 colours it. */
static void use_instances(D3DPOOL pool, DWORD usage, UINT color_divisor)
{
    need_shader_model(3);
    static const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT2, D3DDECLMETHOD_DEFAULT, D3DDECLUSAGE_POSITION, 0},
        {1, 0, D3DDECLTYPE_FLOAT1, D3DDECLMETHOD_DEFAULT, D3DDECLUSAGE_TEXCOORD, 0},
        {2, 0, D3DDECLTYPE_D3DCOLOR, D3DDECLMETHOD_DEFAULT, D3DDECLUSAGE_COLOR, 0},
        D3DDECL_END(),
    };
    static const float corners[][2] = {{-1, 1}, {-0.75f, 1}, {-1, 0.75f}, {-0.75f, 0.75f}};
    static const float shifts[] = {0, 0.25f, 0.5f, 0.75f};
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE, YELLOW};
    static const uint16_t indices[] = {0, 1, 2, 3};
    use_declaration(elements);
    use_vertex_shader(
        "vs_3_0\n dcl_position v0\n dcl_texcoord v1\n dcl_color v2\n dcl_position o0\n"
        "dcl_color o1\n mov r0, v0\n add r0.x, r0.x, v1.x\n mov o0, r0\n mov o1, v2");
    use_pixel_shader("ps_3_0\n dcl_color v0\n mov oC0, v0");
    DEVICE(SetStreamSource, 0, make_vertex_buffer(corners, sizeof corners, 0, D3DPOOL_MANAGED), 0,
           8);
    DEVICE(SetStreamSource, 1, make_vertex_buffer(shifts, sizeof shifts, usage, pool), 0, 4);
    DEVICE(SetStreamSource, 2, make_vertex_buffer(colors, sizeof colors, usage, pool), 0, 4);
    DEVICE(SetIndices,
           make_index_buffer(indices, sizeof indices, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED));
    DEVICE(SetStreamSourceFreq, 0, D3DSTREAMSOURCE_INDEXEDDATA | 4u);
    DEVICE(SetStreamSourceFreq, 1, D3DSTREAMSOURCE_INSTANCEDATA | 1u);
    DEVICE(SetStreamSourceFreq, 2, D3DSTREAMSOURCE_INSTANCEDATA | color_divisor);
}

TEST_EACH(instances, instancings,
          "An instance stream steps once for as many instances as its frequency says.",
          "Efficiently Drawing Multiple Instances of Geometry")
{
    static const D3DCOLOR colors[] = {RED, GREEN, BLUE, YELLOW};
    use_instances(row->pool, row->usage, row->divisor);
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 0, 0, 4, 0, 2);
    const struct picture *picture = read_target();
    for (unsigned n = 0; n < 5; n++)
        expect_area_in(picture, tile(n), n < 4 ? colors[n / row->divisor] : BACKGROUND, 0);
}

TEST(instances_need_indices, "A draw with no indices draws the first instance alone.",
     "Wine's stream_test")
{
    use_instances(D3DPOOL_MANAGED, 0, 1);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    expect_only(tile(0), RED, BACKGROUND, 0);
}

static const struct {
    const char *name;
    DWORD mode;
    bool forward, backward;
} cull_modes[] = {
    {"none", D3DCULL_NONE, true, true},
    {"clockwise", D3DCULL_CW, false, true},
    {"counterclockwise", D3DCULL_CCW, true, false},
    {OWN_ROW "nonsense", 12, true, true},
};

TEST_EACH(cull, cull_modes, "The cull mode names the winding on the screen that is not drawn.",
          "D3DCULL")
{
    set_render(D3DRS_CULLMODE, row->mode);
    draw_quad(.area = tile(0), .diffuse = GREEN);
    draw_quad(.area = tile(1), .diffuse = GREEN, .backward = true);
    expect_area(tile(0), row->forward ? GREEN : BACKGROUND, 0);
    expect_area(tile(1), row->backward ? GREEN : BACKGROUND, 0);
}

TEST(fill_modes, "Wireframe draws a triangle's edges, and point mode its corners.", "D3DFILLMODE")
{
    const struct screen_vertex triangle[] = {CORNER(8, 8), CORNER(48, 8), CORNER(8, 48)};
    set_render(D3DRS_FILLMODE, D3DFILL_POINT);
    draw_triangles(SCREEN_FVF, triangle);
    EXPECT_EQ(picture_count(read_target(), GREEN, 0), 3);
    set_render(D3DRS_FILLMODE, D3DFILL_WIREFRAME);
    draw_triangles(SCREEN_FVF, triangle);
    expect_area(AREA(9, 8, 47, 9), GREEN, 0);
    expect_area(AREA(10, 10, 24, 24), BACKGROUND, 0);
}

static const struct {
    const char *name;
    D3DFILLMODE fill;
    bool transformed;
    const char *shader;
} outlines[] = {
    {"wireframe", D3DFILL_WIREFRAME, false, NULL},
    {"transformed", D3DFILL_WIREFRAME, true, NULL},
    {"shader", D3DFILL_WIREFRAME, false,
     "vs_2_0\n dcl_position v0\n dcl_color v1\n mov oPos, v0\n mov oD0, v1"},
    {"points", D3DFILL_POINT, false, NULL},
};

TEST_EACH(outline_is_culled, outlines, "Triangles are culled before they become edges or corners.",
          "D3DFILLMODE")
{
    if (row->shader)
        use_vertex_shader(row->shader);
    set_render(D3DRS_FILLMODE, row->fill);
    draw_quad(.area = tile(9), .diffuse = GREEN, .transformed = row->transformed);
    draw_quad(.area = tile(12), .diffuse = RED, .transformed = row->transformed, .backward = true);
    const struct picture *picture = read_target();
    EXPECT_TRUE(picture_count(picture, GREEN, 0) >= 4);
    EXPECT_EQ(picture_count(picture, RED, 0), 0);
}

TEST(wireframe_from_buffers, "An indexed draw is outlined, and leaves its buffers bound.",
     "D3DFILLMODE")
{
    const struct screen_vertex vertices[] = {CORNER(0, 0), CORNER(8, 48), CORNER(48, 8),
                                             CORNER(8, 8)};
    const WORD indices[] = {0, 2, 1, 0};
    use_screen_vertices(make_vertex_buffer(vertices, sizeof vertices, 0, D3DPOOL_MANAGED));
    DEVICE(SetIndices,
           make_index_buffer(indices, sizeof indices, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED));
    set_render(D3DRS_FILLMODE, D3DFILL_WIREFRAME);
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 1, 0, 3, 1, 1);
    expect_area(AREA(8, 9, 9, 47), GREEN, 0);
    expect_area(AREA(10, 10, 24, 24), BACKGROUND, 0);
    set_render(D3DRS_FILLMODE, D3DFILL_SOLID);
    DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 1, 0, 3, 1, 1);
    expect_area(AREA(10, 10, 24, 24), GREEN, 0);
}

TEST(flat_shading_reaches_shaders,
     "With flat shading a pixel shader gets the first vertex's colour.", "Wine's test_shademode")
{
    struct strip strip = tile_strip(0, BLUE);
    strip.corners[0].color = strip.corners[1].color = RED;
    use_pixel_shader("ps_2_0\n dcl v0\n mov oC0, v0");
    set_render(D3DRS_SHADEMODE, D3DSHADE_FLAT);
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF, strip.corners);
    expect_area(tile(0), RED, 0);
    set_render(D3DRS_SHADEMODE, D3DSHADE_GOURAUD);
    draw_vertices(D3DPT_TRIANGLESTRIP, SCREEN_FVF, strip.corners);
    expect_pixel(3, 7, 0xff1000ef, 2);
}
