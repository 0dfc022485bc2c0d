/* Draws that follow each other and differ in one thing, which a library may wrongly join. */
#include "geometry.h"

#define SOURCE "Rendering from Vertex and Index Buffers"

/* Tiles 0 to 3, each as a strip. */
static void use_four_tiles(void)
{
    struct strip strips[4];
    for (unsigned n = 0; n < ARRAY_COUNT(strips); n++)
        strips[n] = tile_strip(n, GREEN);
    use_screen_vertices(make_vertex_buffer(strips, sizeof strips, 0, D3DPOOL_MANAGED));
}

TEST(base_vertex, "Each of several lists that adjoin in the indices has its own base vertex.",
     SOURCE)
{
    static const uint16_t twice[] = {0, 1, 2, 2, 1, 3, 0, 1, 2, 2, 1, 3};
    use_four_tiles();
    DEVICE(SetIndices, make_index_buffer(twice, sizeof twice, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED));
    DEVICE(BeginScene);
    DEVICE(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 0, 0, 4, 0, 2);
    DEVICE(DrawIndexedPrimitive, D3DPT_TRIANGLELIST, 4, 0, 4, 6, 2);
    DEVICE(EndScene);
    expect_only(AREA(0, 0, 16, 8), GREEN, BACKGROUND, 0);
}

TEST(index_size, "Draws may take turns with indices of 16 and of 32 bits.", SOURCE)
{
    static const uint16_t narrow[] = {0, 1, 2, 3};
    static const uint32_t wide[] = {0, 1, 2, 3};
    SKIP_UNLESS(caps.MaxVertexIndex > UINT16_MAX, "there are no 32-bit indices");
    IDirect3DIndexBuffer9 *buffers[] = {
        make_index_buffer(narrow, sizeof narrow, 0, D3DFMT_INDEX16, D3DPOOL_MANAGED),
        make_index_buffer(wide, sizeof wide, 0, D3DFMT_INDEX32, D3DPOOL_MANAGED),
    };
    use_four_tiles();
    for (INT n = 0; n < 4; n++) {
        DEVICE(SetIndices, buffers[n % 2]);
        DRAW(DrawIndexedPrimitive, D3DPT_TRIANGLESTRIP, 4 * n, 0, 4, 0, 2);
    }
    expect_only(AREA(0, 0, 32, 8), GREEN, BACKGROUND, 0);
}

TEST(stride_and_offset, "A stream that is bound again takes the new stride, or the new offset.",
     "IDirect3DDevice9::SetStreamSource")
{
    /* Tile 0 lies packed in the first four, and tiles 1 and 2 take turns from the ninth. */
    struct screen_vertex vertices[17] = {0};
    for (size_t i = 0; i < 4; i++) {
        vertices[i] = tile_strip(0, GREEN).corners[i];
        vertices[8 + 2 * i] = tile_strip(1, GREEN).corners[i];
        vertices[9 + 2 * i] = tile_strip(2, GREEN).corners[i];
    }
    IDirect3DVertexBuffer9 *buffer =
        make_vertex_buffer(vertices, sizeof vertices, 0, D3DPOOL_MANAGED);
    use_screen_vertices(buffer);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 0, 2);
    DEVICE(SetStreamSource, 0, buffer, 0, 2 * sizeof *vertices);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    DEVICE(SetStreamSource, 0, buffer, sizeof *vertices, 2 * sizeof *vertices);
    DRAW(DrawPrimitive, D3DPT_TRIANGLESTRIP, 4, 2);
    expect_only(AREA(0, 0, 24, 8), GREEN, BACKGROUND, 0);
}
