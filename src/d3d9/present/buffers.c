/* A swap chain's surfaces, and how each swap effect moves their contents. */
#include "device/device.h"
#include "present/parameters.h"
#include "present/swap_chain.h"

static struct image_desc back_buffer_desc(const D3DPRESENT_PARAMETERS *parameters)
{
    return (struct image_desc){
        .format = parameters->BackBufferFormat,
        .usage = D3DUSAGE_RENDERTARGET,
        .width = parameters->BackBufferWidth,
        .height = parameters->BackBufferHeight,
        .multisample = parameters->MultiSampleType,
        .quality = presentation_quality(parameters),
        .lockable = parameters->Flags & D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
    };
}

HRESULT chain_buffers_create(struct swap_chain *chain, const D3DPRESENT_PARAMETERS *parameters,
                             struct chain_buffers *buffers)
{
    struct device *device = chain->object.device;
    struct image_desc desc = back_buffer_desc(parameters);
    HRESULT result = D3D_OK;

    *buffers = (struct chain_buffers){0};
    while (SUCCEEDED(result) && buffers->count < parameters->BackBufferCount) {
        result = surface_create_held(device, &desc, &chain->object, &buffers->back[buffers->count]);
        buffers->count += SUCCEEDED(result);
    }
    desc.multisample = D3DMULTISAMPLE_NONE;
    desc.quality = 0;
    if (SUCCEEDED(result))
        result = surface_create_held(device, &desc, &chain->object, &buffers->front);
    if (FAILED(result))
        chain_buffers_drop(buffers);
    return result;
}

void chain_buffers_drop(struct chain_buffers *buffers)
{
    for (UINT i = 0; i < buffers->count; i++) {
        struct surface *surface = buffers->back[i];

        surface->container = &surface->object.device->object;
        object_drop(&surface->object);
    }
    object_drop(OBJECT_IN(buffers->front));
    *buffers = (struct chain_buffers){0};
}

/* Games that redraw only what changed rely on a lone back buffer keeping its contents in a window.
 */
static bool flips_to_front(const D3DPRESENT_PARAMETERS *parameters)
{
    if (parameters->MultiSampleType != D3DMULTISAMPLE_NONE)
        return false;
    if (parameters->SwapEffect == D3DSWAPEFFECT_DISCARD)
        return !parameters->Windowed || parameters->BackBufferCount > 1;
    return parameters->SwapEffect != D3DSWAPEFFECT_COPY;
}

HRESULT swap_chain_swap(struct swap_chain *chain)
{
    const struct chain_buffers *buffers = &chain->buffers;
    for (UINT i = 0; i < buffers->count; i++)
        CHECK_OR(image_settle(buffers->back[i]->image), D3DERR_OUTOFVIDEOMEMORY);

    const struct gpu_rect whole = {0, 0, buffers->front->width, buffers->front->height};
    const struct gpu_blit copy = {
        .destination = surface_target(buffers->front),
        .destination_rect = whole,
        .source = surface_target(buffers->back[0]),
        .source_rect = whole,
    };

    if (flips_to_front(&chain->parameters))
        surface_swap_contents(buffers->front, buffers->back[0]);
    else if (!gpu_image_blit(chain->object.device->gpu, &copy))
        return D3DERR_OUTOFVIDEOMEMORY;
    for (UINT i = 1; i < buffers->count; i++)
        surface_swap_contents(buffers->back[i - 1], buffers->back[i]);
    return D3D_OK;
}
