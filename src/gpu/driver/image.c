/* Creates Vulkan images and their views. */
#include "driver/image.h"

#include <stdlib.h>

#include "base/fpu.h"
#include "driver/sampling.h"

static enum access home_of(const struct gpu_image *image)
{
    if ((image->desc.usage & (GPU_USAGE_TEXTURE | GPU_USAGE_TARGET)) != GPU_USAGE_TARGET)
        return image_sampled_access(image);
    return image_is_depth(image) ? ACCESS_DEPTH_TARGET : ACCESS_COLOR_TARGET;
}

struct gpu_image *image_wrap(struct heap *heap, const struct gpu_image_desc *desc, VkImage handle)
{
    static atomic_uint_least32_t last_id;
    struct gpu_image *image = slab_alloc(&heap->images, sizeof(*image));
    if (!image)
        return NULL;
    image->desc = *desc;
    image->handle = handle;
    image->id = atomic_fetch_add_explicit(&last_id, 1, memory_order_relaxed) + 1;
    image->layers = desc->kind == GPU_IMAGE_CUBE ? CUBE_FACES : 1;
    image->home = home_of(image);
    list_init(&image->away_link);
    return image;
}

static VkImage create_handle(const struct vulkan *vulkan, const struct gpu_image *image)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct gpu_image_desc *desc = &image->desc;
    const VkFormat formats[] = {format_vulkan(desc->format, false),
                                format_vulkan(desc->format, true)};
    VkImageFormatListCreateInfoKHR format_list = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_FORMAT_LIST_CREATE_INFO,
        .viewFormatCount = ARRAY_COUNT(formats),
        .pViewFormats = formats,
    };
    VkImageCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
        .flags = desc->kind == GPU_IMAGE_CUBE ? VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT : 0,
        .imageType = desc->kind == GPU_IMAGE_VOLUME ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D,
        .format = formats[0],
        .extent = image_level_extent(image, 0),
        .mipLevels = desc->levels,
        .arrayLayers = image->layers,
        .samples = (VkSampleCountFlagBits)desc->samples,
        /* The layout in which depth is sampled is one for attachments only. */
        .usage = format_image_usage(desc->format,
                                    (desc->usage & GPU_USAGE_TARGET) || image_is_depth(image)),
    };
    if (desc->usage & GPU_USAGE_SRGB) {
        info.flags |= VK_IMAGE_CREATE_MUTABLE_FORMAT_BIT;
        /* Knowing the formats lets a GPU keep the image compressed. */
        if (vulkan_has(vulkan, EXTENSION_FORMAT_LIST))
            vk_chain(&info, &format_list);
    }
    VkImage handle;
    return VK_OK(vk->vkCreateImage(vulkan->device, &info, NULL, &handle)) ? handle : VK_NULL_HANDLE;
}

struct gpu_image *image_create(struct heap *heap, const struct gpu_image_desc *desc,
                               enum memory_choice choice)
{
    FPU_GUARD();
    const struct vulkan *vulkan = heap->vulkan;
    struct gpu_image *image = image_wrap(heap, desc, VK_NULL_HANDLE);
    if (!image)
        return NULL;
    if (!adapter_format_has(vulkan->adapter, desc->format, GPU_FEATURE_SRGB))
        image->desc.usage &= ~(uint32_t)GPU_USAGE_SRGB;
    image->handle = create_handle(vulkan, image);
    if (image->handle)
        image->memory = heap_allocate_image(heap, image->handle, choice);
    if (image->memory)
        return image;
    vulkan->table.vkDestroyImage(vulkan->device, image->handle, NULL);
    slab_free(&heap->images, image);
    return NULL;
}

void image_destroy(struct heap *heap, struct gpu_image *image)
{
    const struct vulkan *vulkan = heap->vulkan;
    if (!image)
        return;
    for (size_t i = 0; i < image->view_count; i++)
        vulkan->table.vkDestroyImageView(vulkan->device, image->views[i].handle, NULL);
    if (image->memory) {
        vulkan->table.vkDestroyImage(vulkan->device, image->handle, NULL);
        heap_free(heap, image->memory);
    }
    free(image->views);
    slab_free(&heap->images, image);
}

static VkImageView create_view(const struct vulkan *vulkan, const struct gpu_image *image,
                               struct view_key key)
{
    static const VkImageViewType types[] = {
        [GPU_IMAGE_2D] = VK_IMAGE_VIEW_TYPE_2D,
        [GPU_IMAGE_CUBE] = VK_IMAGE_VIEW_TYPE_CUBE,
        [GPU_IMAGE_VOLUME] = VK_IMAGE_VIEW_TYPE_3D,
    };
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct gpu_image_desc *desc = &image->desc;
    bool whole = key.kind == VIEW_TEXTURE;
    VkImageViewCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
        .image = image->handle,
        .viewType = whole ? types[desc->kind] : VK_IMAGE_VIEW_TYPE_2D,
        .format = format_vulkan(desc->format, key.srgb),
        .subresourceRange = {format_aspects(desc->format), key.level,
                             whole ? desc->levels - key.level : 1, key.layer,
                             whole ? image->layers : 1},
    };
    if (key.kind != VIEW_TARGET) {
        info.subresourceRange.aspectMask = format_main_aspect(desc->format);
        info.components = sampling_view_swizzle(vulkan->adapter, image);
    }
    VkImageView view;
    return VK_OK(vk->vkCreateImageView(vulkan->device, &info, NULL, &view)) ? view : VK_NULL_HANDLE;
}

VkImageView image_view(const struct vulkan *vulkan, struct gpu_image *image, struct view_key key)
{
    for (size_t i = 0; i < image->view_count; i++) {
        if (!memcmp(&image->views[i].key, &key, sizeof(key)))
            return image->views[i].handle;
    }
    if (!ARRAY_RESERVE(image->views, image->view_capacity, image->view_count + 1))
        return VK_NULL_HANDLE;
    VkImageView view = create_view(vulkan, image, key);
    if (view)
        image->views[image->view_count++] = (struct view){key, view};
    return view;
}
