/* Vertex blending and tweening. */
#include "scene.h"

/* Shows the position in camera space, or the normal there. */
static void show_generated(DWORD source)
{
    show_coordinates(0);
    set_stage(0, D3DTSS_TEXCOORDINDEX, source);
}

#define expect_vector(x, y, z) expect_xyz(CENTRE, CENTRE, VEC4(x, y, z, 0), 1e-4)

static void set_four_worlds(DWORD first)
{
    set_transform(D3DTS_WORLDMATRIX(first), TRANSLATION(10, 0, 0));
    set_transform(D3DTS_WORLDMATRIX(first + 1), TRANSLATION(0, 10, 0));
    set_transform(D3DTS_WORLDMATRIX(first + 2), TRANSLATION(0, 0, 10));
    set_transform(D3DTS_WORLDMATRIX(first + 3), TRANSLATION(-10, -10, -10));
}

static const struct {
    const char *name;
    DWORD mode;
    struct vec3 expected;
} weight_counts[] = {
    {"disabled", D3DVBF_DISABLE, {10, 0, 0}},
    {"one", D3DVBF_1WEIGHTS, {4, 6, 0}},
    {"two", D3DVBF_2WEIGHTS, {4, 3, 3}},
    {"three", D3DVBF_3WEIGHTS, {3, 2, 1}},
};

TEST_EACH(weights, weight_counts,
          "Each world matrix counts by its weight, and the last by what the others leave of 1.",
          "Geometry Blending")
{
    const float vertex[] = {0, 0, 0, 0.4f, 0.3f, 0.2f};
    show_generated(D3DTSS_TCI_CAMERASPACEPOSITION);
    set_four_worlds(0);
    set_transform(D3DTS_VIEW, SCALING(2, 2, 2));
    set_render(D3DRS_VERTEXBLEND, row->mode);
    draw_probe(D3DFVF_XYZB3, vertex);
    expect_vector(2 * row->expected.x, 2 * row->expected.y, 2 * row->expected.z);
}

TEST(moves_the_triangle,
     "Blending decides where a triangle is drawn, by the matrices of that draw.",
     "Geometry Blending")
{
    const struct vec4 square[] = {
        {0, 1, 0, 0.5f}, {1, 1, 0, 0.5f}, {0, 0, 0, 0.5f}, {1, 0, 0, 0.5f}};
    set_render(D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    set_transform(D3DTS_WORLDMATRIX(0), TRANSLATION(-1, 0, 0));
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZB1, square);
    set_transform(D3DTS_WORLDMATRIX(1), TRANSLATION(0, -2, 0));
    draw_vertices(D3DPT_TRIANGLESTRIP, D3DFVF_XYZB1, square);
    expect_only(AREA(16, 0, 48, 64), WHITE, BACKGROUND, 0);
}

TEST(normals, "Normals are blended too, each through its matrix's inverse transpose.",
     "Geometry Blending")
{
    const float vertex[] = {0, 0, 0, 0.25f, 1, 0, 0};
    show_generated(D3DTSS_TCI_CAMERASPACENORMAL);
    set_transform(D3DTS_WORLDMATRIX(0), SCALING(0.5f, 1, 1));
    set_transform(D3DTS_WORLDMATRIX(1), MATRIX({0, 1}, {-1}, {0, 0, 1}, {0, 0, 0, 1}));
    set_render(D3DRS_VERTEXBLEND, D3DVBF_1WEIGHTS);
    /* The documentation says so only of lit vertices. */
    for (BOOL lit = !own_promises; lit <= TRUE; lit++) {
        set_render(D3DRS_LIGHTING, lit);
        draw_probe(D3DFVF_XYZB1 | D3DFVF_NORMAL, vertex);
        expect_vector(0.5f, 0.75f, 0);
    }
}

static const struct {
    const char *name;
    DWORD mode, index_type;
    BOOL indexed;
    uint8_t indices[4];
    struct vec3 expected;
} palettes[] = {
    {"bytes", D3DVBF_3WEIGHTS, D3DFVF_LASTBETA_UBYTE4, TRUE, {7, 6, 5, 8}, {1, 2, 3}},
    {OWN_ROW "color", D3DVBF_3WEIGHTS, D3DFVF_LASTBETA_D3DCOLOR, TRUE, {7, 6, 5, 8}, {1, 2, 3}},
    {"no_weights", D3DVBF_0WEIGHTS, D3DFVF_LASTBETA_UBYTE4, TRUE, {6, 5, 5, 5}, {0, 10, 0}},
    {"never_set", D3DVBF_1WEIGHTS, D3DFVF_LASTBETA_UBYTE4, TRUE, {5, 200}, {4, 0, 0}},
    {"switched_off", D3DVBF_3WEIGHTS, D3DFVF_LASTBETA_UBYTE4, FALSE, {7, 6, 5, 8}, {0, 0, 0}},
};

TEST_EACH(indexed, palettes,
          "With indexed blending, the bytes of the last weight choose the matrices.",
          "Indexed Vertex Blending")
{
    use_device(.behavior = D3DCREATE_SOFTWARE_VERTEXPROCESSING);
    SKIP_UNLESS(caps.MaxVertexBlendMatrixIndex >= 200, "the device has no palette of matrices");
    struct {
        float values[6];
        uint8_t indices[4];
    } vertex = {.values = {0, 0, 0, 0.4f, 0.3f, 0.2f}};
    memcpy(vertex.indices, row->indices, sizeof(vertex.indices));
    show_generated(D3DTSS_TCI_CAMERASPACEPOSITION);
    set_four_worlds(5);
    set_render(D3DRS_VERTEXBLEND, row->mode);
    set_render(D3DRS_INDEXEDVERTEXBLENDENABLE, row->indexed);
    draw_probe(D3DFVF_XYZB4 | row->index_type, vertex);
    expect_vector(row->expected.x, row->expected.y, row->expected.z);
}

TEST(tweening, "Tweening mixes two positions and two normals by D3DRS_TWEENFACTOR.",
     "Vertex Tweening")
{
    SKIP_UNLESS(caps.VertexProcessingCaps & D3DVTXPCAPS_TWEENING, "the device cannot tween");
    const D3DVERTEXELEMENT9 elements[] = {
        {0, 0, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 0},
        {0, 12, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_NORMAL, 0},
        {0, 24, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_POSITION, 1},
        {0, 36, D3DDECLTYPE_FLOAT3, 0, D3DDECLUSAGE_NORMAL, 1},
        D3DDECL_END(),
    };
    const struct vec3 vertex[] = {{4, 0, 0}, {1, 0, 0}, {0, 8, 0}, {0, 0, 1}};
    use_declaration(elements);
    show_generated(D3DTSS_TCI_CAMERASPACEPOSITION);
    set_transform(D3DTS_WORLD, TRANSLATION(0, 0, 5));
    set_render(D3DRS_VERTEXBLEND, D3DVBF_TWEENING);
    set_render_float(D3DRS_TWEENFACTOR, 0.25f);
    draw_probe(0, vertex);
    expect_vector(3, 2, 5);
    set_render_float(D3DRS_TWEENFACTOR, 0.75f);
    draw_probe(0, vertex);
    expect_vector(1, 6, 5);
    set_stage(0, D3DTSS_TEXCOORDINDEX, D3DTSS_TCI_CAMERASPACENORMAL);
    draw_probe(0, vertex);
    expect_vector(0.25f, 0, 0.75f);
}
