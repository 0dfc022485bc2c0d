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

struct gpu_info {
    char name[256];
    uint32_t vendor_id;
    uint32_t device_id;
    uint32_t driver_version;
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
    uint32_t max_attribute_offset;
    float max_point_size;
    uint64_t timestamp_frequency; /* ticks a second; zero where there are no timestamps */

    bool clip_distances;
    bool demote_to_helper;
    bool round_to_even;
    bool depth_bounds;
    bool depth_clamp;
    bool non_solid_fill;
    bool mirror_once;
    bool border_colors; /* without it a border is the nearest of clear, black and white */
    bool precise_occlusion;
    bool independent_blend;
};

/* Loads Vulkan and picks the best GPU, or the one that the `gpu` setting names. Without a usable
 * one it logs what is missing and returns NULL. */
struct gpu_adapter *gpu_adapter_open(void);

/* Every context on the adapter must be gone. Accepts NULL. */
void gpu_adapter_close(struct gpu_adapter *adapter);

const struct gpu_info *gpu_adapter_info(const struct gpu_adapter *adapter);
