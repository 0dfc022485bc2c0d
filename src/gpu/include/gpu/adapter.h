/* The Vulkan instance and the GPU chosen on it. An open adapter never changes, so any thread may
 * read it. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct gpu_adapter;

enum gpu_tier {
    GPU_TIER_BASELINE,
    GPU_TIER_FAST,
};

/* What a GPU cannot do itself, and so is done another way. */
enum gpu_fallback {
    /* By the context, in amended shaders. */
    GPU_FALLBACK_CLIP = 1 << 0,
    GPU_FALLBACK_DEPTH_CLAMP = 1 << 1,
    GPU_FALLBACK_BORDER = 1 << 2,
    GPU_FALLBACK_SWIZZLED_BORDER = 1 << 3,
    GPU_FALLBACK_MIRROR_ONCE = 1 << 4,
    GPU_FALLBACK_SWIZZLE = 1 << 5,
    GPU_FALLBACK_LOD_BIAS = 1 << 6,
    GPU_FALLBACK_HALF_PIXEL = 1 << 7,   /* a viewport has to start on a whole pixel */
    GPU_FALLBACK_EDGE_SAMPLES = 1 << 8, /* one that does not would lose samples at its edge */
    /* By the caller, with gpu_draw_emulated. */
    GPU_FALLBACK_FANS = 1 << 9,
    GPU_FALLBACK_LINE_FILL = 1 << 10,
    GPU_FALLBACK_POINT_FILL = 1 << 11,
    GPU_FALLBACK_LARGE_POINTS = 1 << 12,
    GPU_FALLBACK_INDEPENDENT_BLEND = 1 << 13,
};

struct gpu_info {
    char name[256];
    uint32_t vendor_id;
    uint32_t device_id;
    uint8_t uuid[16];
    uint8_t luid[8];
    bool has_luid;
    enum gpu_tier tier;
    uint64_t video_memory;
    uint64_t shared_memory;

    uint32_t max_image_size;
    uint32_t max_cube_size;
    uint32_t max_volume_size;
    uint32_t max_anisotropy;
    uint32_t max_vertex_index;
    uint32_t max_vertex_stride;
    float max_point_size;
    uint64_t timestamp_frequency; /* ticks a second; zero where there are no timestamps */

    uint32_t fallbacks; /* of enum gpu_fallback */
    bool demote_to_helper;
    bool bounded_blocks; /* a shader reads zero past the end of one */
    bool round_to_even;
    bool depth_bounds;
};

/* Loads Vulkan and picks the best GPU, or the one that the `gpu` setting names. Without a usable
 * one it logs what is missing and returns NULL. */
struct gpu_adapter *gpu_adapter_open(void);

/* Every context on the adapter must be gone. Accepts NULL. */
void gpu_adapter_close(struct gpu_adapter *adapter);

const struct gpu_info *gpu_adapter_info(const struct gpu_adapter *adapter);
