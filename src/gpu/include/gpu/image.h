/* Images, and everything done to them outside a draw. None of it disturbs the bound state. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "gpu/format.h"

struct gpu;
struct gpu_download;
struct gpu_image;

enum gpu_image_kind {
    GPU_IMAGE_2D,
    GPU_IMAGE_CUBE,
    GPU_IMAGE_VOLUME,
    GPU_IMAGE_KIND_COUNT,
};

enum gpu_image_usage {
    GPU_USAGE_TEXTURE = 1 << 0, /* may be bound to a sampler */
    GPU_USAGE_TARGET = 1 << 1,  /* may be drawn to, cleared, and stretched or converted into */
    GPU_USAGE_SRGB = 1 << 2,    /* may be read or written as sRGB, where the format can be */
    GPU_USAGE_ZEROED = 1 << 3,  /* starts as zeros; otherwise undefined until it is written */
};

enum gpu_swizzle {
    GPU_SWIZZLE_SAME,
    GPU_SWIZZLE_ZERO,
    GPU_SWIZZLE_ONE,
    GPU_SWIZZLE_R,
    GPU_SWIZZLE_G,
    GPU_SWIZZLE_B,
    GPU_SWIZZLE_A,
};

struct gpu_image_desc {
    enum gpu_image_kind kind;
    enum gpu_format format;
    uint32_t width, height, depth; /* depth is 1 but for a volume */
    uint32_t levels;
    uint32_t samples;
    uint32_t usage; /* of enum gpu_image_usage */
    /* Of enum gpu_swizzle, for red to alpha. It applies to sampling and to a blit's source, not to
     * writes. A target whose alpha is ONE also blends as if that were stored. */
    uint8_t swizzle[4];
};

/* One level of one face. */
struct gpu_surface {
    struct gpu_image *image;
    uint32_t level;
    uint32_t layer;
};

/* In texels, not empty and inside the level. In a block format it starts on a block, and ends on
 * one or at the level's edge. */
struct gpu_box {
    uint32_t x, y, z;
    uint32_t width, height, depth;
};

struct gpu_rect {
    int32_t x, y;
    uint32_t width, height;
};

enum gpu_aspect {
    GPU_ASPECT_COLOR = 1 << 0,
    GPU_ASPECT_DEPTH = 1 << 1,
    GPU_ASPECT_STENCIL = 1 << 2,
};

struct gpu_clear {
    struct gpu_surface surface;
    struct gpu_rect rect; /* cut down to the surface */
    uint32_t aspects;     /* of enum gpu_aspect; those that the format lacks are ignored */
    bool srgb;            /* encode the colour */
    float color[4];
    float depth;
    uint8_t stencil;
};

/* Rectangles are inside their surfaces and not empty. The surfaces may be the same one. */
struct gpu_blit {
    struct gpu_surface destination;
    struct gpu_rect destination_rect;
    struct gpu_surface source;
    struct gpu_rect source_rect;
    bool linear;
};

/* Returns NULL when memory has run out. */
struct gpu_image *gpu_image_create(struct gpu *gpu, const struct gpu_image_desc *desc);

/* Unbinds the image too. Accepts NULL. */
void gpu_image_destroy(struct gpu *gpu, struct gpu_image *image);

const struct gpu_image_desc *gpu_image_desc(const struct gpu_image *image);

/* The sequence number of the last batch that drew with it or copied it, or zero. */
uint64_t gpu_image_last_use(const struct gpu_image *image);

/* Returns memory for the box's new contents, rows and slices with no padding, or NULL when memory
 * has run out. Fill it before the next call into the context, and do not read it. The image has
 * one sample. */
void *gpu_image_upload(struct gpu *gpu, const struct gpu_surface *surface,
                       const struct gpu_box *box);

/* Starts reading a box back, resolving it first if need be. Returns NULL when memory has run out.
 */
struct gpu_download *gpu_image_download(struct gpu *gpu, const struct gpu_surface *surface,
                                        const struct gpu_box *box);
/* Blocks. The bytes are laid out as for an upload, and last until the download is destroyed. */
const void *gpu_download_read(struct gpu *gpu, const struct gpu_download *download);
void gpu_download_destroy(struct gpu *gpu, struct gpu_download *download);

/* A clear of a whole surface becomes the load operation of the next pass that draws to it. */
void gpu_image_clear(struct gpu *gpu, const struct gpu_clear *clear);

/* Copies, resolves, stretches and converts, colour to colour or depth to depth. A destination that
 * is no target must match the source in format and in the rectangle's size. Depth resolves to its
 * first sample, and stencil comes along only in a plain copy. Fails when memory has run out. */
bool gpu_image_blit(struct gpu *gpu, const struct gpu_blit *blit);

/* Fills every level below the first, on every face. Needs GPU_FEATURE_MIPMAP. */
void gpu_image_generate_levels(struct gpu *gpu, struct gpu_image *image, bool linear);
