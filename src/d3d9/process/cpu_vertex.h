/* The fixed vertex stage on the CPU. It reads the words and blocks that the GLSL shader reads. */
#pragma once

#include "device/device.h"

struct cpu_stage {
    const uint32_t *words;
    const mat4 *worlds;
    struct fixed_object object;
    struct fixed_scene scene;
    float point_size, point_size_min, point_size_max;
};

struct cpu_vertex {
    vec4 clip;
    vec4 eye;
    vec4 diffuse;
    vec4 specular;
    vec4 texcoords[NINEFOLD_STAGES];
    float fog;
    float point_size;
};

/* The vertex is not pre-transformed. */
void cpu_vertex_run(const struct cpu_stage *stage, const vec4 inputs[FIXED_INPUT_COUNT],
                    struct cpu_vertex *vertex);
