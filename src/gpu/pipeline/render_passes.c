/* One subpass and no change of layout: the barrier tracker does that, as on the fast tier. */
#include "pipeline/render_passes.h"

#include <stdlib.h>

#include "base/hash.h"
#include "driver/formats.h"

struct render_pass {
    struct render_pass_key key;
    VkRenderPass handle;
};

static bool create(const struct vulkan *vulkan, struct render_pass *pass)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct render_pass_key *key = &pass->key;
    const struct attachment_formats *formats = &key->attachments;
    VkAttachmentDescription attachments[ATTACHMENT_COUNT];
    VkAttachmentReference references[ATTACHMENT_COUNT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        VkImageLayout layout = attachment_layout(i, false);
        references[i] = (VkAttachmentReference){VK_ATTACHMENT_UNUSED, layout};
        if (!formats->formats[i])
            continue;
        bool stencil = format_infos[formats->formats[i]].stencil;
        references[i].attachment = count;
        attachments[count++] = (VkAttachmentDescription){
            .format = format_vulkan(formats->formats[i], formats->srgb & (1u << i)),
            .samples = formats->samples,
            .loadOp = key->loads[i],
            .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
            .stencilLoadOp = stencil ? key->stencil_load : VK_ATTACHMENT_LOAD_OP_DONT_CARE,
            .stencilStoreOp =
                stencil ? VK_ATTACHMENT_STORE_OP_STORE : VK_ATTACHMENT_STORE_OP_DONT_CARE,
            .initialLayout = layout,
            .finalLayout = layout,
        };
    }
    const VkSubpassDescription subpass = {
        .pipelineBindPoint = VK_PIPELINE_BIND_POINT_GRAPHICS,
        .colorAttachmentCount = attachment_color_count(formats),
        .pColorAttachments = references,
        .pDepthStencilAttachment =
            formats->formats[DEPTH_ATTACHMENT] ? &references[DEPTH_ATTACHMENT] : NULL,
    };
    const VkRenderPassCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
        .attachmentCount = count,
        .pAttachments = attachments,
        .subpassCount = 1,
        .pSubpasses = &subpass,
    };
    return VK_OK(vk->vkCreateRenderPass(vulkan->device, &info, NULL, &pass->handle));
}

static bool matches(const void *value, const void *key)
{
    return !memcmp(&((const struct render_pass *)value)->key, key, sizeof(struct render_pass_key));
}

VkRenderPass render_passes_get(struct render_passes *passes, const struct vulkan *vulkan,
                               const struct render_pass_key *key)
{
    uint64_t hash = hash_bytes(key, sizeof(*key));
    struct render_pass *pass = map_find(&passes->map, hash, matches, key);
    if (pass)
        return pass->handle;
    pass = malloc(sizeof(*pass));
    if (!pass)
        return VK_NULL_HANDLE;
    pass->key = *key;
    if (create(vulkan, pass)) {
        if (map_insert(&passes->map, hash, pass))
            return pass->handle;
        vulkan->table.vkDestroyRenderPass(vulkan->device, pass->handle, NULL);
    }
    free(pass);
    return VK_NULL_HANDLE;
}

void render_passes_finish(struct render_passes *passes, const struct vulkan *vulkan)
{
    MAP_FOR_EACH (entry, &passes->map) {
        struct render_pass *pass = entry->value;
        vulkan->table.vkDestroyRenderPass(vulkan->device, pass->handle, NULL);
        free(pass);
    }
    map_finish(&passes->map);
}
