/* Vertex declarations, flexible vertex formats, and the types of vertex data. */
#include "harness/conform.h"

#define ELEMENT(offset, type, usage, index)                                               \
    {                                                                                     \
        0, offset, D3DDECLTYPE_##type, D3DDECLMETHOD_DEFAULT, D3DDECLUSAGE_##usage, index \
    }

static const struct {
    const char *name;
    DWORD fvf;
    UINT count;
    D3DVERTEXELEMENT9 elements[6];
} formats[] = {
    {"transformed",
     D3DFVF_XYZRHW | D3DFVF_SPECULAR,
     3,
     {ELEMENT(0, FLOAT4, POSITIONT, 0), ELEMENT(16, D3DCOLOR, COLOR, 1), D3DDECL_END()}},
    {"lit",
     D3DFVF_XYZ | D3DFVF_NORMAL | D3DFVF_PSIZE | D3DFVF_DIFFUSE,
     5,
     {ELEMENT(0, FLOAT3, POSITION, 0), ELEMENT(12, FLOAT3, NORMAL, 0),
      ELEMENT(24, FLOAT1, PSIZE, 0), ELEMENT(28, D3DCOLOR, COLOR, 0), D3DDECL_END()}},
    {"skinned",
     D3DFVF_XYZB3 | D3DFVF_LASTBETA_UBYTE4,
     4,
     {ELEMENT(0, FLOAT3, POSITION, 0), ELEMENT(12, FLOAT2, BLENDWEIGHT, 0),
      ELEMENT(20, UBYTE4, BLENDINDICES, 0), D3DDECL_END()}},
    {"coordinates",
     D3DFVF_XYZW | D3DFVF_TEX3 | D3DFVF_TEXCOORDSIZE4(0) | D3DFVF_TEXCOORDSIZE1(2),
     5,
     {ELEMENT(0, FLOAT4, POSITION, 0), ELEMENT(16, FLOAT4, TEXCOORD, 0),
      ELEMENT(32, FLOAT2, TEXCOORD, 1), ELEMENT(40, FLOAT1, TEXCOORD, 2), D3DDECL_END()}},
};

static IDirect3DVertexDeclaration9 *current_declaration(void)
{
    IDirect3DVertexDeclaration9 *declaration = NULL;
    DEVICE(GetVertexDeclaration, &declaration);
    return own(declaration);
}

static DWORD current_fvf(void)
{
    DWORD fvf = 1;
    DEVICE(GetFVF, &fvf);
    return fvf;
}

TEST_EACH(fvf_to_declaration, formats, "SetFVF sets the declaration that the code stands for.",
          "Mapping FVF Codes to a Direct3D 9 Declaration")
{
    DEVICE(SetFVF, row->fvf);
    IDirect3DVertexDeclaration9 *declaration = current_declaration();
    D3DVERTEXELEMENT9 elements[MAXD3DDECLLENGTH + 1];
    UINT count = 0;
    DO(declaration, GetDeclaration, elements, &count);
    if (EXPECT_EQ(count, row->count))
        EXPECT_BYTES(elements, row->elements, count * sizeof *elements);
}

TEST_EACH(declaration_to_fvf, formats, "GetFVF gives the code of a declaration that has one.",
          OWN_PROMISE "DXVK issues 2924 and 2979")
{
    use_declaration(row->elements);
    EXPECT_EQ(current_fvf(), row->fvf);
}

TEST(position_to_fvf, "GetFVF gives the code of a declaration that is only a position.",
     "Wine's test_fvf_decl_conversion")
{
    static const D3DVERTEXELEMENT9 plain[] = {ELEMENT(0, FLOAT3, POSITION, 0), D3DDECL_END()};
    static const D3DVERTEXELEMENT9 screen[] = {ELEMENT(0, FLOAT4, POSITIONT, 0), D3DDECL_END()};
    use_declaration(plain);
    EXPECT_EQ(current_fvf(), D3DFVF_XYZ);
    use_declaration(screen);
    EXPECT_EQ(current_fvf(), D3DFVF_XYZRHW);
}

static const struct {
    const char *name;
    D3DVERTEXELEMENT9 elements[3];
} without_codes[] = {
    {"tangent", {ELEMENT(0, FLOAT3, POSITION, 0), ELEMENT(12, FLOAT3, TANGENT, 0), D3DDECL_END()}},
    {"float_color",
     {ELEMENT(0, FLOAT3, POSITION, 0), ELEMENT(12, FLOAT4, COLOR, 0), D3DDECL_END()}},
    {"lone_normal", {ELEMENT(0, FLOAT3, NORMAL, 0), D3DDECL_END()}},
    {OWN_ROW "no_position",
     {ELEMENT(0, FLOAT3, NORMAL, 0), ELEMENT(12, D3DCOLOR, COLOR, 0), D3DDECL_END()}},
};

TEST_EACH(declaration_without_fvf, without_codes,
          "GetFVF gives zero for a declaration that no code describes.",
          "Wine's test_fvf_decl_conversion")
{
    use_declaration(row->elements);
    EXPECT_EQ(current_fvf(), 0);
}

TEST(fvf_declaration_is_kept,
     "A code always gives the same declaration, which holds no reference on the device.",
     "Wine's test_fvf_decl_management")
{
    const unsigned before = reference_count(device);
    DEVICE(SetFVF, D3DFVF_XYZB1);
    EXPECT_EQ(reference_count(device), before);
    IDirect3DVertexDeclaration9 *first = current_declaration();
    DEVICE(SetFVF, D3DFVF_XYZB2);
    DEVICE(SetFVF, D3DFVF_XYZB1);
    DEVICE(SetFVF, 0);
    EXPECT_PTR(current_declaration(), first);
}

TEST(bad_elements, "An element must have a type, and an offset that is a multiple of four.",
     "Wine's test_vertex_declaration_alignment and test_unused_declaration_type")
{
    static const D3DVERTEXELEMENT9 layouts[][2] = {
        {ELEMENT(6, FLOAT3, POSITION, 0), D3DDECL_END()},
        {ELEMENT(0, UNUSED, POSITION, 0), D3DDECL_END()},
    };
    FOR_EACH_CASE (elements, layouts) {
        IDirect3DVertexDeclaration9 *declaration = NULL;
        EXPECT_CALL(E_FAIL, device, CreateVertexDeclaration, *elements, &declaration);
    }
}

union vertex_data {
    float floats[4];
    uint32_t dword;
    uint16_t words[4];
    int16_t shorts[4];
    uint8_t bytes[4];
};

static const struct {
    const char *name;
    D3DDECLTYPE type;
    DWORD cap;
    union vertex_data data;
    struct vec4 value;
} types[] = {
    {"float1", D3DDECLTYPE_FLOAT1, 0, {.floats = {2, 3, 4, 5}}, {2, 0, 0, 1}},
    {"float2", D3DDECLTYPE_FLOAT2, 0, {.floats = {2, 3, 4, 5}}, {2, 3, 0, 1}},
    {"float3", D3DDECLTYPE_FLOAT3, 0, {.floats = {2, 3, 4, 5}}, {2, 3, 4, 1}},
    {"float4", D3DDECLTYPE_FLOAT4, 0, {.floats = {2, 3, 4, 5}}, {2, 3, 4, 5}},
    {"color", D3DDECLTYPE_D3DCOLOR, 0, {.dword = 0xcc336699}, {0.2f, 0.4f, 0.6f, 0.8f}},
    {"ubyte4",
     D3DDECLTYPE_UBYTE4,
     D3DDTCAPS_UBYTE4,
     {.bytes = {1, 20, 200, 255}},
     {1, 20, 200, 255}},
    {"short2", D3DDECLTYPE_SHORT2, 0, {.shorts = {-300, 7, 8, 9}}, {-300, 7, 0, 1}},
    {"short4", D3DDECLTYPE_SHORT4, 0, {.shorts = {-300, 7, 8, -9}}, {-300, 7, 8, -9}},
    {"short4_extremes",
     D3DDECLTYPE_SHORT4,
     0,
     {.shorts = {-32768, 32767, -1, 0}},
     {-32768, 32767, -1, 0}},
    {"ubyte4n",
     D3DDECLTYPE_UBYTE4N,
     D3DDTCAPS_UBYTE4N,
     {.bytes = {51, 102, 153, 255}},
     {0.2f, 0.4f, 0.6f, 1}},
    {"short2n",
     D3DDECLTYPE_SHORT2N,
     D3DDTCAPS_SHORT2N,
     {.shorts = {-32767, 16384}},
     {-1, 0.5f, 0, 1}},
    {"short4n",
     D3DDECLTYPE_SHORT4N,
     D3DDTCAPS_SHORT4N,
     {.shorts = {32767, 0, -8192, 8192}},
     {1, 0, -0.25f, 0.25f}},
    {"ushort2n",
     D3DDECLTYPE_USHORT2N,
     D3DDTCAPS_USHORT2N,
     {.words = {65535, 13107}},
     {1, 0.2f, 0, 1}},
    {"ushort4n",
     D3DDECLTYPE_USHORT4N,
     D3DDTCAPS_USHORT4N,
     {.words = {0, 13107, 65535, 26214}},
     {0, 0.2f, 1, 0.4f}},
    {"udec3",
     D3DDECLTYPE_UDEC3,
     D3DDTCAPS_UDEC3,
     {.dword = 5 | 600 << 10 | 1023 << 20 | 2u << 30},
     {5, 600, 1023, 1}},
    {"dec3n",
     D3DDECLTYPE_DEC3N,
     D3DDTCAPS_DEC3N,
     {.dword = 511 | 513 << 10 | 256 << 20},
     {1, -1, 0.501f, 1}},
    {"half2",
     D3DDECLTYPE_FLOAT16_2,
     D3DDTCAPS_FLOAT16_2,
     {.words = {0x3800, 0xc200}},
     {0.5f, -3, 0, 1}},
    {"half4",
     D3DDECLTYPE_FLOAT16_4,
     D3DDTCAPS_FLOAT16_4,
     {.words = {0x3800, 0xc200, 0x4400, 0}},
     {0.5f, -3, 4, 0}},
};

/* Covers the target with a triangle whose TEXCOORD `index` is `data`, and shows TEXCOORD 5. */
static void draw_attribute(D3DDECLTYPE type, BYTE index, union vertex_data data)
{
    use_target(4, 4, D3DFMT_A32B32G32R32F);
    use_vertex_shader("vs_2_0\n dcl_position v0\n dcl_texcoord5 v3\n mov oPos, v0\n mov oT0, v3");
    use_pixel_shader("ps_2_0\n dcl t0\n mov oC0, t0");
    const D3DVERTEXELEMENT9 elements[] = {
        ELEMENT(0, FLOAT2, POSITION, 0),
        {0, 8, (BYTE)type, D3DDECLMETHOD_DEFAULT, D3DDECLUSAGE_TEXCOORD, index},
        D3DDECL_END(),
    };
    use_declaration(elements);
    const struct {
        float x, y;
        union vertex_data data;
    } vertices[] = {{-2, -2, data}, {-2, 6, data}, {6, -2, data}};
    draw_triangles(0, vertices);
}

TEST_EACH(type, types,
          "Each type of vertex data expands to four floats, with 0, 0, 0, 1 for what it lacks.",
          "D3DDECLTYPE")
{
    SKIP_UNLESS((caps.DeclTypes & row->cap) == row->cap, "the type is not offered");
    draw_attribute(row->type, 5, row->data);
    expect_value(2, 2, row->value, 0.001);
}

TEST(missing_input, "A shader input that the declaration lacks has zero in x, y and z.",
     "Wine's test_vshader_input")
{
    draw_attribute(D3DDECLTYPE_FLOAT4, 4, (union vertex_data){.floats = {2, 3, 4, 5}});
    const struct vec4 value = picture_value(read_target(), 2, 2);
    EXPECT_TRUE(value.x == 0 && value.y == 0 && value.z == 0);
}
