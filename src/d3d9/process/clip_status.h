/* The clip status that ProcessVertices gathers. */
#pragma once

#include "device/device.h"

struct clipper {
    D3DCLIPSTATUS9 *status; /* NULL while clipping is off */
    uint32_t enabled;
    vec4 planes[NINEFOLD_CLIP_PLANES];
};

/* The user's planes are in clip space for a shader, and are taken to camera space otherwise. */
struct clipper clipper_start(struct device *device, bool for_shader);

/* Adds a vertex, given in clip space and in the space of the planes. */
void clipper_add(const struct clipper *clipper, vec4 clip, vec4 against_planes);
