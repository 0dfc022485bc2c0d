/* Which textures and surfaces may be created. */
#include "device/device.h"
#include "gpu/adapter.h"
#include "texture/image.h"

/* Pictures that never reach the GPU are bounded only so that their sizes cannot overflow. */
enum {
    MAX_CPU_SIDE = 1 << 16
};

static HRESULT check_usage(const struct device *device, const struct image_desc *desc)
{
    const bool is_target = desc->usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL);

    CHECK((DWORD)desc->pool <= D3DPOOL_SCRATCH);
    CHECK(!(desc->usage & D3DUSAGE_WRITEONLY));
    CHECK(!is_target || desc->pool == D3DPOOL_DEFAULT);
    if (desc->pool == D3DPOOL_MANAGED)
        CHECK(!device->ex && desc->type != D3DRTYPE_SURFACE);
    if (desc->usage & D3DUSAGE_DYNAMIC)
        CHECK(desc->pool == D3DPOOL_DEFAULT || desc->pool == D3DPOOL_SYSTEMMEM);
    if (desc->usage & D3DUSAGE_AUTOGENMIPMAP) {
        CHECK(desc->type != D3DRTYPE_VOLUMETEXTURE && desc->levels <= 1);
        CHECK(desc->pool != D3DPOOL_SYSTEMMEM);
    }
    return D3D_OK;
}

static HRESULT check_sharing(const struct device *device, const struct image_desc *desc)
{
    if (!desc->shared)
        return D3D_OK;
    CHECK_OR(device->ex, E_NOTIMPL);
    if (desc->pool != D3DPOOL_DEFAULT) {
        CHECK(desc->pool == D3DPOOL_SYSTEMMEM && desc->levels == 1);
        CHECK(desc->type == D3DRTYPE_SURFACE || desc->type == D3DRTYPE_TEXTURE);
    }
    return D3D_OK;
}

static HRESULT check_format(const struct device *device, const struct image_desc *desc)
{
    const struct gpu_adapter *adapter = device->adapter;
    const struct format *format = format_find(desc->format);

    CHECK(format && !format_has(format, FORMAT_SWITCH));
    CHECK(!format_is_depth(format) || desc->pool == D3DPOOL_DEFAULT);
    if (desc->pool == D3DPOOL_SCRATCH)
        CHECK(!pixels_are_planar(&format->layout) || desc->type == D3DRTYPE_SURFACE);
    else
        CHECK(format_offered(adapter, format, desc->type, desc->usage));
    if (!format_has(format, FORMAT_BYTE_PITCH) && pixels_are_compressed(&format->layout))
        CHECK(desc->width % 4 == 0 && desc->height % 4 == 0);
    CHECK(format_sample_count(adapter, format, desc->multisample, desc->quality));
    CHECK(!desc->lockable || desc->multisample == D3DMULTISAMPLE_NONE);
    return D3D_OK;
}

static uint32_t largest_side(const struct device *device, const struct image_desc *desc)
{
    const struct gpu_info *info = gpu_adapter_info(device->adapter);

    if (desc->pool == D3DPOOL_SCRATCH)
        return MAX_CPU_SIDE;
    switch (desc->type) {
    case D3DRTYPE_CUBETEXTURE:
        return info->max_cube_size;
    case D3DRTYPE_VOLUMETEXTURE:
        return info->max_volume_size;
    case D3DRTYPE_SURFACE:
        return desc->pool == D3DPOOL_DEFAULT ? info->max_image_size : MAX_CPU_SIDE;
    default:
        return info->max_image_size;
    }
}

static HRESULT check_size(const struct device *device, struct image_desc *desc)
{
    const uint32_t side = MAX(MAX(desc->width, desc->height), desc->depth);

    CHECK(desc->width && desc->height && desc->depth);
    CHECK(side <= largest_side(device, desc));
    CHECK(desc->levels <= highest_bit(side) + 1);
    if (!desc->levels)
        desc->levels = desc->usage & D3DUSAGE_AUTOGENMIPMAP ? 1 : highest_bit(side) + 1;
    return D3D_OK;
}

HRESULT image_check(const struct device *device, struct image_desc *desc)
{
    HRESULT result = check_sharing(device, desc);

    if (SUCCEEDED(result))
        result = check_usage(device, desc);
    if (SUCCEEDED(result))
        result = check_format(device, desc);
    if (SUCCEEDED(result))
        result = check_size(device, desc);
    return result;
}
