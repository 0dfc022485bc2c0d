/* Tests that go wrong on purpose, each in one way, to check that the harness says so. */
#include "../harness/conform.h"

#define RULE "Keeps <b>&amp; \"text\" \\ \xff as text."

TEST(pass_at_first, RULE, "</p><script>")
{
    expect_all(BACKGROUND, 0);
    set_render(D3DRS_CULLMODE, D3DCULL_CW);
    use_target(8, 8, D3DFMT_A8R8G8B8);
}

TEST(pass_in_default_state, RULE, "")
{
    draw_quad(.diffuse = RED);
    expect_pixel(TARGET_SIZE - 1, 0, 0xfffd0200, 2);
}

TEST(fail_on_pixel, RULE, "")
{
    draw_quad(.area = {8, 8, 40, 41}, .diffuse = RED);
    expect_only(AREA(8, 8, 40, 40), RED, BACKGROUND, 0);
}

TEST(fail_past_tolerance, RULE, "")
{
    expect_rgb(0, 0, BACKGROUND + 3, 2);
}

TEST(fail_on_value, RULE, "")
{
    expect_value(0, 0, VEC4(NAN, 0, 0, 1), 1);
}

static DWORD bad_index(void)
{
    clear_target(RED);
    return 99;
}

TEST(fail_on_result, RULE, "")
{
    DEVICE(SetRenderTarget, bad_index(), NULL);
}

TEST(crash_by_fault, RULE, "")
{
    static int *volatile nowhere = (int *)16;
    *nowhere = 1;
}

TEST(crash_by_exit, RULE, "")
{
    _Exit(0);
}

TEST(hang_for_ever, RULE, "")
{
    for (;;)
        system_sleep(100);
}

TEST(fail_with_no_check, RULE, "")
{
}

TEST(fail_before_skip, RULE, "")
{
    EXPECT_EQ(1, 2);
    SKIP("too late");
}

TEST(skip_at_once, RULE, "")
{
    need_format(0, D3DRTYPE_TEXTURE, MAKEFOURCC('n', 'o', 'n', 'e'));
}

TEST(fail_by_leak, RULE, "")
{
    IDirect3DTexture9 *texture = make_color_texture(RED);
    static IDirect3DTexture9 *volatile kept;
    kept = texture;
    EXPECT_EQ(CALL(kept, AddRef), 2);
}

TEST(pass_before_a_renewed_device, RULE, "")
{
    expect_all(BACKGROUND, 0);
}

TEST(pass_on_a_new_device, RULE, "")
{
    EXPECT_TRUE(!fixture_was_renewed());
}

TEST(fail_only_if_asked, RULE, OWN_PROMISE "none")
{
    EXPECT_EQ(1, 2);
}

TEST(pass_at_last, RULE, "")
{
    expect_all(BACKGROUND, 0);
}
