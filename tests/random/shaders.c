/* Random calls that create shaders, whole or damaged. */
#include <stdio.h>
#include <stdlib.h>

#include "session.h"
#include "shader/assemble.h"

/* Bytecode comes with no size, and a damaged comment can claim this many tokens. */
enum {
    PADDED_TOKENS = 2 * 0x8000
};

static const char *const vertex_texts[] = {
    "vs_1_1 dcl_position v0 dcl_color v1 dcl_texcoord v2\n"
    "mov oPos, v0 mov oD0, v1 mov oT0, v2 mov oT1, v2",
    "vs_1_1 dcl_position v0 dcl_normal v1 mov a0.x, v1.x m4x4 oPos, v0, c0\n"
    "mov oD0, c[a0.x + 4] mov oFog, c1.x mov oPts, c2.x",
    "vs_2_0 dcl_position v0 dcl_texcoord v1 mov r0, v1 rep i0 add r0, r0, c1 endrep\n"
    "if b0 mul r0, r0, c2 endif mov oPos, v0 mov oT0, r0 mov oD1, r0",
    "vs_3_0 dcl_position v0 dcl_texcoord v1 dcl_position o0 dcl_texcoord o1 dcl_color o2\n"
    "dcl_2d s0 texldl r0, v1, s0 mov o0, v0 mov o1, v1 mov o2, r0",
    "vs_3_0 dcl_position v0 dcl_position o0 dcl_texcoord o1 dcl_psize o2 mov r0, c0\n"
    "loop aL, i1 add r0, r0, c[aL] endloop sincos r0.xy, v0.x mov o0, v0 mov o1, r0 mov o2, c3.x",
};

static const char *const pixel_texts[] = {
    "ps_1_1 tex t0 mul r0, t0, v0",
    "ps_1_3 tex t0 texbem t1, t0 lrp r0, c0, t1, v1",
    "ps_1_4 texcrd r1.xyz, t0 texld r2, t1 phase texld r0, r1 add r0, r0, r2",
    "ps_2_0 dcl t0 dcl v0 dcl_2d s0 dcl_cube s1 texld r0, t0, s0 texld r1, t0, s1\n"
    "mad r0, r0, v0, r1 mov oC0, r0",
    "ps_2_0 dcl t0 dcl_volume s0 texldp r0, t0, s0 texkill t0 mov oC0, r0 mov oC1, c1\n"
    "mov oDepth, r0.x",
    "ps_3_0 dcl_texcoord v0 dcl_color v1 dcl vPos.xy dcl vFace dcl_2d s0 dcl_2d s2\n"
    "texld r0, v0, s0 if b0 texldl r0, v1, s2 endif cmp r0, vFace, r0, c0 mov oC0, r0",
};

static const DWORD *any_code(bool pixel)
{
    static DWORD padded[PADDED_TOKENS];
    const char *text = pixel ? pixel_texts[below(ARRAY_COUNT(pixel_texts))]
                             : vertex_texts[below(ARRAY_COUNT(vertex_texts))];
    struct shader_text_error error;
    size_t count = 0;
    uint32_t *tokens = shader_assemble(text, strlen(text), &count, &error);
    if (!tokens) {
        fprintf(stderr, "%s: %s\n", error.line_text, error.message);
        abort();
    }
    for (size_t i = 0; i < PADDED_TOKENS; i++)
        padded[i] = i < count ? tokens[i] : D3DSIO_END;
    free(tokens);
    if (one_in(3)) {
        const uint32_t damaged = below((uint32_t)count);
        padded[damaged] ^= 1u << below(32);
    }
    return padded;
}

void act_create_shader(void)
{
    DWORD copy[256];
    UINT size = sizeof(copy);
    if (one_in(2)) {
        IDirect3DPixelShader9 *shader = NULL;
        if (DEVICE(CreatePixelShader, MAYBE_NULL(any_code(!misbehave())), MAYBE_NULL(&shader)) &&
            shader && TRY(shader, GetFunction, NULL, &size) && size <= sizeof(copy))
            TRY(shader, GetFunction, copy, MAYBE_NULL(&size));
        hold(KIND_PIXEL_SHADER, shader);
    } else {
        IDirect3DVertexShader9 *shader = NULL;
        if (DEVICE(CreateVertexShader, MAYBE_NULL(any_code(misbehave())), MAYBE_NULL(&shader)) &&
            shader && TRY(shader, GetFunction, NULL, &size) && size <= sizeof(copy))
            TRY(shader, GetFunction, copy, MAYBE_NULL(&size));
        hold(KIND_VERTEX_SHADER, shader);
    }
}
