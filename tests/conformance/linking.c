/* Vertex and pixel shaders of different models, joined by their semantics. */
#include "harness/conform.h"

TEST(older_vertex_shader_feeds_model_3,
     "A vs_2_0 feeds a ps_3_0 that packs two semantics in a register, and older ones as before.",
     OWN_PROMISE "games pair them, though the documentation does not allow it")
{
    need_shader_model(3);
    static const char older[] = "ps_2_0\n dcl t1\n mov oC0, t1";
    DEVICE(SetVertexShaderConstantF, 0, (const float[]){0.2f, 0.4f, 0, 0, 0, 0, 0.6f, 0.8f}, 2);
    use_vertex_shader("vs_2_0\n dcl_position v0\n mov oPos, v0\n mov oT0, c0\n mov oT1, c1");
    use_pixel_shader(older);
    draw_quad(.z = 0);
    expect_all(0xcc000099, 1);

    use_pixel_shader("ps_3_0\n dcl_texcoord0 v0.xy\n dcl_texcoord1 v0.zw\n mov oC0, v0");
    draw_quad(.z = 0);
    expect_all(0xcc336699, 1);

    use_pixel_shader(older);
    draw_quad(.z = 0);
    expect_all(0xcc000099, 1);
}
