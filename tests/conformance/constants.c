/* Shader objects, and how their constants reach a draw. */
#include "geometry.h"

#define VERTEX_START "vs_2_0\n dcl_position v0\n"

TEST(get_function, "A shader gives back its bytecode.", "IDirect3DPixelShader9::GetFunction")
{
    const char *text = "ps_2_0\n mov oC0, c0";
    IDirect3DPixelShader9 *shader = make_pixel_shader(text);
    DWORD code[8] = {0};
    UINT size = 0;
    DO(shader, GetFunction, NULL, &size);
    /* The version, an instruction with two operands, and the end. */
    if (!EXPECT_EQ(size, 5 * sizeof(DWORD)))
        return;
    DO(shader, GetFunction, code, &size);
    EXPECT_BYTES(code, assemble(text), size);
}

TEST(refused_shaders,
     "Bytecode of the other stage, or with a register that does not exist, is refused.",
     "Wine's test_unsupported_shaders")
{
    IDirect3DVertexShader9 *vertex = NULL;
    IDirect3DPixelShader9 *pixel = NULL;
    EXPECT_INVALID(device, CreateVertexShader, assemble("ps_2_0\n mov oC0, c0"), &vertex);
    EXPECT_INVALID(device, CreatePixelShader, assemble("vs_2_0\n mov oPos, c0"), &pixel);
    EXPECT_INVALID(device, CreateVertexShader, assemble("vs_2_0\n mov oPos, c300"), &vertex);
    EXPECT_INVALID(device, CreatePixelShader, assemble("ps_2_0\n mov oC0, c40"), &pixel);
}

TEST(register_limits,
     "A range of constants must end within the registers, and a failed call changes none.",
     "Wine's test_vertex_shader_constant")
{
    const float floats[2][4] = {{5}, {5}};
    const int integers[2][4] = {{0}};
    const BOOL booleans[2] = {0};
    EXPECT_INVALID(device, SetVertexShaderConstantF, caps.MaxVertexShaderConst - 1, floats[0], 2);
    EXPECT_INVALID(device, SetVertexShaderConstantF, UINT32_MAX, floats[0], 2);
    EXPECT_INVALID(device, SetPixelShaderConstantF, 223, floats[0], 2);
    if (own_promises) {
        EXPECT_INVALID(device, SetPixelShaderConstantI, 15, integers[0], 2);
        EXPECT_INVALID(device, SetVertexShaderConstantB, 15, booleans, 2);
    }
    float last[4] = {1};
    DEVICE(GetVertexShaderConstantF, caps.MaxVertexShaderConst - 1, last, 1);
    EXPECT_NEAR(last[0], 0, 0);
}

TEST(each_draw_its_own, "Each of many draws in a frame sees the constants set before it.",
     "IDirect3DDevice9::SetVertexShaderConstantF")
{
    use_vertex_shader(VERTEX_START "mov oPos, v0\n mov r0, c3\n add oD0, r0, c250");
    use_pixel_shader("ps_2_0\n dcl v0\n add r0, v0, c31\n mov oC0, r0");
    for (unsigned n = 0; n < 64; n++) {
        set_vertex_constant(3, (float)n / 255, 0, 0, 1);
        if (n % 3 == 0)
            set_vertex_constant(250, 0, (float)n / 255, 0, 0);
        if (n % 5 == 0)
            set_pixel_constant(31, 0, 0, (float)n / 255, 0);
        draw_quad(.area = tile(n));
    }
    const struct picture *picture = read_target();
    for (unsigned n = 0; n < 64; n++)
        expect_area_in(picture, tile(n), D3DCOLOR_XRGB(n, n - n % 3, n - n % 5), 0);
}

TEST(outlast_shaders,
     "Constants belong to the device: they last through other shaders, fixed function and frames.",
     "Constant Float Register")
{
    IDirect3DPixelShader9 *low = use_pixel_shader("ps_2_0\n mov oC0, c0");
    set_pixel_constant(0, 1, 0, 0, 1);
    draw_quad(.area = tile(0));
    set_pixel_constant(20, 0, 1, 0, 1);
    draw_quad(.area = tile(0));
    DEVICE(Present, NULL, NULL, NULL, NULL);
    use_pixel_shader("ps_2_0\n mov oC0, c20");
    draw_quad(.area = tile(1));
    DEVICE(SetPixelShader, NULL);
    draw_quad(.area = tile(2), .diffuse = BLUE);
    DEVICE(SetPixelShader, low);
    draw_quad(.area = tile(3));
    expect_area(tile(1), GREEN, 0);
    expect_area(tile(2), BLUE, 0);
    expect_area(tile(3), RED, 0);
}

TEST(integers_and_booleans,
     "Integer and boolean constants steer both stages, and may change between draws.",
     "Flow Control Limitations")
{
    need_shader_model(3);
    use_vertex_shader(
        "vs_3_0\n dcl_position v0\n dcl_position o0\n dcl_color o1\n def c0, 0.2, 0, 0, 1\n"
        "mov o0, v0\n mov r0, c0.yyyw\n if b9\n rep i2\n add r0.x, r0.x, c0.x\n endrep\n endif\n "
        "mov o1, r0");
    use_pixel_shader(
        "ps_3_0\n dcl_color v0\n def c0, 0.2, 0, 0, 0\n"
        "mov r0, v0\n if b15\n rep i15\n add r0.y, r0.y, c0.x\n endrep\n endif\n mov oC0, r0");
    for (int n = 0; n < 4; n++) {
        const int counts[4] = {n + 1};
        const BOOL vertex_on = n != 1 ? 2 : FALSE, pixel_on = n != 2;
        DEVICE(SetVertexShaderConstantI, 2, counts, 1);
        DEVICE(SetPixelShaderConstantI, 15, counts, 1);
        DEVICE(SetVertexShaderConstantB, 9, &vertex_on, 1);
        DEVICE(SetPixelShaderConstantB, 15, &pixel_on, 1);
        draw_quad(.z = 0);
        expect_all(D3DCOLOR_XRGB(vertex_on ? 51 * (n + 1) : 0, pixel_on ? 51 * (n + 1) : 0, 0), 1);
    }
}

static void use_indexing_shader(void)
{
    use_vertex_shader(VERTEX_START
                      "def c9, 1, 1, 0, 1\n mov oPos, v0\n mova a0.x, c0.x\n mov oD0, c1[a0.x]");
}

static void draw_register(float index)
{
    set_vertex_constant(0, index - 1, 0, 0, 0);
    draw_quad(.z = 0);
}

TEST(indexed,
     "An indexed read sees any register, a definition before the device's value, and zero if none "
     "was set.",
     "def - vs; Relative Addressing; Wine's test_mova")
{
    use_indexing_shader();
    set_vertex_constant(9, 1, 0, 0, 1);
    draw_register(9);
    expect_all(YELLOW, 0);
    draw_register(255);
    expect_all(0, 0);
    set_vertex_constant(255, 0, 1, 0, 1);
    draw_register(255);
    expect_all(GREEN, 0);
}

TEST(long_ranges, "Each of many registers that one call sets reaches the shader, in every draw.",
     "IDirect3DDevice9::SetVertexShaderConstantF")
{
    float rows[100][4] = {{0}};
    use_indexing_shader();
    /* First only the end changes, then the start as well. */
    for (size_t channel = 0; channel < 3; channel++) {
        rows[99][channel] = 1;
        rows[0][0] = (float)(channel == 2);
        DEVICE(SetVertexShaderConstantF, 10, rows[0], 100);
        draw_register(109);
        expect_all(D3DCOLOR_ARGB(0, 255, channel > 0 ? 255 : 0, channel > 1 ? 255 : 0), 0);
    }
}

TEST(fixed_after_indexed,
     "Fixed function has its whole state after a shader that read few registers.",
     "Fixed Function Vertex Processing")
{
    use_indexing_shader();
    draw_register(9);
    DEVICE(SetVertexShader, NULL);
    DEVICE(SetRenderState, D3DRS_LIGHTING, TRUE);
    DEVICE(SetRenderState, D3DRS_COLORVERTEX, FALSE);
    DEVICE(SetRenderState, D3DRS_AMBIENT, GREEN);
    DEVICE(SetMaterial, &(D3DMATERIAL9){.Diffuse.a = 1, .Ambient = {1, 1, 1, 1}});
    draw_quad(.z = 0);
    expect_all(GREEN, 0);
}

TEST(indexed_outside, "An indexed read outside the registers gives zero.",
     OWN_PROMISE "documented, but Wine found that drivers differ")
{
    use_indexing_shader();
    set_vertex_constant(255, 0, 1, 0, 1);
    draw_register(256);
    expect_all(0, 0);
    draw_register(-40);
    expect_all(0, 0);
}

TEST(software_registers, "Software vertex processing has 8192 float registers.",
     "Software Shaders; Wine's test_vertex_shader_constant")
{
    use_device(.behavior = D3DCREATE_SOFTWARE_VERTEXPROCESSING);
    use_indexing_shader();
    /* A library that loses indexed definitions fails constants.indexed, and only that. */
    if (own_promises) {
        draw_register(9);
        expect_all(YELLOW, 0);
    }
    set_vertex_constant(8191, 0, 0, 1, 1);
    draw_register(8191);
    expect_all(BLUE, 0);
    set_vertex_constant(700, 0, 1, 0, 1);
    use_vertex_shader(VERTEX_START "mov oPos, v0\n mov oD0, c700");
    draw_quad(.z = 0);
    expect_all(GREEN, 0);
}

TEST(software_shader_in_hardware_mode,
     "In hardware mode a software shader fails one draw, then gives way to fixed function.",
     "Wine's test_mvp_software_vertex_shaders")
{
    use_device(.behavior = D3DCREATE_MIXED_VERTEXPROCESSING);
    set_vertex_constant(300, 0, 1, 0, 1);
    use_vertex_shader(VERTEX_START "mov oPos, v0\n mov oD0, c300");
    DEVICE(SetFVF, D3DFVF_XYZ);
    draw_begin();
    EXPECT_INVALID(device, DrawPrimitiveUP, D3DPT_POINTLIST, 1, (const float[3]){0},
                   3 * sizeof(float));
    draw_end();
    draw_quad(.diffuse = BLUE);
    expect_all(BLUE, 0);
    DEVICE(SetSoftwareVertexProcessing, TRUE);
    draw_quad(.diffuse = BLUE);
    expect_all(GREEN, 0);
}

TEST(transformed_skip_vertex_shader, "Transformed vertices pass the vertex shader by.",
     "Transformed and Lit Vertices")
{
    use_vertex_shader(VERTEX_START "def c0, 1, 0, 0, 1\n mov oPos, v0\n mov oD0, c0");
    draw_quad(.area = tile(0), .diffuse = GREEN);
    draw_quad(.area = tile(1), .diffuse = GREEN, .transformed = true);
    draw_quad(.area = tile(2), .diffuse = GREEN);
    expect_area(tile(0), RED, 0);
    expect_area(tile(1), GREEN, 0);
    expect_area(tile(2), RED, 0);
}

TEST(read_back, "Each stage gives back its own shader and constants.",
     "IDirect3DDevice9::GetVertexShader; IDirect3DDevice9::GetPixelShaderConstantI")
{
    IDirect3DVertexShader9 *vertex = use_vertex_shader(VERTEX_START "mov oPos, v0"), *vertex_out;
    IDirect3DPixelShader9 *pixel = use_pixel_shader("ps_2_0\n mov oC0, c0"), *pixel_out;
    DEVICE(GetVertexShader, &vertex_out);
    EXPECT_PTR(own(vertex_out), vertex);
    DEVICE(GetPixelShader, &pixel_out);
    EXPECT_PTR(own(pixel_out), pixel);

    const int integers[2][4] = {{1, 2, 3, 0}, {5, 6, -7, 0}};
    const BOOL booleans[3] = {TRUE, FALSE, TRUE};
    DEVICE(SetVertexShaderConstantI, 15, integers[0], 1);
    DEVICE(SetPixelShaderConstantI, 15, integers[1], 1);
    DEVICE(SetVertexShaderConstantB, 14, &booleans[0], 2);
    DEVICE(SetPixelShaderConstantB, 14, &booleans[1], 2);
    set_pixel_constant(31, 1, 2, 3, 4);
    set_vertex_constant(31, 9, 9, 9, 9);

    int integers_out[2][4];
    BOOL vertex_booleans[2], pixel_booleans[2];
    struct vec4 floats;
    DEVICE(GetVertexShaderConstantI, 15, integers_out[0], 1);
    DEVICE(GetPixelShaderConstantI, 15, integers_out[1], 1);
    DEVICE(GetVertexShaderConstantB, 14, vertex_booleans, 2);
    DEVICE(GetPixelShaderConstantB, 14, pixel_booleans, 2);
    DEVICE(GetPixelShaderConstantF, 31, &floats.x, 1);
    EXPECT_BYTES(integers_out, integers, sizeof integers);
    EXPECT_BYTES(vertex_booleans, &booleans[0], sizeof vertex_booleans);
    EXPECT_BYTES(pixel_booleans, &booleans[1], sizeof pixel_booleans);
    EXPECT_BYTES(&floats, &VEC4(1, 2, 3, 4), sizeof floats);
}
