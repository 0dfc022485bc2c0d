/* Render passes, by dynamic rendering or by objects. */
#include "worker/pass.h"

#include <math.h>

/* All that beginning a pass needs, either way. */
struct pass_plan {
    const struct pass_targets *targets;
    struct render_pass_key key;
    VkImageView views[ATTACHMENT_COUNT];
    VkClearValue values[ATTACHMENT_COUNT];
};

static struct gpu_rect pass_area(const struct pass_targets *targets)
{
    return (struct gpu_rect){0, 0, targets->width, targets->height};
}

/* The attachment through which the pass can do the clear, or ATTACHMENT_COUNT. */
static uint32_t attachment_for(const struct pass_targets *targets, const struct gpu_clear *clear)
{
    if (!rect_equal(rect_intersect(clear->rect, pass_area(targets)), clear->rect) ||
        (targets->depth_read_only && (clear->aspects & GPU_ASPECT_DEPTH)))
        return ATTACHMENT_COUNT;
    uint32_t index = 0;
    while (index < ATTACHMENT_COUNT && !surface_equal(&targets->surfaces[index], &clear->surface))
        index++;
    return index;
}

static float encode_srgb(float value)
{
    return value <= 0.0031308f ? value * 12.92f : 1.055f * powf(value, 1.0f / 2.4f) - 0.055f;
}

static float decode_srgb(float value)
{
    return value <= 0.04045f ? value / 12.92f : powf((value + 0.055f) / 1.055f, 2.4f);
}

/* A view encodes clears as it does draws, so a clear that wants otherwise makes up for it. */
static VkClearValue clear_value(const struct pass_targets *targets, uint32_t attachment,
                                const struct gpu_clear *clear)
{
    if (attachment == DEPTH_ATTACHMENT)
        return (VkClearValue){.depthStencil = {clear->depth, clear->stencil}};
    VkClearValue value;
    memcpy(value.color.float32, clear->color, sizeof(clear->color));
    bool view_encodes = targets->attachments.srgb & (1u << attachment);
    for (size_t i = 0; i < 3 && view_encodes != clear->srgb; i++)
        value.color.float32[i] =
            clear->srgb ? encode_srgb(clear->color[i]) : decode_srgb(clear->color[i]);
    return value;
}

_Static_assert((int)GPU_ASPECT_DEPTH == (int)VK_IMAGE_ASPECT_DEPTH_BIT &&
                   (int)GPU_ASPECT_STENCIL == (int)VK_IMAGE_ASPECT_STENCIL_BIT,
               "aspects have Vulkan's values");

static void clear_in_pass(struct pass *pass, uint32_t attachment, const struct gpu_clear *clear)
{
    struct batch *batch = pass->batch;
    const VkClearAttachment info = {clear->aspects, attachment == DEPTH_ATTACHMENT ? 0 : attachment,
                                    clear_value(&pass->targets, attachment, clear)};
    const VkClearRect rect = {rect_to_vulkan(clear->rect), 0, 1};
    /* Some drivers clear by drawing, and count it. */
    query_log_close_segment(batch->queries, batch->vulkan, batch->main.commands);
    batch->vulkan->table.vkCmdClearAttachments(batch->main.commands, 1, &info, 1, &rect);
}

void pass_close(struct pass *pass)
{
    struct batch *batch = pass->batch;
    const struct vulkan *vulkan = batch->vulkan;
    if (!pass->is_open)
        return;
    query_log_close_segment(batch->queries, vulkan, batch->main.commands);
    if (vulkan_has(vulkan, EXTENSION_DYNAMIC_RENDERING))
        vulkan->table.vkCmdEndRenderingKHR(batch->main.commands);
    else
        vulkan->table.vkCmdEndRenderPass(batch->main.commands);
    pass->is_open = false;
}

static void begin_rendering(struct pass *pass, const struct pass_plan *plan)
{
    const struct attachment_formats *formats = &plan->key.attachments;
    VkRenderingAttachmentInfoKHR attachments[ATTACHMENT_COUNT];
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        attachments[i] = (VkRenderingAttachmentInfoKHR){
            .sType = VK_STRUCTURE_TYPE_RENDERING_ATTACHMENT_INFO,
            .imageView = plan->views[i],
            .imageLayout = attachment_layout(i, plan->targets->depth_read_only),
            .loadOp = plan->key.loads[i],
            .storeOp = VK_ATTACHMENT_STORE_OP_STORE,
            .clearValue = plan->values[i],
        };
    }
    VkRenderingAttachmentInfoKHR stencil = attachments[DEPTH_ATTACHMENT];
    stencil.loadOp = plan->key.stencil_load;
    if (plan->targets->depth_read_only)
        attachments[DEPTH_ATTACHMENT].storeOp = VK_ATTACHMENT_STORE_OP_NONE;
    const VkRenderingInfoKHR info = {
        .sType = VK_STRUCTURE_TYPE_RENDERING_INFO,
        .renderArea = rect_to_vulkan(pass_area(plan->targets)),
        .layerCount = 1,
        .colorAttachmentCount = attachment_color_count(formats),
        .pColorAttachments = attachments,
        .pDepthAttachment = plan->views[DEPTH_ATTACHMENT] ? &attachments[DEPTH_ATTACHMENT] : NULL,
        .pStencilAttachment =
            format_infos[formats->formats[DEPTH_ATTACHMENT]].stencil ? &stencil : NULL,
    };
    pass->batch->vulkan->table.vkCmdBeginRenderingKHR(pass->batch->main.commands, &info);
}

static bool begin_render_pass(struct pass *pass, const struct pass_plan *plan)
{
    struct batch *batch = pass->batch;
    const struct vulkan *vulkan = batch->vulkan;
    const struct VolkDeviceTable *vk = &vulkan->table;
    VkImageView views[ATTACHMENT_COUNT];
    VkClearValue values[ATTACHMENT_COUNT];
    uint32_t count = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        views[count] = plan->views[i];
        values[count] = plan->values[i];
        count += plan->views[i] != VK_NULL_HANDLE;
    }
    VkRenderPassBeginInfo info = {
        .sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
        .renderPass = render_passes_get(pass->render_passes, vulkan, &plan->key),
        .renderArea = rect_to_vulkan(pass_area(plan->targets)),
        .clearValueCount = count,
        .pClearValues = values,
    };
    const VkFramebufferCreateInfo framebuffer = {
        .sType = VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO,
        .renderPass = info.renderPass,
        .attachmentCount = count,
        .pAttachments = views,
        .width = plan->targets->width,
        .height = plan->targets->height,
        .layers = 1,
    };
    if (!info.renderPass ||
        !VK_OK(vk->vkCreateFramebuffer(vulkan->device, &framebuffer, NULL, &info.framebuffer)) ||
        !batch_keep_framebuffer(batch, info.framebuffer))
        return false;
    vk->vkCmdBeginRenderPass(batch->main.commands, &info, VK_SUBPASS_CONTENTS_INLINE);
    return true;
}

static enum access attachment_access(const struct pass_targets *targets, uint32_t attachment)
{
    if (attachment != DEPTH_ATTACHMENT)
        return ACCESS_COLOR_TARGET;
    return targets->depth_read_only ? ACCESS_STENCIL_TARGET : ACCESS_DEPTH_TARGET;
}

/* Finds the views, and leaves the targets ready to be drawn to and all else ready to be read. */
static bool prepare_images(struct pass *pass, struct pass_plan *plan)
{
    const struct pass_targets *targets = plan->targets;
    struct tracker *tracker = &pass->batch->main;
    struct gpu_surface kept[ATTACHMENT_COUNT + 1] = {[ATTACHMENT_COUNT] = targets->source};
    bool complete = true;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_surface *surface = &targets->surfaces[i];
        kept[i] = *surface;
        if (!surface->image)
            continue;
        const struct view_key view = {VIEW_TARGET, (uint8_t)surface->level, (uint8_t)surface->layer,
                                      targets->attachments.srgb & (1u << i)};
        plan->views[i] = image_view(pass->batch->vulkan, surface->image, view);
        complete = complete && plan->views[i];
        if (surface_access(surface) == ACCESS_ACQUIRED)
            plan->key.loads[i] = VK_ATTACHMENT_LOAD_OP_DONT_CARE;
        tracker_use(tracker, surface, attachment_access(targets, i));
    }
    if (targets->source.image)
        tracker_use(tracker, &targets->source, image_sampled_access(targets->source.image));
    tracker_rest(tracker, kept, ARRAY_COUNT(kept));
    tracker_commit(tracker);
    return complete;
}

static void drop_pending(struct pass *pass, uint32_t index)
{
    pass->pending[index] = pass->pending[--pass->pending_count];
}

static void take_load_operations(struct pass *pass, struct pass_plan *plan)
{
    for (uint32_t i = pass->pending_count; i--;) {
        const struct gpu_clear *clear = &pass->pending[i];
        uint32_t attachment = attachment_for(plan->targets, clear);
        /* A read-only layout allows no clearing load operation, even for stencil. */
        if (attachment == ATTACHMENT_COUNT || !rect_equal(clear->rect, pass_area(plan->targets)) ||
            (attachment == DEPTH_ATTACHMENT && plan->targets->depth_read_only))
            continue;
        plan->values[attachment] = clear_value(plan->targets, attachment, clear);
        if (clear->aspects & (GPU_ASPECT_COLOR | GPU_ASPECT_DEPTH))
            plan->key.loads[attachment] = VK_ATTACHMENT_LOAD_OP_CLEAR;
        if (clear->aspects & GPU_ASPECT_STENCIL)
            plan->key.stencil_load = VK_ATTACHMENT_LOAD_OP_CLEAR;
        drop_pending(pass, i);
    }
}

/* Uses up the pending clears that the pass can do, even when it fails. */
static bool begin(struct pass *pass, const struct pass_targets *targets)
{
    struct pass_plan plan = {
        .targets = targets,
        .key.attachments = targets->attachments,
    };
    pass_close(pass);
    pass->targets = *targets;
    pass->is_open = prepare_images(pass, &plan);
    take_load_operations(pass, &plan);
    if (pass->is_open && vulkan_has(pass->batch->vulkan, EXTENSION_DYNAMIC_RENDERING))
        begin_rendering(pass, &plan);
    else if (pass->is_open)
        pass->is_open = begin_render_pass(pass, &plan);

    for (uint32_t i = pass->pending_count; i--;) {
        uint32_t attachment = attachment_for(targets, &pass->pending[i]);
        if (attachment == ATTACHMENT_COUNT)
            continue;
        if (pass->is_open)
            clear_in_pass(pass, attachment, &pass->pending[i]);
        drop_pending(pass, i);
    }
    return pass->is_open;
}

/* Does one pending clear in a pass of its own, which stays open for more like it. */
static void clear_alone(struct pass *pass, uint32_t index)
{
    const struct gpu_surface *surface = &pass->pending[index].surface;
    uint32_t attachment = image_is_depth(surface->image) ? DEPTH_ATTACHMENT : 0;
    struct gpu_rect whole = surface_rect(surface);
    struct pass_targets targets = {
        .attachments.samples = (uint8_t)surface->image->desc.samples,
        .width = whole.width,
        .height = whole.height,
    };
    targets.surfaces[attachment] = *surface;
    targets.attachments.formats[attachment] = (uint8_t)surface->image->desc.format;
    begin(pass, &targets);
}

bool pass_open(struct pass *pass, const struct pass_targets *targets)
{
    if (pass->is_open && !pass->pending_count && !memcmp(&pass->targets, targets, sizeof(*targets)))
        return true;
    for (uint32_t i = pass->pending_count; i--;) {
        if (attachment_for(targets, &pass->pending[i]) == ATTACHMENT_COUNT)
            clear_alone(pass, i);
    }
    return begin(pass, targets);
}

static void merge(struct gpu_clear *earlier, const struct gpu_clear *later)
{
    struct gpu_clear merged = *later;
    merged.aspects |= earlier->aspects;
    if (!(later->aspects & GPU_ASPECT_DEPTH))
        merged.depth = earlier->depth;
    if (!(later->aspects & GPU_ASPECT_STENCIL))
        merged.stencil = earlier->stencil;
    *earlier = merged;
}

void pass_clear(struct pass *pass, const struct gpu_clear *clear)
{
    for (uint32_t i = 0; i < pass->pending_count; i++) {
        if (!surface_equal(&pass->pending[i].surface, &clear->surface))
            continue;
        if (rect_equal(pass->pending[i].rect, clear->rect)) {
            merge(&pass->pending[i], clear);
            return;
        }
        clear_alone(pass, i);
        break;
    }
    uint32_t attachment = pass->is_open ? attachment_for(&pass->targets, clear) : ATTACHMENT_COUNT;
    if (attachment != ATTACHMENT_COUNT) {
        clear_in_pass(pass, attachment, clear);
        return;
    }
    if (pass->pending_count == MAX_PENDING_CLEARS)
        clear_alone(pass, 0);
    pass->pending[pass->pending_count++] = *clear;
}

void pass_settle(struct pass *pass, const struct gpu_image *image)
{
    for (uint32_t i = pass->pending_count; i--;) {
        if (!image || pass->pending[i].surface.image == image)
            clear_alone(pass, i);
    }
    pass_close(pass);
}
