/* Shaders and vertex layouts. Both follow ninefold/layout.h, except that a sampler field has to
 * name any kind but 2D, whatever the shader declares. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include <ninefold/layout.h>

#define GPU_MAX_ATTRIBUTES 16
#define GPU_MAX_STREAMS 16

struct gpu;
struct gpu_shader;
struct gpu_vertex_layout;

enum gpu_stage {
    GPU_STAGE_VERTEX,
    GPU_STAGE_PIXEL,
    GPU_STAGE_COUNT,
};

struct gpu_shader_desc {
    enum gpu_stage stage;
    const uint32_t *words; /* SPIR-V; copied */
    size_t word_count;
    uint32_t samplers;                        /* bit N: binding N of the sampler set is used */
    uint32_t state_bits[NINEFOLD_WORD_COUNT]; /* the bits that it reads of each state word */
};

/* Starts compiling in the background. Equal shaders are shared. Returns NULL on failure. */
struct gpu_shader *gpu_shader_create(struct gpu *gpu, const struct gpu_shader_desc *desc);

/* Unbinds the shader too, and frees its pipelines. Accepts NULL. */
void gpu_shader_destroy(struct gpu *gpu, struct gpu_shader *shader);

enum gpu_vertex_format {
    GPU_VERTEX_UNUSED,  /* the shader has no input here */
    GPU_VERTEX_MISSING, /* it has, and reads (0, 0, 0, 1) */
    GPU_VERTEX_FLOAT1,
    GPU_VERTEX_FLOAT2,
    GPU_VERTEX_FLOAT3,
    GPU_VERTEX_FLOAT4,
    GPU_VERTEX_COLOR,
    GPU_VERTEX_UBYTE4,
    GPU_VERTEX_SHORT2,
    GPU_VERTEX_SHORT4,
    GPU_VERTEX_UBYTE4N,
    GPU_VERTEX_SHORT2N,
    GPU_VERTEX_SHORT4N,
    GPU_VERTEX_USHORT2N,
    GPU_VERTEX_USHORT4N,
    GPU_VERTEX_UDEC3,
    GPU_VERTEX_DEC3N,
    GPU_VERTEX_HALF2,
    GPU_VERTEX_HALF4,
    GPU_VERTEX_UDEC4N,
    GPU_VERTEX_FORMAT_COUNT,
};

struct gpu_attribute {
    uint8_t format; /* enum gpu_vertex_format */
    uint8_t stream;
    uint16_t offset;
};

/* Every input of the vertex shader needs an attribute. Leave the entries of unused streams zero,
 * since each distinct layout makes its own pipelines. */
struct gpu_vertex_layout_desc {
    struct gpu_attribute attributes[GPU_MAX_ATTRIBUTES]; /* by location */
    uint16_t strides[GPU_MAX_STREAMS];
    uint32_t divisors[GPU_MAX_STREAMS]; /* instances to an element; zero for data by vertex */
};

/* Equal descriptions give the same layout, which lasts as long as the context. It costs a hash and
 * a look-up, so keep the result. Returns NULL when memory has run out, or a stride is more than
 * max_vertex_stride. An attribute at an offset that the GPU cannot reach is missing. */
const struct gpu_vertex_layout *gpu_vertex_layout(struct gpu *gpu,
                                                  const struct gpu_vertex_layout_desc *desc);
