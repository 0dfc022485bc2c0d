/* A float depth buffer's bias, which only VK_EXT_depth_bias_control makes the same at every depth.
 */
#include "driver/adapter.h"

/* Last, since the room's headers have parameters named `device`. */
#include "windowed.h"

static bool has_bias_control(void)
{
    struct gpu_adapter *adapter = gpu_adapter_open();
    assert_non_null(adapter);
    bool has = adapter_has(adapter, EXTENSION_DEPTH_BIAS);
    gpu_adapter_close(adapter);
    return has;
}

static float biased_depth(IDirect3DSurface9 *depth, float z, float bias)
{
    const float triangle[3][4] = {{-1, -1, z, 1}, {9, -1, z, 1}, {-1, 9, z, 1}};
    D3DLOCKED_RECT locked;
    float stored;

    IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_ZBUFFER, 0, 1, 0);
    IDirect3DDevice9_SetRenderState(device, D3DRS_DEPTHBIAS, float_to_bits(bias));
    IDirect3DDevice9_SetFVF(device, D3DFVF_XYZRHW);
    IDirect3DDevice9_BeginScene(device);
    IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLELIST, 1, triangle, sizeof(*triangle));
    IDirect3DDevice9_EndScene(device);
    assert_int_equal(IDirect3DSurface9_LockRect(depth, &locked, NULL, D3DLOCK_READONLY), D3D_OK);
    memcpy(&stored, locked.pBits, sizeof(stored));
    IDirect3DSurface9_UnlockRect(depth);
    return stored;
}

UNIT_TEST(the_bias_is_in_depth_near_and_far)
{
    D3DPRESENT_PARAMETERS parameters = small;
    IDirect3DSurface9 *depth;

    if (!has_bias_control())
        skip();
    parameters.EnableAutoDepthStencil = TRUE;
    parameters.AutoDepthStencilFormat = D3DFMT_D32F_LOCKABLE;
    assert_int_equal(create(parameters), D3D_OK);
    assert_int_equal(IDirect3DDevice9_GetDepthStencilSurface(device, &depth), D3D_OK);
    assert_float_equal(biased_depth(depth, 0.75f, 0.125f), 0.875f, 1e-5f);
    assert_float_equal(biased_depth(depth, 0.0625f, 0.125f), 0.1875f, 1e-5f);
    IDirect3DSurface9_Release(depth);
}

int main(void)
{
    const struct CMUnitTest tests[] = {WINDOWED_TEST(the_bias_is_in_depth_near_and_far)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
