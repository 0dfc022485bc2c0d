/* The context's sets of shaders and vertex layouts. */
#pragma once

#include "pipeline/key.h"

struct gpu;
struct gpu_shader;

/* Has the worker start on what can be compiled for a shader that is new to it.
 * With `may_add`, the variants that those pipelines need join the set. */
void shaders_announce(struct gpu *gpu, struct gpu_shader *shader, bool may_add);

/* As gpu_shader_create, which has no origin. */
struct gpu_shader *shaders_add(struct gpu *gpu, const struct gpu_shader_desc *desc,
                               const struct shader_origin *origin);

/* The worker must have stopped. */
void shaders_finish(struct gpu *gpu);
