/* A user's program, in C or C++, built against dist/ with nothing but pkg-config's flags. */
#define CINTERFACE
#include <SDL.h>
#include <d3d9.h>
#include <ninefold/shader.h>

int main(void)
{
    /* ps_2_0; mov oC0, c0 */
    static const uint32_t code[] = {0xffff0200, 0x02000001, 0x800f0800, 0xa0e40000, 0x0000ffff};
    ninefold_module *module;
    if (ninefold_translate(code, sizeof(code), NULL, &module) != 0)
        return 1;
    ninefold_module_free(module);

    if (SDL_Init(SDL_INIT_VIDEO) != 0)
        return 2;
    IDirect3D9 *direct3d = Direct3DCreate9(D3D_SDK_VERSION);
    if (!direct3d || IDirect3D9_GetAdapterCount(direct3d) == 0)
        return 3;
    return IDirect3D9_Release(direct3d) == 0 ? 0 : 4;
}
