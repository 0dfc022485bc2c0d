/* A Vulkan image with its views and the state of each of its levels. */
#pragma once

#include "driver/formats.h"
#include "gpu/image.h"
#include "memory/heap.h"

/* What a level is being used for. The barrier tracker has a row for each. */
enum access {
    ACCESS_UNDEFINED,
    ACCESS_SAMPLED,
    ACCESS_SAMPLED_DEPTH,
    ACCESS_COLOR_TARGET,
    ACCESS_DEPTH_TARGET,
    ACCESS_STENCIL_TARGET, /* depth is tested and sampled, and only stencil is written */
    ACCESS_COPY_SOURCE,
    ACCESS_COPY_DESTINATION,
    ACCESS_ACQUIRED,
    ACCESS_PRESENT,
    ACCESS_COUNT,
};

enum view_kind {
    VIEW_TEXTURE, /* every face, from one level down */
    VIEW_SOURCE,  /* one level of one face, to sample */
    VIEW_TARGET,
};

struct view_key {
    uint8_t kind; /* enum view_kind */
    uint8_t level, layer;
    bool srgb;
};

struct view {
    struct view_key key;
    VkImageView handle;
};

#define CUBE_FACES 6
#define MAX_LEVELS 16

struct gpu_image {
    /* Binding a texture touches only these three, which share a cache line. */
    struct gpu_image_desc desc;
    uint32_t id;       /* never used again, unlike the address */
    uint64_t last_use; /* the game thread's */

    VkImage handle;
    struct range *memory; /* NULL in a swap chain's image */
    uint32_t layers;
    /* Where the image is between uses, and so at the start and end of every batch. A texture rests
     * ready to be sampled, which is why binding one needs no barrier. */
    enum access home;

    /* The game thread's. */
    struct gpu_image *twin; /* a single-sampled copy to read from, made on first need */
    bool twin_is_current;   /* it holds all of the depth, which has not been written since */
    struct gpu_image *next_retired;

    /* The worker's. */
    struct tracker *away_in;
    struct list away_link;
    struct view *views;
    size_t view_count, view_capacity;
    uint8_t accesses[CUBE_FACES * MAX_LEVELS]; /* of enum access, level by level for each layer */
};

/* Makes the struct around a handle that it does not own. */
struct gpu_image *image_wrap(struct heap *heap, const struct gpu_image_desc *desc, VkImage handle);

struct gpu_image *image_create(struct heap *heap, const struct gpu_image_desc *desc,
                               enum memory_choice choice);

/* The GPU and the worker must be done with it. */
void image_destroy(struct heap *heap, struct gpu_image *image);

/* For the worker. Returns a null handle on failure. */
VkImageView image_view(const struct vulkan *vulkan, struct gpu_image *image, struct view_key key);

static inline bool image_is_depth(const struct gpu_image *image)
{
    return format_infos[image->desc.format].depth_bits;
}

static inline enum access image_sampled_access(const struct gpu_image *image)
{
    return image_is_depth(image) ? ACCESS_SAMPLED_DEPTH : ACCESS_SAMPLED;
}

static inline VkExtent3D image_level_extent(const struct gpu_image *image, uint32_t level)
{
    const struct gpu_image_desc *desc = &image->desc;
    return (VkExtent3D){MAX(desc->width >> level, 1), MAX(desc->height >> level, 1),
                        MAX(desc->depth >> level, 1)};
}

static inline struct gpu_rect surface_rect(const struct gpu_surface *surface)
{
    VkExtent3D extent = image_level_extent(surface->image, surface->level);
    return (struct gpu_rect){0, 0, extent.width, extent.height};
}

static inline bool surface_equal(const struct gpu_surface *a, const struct gpu_surface *b)
{
    return a->image == b->image && a->level == b->level && a->layer == b->layer;
}

static inline bool rect_equal(struct gpu_rect a, struct gpu_rect b)
{
    return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

/* All zeros when they do not meet. */
static inline struct gpu_rect rect_intersect(struct gpu_rect a, struct gpu_rect b)
{
    int32_t x = MAX(a.x, b.x), y = MAX(a.y, b.y);
    int64_t right = MIN((int64_t)a.x + a.width, (int64_t)b.x + b.width);
    int64_t bottom = MIN((int64_t)a.y + a.height, (int64_t)b.y + b.height);
    if (right <= x || bottom <= y)
        return (struct gpu_rect){0};
    return (struct gpu_rect){x, y, (uint32_t)(right - x), (uint32_t)(bottom - y)};
}

static inline VkRect2D rect_to_vulkan(struct gpu_rect rect)
{
    return (VkRect2D){{rect.x, rect.y}, {rect.width, rect.height}};
}
