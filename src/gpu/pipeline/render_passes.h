/* Render pass objects, for a device without dynamic rendering. The worker's alone. */
#pragma once

#include "base/map.h"
#include "pipeline/key.h"

/* Hashed as bytes. The load operations play no part in compatibility. */
struct render_pass_key {
    struct attachment_formats attachments;
    uint8_t loads[ATTACHMENT_COUNT]; /* VkAttachmentLoadOp */
    uint8_t stencil_load;
};

struct render_passes {
    struct map map;
};

/* Returns null on failure. */
VkRenderPass render_passes_get(struct render_passes *passes, const struct vulkan *vulkan,
                               const struct render_pass_key *key);
void render_passes_finish(struct render_passes *passes, const struct vulkan *vulkan);

static inline VkImageLayout attachment_layout(uint32_t attachment, bool depth_read_only)
{
    if (attachment != DEPTH_ATTACHMENT)
        return VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL;
    return depth_read_only ? VK_IMAGE_LAYOUT_DEPTH_READ_ONLY_STENCIL_ATTACHMENT_OPTIMAL
                           : VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL;
}
