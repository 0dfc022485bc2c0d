/* Binds the render targets and the depth buffer, and sets the area that draws reach. */
#include "draw/area.h"
#include "flush/groups.h"
#include "gpu/draw.h"
#include "texture/surface.h"

#define DEPTH_ATTACHMENT TARGET_COUNT
#define ATTACHMENT_COUNT (TARGET_COUNT + 1)

static struct surface *attachment(const struct state *state, uint32_t index)
{
    return index == DEPTH_ATTACHMENT ? state->depth_stencil : state->targets[index];
}

static bool attachments_are_uneven(const struct state *state)
{
    const struct surface *first = state->targets[0];
    for (uint32_t i = 1; first && i < ATTACHMENT_COUNT; i++) {
        const struct surface *other = attachment(state, i);
        if (other && (other->width != first->width || other->height != first->height))
            return true;
    }
    return false;
}

/* A draw reaches only the area that all its attachments share. One that the draw does not use must
 * not cut it short: games draw shadow maps with a 1x1 target and colour writes off. */
static uint32_t idle_attachments(const struct device *device)
{
    const struct state *state = &device->state;
    const RECT area = area_of_state(state);
    uint32_t idle = 0;
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        const struct surface *surface = attachment(state, i);
        if (!surface ||
            (area.right <= (LONG)surface->width && area.bottom <= (LONG)surface->height))
            continue;
        const bool used = i == DEPTH_ATTACHMENT
                              ? state->render[D3DRS_ZENABLE] || state->render[D3DRS_STENCILENABLE]
                              : flush_write_mask(device, i) != 0;
        idle |= (uint32_t)!used << i;
    }
    return idle;
}

/* A surface can be only one attachment of a pass. */
static bool repeats_earlier_target(const struct state *state, uint32_t index)
{
    for (uint32_t i = 0; i < index; i++)
        if (state->targets[i] == attachment(state, index))
            return true;
    return false;
}

/* A higher count of samples may stand in for the one that was asked for. */
static uint32_t oversampling_of(const struct image *image)
{
    const D3DMULTISAMPLE_TYPE type = image->desc.multisample;
    return type > D3DMULTISAMPLE_NONMASKABLE ? image->samples / type : 1;
}

static void bind_attachments(struct device *device)
{
    const struct state *state = &device->state;
    struct gpu_targets targets = {
        .srgb = state->render[D3DRS_SRGBWRITEENABLE] ? (1u << TARGET_COUNT) - 1 : 0,
        .width = state->targets[0] ? state->targets[0]->width : 1,
        .height = state->targets[0] ? state->targets[0]->height : 1,
        .oversampling = state->targets[0] ? oversampling_of(state->targets[0]->image) : 1,
    };
    for (uint32_t i = 0; i < ATTACHMENT_COUNT; i++) {
        struct surface *surface = attachment(state, i);
        if (!surface || (device->draw.idle_attachments & 1u << i) ||
            repeats_earlier_target(state, i))
            continue;
        *(i == DEPTH_ATTACHMENT ? &targets.depth : &targets.colors[i]) = surface_target(surface);
        surface_rendered(surface);
        /* Sampling it makes its mipmaps current, and the next draw makes them stale again. */
        if (surface->image->desc.usage & D3DUSAGE_AUTOGENMIPMAP)
            device->dirty |= DIRTY_TARGETS;
    }
    gpu_set_targets(device->gpu, &targets);
}

uint32_t flush_targets(struct device *device, uint32_t dirty)
{
    struct draw_state *draw = &device->draw;
    if (dirty & DIRTY_TARGETS)
        draw->uneven_attachments = attachments_are_uneven(&device->state);
    const uint32_t idle = draw->uneven_attachments ? idle_attachments(device) : 0;
    if (!(dirty & DIRTY_TARGETS) && idle == draw->idle_attachments)
        return 0;
    draw->idle_attachments = idle;
    bind_attachments(device);
    return DIRTY_DEPTH_STENCIL | DIRTY_RASTER | DIRTY_ALPHA_TEST;
}

void flush_viewport(struct device *device)
{
    const D3DVIEWPORT9 *wanted = &device->state.viewport;
    /* Direct3D 9 has pixel centres on whole coordinates. An empty viewport is left to the scissor.
     */
    struct gpu_viewport viewport = {
        .x = (float)wanted->X + 0.5f,
        .y = (float)wanted->Y + 0.5f,
        .width = (float)MAX(wanted->Width, 1),
        .height = (float)MAX(wanted->Height, 1),
        .max_depth = 1.0f,
    };
    if (!device->draw.pretransformed) {
        viewport.min_depth = unit_range(wanted->MinZ);
        viewport.max_depth =
            unit_range(wanted->MaxZ > wanted->MinZ ? wanted->MaxZ : wanted->MinZ + 0.001f);
    }
    gpu_set_viewport(device->gpu, &viewport);
}

void flush_scissor(struct device *device)
{
    const struct gpu_rect scissor = area_to_gpu(area_of_state(&device->state));
    gpu_set_scissor(device->gpu, &scissor);
}
