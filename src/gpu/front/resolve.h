/* Turns the bound state, but for vertices and indices, into commands that are valid Vulkan. */
#pragma once

#include "front/context.h"

#define DIRTY_STATE (DIRTY_ALL & ~(DIRTY_STREAMS | DIRTY_INDICES))

/* Sends what is dirty of DIRTY_STATE, and the pending textures that the shaders use. Returns false
 * while a shader is missing. Never submits. */
bool resolve_state(struct gpu *gpu);
