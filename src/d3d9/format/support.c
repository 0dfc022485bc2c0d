/* What a GPU makes of each format: its storage, its uses and its sample counts. */
#include "format/format.h"

#include "base/settings.h"
#include "gpu/image.h"

#include <string.h>

/* Some rows are each other's fallback, so the walk is bounded. */
enum {
    MAX_FALLBACKS = 3,
    MAX_SAMPLES = 16
};

static uint32_t features_of(const struct gpu_adapter *adapter, const struct format *storage)
{
    return storage->gpu ? gpu_format_support(adapter, storage->gpu).features : 0;
}

static uint8_t source_of(const struct format *format, int channel)
{
    const uint8_t source = format->swizzle[channel];

    return source == GPU_SWIZZLE_SAME ? (uint8_t)(GPU_SWIZZLE_R + channel) : source;
}

/* The first channel on the same field: red, for the green and blue of luminance. */
static int owner_of(const struct format *format, int channel)
{
    const struct pixel_field *fields = format->layout.fields;

    return fields[0].bits && fields[0].offset == fields[channel].offset ? 0 : channel;
}

/* Writes are not swizzled, so a target needs each of its channels in the usual place. */
static bool takes_writes(const struct format *format)
{
    for (int channel = 0; channel < 4 && !format_is_depth(format); channel++) {
        if (format->layout.fields[channel].bits && owner_of(format, channel) == channel &&
            source_of(format, channel) != GPU_SWIZZLE_R + channel)
            return false;
    }
    return true;
}

const struct format *format_storage(const struct gpu_adapter *adapter, const struct format *format,
                                    uint32_t features)
{
    for (int i = 0; format && i <= MAX_FALLBACKS; i++, format = format_find(format->fallback)) {
        if (format->gpu && (features_of(adapter, format) & features) == features &&
            (!(features & GPU_FEATURE_TARGET) || takes_writes(format)))
            return format;
    }
    return NULL;
}

void format_swizzle(const struct format *format, const struct format *storage, uint8_t swizzle[4])
{
    if (format_is_depth(format)) {
        memcpy(swizzle, format->swizzle, sizeof format->swizzle);
        return;
    }
    if (format->layout.coding != PIXEL_FIELDS)
        format = storage;
    for (int channel = 0; channel < 4; channel++) {
        const struct pixel_field *field = &format->layout.fields[channel];

        if (format->layout.coding != PIXEL_FIELDS)
            swizzle[channel] = source_of(storage, channel);
        else if (field->bits)
            swizzle[channel] = source_of(storage, owner_of(format, channel));
        else
            swizzle[channel] = field->type == PIXEL_ZERO ? GPU_SWIZZLE_ZERO : GPU_SWIZZLE_ONE;
        if (swizzle[channel] == GPU_SWIZZLE_R + channel)
            swizzle[channel] = GPU_SWIZZLE_SAME;
    }
}

static uint32_t target_samples(const struct gpu_adapter *adapter, const struct format *format)
{
    const struct format *storage = format_storage(adapter, format, GPU_FEATURE_TARGET);

    return storage ? gpu_format_support(adapter, storage->gpu).samples : 0;
}

/* Colour and depth of one multisample type must agree, so both choose from the same counts. */
static uint32_t common_samples(const struct gpu_adapter *adapter, D3DMULTISAMPLE_TYPE type,
                               DWORD quality)
{
    const uint32_t counts = target_samples(adapter, format_find(D3DFMT_A8R8G8B8)) &
                            target_samples(adapter, format_find(D3DFMT_D24S8));
    const uint32_t wanted = (uint32_t)type;

    if ((wanted & (wanted - 1)) || (type != D3DMULTISAMPLE_NONMASKABLE && quality))
        return 0;
    for (uint32_t count = 2; count <= MAX_SAMPLES; count *= 2) {
        if ((counts & count) && count >= wanted && !quality--)
            return count;
    }
    return 0;
}

uint32_t format_sample_count(const struct gpu_adapter *adapter, const struct format *format,
                             D3DMULTISAMPLE_TYPE type, DWORD quality)
{
    if (type == D3DMULTISAMPLE_NONE)
        return 1;
    if (!format_has(format, FORMAT_TARGET) ||
        format_has(format, FORMAT_RAW_DEPTH | FORMAT_LOCKABLE | FORMAT_NO_SURFACE))
        return 0;
    if (format_has(format, FORMAT_NO_STORAGE))
        return common_samples(adapter, type, quality);
    return common_samples(adapter, type, quality) & target_samples(adapter, format);
}

static bool has_type(const struct format *format, D3DRESOURCETYPE type, bool is_target)
{
    switch (type) {
    case D3DRTYPE_SURFACE:
        return is_target ? !format_has(format, FORMAT_NO_SURFACE)
                         : format_has(format, FORMAT_PLAIN);
    case D3DRTYPE_TEXTURE:
        return format_has(format, FORMAT_TEXTURE);
    case D3DRTYPE_CUBETEXTURE:
        return format_has(format, FORMAT_CUBE);
    case D3DRTYPE_VOLUME:
    case D3DRTYPE_VOLUMETEXTURE:
        return !is_target && format_has(format, FORMAT_VOLUME);
    default:
        return false;
    }
}

/* Some games need these and others break on them, so a game's profile decides. */
static bool is_hidden(const struct format *format, D3DRESOURCETYPE type, bool is_target)
{
    if (type == D3DRTYPE_CUBETEXTURE && format_is_depth(format))
        return !settings_get()->depth_cubes;
    if (format->id == D3DFMT_X4R4G4B4)
        return !settings_get()->x4r4g4b4;
    return is_target && format->id == D3DFMT_A8 && !settings_get()->a8_targets;
}

const struct format *format_offered(const struct gpu_adapter *adapter, const struct format *format,
                                    D3DRESOURCETYPE type, DWORD usage)
{
    const DWORD target = usage & (D3DUSAGE_RENDERTARGET | D3DUSAGE_DEPTHSTENCIL);
    const DWORD own_target =
        format_is_depth(format) ? D3DUSAGE_DEPTHSTENCIL : D3DUSAGE_RENDERTARGET;
    uint32_t features = GPU_FEATURE_SAMPLE;

    if (!has_type(format, type, target != 0) || is_hidden(format, type, target != 0) ||
        (usage & D3DUSAGE_DMAP))
        return NULL;
    if (target &&
        (target != own_target || !format_has(format, FORMAT_TARGET) || (usage & D3DUSAGE_DYNAMIC)))
        return NULL;
    if (format_has(format, FORMAT_NO_STORAGE))
        return format;
    if (target || format_is_depth(format))
        features |= GPU_FEATURE_TARGET;
    if (type == D3DRTYPE_VOLUME || type == D3DRTYPE_VOLUMETEXTURE)
        features |= GPU_FEATURE_VOLUME;
    return format_storage(adapter, format, features);
}

bool format_generates_levels(const struct gpu_adapter *adapter, const struct format *format,
                             const struct format *storage)
{
    return format_has(format, FORMAT_AUTOGEN) &&
           (features_of(adapter, storage) & GPU_FEATURE_MIPMAP);
}
