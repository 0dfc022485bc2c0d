/* Vertex textures for shaders that run on the CPU. */
#pragma once

#include "shader/interpret.h"

/* The interpreter's `sample` function. Its context is the device. */
void process_sample(void *context, const struct interpreter_lookup *lookup, float color[4]);
