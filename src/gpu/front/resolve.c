/* Fits targets, textures and raster state to each other and to the GPU. */
#include "front/resolve.h"

#include <math.h>

#include "front/images.h"

static void resolve_program(struct gpu *gpu)
{
    const struct bindings *bound = &gpu->bound;
    const struct gpu_shader *vertex = bound->shaders[GPU_STAGE_VERTEX];
    const struct gpu_shader *pixel = bound->shaders[GPU_STAGE_PIXEL];
    gpu->resolved.used_slots = vertex->samplers | pixel->samplers;
    gpu->resolved.may_need_variants = (gpu->vulkan.adapter->info.fallbacks & STANDING_FALLBACKS) ||
                                      bound->layout->needs_decoding || bound->point_quads ||
                                      gpu->resolved.shifts_vertices;
    struct command_program *command = EMIT(gpu, OP_SET_PROGRAM, 0, command_program);
    memcpy(command->shaders, bound->shaders, sizeof(command->shaders));
    command->layout = bound->layout;
}

static void resolve_words(struct gpu *gpu)
{
    for (; gpu->dirty_words; gpu->dirty_words &= gpu->dirty_words - 1) {
        uint32_t word = lowest_bit(gpu->dirty_words);
        EMIT(gpu, OP_SET_WORD, word, command_value)->value = gpu->words[word];
    }
    if (gpu->words_in_block)
        memcpy(gpu_write_block(gpu, NINEFOLD_BLOCK_STATE_WORDS, sizeof(gpu->words)), gpu->words,
               sizeof(gpu->words));
}

static void attach(struct pass_targets *targets, uint32_t index, const struct gpu_surface *surface,
                   bool srgb)
{
    struct attachment_formats *attachments = &targets->attachments;
    const struct gpu_image_desc *desc = &surface->image->desc;
    if (attachments->samples && attachments->samples != desc->samples)
        return;
    for (uint32_t i = 0; i < index; i++) {
        if (surface_equal(&targets->surfaces[i], surface))
            return;
    }
    struct gpu_rect rect = surface_rect(surface);
    targets->width = attachments->samples ? MIN(targets->width, rect.width) : rect.width;
    targets->height = attachments->samples ? MIN(targets->height, rect.height) : rect.height;
    targets->surfaces[index] = *surface;
    attachments->formats[index] = (uint8_t)desc->format;
    attachments->samples = (uint8_t)desc->samples;
    if (index == DEPTH_ATTACHMENT)
        return;
    attachments->srgb |= (srgb && (desc->usage & GPU_USAGE_SRGB)) << index;
    attachments->opaque |= (desc->swizzle[3] == GPU_SWIZZLE_ONE) << index;
}

static void resolve_targets(struct gpu *gpu)
{
    const struct gpu_targets *bound = &gpu->bound.targets;
    uint32_t max_size = gpu->vulkan.adapter->info.max_image_size;
    struct pass_targets *targets = &gpu->resolved.targets;
    *targets = (struct pass_targets){
        .source = gpu->quads.source,
        .width = MIN(bound->width, max_size),
        .height = MIN(bound->height, max_size),
        .to_window = gpu->quads.to_window,
    };
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct gpu_surface *surface =
            i == DEPTH_ATTACHMENT ? &bound->depth : &bound->colors[i];
        if (!surface->image)
            continue;
        attach(targets, i, surface, bound->srgb & (1u << i));
        surface->image->last_use = gpu->sequence;
    }
    targets->attachments.samples = MAX(targets->attachments.samples, 1);
    uint32_t reasons = GPU_FALLBACK_HALF_PIXEL |
                       (targets->attachments.samples > 1 ? GPU_FALLBACK_EDGE_SAMPLES : 0);
    bool shifts = (gpu->vulkan.adapter->info.fallbacks & reasons) && !gpu->quads.drawing;
    gpu->dirty |= DIRTY_FIXED | DIRTY_VALUES | (gpu->counting_queries ? DIRTY_COUNTING : 0) |
                  (shifts != gpu->resolved.shifts_vertices ? DIRTY_PROGRAM : 0);
    gpu->resolved.shifts_vertices = shifts;
    gpu->pending_slots = ALL_SLOTS;
}

/* What has no effect is zeroed, so that it makes no second pipeline. */
static void resolve_fixed(struct gpu *gpu)
{
    const struct bindings *bound = &gpu->bound;
    const struct gpu_info *info = &gpu->vulkan.adapter->info;
    const struct attachment_formats *attachments = &gpu->resolved.targets.attachments;
    const struct format_info *depth = &format_infos[attachments->formats[DEPTH_ATTACHMENT]];
    struct fixed_state *fixed = &EMIT(gpu, OP_SET_FIXED, 0, command_fixed)->fixed;
    *fixed = (struct fixed_state){.raster.cull = bound->point_quads ? 0 : bound->raster.cull};

    if (!bound->point_quads && !(info->fallbacks & gpu_fill_fallback(bound->raster.fill)))
        fixed->raster.fill = bound->raster.fill;
    fixed->raster.depth_clamp =
        bound->raster.depth_clamp && !(info->fallbacks & GPU_FALLBACK_DEPTH_CLAMP);
    if (attachments->samples > 1) {
        fixed->raster.alpha_to_coverage = bound->raster.alpha_to_coverage;
        fixed->raster.sample_mask = bound->raster.sample_mask;
    }

    const struct gpu_depth_stencil_state *wanted = &bound->depth_stencil;
    if (depth->stencil && wanted->stencil_test)
        fixed->depth_stencil = *wanted;
    bool tests_depth = depth->depth_bits && wanted->depth_test;
    fixed->depth_stencil.depth_test = tests_depth;
    fixed->depth_stencil.depth_write = tests_depth && wanted->depth_write;
    fixed->depth_stencil.depth_compare = tests_depth ? wanted->depth_compare : 0;
    fixed->depth_stencil.bounds_test =
        depth->depth_bits && info->depth_bounds && wanted->bounds_test;
    gpu->resolved.writes_depth = fixed->depth_stencil.depth_write;
    if (gpu->resolved.writes_depth)
        gpu->resolved.targets.surfaces[DEPTH_ATTACHMENT].image->twin_is_current = false;

    if (bound->blend.enable)
        fixed->blend = bound->blend;
    for (size_t i = 0; i < GPU_MAX_TARGETS; i++)
        fixed->blend.write_masks[i] = attachments->formats[i] ? bound->blend.write_masks[i] : 0;
}

/* Also turns NaN into the lower bound. */
static float clamp_float(float value, float low, float high)
{
    return value > low ? MIN(value, high) : low;
}

static VkViewport fit_viewport(const VkPhysicalDeviceLimits *limits,
                               const struct gpu_viewport *viewport)
{
    float low = limits->viewportBoundsRange[0], high = limits->viewportBoundsRange[1];
    float x = clamp_float(viewport->x, low, high), y = clamp_float(viewport->y, low, high);
    float width =
        clamp_float(viewport->width, 0, MIN((float)limits->maxViewportDimensions[0], high - x));
    float height =
        clamp_float(viewport->height, 0, MIN((float)limits->maxViewportDimensions[1], high - y));
    /* A negative height turns clip space's y upwards. */
    return (VkViewport){x,
                        y + height,
                        width,
                        -height,
                        clamp_float(viewport->min_depth, 0, 1),
                        clamp_float(viewport->max_depth, 0, 1)};
}

/* The pixels whose centres are in the viewport: Vulkan does not clip points and lines to it. */
static struct gpu_rect viewport_pixels(const VkViewport *viewport)
{
    int32_t left = (int32_t)ceilf(viewport->x - 0.5f);
    int32_t right = (int32_t)ceilf(viewport->x + viewport->width - 0.5f);
    int32_t top = (int32_t)ceilf(viewport->y + viewport->height - 0.5f);
    int32_t bottom = (int32_t)ceilf(viewport->y - 0.5f);
    return (struct gpu_rect){left, top, (uint32_t)(right - left), (uint32_t)(bottom - top)};
}

/* How many units of depth bias span the whole range of depth. A float format's steps shrink with
 * the depth, so without the extension its bias is right only in the farther half. */
static float bias_units(const struct gpu_adapter *adapter, enum gpu_format format)
{
    if (adapter_has(adapter, EXTENSION_DEPTH_BIAS))
        return 1;
    bool is_float = format == GPU_FORMAT_D32_FLOAT || format == GPU_FORMAT_D32_FLOAT_S8;
    float steps = (float)(UINT32_C(1) << format_infos[format].depth_bits);
    return adapter->doubles_depth_bias && !is_float ? steps / 2 : steps;
}

static void resolve_values(struct gpu *gpu)
{
    const struct bindings *bound = &gpu->bound;
    const struct pass_targets *targets = &gpu->resolved.targets;
    VkViewport viewport = fit_viewport(&gpu->vulkan.adapter->limits, &bound->viewport);
    struct gpu_rect area = {0, 0, targets->width, targets->height};
    area = rect_intersect(rect_intersect(area, bound->scissor), viewport_pixels(&viewport));
    gpu->resolved.has_area = area.width;
    if (!area.width)
        return;

    struct state_values *values = &EMIT(gpu, OP_SET_VALUES, 0, command_values)->values;
    enum gpu_format depth_format = targets->attachments.formats[DEPTH_ATTACHMENT];
    values->viewport = viewport;
    if (gpu->resolved.shifts_vertices) {
        values->viewport.x -= 0.5f;
        values->viewport.y -= 0.5f;
    }
    values->scissor = rect_to_vulkan(area);
    values->bias.constant = bound->bias.constant * bias_units(gpu->vulkan.adapter, depth_format);
    values->bias.slope = bound->bias.slope;
    for (size_t i = 0; i < ARRAY_COUNT(values->depth_bounds); i++)
        values->depth_bounds[i] = clamp_float(bound->depth_bounds[i], 0, 1);
    memcpy(values->blend_color, bound->blend_color, sizeof(values->blend_color));
}

static void send_texture(struct gpu *gpu, uint32_t slot, struct gpu_image *image)
{
    struct command_texture *command = EMIT(gpu, OP_SET_TEXTURE, slot, command_texture);
    command->key.image_id = image->id;
    command->key.view = gpu->bound.textures[slot].key.view;
    command->key.sampler = gpu->bound.textures[slot].key.sampler;
    command->image = image;
    image->last_use = gpu->sequence;
}

static bool is_attached(const struct pass_targets *targets, const struct gpu_image *image)
{
    for (size_t i = 0; i < ATTACHMENT_COUNT; i++) {
        if (targets->surfaces[i].image == image)
            return true;
    }
    return false;
}

/* Vulkan leaves it undefined to sample what a pass draws to, unless that is depth and is only
 * tested. Otherwise the draw reads a copy, taken since the last write. */
static NOINLINE void resolve_feedback(struct gpu *gpu, uint32_t slot)
{
    struct resolved *resolved = &gpu->resolved;
    struct gpu_image *image = gpu->bound.textures[slot].image;
    bool only_tested = image_is_depth(image) && !resolved->writes_depth;
    /* A render pass object would store the depth, which counts as a write. */
    if (only_tested && vulkan_has(&gpu->vulkan, EXTENSION_DYNAMIC_RENDERING)) {
        if (!resolved->targets.depth_read_only)
            gpu->dirty |= DIRTY_TARGETS;
        resolved->targets.depth_read_only = true;
        send_texture(gpu, slot, image);
        return;
    }
    struct gpu_image *copy = image->twin_is_current ? image->twin : images_snapshot(gpu, image);
    image->twin_is_current = copy && only_tested;
    if (copy) {
        send_texture(gpu, slot, copy);
    } else {
        gpu_set_texture(gpu, slot, &(struct gpu_texture){.null_kind = (uint8_t)image->desc.kind});
        send_texture(gpu, slot, gpu->bound.textures[slot].image);
    }
    gpu->pending_slots |= 1u << slot;
}

static void resolve_textures(struct gpu *gpu, uint32_t slots)
{
    gpu->pending_slots &= ~slots;
    FOR_EACH_BIT (slot, slots) {
        const struct bound_texture *texture = &gpu->bound.textures[slot];
        if (UNLIKELY(texture->image->desc.usage & GPU_USAGE_TARGET) &&
            texture->key.view.kind == VIEW_TEXTURE &&
            is_attached(&gpu->resolved.targets, texture->image))
            resolve_feedback(gpu, slot);
        else
            send_texture(gpu, slot, texture->image);
    }
}

static NOINLINE bool resolve_rare_state(struct gpu *gpu)
{
    struct resolved *resolved = &gpu->resolved;
    if (!gpu->bound.shaders[GPU_STAGE_VERTEX] || !gpu->bound.shaders[GPU_STAGE_PIXEL])
        return false;
    if (gpu->dirty & DIRTY_TARGETS)
        resolve_targets(gpu);
    if (gpu->dirty & DIRTY_PROGRAM)
        resolve_program(gpu);
    if (gpu->dirty & DIRTY_WORDS)
        resolve_words(gpu);
    if (gpu->dirty & DIRTY_FIXED) {
        resolve_fixed(gpu);
        if (resolved->writes_depth && resolved->targets.depth_read_only) {
            resolved->targets.depth_read_only = false;
            gpu->dirty |= DIRTY_TARGETS;
            gpu->pending_slots = ALL_SLOTS;
        }
    }
    if (gpu->dirty & DIRTY_VALUES)
        resolve_values(gpu);
    if (gpu->dirty & DIRTY_COUNTING)
        EMIT(gpu, OP_SET_COUNTING, 0, command_value)->value =
            gpu->counting_queries && !gpu->quads.drawing ? MAX(gpu->bound.targets.oversampling, 1)
                                                         : 0;
    return true;
}

bool resolve_state(struct gpu *gpu)
{
    if ((gpu->dirty & DIRTY_STATE) && !resolve_rare_state(gpu))
        return false;
    uint32_t slots = gpu->pending_slots & gpu->resolved.used_slots;
    resolve_textures(gpu, slots);
    if (UNLIKELY(gpu->resolved.may_need_variants) && !variants_choose(gpu, slots))
        return false;
    if (gpu->dirty & DIRTY_TARGETS)
        EMIT(gpu, OP_SET_TARGETS, 0, command_targets)->targets = gpu->resolved.targets;
    gpu->dirty &= ~(uint32_t)DIRTY_STATE;
    return true;
}
