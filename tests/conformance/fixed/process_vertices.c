/* ProcessVertices. */
#include "scene.h"

enum {
    UNTOUCHED = 0x5a
};

#define UNTOUCHED_WORD 0x5a5a5a5au

static void use_software_device(void)
{
    use_device(.behavior = D3DCREATE_SOFTWARE_VERTEXPROCESSING);
}

/* An `fvf` of zero keeps the declaration. */
static void set_source(DWORD fvf, const void *vertices, size_t size, UINT stride)
{
    if (fvf)
        DEVICE(SetFVF, fvf);
    DEVICE(SetStreamSource, 0, make_vertex_buffer(vertices, size, 0, D3DPOOL_SYSTEMMEM), 0, stride);
}

static IDirect3DVertexBuffer9 *make_result(DWORD fvf, UINT size, D3DPOOL pool)
{
    IDirect3DVertexBuffer9 *buffer = NULL;
    void *bytes = NULL;
    DEVICE(CreateVertexBuffer, size, 0, fvf, pool, &buffer, NULL);
    own(buffer);
    DO(buffer, Lock, 0, 0, &bytes, 0);
    memset(bytes, UNTOUCHED, size);
    DO(buffer, Unlock);
    return buffer;
}

static void read_result(IDirect3DVertexBuffer9 *buffer, void *result, size_t size)
{
    void *bytes = NULL;
    DO(buffer, Lock, 0, 0, &bytes, D3DLOCK_READONLY);
    memcpy(result, bytes, size);
    DO(buffer, Unlock);
}

/* Processes the first vertex into `result`, whose type must match the FVF or the declaration. */
static void process_one(DWORD fvf, IDirect3DVertexDeclaration9 *declaration, DWORD flags,
                        void *result, UINT size)
{
    IDirect3DVertexBuffer9 *buffer = make_result(fvf, size, D3DPOOL_SYSTEMMEM);
    DEVICE(ProcessVertices, 0, 0, 1, buffer, declaration, flags);
    read_result(buffer, result, size);
}

static void expect_floats(const void *actual, const float *expected, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        float value;
        memcpy(&value, (const float *)actual + i, sizeof(value));
        conform_expect(fabsf(value - expected[i]) <= 1e-4f, "float %u is %g, not %g", (unsigned)i,
                       value, expected[i]);
    }
}

#define EXPECT_FLOATS(actual, ...)                           \
    HERE(expect_floats(actual, (const float[]){__VA_ARGS__}, \
                       ARRAY_COUNT(((const float[]){__VA_ARGS__}))))
#define EXPECT_COLOR(actual, expected) \
    EXPECT(colors_match(actual, expected, 1), "%s is %08x", #actual, (unsigned)(actual))

TEST(screen_positions,
     "The chosen vertices are transformed, mapped to the viewport and stored at the chosen index.",
     "ProcessVertices")
{
    const struct vec3 vertices[] = {{9, 9, 9}, {0, 0, 0.5f}, {-2, 1, 1}};
    use_software_device();
    set_source(D3DFVF_XYZ, vertices, sizeof(vertices), sizeof(vertices[0]));
    set_transform(D3DTS_WORLD, TRANSLATION(1, 0, 0));
    set_transform(D3DTS_PROJECTION, MATRIX({1}, {0, 1}, {0, 0, 1}, {0, 0, 0, 2}));
    DEVICE(SetViewport, &(D3DVIEWPORT9){8, 4, 32, 16, 0.5f, 1});

    uint32_t result[5][4];
    IDirect3DVertexBuffer9 *buffer = make_result(D3DFVF_XYZRHW, sizeof(result), D3DPOOL_SYSTEMMEM);
    DEVICE(ProcessVertices, 1, 2, 2, buffer, NULL, 0);
    read_result(buffer, result, sizeof(result));
    EXPECT_EQ(result[1][3], UNTOUCHED_WORD);
    EXPECT_FLOATS(result[2], 32, 12, 0.625f, 0.5f, 16, 8, 0.75f, 0.5f);
    EXPECT_EQ(result[4][0], UNTOUCHED_WORD);
}

struct full_vertex {
    struct vec3 position, normal;
    D3DCOLOR diffuse, specular;
    float coordinates[2];
};

struct full_result {
    struct vec4 position;
    D3DCOLOR diffuse, specular;
    float coordinates[2];
};

#define COLORS_AND_SET (D3DFVF_DIFFUSE | D3DFVF_SPECULAR | D3DFVF_TEX1)

static void set_full_source(void)
{
    const struct full_vertex vertex = {
        {0, 0, 0.5f}, {0, 0.6f, -0.8f}, 0x80ff8040, 0x20406080, {0.25f, 0.75f}};
    use_software_device();
    set_source(D3DFVF_XYZ | D3DFVF_NORMAL | COLORS_AND_SET, &vertex, sizeof(vertex),
               sizeof(vertex));
}

TEST(copies_data, "What is not computed is copied, unless D3DPV_DONOTCOPYDATA is given.",
     "Fixed Function Vertex Processing")
{
    struct full_result result;
    set_full_source();
    process_one(D3DFVF_XYZRHW | COLORS_AND_SET, NULL, 0, &result, sizeof(result));
    EXPECT_EQ(result.diffuse, 0x80ff8040);
    EXPECT_EQ(result.specular, 0x20406080);
    EXPECT_FLOATS(result.coordinates, 0.25f, 0.75f);

    process_one(D3DFVF_XYZRHW | COLORS_AND_SET, NULL, D3DPV_DONOTCOPYDATA, &result, sizeof(result));
    EXPECT_FLOATS(&result.position, 32, 32, 0.5f, 1);
    EXPECT_EQ(result.diffuse, UNTOUCHED_WORD);
    EXPECT_EQ(result.specular, UNTOUCHED_WORD);
    EXPECT_EQ(float_to_bits(result.coordinates[0]), UNTOUCHED_WORD);
}

TEST(computes_data,
     "Lighting, vertex fog and texture transforms give the colours, the specular alpha and the "
     "coordinates.",
     "Fixed Function Vertex Processing")
{
    struct full_result result;
    set_full_source();
    set_render(D3DRS_LIGHTING, TRUE);
    DEVICE(LightEnable, 0, TRUE);
    set_render(D3DRS_FOGENABLE, TRUE);
    set_render(D3DRS_FOGVERTEXMODE, D3DFOG_LINEAR);
    set_render_float(D3DRS_FOGEND, 2);
    set_texture(0, make_color_texture(WHITE));
    set_stage(0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    set_transform(D3DTS_TEXTURE0, MATRIX({2}, {0, 4}, {1, 1}, {0}));
    process_one(D3DFVF_XYZRHW | COLORS_AND_SET, NULL, D3DPV_DONOTCOPYDATA, &result, sizeof(result));
    EXPECT_COLOR(result.diffuse, 0x80cc6633);
    EXPECT_NEAR(result.specular >> 24, 0.75 * 255, 1);
    EXPECT_FLOATS(result.coordinates, 1.5f, 4);
}

static float random_between(uint32_t *seed, float low, float high)
{
    *seed = *seed * 1664525 + 1013904223;
    return low + (high - low) * (float)(*seed >> 8) / (1 << 24);
}

static void set_random_lights(uint32_t *seed)
{
    for (DWORD i = 0; i < 3; i++) {
        const D3DCOLORVALUE color = {random_between(seed, 0, 0.4f), random_between(seed, 0, 0.4f),
                                     random_between(seed, 0, 0.4f), 1};
        const D3DVECTOR place = {random_between(seed, -1, 1), random_between(seed, -1, 1), -2};
        DEVICE(SetLight, i,
               &(D3DLIGHT9){D3DLIGHT_POINT + i,
                            color,
                            color,
                            {0.1f, 0.1f, 0.1f, 0},
                            place,
                            {place.y / 4, place.x / 4, 1},
                            10,
                            2,
                            0.5f,
                            0.1f,
                            0.05f,
                            0.3f,
                            2});
        DEVICE(LightEnable, i, TRUE);
    }
    DEVICE(SetMaterial,
           &(D3DMATERIAL9){{1, 0.9f, 0.8f, 1}, {1, 1, 1, 1}, {1, 1, 1, 1}, {0.1f, 0, 0, 0}, 5});
    set_render(D3DRS_LIGHTING, TRUE);
    set_render(D3DRS_SPECULARENABLE, TRUE);
}

static const struct {
    const char *name;
    DWORD fog, generation, blend;
    BOOL option; /* Local viewer, range fog and normalising. */
} scenes[] = {
    {"sphere_map", D3DFOG_EXP, D3DTSS_TCI_SPHEREMAP, D3DVBF_DISABLE, TRUE},
    {"blended", D3DFOG_EXP2, D3DTSS_TCI_CAMERASPACEREFLECTIONVECTOR, D3DVBF_1WEIGHTS, FALSE},
    {"position", D3DFOG_LINEAR, D3DTSS_TCI_CAMERASPACEPOSITION, D3DVBF_1WEIGHTS, TRUE},
    {"normal", D3DFOG_LINEAR, D3DTSS_TCI_CAMERASPACENORMAL, D3DVBF_DISABLE, FALSE},
};

TEST_EACH(equals_drawing, scenes,
          "Drawing processed vertices gives the picture that drawing their source gives.",
          "Device Types and Vertex Processing Requirements")
{
    enum {
        SIDE = 16,
        COUNT = SIDE * SIDE
    };
    struct {
        struct vec3 position;
        float weight;
        struct vec3 normal;
    } *vertices = scratch(COUNT * sizeof(*vertices));
    uint32_t seed = 9;
    for (int y = 0; y < SIDE; y++) {
        for (int x = 0; x < SIDE; x++) {
            __typeof__(vertices) vertex = &vertices[y * SIDE + x];
            vertex->position = (struct vec3){(float)x / 8 - 0.9375f, (float)y / 8 - 0.9375f,
                                             random_between(&seed, 0.1f, 0.9f)};
            vertex->weight = random_between(&seed, 0, 1);
            vertex->normal =
                (struct vec3){random_between(&seed, -1, 1), random_between(&seed, -1, 1), -0.7f};
        }
    }
    use_software_device();
    set_source(D3DFVF_XYZB1 | D3DFVF_NORMAL, vertices, COUNT * sizeof(*vertices),
               sizeof(*vertices));
    set_random_lights(&seed);
    set_transform(D3DTS_WORLDMATRIX(1), SCALING(1, 1, 0.7f));
    set_render(D3DRS_VERTEXBLEND, row->blend);
    set_render(D3DRS_LOCALVIEWER, row->option);
    set_render(D3DRS_RANGEFOGENABLE, row->option);
    set_render(D3DRS_NORMALIZENORMALS, row->option);
    set_render(D3DRS_FOGENABLE, TRUE);
    set_render(D3DRS_FOGVERTEXMODE, row->fog);
    set_render_float(D3DRS_FOGEND, 3);
    set_render_float(D3DRS_POINTSIZE, 3);
    set_render(D3DRS_ZENABLE, FALSE);
    set_texture(0, make_grid_texture());
    set_sampler(0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    set_stage(0, D3DTSS_TEXCOORDINDEX, row->generation);
    set_stage(0, D3DTSS_TEXTURETRANSFORMFLAGS, D3DTTFF_COUNT2);
    DRAW(DrawPrimitive, D3DPT_POINTLIST, 0, COUNT);
    const struct picture *drawn = read_target();
    EXPECT_EQ(picture_count(drawn, BACKGROUND, 0), TARGET_SIZE * TARGET_SIZE - COUNT * 9);

    const DWORD fvf = D3DFVF_XYZRHW | COLORS_AND_SET;
    IDirect3DVertexBuffer9 *buffer =
        make_result(fvf, COUNT * sizeof(struct full_result), D3DPOOL_DEFAULT);
    DEVICE(ProcessVertices, 0, 0, COUNT, buffer, NULL, 0);
    clear_target(BACKGROUND);
    set_stage(0, D3DTSS_TEXCOORDINDEX, 0);
    DEVICE(SetFVF, fvf);
    DEVICE(SetStreamSource, 0, buffer, 0, sizeof(struct full_result));
    DRAW(DrawPrimitive, D3DPT_POINTLIST, 0, COUNT);
    expect_same_picture(read_target(), drawn, 3);
}

TEST(shader, "A vertex shader's outputs replace the components that it writes, and no others.",
     "Programmable Vertex Processing; ProcessVertices")
{
    struct full_result result;
    set_full_source();
    use_vertex_shader("vs_2_0\ndcl_position v0\ndcl_color v1\ndcl_normal v2\nadd oPos, v0, c0\n"
                      "add oD0, v1, v1\nif b1\nmov oT0.y, v2.z\nendif\n");
    set_vertex_constant(0, 1, -1, 0, 1);
    DEVICE(SetVertexShaderConstantB, 1, &(BOOL){TRUE}, 1);
    process_one(D3DFVF_XYZRHW | COLORS_AND_SET, NULL, 0, &result, sizeof(result));
    EXPECT_FLOATS(&result.position, 48, 48, 0.25f, 0.5f);
    EXPECT_COLOR(result.diffuse, 0xffffff80);
    EXPECT_EQ(result.specular, UNTOUCHED_WORD);
    EXPECT_EQ(float_to_bits(result.coordinates[0]), UNTOUCHED_WORD);
    EXPECT_FLOATS(&result.coordinates[1], -0.8f);
}

#define COPY_SHADER                                                                                \
    "vs_3_0\ndcl_position v0\ndcl_tangent v1\ndcl_position o0\ndcl_binormal2 o1\nmov o0, v0\nmov " \
    "o1, v1\n"

/* Runs COPY_SHADER on one element, from one type to another. */
static void convert(BYTE from, const void *source, BYTE to, void *result)
{
    const D3DVERTEXELEMENT9 input[] = {{0, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITION, 0},
                                       {0, 16, from, 0, D3DDECLUSAGE_TANGENT, 0},
                                       D3DDECL_END()};
    const D3DVERTEXELEMENT9 output[] = {{0, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITION, 0},
                                        {0, 16, to, 0, D3DDECLUSAGE_BINORMAL, 2},
                                        D3DDECL_END()};
    struct vec4 vertex[2] = {{1, 2, 3, 4}};
    memcpy(&vertex[1], source, sizeof(vertex[1]));
    use_declaration(input);
    set_source(0, vertex, sizeof(vertex), sizeof(vertex));
    process_one(0, make_declaration(output), 0, vertex, sizeof(vertex));
    EXPECT_FLOATS(&vertex[0], 1, 2, 3, 4);
    memcpy(result, &vertex[1], sizeof(vertex[1]));
}

TEST(shader_without_declarations, "A vs_1_1 with no dcl reads the position in v0.",
     OWN_PROMISE "Direct3D 8 games need it behind a wrapper")
{
    struct full_result result;
    set_full_source();
    use_vertex_shader("vs_1_1\nadd oPos, v0, c0\n");
    set_vertex_constant(0, 1, -1, 0, 1);
    process_one(D3DFVF_XYZRHW | COLORS_AND_SET, NULL, 0, &result, sizeof(result));
    EXPECT_FLOATS(&result.position, 48, 48, 0.25f, 0.5f);
}

TEST(element_types, "With an output declaration, a vs_3_0 reads and writes every type of element.",
     OWN_PROMISE "the documentation is silent")
{
    static const struct {
        BYTE type;
        size_t size;
        uint32_t words[4];
        float value[4];
    } types[] = {
        {D3DDECLTYPE_FLOAT2, 8, {0x3f000000, 0xc0000000}, {0.5f, -2, 0, 1}},
        {D3DDECLTYPE_D3DCOLOR, 4, {0x3366ccff}, {0.4f, 0.8f, 1, 0.2f}},
        {D3DDECLTYPE_UBYTE4, 4, {0xff030201}, {1, 2, 3, 255}},
        {D3DDECLTYPE_UBYTE4N, 4, {0x3366ccff}, {1, 0.8f, 0.4f, 0.2f}},
        {D3DDECLTYPE_SHORT2, 4, {0x80007fff}, {32767, -32768, 0, 1}},
        {D3DDECLTYPE_SHORT4, 8, {0xffff0001, 0x03e80000}, {1, -1, 0, 1000}},
        {D3DDECLTYPE_SHORT2N, 4, {0x80017fff}, {1, -1, 0, 1}},
        {D3DDECLTYPE_SHORT4N, 8, {0x80017fff, 0x7fff0000}, {1, -1, 0, 1}},
        {D3DDECLTYPE_USHORT2N, 4, {0x3333ffff}, {1, 0.2f, 0, 1}},
        {D3DDECLTYPE_USHORT4N, 8, {0x3333ffff, 0x66660000}, {1, 0.2f, 0, 0.4f}},
        {D3DDECLTYPE_UDEC3, 4, {1023 << 20 | 2 << 10 | 1}, {1, 2, 1023, 1}},
        {D3DDECLTYPE_DEC3N, 4, {0x201 << 20 | 511}, {1, 0, -1, 1}},
        {D3DDECLTYPE_FLOAT16_2, 4, {0xc0003800}, {0.5f, -2, 0, 1}},
        {D3DDECLTYPE_FLOAT16_4, 8, {0xc0003800, 0x44003400}, {0.5f, -2, 0.25f, 4}},
    };
    use_software_device();
    use_vertex_shader(COPY_SHADER);
    FOR_EACH_CASE (row, types) {
        uint32_t result[4];
        convert(row->type, row->words, D3DDECLTYPE_FLOAT4, result);
        HERE(expect_floats(result, row->value, 4));
        convert(D3DDECLTYPE_FLOAT4, row->value, row->type, result);
        if (row->type == D3DDECLTYPE_UDEC3 || row->type == D3DDECLTYPE_DEC3N)
            result[0] &= (1u << 30) - 1;
        EXPECT_BYTES(result, row->words, row->size);
    }
}

TEST(vertex_texture,
     "A shader samples vertex textures here too, with their filter and address mode.",
     OWN_PROMISE "Windows wants them in the scratch pool")
{
    use_software_device();
    const struct vec4 texels[] = {{1, 2, 3, 4}, {5, 6, 7, 8}};
    set_texture(D3DVERTEXTEXTURESAMPLER1,
                make_texture_from(2, 1, D3DFMT_A32B32G32R32F, texels, sizeof(texels)));
    use_vertex_shader(
        "vs_3_0\ndcl_position v0\ndcl_tangent v1\ndcl_2d s1\ndcl_position o0\ndcl_binormal2 o1\n"
        "mov o0, v0\ntexldl r0, v1, s1\nmov o1, r0\n");
    struct vec4 result;
    convert(D3DDECLTYPE_FLOAT4, &VEC4(1.375f, 0.5f, 0, 0), D3DDECLTYPE_FLOAT4, &result);
    EXPECT_FLOATS(&result, 1, 2, 3, 4);
    set_sampler(D3DVERTEXTEXTURESAMPLER1, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    set_sampler(D3DVERTEXTEXTURESAMPLER1, D3DSAMP_ADDRESSU, D3DTADDRESS_MIRROR);
    convert(D3DDECLTYPE_FLOAT4, &VEC4(1.375f, 0.5f, 0, 0), D3DDECLTYPE_FLOAT4, &result);
    EXPECT_FLOATS(&result, 4, 5, 6, 7);
}

TEST(refusals,
     "The call fails without a fitting target, or with a vs_3_0 and no output declaration.",
     "ProcessVertices; Fixed Function Vertex Processing")
{
    set_full_source();
    IDirect3DVertexBuffer9 *buffer = make_result(D3DFVF_XYZRHW, 32, D3DPOOL_SYSTEMMEM);
    EXPECT_INVALID(device, ProcessVertices, 0, 0, 1, make_result(0, 32, D3DPOOL_SYSTEMMEM), NULL,
                   0);
    EXPECT_INVALID(device, ProcessVertices, 0, 0, 1, make_result(D3DFVF_XYZ, 32, D3DPOOL_SYSTEMMEM),
                   NULL, 0);
    if (own_promises)
        EXPECT_INVALID(device, ProcessVertices, 0, 2, 1, buffer, NULL, 0);
    use_vertex_shader(COPY_SHADER);
    EXPECT_INVALID(device, ProcessVertices, 0, 0, 1, buffer, NULL, 0);
}

static void expect_clip_status(UINT first, UINT count, DWORD any, DWORD all)
{
    D3DCLIPSTATUS9 status = {0, UINT32_MAX};
    DEVICE(SetClipStatus, &status);
    DEVICE(ProcessVertices, first, 0, count, make_result(D3DFVF_XYZRHW, 64, D3DPOOL_SYSTEMMEM),
           NULL, 0);
    DEVICE(GetClipStatus, &status);
    EXPECT_EQ(status.ClipUnion, any);
    EXPECT_EQ(status.ClipIntersection, all);
}

TEST(clip_status,
     "The clip status gathers the planes that any vertex, and that every vertex, is outside.",
     "D3DCLIPSTATUS9")
{
    const struct vec3 vertices[] = {{-2, 2, -1}, {-2, -2, 2}, {2, 0, 0.5f}, {0, 0, 0.5f}};
    use_software_device();
    set_source(D3DFVF_XYZ, vertices, sizeof(vertices), sizeof(vertices[0]));
    expect_clip_status(0, 2, D3DCS_LEFT | D3DCS_TOP | D3DCS_BOTTOM | D3DCS_FRONT | D3DCS_BACK,
                       D3DCS_LEFT);
    expect_clip_status(2, 2, D3DCS_RIGHT, 0);

    /* The plane keeps x above a quarter: of the world, and for a shader of clip space. */
    DEVICE(SetClipPlane, 2, (const float[]){1, 0, 0, -0.25f});
    set_render(D3DRS_CLIPPLANEENABLE, D3DCLIPPLANE2);
    set_transform(D3DTS_VIEW, TRANSLATION(0.5f, 0, 0));
    expect_clip_status(3, 1, D3DCS_PLANE2, D3DCS_PLANE2);
    use_vertex_shader(PASS_POSITION);
    expect_clip_status(2, 2, D3DCS_RIGHT | D3DCS_PLANE2, 0);

    set_render(D3DRS_CLIPPING, FALSE);
    expect_clip_status(0, 2, 0, 0);
}
