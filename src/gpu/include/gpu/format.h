/* The formats in which the GPU stores images, and what it can do with each. */
#pragma once

#include <stdint.h>

struct gpu_adapter;

/* Plain formats name their channels in byte order; packed ones from the highest bit down, as
 * Direct3D does. */
enum gpu_format {
    GPU_FORMAT_NONE,
    GPU_FORMAT_R8,
    GPU_FORMAT_RG8,
    GPU_FORMAT_RGBA8,
    GPU_FORMAT_BGRA8,
    GPU_FORMAT_R16,
    GPU_FORMAT_RG16,
    GPU_FORMAT_RGBA16,
    GPU_FORMAT_RG8_SIGNED,
    GPU_FORMAT_RGBA8_SIGNED,
    GPU_FORMAT_RG16_SIGNED,
    GPU_FORMAT_RGBA16_SIGNED,
    GPU_FORMAT_R16_FLOAT,
    GPU_FORMAT_RG16_FLOAT,
    GPU_FORMAT_RGBA16_FLOAT,
    GPU_FORMAT_R32_FLOAT,
    GPU_FORMAT_RG32_FLOAT,
    GPU_FORMAT_RGBA32_FLOAT,
    GPU_FORMAT_R5G6B5,
    GPU_FORMAT_A1R5G5B5,
    GPU_FORMAT_A4R4G4B4,
    GPU_FORMAT_A2R10G10B10,
    GPU_FORMAT_A2B10G10R10,
    GPU_FORMAT_BC1,
    GPU_FORMAT_BC2,
    GPU_FORMAT_BC3,
    GPU_FORMAT_BC4,
    GPU_FORMAT_BC5,
    GPU_FORMAT_D16,
    GPU_FORMAT_D24X8, /* transfers carry depth in the low 24 bits of 32 */
    GPU_FORMAT_D24S8, /* likewise, and no stencil */
    GPU_FORMAT_D32_FLOAT,
    GPU_FORMAT_D32_FLOAT_S8, /* transfers carry the floats alone */
    GPU_FORMAT_COUNT,
};

enum gpu_format_feature {
    GPU_FEATURE_SAMPLE = 1 << 0, /* also upload, download and copy */
    GPU_FEATURE_FILTER = 1 << 1, /* without it a linear sampler is served by a point one */
    GPU_FEATURE_TARGET = 1 << 2,
    GPU_FEATURE_BLEND = 1 << 3, /* without it blending is left off */
    GPU_FEATURE_MIPMAP = 1 << 4,
    GPU_FEATURE_SRGB = 1 << 5,
    GPU_FEATURE_VOLUME = 1 << 6,
};

struct gpu_format_support {
    uint32_t features; /* of enum gpu_format_feature */
    uint32_t samples;  /* the sum of the sample counts that a target may have */
};

struct gpu_format_support gpu_format_support(const struct gpu_adapter *adapter,
                                             enum gpu_format format);

/* The bytes in a row of texels, or of 4x4 blocks, with no padding, and the number of such rows. */
uint32_t gpu_format_row_size(enum gpu_format format, uint32_t width);
uint32_t gpu_format_row_count(enum gpu_format format, uint32_t height);
