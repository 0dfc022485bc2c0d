/* Answers a game's questions about formats from the table. */
#include "format/checks.h"

#include "base/common.h"
#include "core/check.h"
#include "format/format.h"
#include "gpu/adapter.h"

static HRESULT available(bool is_available)
{
    return is_available ? D3D_OK : D3DERR_NOTAVAILABLE;
}

static bool id_has(D3DFORMAT id, enum format_flag flag)
{
    const struct format *format = format_find(id);

    return format && format_has(format, flag);
}

static bool is_surface(const struct gpu_adapter *adapter, D3DFORMAT id, DWORD usage)
{
    const struct format *format = format_find(id);

    return format && format_offered(adapter, format, D3DRTYPE_SURFACE, usage);
}

/* Whether the format passes every D3DUSAGE_QUERY flag in `usage`. */
static bool answers_queries(const struct gpu_adapter *adapter, const struct format *format,
                            const struct format *storage, D3DRESOURCETYPE type, DWORD usage)
{
    const bool is_plain = type == D3DRTYPE_SURFACE && !(usage & D3DUSAGE_RENDERTARGET);
    const struct format *target = format_offered(adapter, format, type, D3DUSAGE_RENDERTARGET);
    const uint32_t reads = storage->gpu ? gpu_format_support(adapter, storage->gpu).features : 0;
    const uint32_t writes =
        target && target->gpu && !is_plain ? gpu_format_support(adapter, target->gpu).features : 0;
    const uint32_t srgb = format_has(format, FORMAT_SRGB) ? GPU_FEATURE_SRGB : 0;
    const struct {
        DWORD query;
        bool holds;
    } answers[] = {
        {D3DUSAGE_QUERY_FILTER, reads & GPU_FEATURE_FILTER},
        {D3DUSAGE_QUERY_LEGACYBUMPMAP, format_has(format, FORMAT_BUMP)},
        {D3DUSAGE_QUERY_SRGBREAD, reads & srgb},
        {D3DUSAGE_QUERY_SRGBWRITE, writes & srgb},
        {D3DUSAGE_QUERY_POSTPIXELSHADER_BLENDING, writes & GPU_FEATURE_BLEND},
        {D3DUSAGE_QUERY_VERTEXTEXTURE, type != D3DRTYPE_SURFACE},
    };

    for (size_t i = 0; i < ARRAY_COUNT(answers); i++) {
        if ((usage & answers[i].query) && !answers[i].holds)
            return false;
    }
    return true;
}

HRESULT format_check_device_format(const struct gpu_adapter *adapter, D3DFORMAT display,
                                   DWORD usage, D3DRESOURCETYPE type, D3DFORMAT id)
{
    const struct format *format = format_find(id);

    CHECK(type >= D3DRTYPE_SURFACE && type <= D3DRTYPE_CUBETEXTURE);
    if (!format || !id_has(display, FORMAT_DISPLAY))
        return D3DERR_NOTAVAILABLE;
    if (format_has(format, FORMAT_SWITCH))
        return available(type == D3DRTYPE_SURFACE &&
                         (id != D3DFMT_NVDB || gpu_adapter_info(adapter)->depth_bounds));

    const struct format *storage = format_offered(adapter, format, type, usage);
    if (!storage || !answers_queries(adapter, format, storage, type, usage))
        return D3DERR_NOTAVAILABLE;
    if (!(usage & D3DUSAGE_AUTOGENMIPMAP))
        return D3D_OK;
    if (type != D3DRTYPE_TEXTURE && type != D3DRTYPE_CUBETEXTURE)
        return D3DERR_NOTAVAILABLE;
    return format_generates_levels(adapter, format, storage) ? D3D_OK : D3DOK_NOAUTOGEN;
}

/* Whether the two differ in alpha at most. */
static bool same_colour(const struct format *a, const struct format *b)
{
    for (int channel = 0; channel < 3; channel++) {
        if (a->layout.fields[channel].offset != b->layout.fields[channel].offset ||
            a->layout.fields[channel].bits != b->layout.fields[channel].bits)
            return false;
    }
    return true;
}

HRESULT format_check_device_type(const struct gpu_adapter *adapter, D3DFORMAT display,
                                 D3DFORMAT back_buffer, bool windowed)
{
    if (windowed && back_buffer == D3DFMT_UNKNOWN)
        back_buffer = display;
    if (!id_has(display, FORMAT_DISPLAY) || !id_has(back_buffer, FORMAT_BACK_BUFFER) ||
        !is_surface(adapter, back_buffer, D3DUSAGE_RENDERTARGET))
        return D3DERR_NOTAVAILABLE;
    if (!windowed)
        return available(same_colour(format_find(display), format_find(back_buffer)));
    /* The desktop is never ten bits deep. */
    if (display == D3DFMT_A2R10G10B10)
        return D3DERR_NOTAVAILABLE;
    return format_check_conversion(adapter, back_buffer, display);
}

HRESULT format_check_multisample(const struct gpu_adapter *adapter, D3DFORMAT id,
                                 D3DMULTISAMPLE_TYPE type, DWORD *quality_levels)
{
    const struct format *format = format_find(id);
    DWORD levels = 0;

    CHECK(id != D3DFMT_UNKNOWN);
    CHECK((DWORD)type <= D3DMULTISAMPLE_16_SAMPLES);
    if (type == D3DMULTISAMPLE_NONE)
        levels = 1;
    else
        while (format && format_sample_count(adapter, format, type, levels))
            levels++;
    /* Windows reports one level even for a type that it lacks. */
    if (quality_levels)
        *quality_levels = levels ? levels : 1;
    return available(levels != 0);
}

HRESULT format_check_depth_match(const struct gpu_adapter *adapter, D3DFORMAT display,
                                 D3DFORMAT target, D3DFORMAT depth)
{
    return available(id_has(display, FORMAT_DISPLAY | FORMAT_BACK_BUFFER) &&
                     is_surface(adapter, target, D3DUSAGE_RENDERTARGET) &&
                     is_surface(adapter, depth, D3DUSAGE_DEPTHSTENCIL));
}

HRESULT format_check_conversion(const struct gpu_adapter *adapter, D3DFORMAT from, D3DFORMAT to)
{
    return available(from == to || (id_has(from, FORMAT_CONVERT_FROM) &&
                                    id_has(to, FORMAT_CONVERT_TO) && is_surface(adapter, from, 0) &&
                                    is_surface(adapter, to, D3DUSAGE_RENDERTARGET)));
}
