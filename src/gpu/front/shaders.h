/* The context's sets of shaders and vertex layouts. */
#pragma once

struct gpu;
struct gpu_shader;

/* Has the worker start on what can be compiled for a shader that is new to it. */
void shaders_announce(struct gpu *gpu, struct gpu_shader *shader);

/* The worker must have stopped. */
void shaders_finish(struct gpu *gpu);
