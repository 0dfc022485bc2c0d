/* The context's sets of shaders and vertex layouts. */
#pragma once

struct gpu;

/* The worker must have stopped. */
void shaders_finish(struct gpu *gpu);
