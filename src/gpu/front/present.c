/* Draws frames into a window's swap chain. */
#include "gpu/present.h"

#include <stdlib.h>

#include "driver/swapchain.h"
#include "front/images.h"

struct gpu_presenter {
    struct swapchain_desc desc;
    struct swapchain swapchain;
    struct gpu_image *canvas; /* what the window shows, for presents that keep the rest */
};

struct gpu_presenter *gpu_presenter_create(struct window *window)
{
    struct gpu_presenter *presenter = calloc(1, sizeof(*presenter));
    if (presenter)
        presenter->desc.window = window;
    return presenter;
}

void gpu_presenter_destroy(struct gpu *gpu, struct gpu_presenter *presenter)
{
    if (!presenter)
        return;
    gpu_image_destroy(gpu, presenter->canvas);
    if (presenter->swapchain.handle)
        lifetimes_idle(gpu);
    swapchain_finish(&presenter->swapchain, &gpu->heap);
    free(presenter);
}

static bool ensure_swapchain(struct gpu *gpu, struct gpu_presenter *presenter,
                             const struct gpu_present *present)
{
    struct swapchain *swapchain = &presenter->swapchain;
    struct swapchain_desc *desc = &presenter->desc;
    bool vsync = present->interval;
    if (desc->vsync == vsync && desc->width == present->window_width &&
        desc->height == present->window_height &&
        swapchain_is_usable(swapchain, gpu->vulkan.adapter))
        return true;
    if (swapchain->handle)
        lifetimes_idle(gpu);
    *desc =
        (struct swapchain_desc){desc->window, present->window_width, present->window_height, vsync};
    return swapchain_build(swapchain, &gpu->heap, desc);
}

static bool ensure_canvas(struct gpu *gpu, struct gpu_presenter *presenter,
                          const struct gpu_present *present)
{
    uint32_t max_size = gpu->vulkan.adapter->info.max_image_size;
    const struct gpu_image_desc desc = {
        .format = GPU_FORMAT_BGRA8,
        .width = MIN(present->window_width, max_size),
        .height = MIN(present->window_height, max_size),
        .depth = 1,
        .levels = 1,
        .samples = 1,
        .usage = GPU_USAGE_TEXTURE | GPU_USAGE_TARGET | GPU_USAGE_ZEROED,
    };
    const struct gpu_surface old = {.image = presenter->canvas};
    if (old.image && old.image->desc.width == desc.width && old.image->desc.height == desc.height)
        return true;
    const struct gpu_surface canvas = {.image = gpu_image_create(gpu, &desc)};
    if (canvas.image && old.image) {
        struct gpu_rect kept = rect_intersect(surface_rect(&canvas), surface_rect(&old));
        images_copy(gpu, &canvas, kept, &old, kept);
    }
    gpu_image_destroy(gpu, old.image);
    presenter->canvas = canvas.image;
    return canvas.image;
}

static bool is_stretched(const struct gpu_blit *blit)
{
    return blit->source_rect.width != blit->destination_rect.width ||
           blit->source_rect.height != blit->destination_rect.height;
}

/* Leaves in `frame` what is to be shown, and its place in the window. */
static bool compose(struct gpu *gpu, struct gpu_presenter *presenter,
                    const struct gpu_present *present, struct gpu_blit *frame)
{
    *frame = (struct gpu_blit){
        .destination_rect = present->window_rect,
        .source.image = present->source,
        .source_rect = present->source_rect,
    };
    if (!present->keep_rest || !ensure_canvas(gpu, presenter, present))
        return true;

    struct quad quad = {.blit = *frame};
    quad.blit.destination.image = presenter->canvas;
    quad.blit.linear = is_stretched(frame);
    if (!quad_prepare(gpu, &quad))
        return false;
    quad_draw(gpu, &quad);
    frame->source = quad.blit.destination;
    frame->source_rect = frame->destination_rect = surface_rect(&frame->source);
    return true;
}

static int32_t scale(int64_t value, uint32_t to, uint32_t from)
{
    int64_t scaled = value * to / from;
    return (int32_t)CLAMP(scaled, -INT32_MAX, INT32_MAX);
}

/* On a scaled display the swap chain has more pixels than the window says. */
static struct quad window_quad(const struct gpu_presenter *presenter, const struct gpu_blit *blit)
{
    struct gpu_image *image = presenter->swapchain.images[0].image;
    const struct swapchain_desc *window = &presenter->desc;
    const struct gpu_rect *rect = &blit->destination_rect;
    struct quad quad = {.blit = *blit, .to_window = true};
    quad.blit.destination.image = image;
    quad.blit.destination_rect = (struct gpu_rect){
        scale(rect->x, image->desc.width, window->width),
        scale(rect->y, image->desc.height, window->height),
        (uint32_t)MAX(scale(rect->width, image->desc.width, window->width), 1),
        (uint32_t)MAX(scale(rect->height, image->desc.height, window->height), 1),
    };
    quad.blit.linear = is_stretched(&quad.blit);
    return quad;
}

static void show(struct gpu *gpu, struct gpu_presenter *presenter,
                 const struct gpu_present *present, const struct gpu_blit *frame)
{
    struct quad picture = window_quad(presenter, frame);
    picture.gamma = present->gamma;
    picture.black_around = true;
    if (!quad_prepare(gpu, &picture))
        return;
    /* A batch that waits for the window's image holds nothing else, or all of it would wait. */
    gpu_flush(gpu);
    EMIT_WORK(gpu, OP_ACQUIRE, 0, command_acquire)->swapchain = &presenter->swapchain;
    quad_draw(gpu, &picture);
    for (uint32_t i = 0; i < present->overlay_count; i++) {
        struct gpu_blit blit = {.destination_rect = present->overlays[i].rect,
                                .source.image = present->overlays[i].image};
        blit.source_rect = surface_rect(&blit.source);
        struct quad overlay = window_quad(presenter, &blit);
        overlay.blit.linear = false;
        overlay.blend = true;
        quad_draw(gpu, &overlay);
    }
    gpu_flush(gpu);
}

uint64_t gpu_present(struct gpu *gpu, struct gpu_presenter *presenter,
                     const struct gpu_present *present)
{
    struct gpu_blit frame;
    if (presenter->desc.window && present->window_width && present->window_height &&
        !gpu_is_lost(gpu) && ensure_swapchain(gpu, presenter, present) &&
        compose(gpu, presenter, present, &frame)) {
        for (uint32_t i = 0; i < MAX(present->interval, 1); i++)
            show(gpu, presenter, present, &frame);
    }
    return gpu_flush(gpu);
}
