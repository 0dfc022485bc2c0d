/* Which planes of the frustum, and of the user, each vertex lies outside. */
#include "process/clip_status.h"

#include "base/common.h"

struct clipper clipper_start(struct device *device, bool for_shader)
{
    struct state *state = &device->state;
    if (!state->render[D3DRS_CLIPPING]) {
        state->clip_status = (D3DCLIPSTATUS9){0};
        return (struct clipper){0};
    }

    struct clipper clipper = {
        .status = &state->clip_status,
        .enabled = state->render[D3DRS_CLIPPLANEENABLE] & ((1u << NINEFOLD_CLIP_PLANES) - 1),
    };
    const mat4 space = for_shader ? matrix_identity : matrix_inverse_transpose(&device->fixed.view);
    FOR_EACH_BIT (i, clipper.enabled)
        clipper.planes[i] = vector_transform(vector_load(state->clip_planes[i]), &space);
    return clipper;
}

void clipper_add(const struct clipper *clipper, vec4 clip, vec4 against_planes)
{
    if (!clipper->status)
        return;

    const float w = clip[3];
    DWORD code = (clip[0] < -w ? D3DCS_LEFT : 0) | (clip[0] > w ? D3DCS_RIGHT : 0) |
                 (clip[1] > w ? D3DCS_TOP : 0) | (clip[1] < -w ? D3DCS_BOTTOM : 0) |
                 (clip[2] < 0 ? D3DCS_FRONT : 0) | (clip[2] > w ? D3DCS_BACK : 0);
    FOR_EACH_BIT (i, clipper->enabled) {
        const vec4 plane = clipper->planes[i];
        if (vector_dot3(plane, against_planes) + plane[3] * against_planes[3] < 0)
            code |= D3DCS_PLANE0 << i;
    }
    clipper->status->ClipUnion |= code;
    clipper->status->ClipIntersection &= code;
}
