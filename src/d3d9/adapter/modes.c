/* An adapter's display modes, in Direct3D's terms. */
#include "adapter/adapter.h"

#include "base/settings.h"

#include <stdlib.h>

struct mode_list {
    struct window_mode *modes;
    size_t count;
    struct window_size desktop;
};

D3DFORMAT display_format_of(D3DFORMAT back_buffer)
{
    switch (back_buffer) {
    case D3DFMT_A8R8G8B8:
    case D3DFMT_X8R8G8B8:
        return D3DFMT_X8R8G8B8;
    case D3DFMT_A1R5G5B5:
    case D3DFMT_X1R5G5B5:
        return D3DFMT_X1R5G5B5;
    case D3DFMT_R5G6B5:
    case D3DFMT_A2R10G10B10:
        return back_buffer;
    default:
        return D3DFMT_UNKNOWN;
    }
}

bool display_format_has_modes(D3DFORMAT format)
{
    return format == D3DFMT_X8R8G8B8 || format == D3DFMT_R5G6B5;
}

static void free_list(struct mode_list *list)
{
    if (list)
        free(list->modes);
    free(list);
}

static const struct mode_list *list_modes(struct adapter *adapter)
{
    static const struct mode_list none;
    struct mode_list *listed = adapter->modes;

    if (listed)
        return listed;
    struct mode_list *list = malloc(sizeof(*list));
    if (list) {
        list->modes = window_display_modes(&adapter->display, &list->count);
        list->desktop = window_display_mode(&adapter->display).size;
    }
    if (list && list->modes && atomic_compare_exchange_strong(&adapter->modes, &listed, list))
        return list;
    free_list(list);
    return listed ? listed : &none;
}

void adapter_free_modes(struct adapter *adapter)
{
    free_list(adapter->modes);
}

static bool is_usual_size(struct window_size size)
{
    static const struct window_size usual[] = {
        {640, 480}, {800, 600}, {1024, 768}, {1280, 720}, {1280, 1024}, {1920, 1080},
    };

    for (size_t i = 0; i < ARRAY_COUNT(usual); i++) {
        if (window_same_size(size, usual[i]))
            return true;
    }
    return false;
}

/* A mode that the setting hides can still be set. */
static bool is_offered(const struct mode_list *list, size_t index)
{
    const struct window_size size = list->modes[index].size;
    const bool is_fastest = !index || !window_same_size(size, list->modes[index - 1].size);

    switch (settings_get()->display_modes) {
    case SETTING_DISPLAY_MODES_FEW:
        return is_fastest && (is_usual_size(size) || window_same_size(size, list->desktop));
    case SETTING_DISPLAY_MODES_WIDE:
        /* Rounding down lets 1366x768 in. */
        return size.width * 9 / 16 == size.height;
    default:
        return true;
    }
}

static bool passes(const struct mode_filter *filter, const struct mode_list *list, size_t index)
{
    return display_format_has_modes(filter->format) && is_offered(list, index) &&
           (list->modes[index].interlaced ? filter->interlaced : filter->progressive);
}

static D3DDISPLAYMODEEX describe(const struct window_mode *mode, D3DFORMAT format)
{
    return (D3DDISPLAYMODEEX){
        .Size = sizeof(D3DDISPLAYMODEEX),
        .Width = mode->size.width,
        .Height = mode->size.height,
        .RefreshRate = mode->refresh_rate,
        .Format = format,
        .ScanLineOrdering =
            mode->interlaced ? D3DSCANLINEORDERING_INTERLACED : D3DSCANLINEORDERING_PROGRESSIVE,
    };
}

UINT adapter_mode_count(struct adapter *adapter, const struct mode_filter *filter)
{
    const struct mode_list *list = list_modes(adapter);
    UINT count = 0;

    for (size_t i = 0; i < list->count; i++)
        count += passes(filter, list, i);
    return count;
}

HRESULT adapter_mode(struct adapter *adapter, const struct mode_filter *filter, UINT index,
                     D3DDISPLAYMODEEX *mode)
{
    const struct mode_list *list = list_modes(adapter);

    for (size_t i = 0; i < list->count; i++) {
        if (passes(filter, list, i) && !index--) {
            *mode = describe(&list->modes[i], filter->format);
            return D3D_OK;
        }
    }
    return D3DERR_INVALIDCALL;
}

bool adapter_match_mode(struct adapter *adapter, struct window_mode *mode)
{
    const struct mode_list *list = list_modes(adapter);
    const struct window_mode *best = NULL;
    long long best_distance = 0;

    for (size_t i = 0; i < list->count; i++) {
        const struct window_mode *listed = &list->modes[i];
        /* Games store 60 for a display that calls it 59, and the other way round. */
        const long long distance = 2 * llabs((long long)listed->refresh_rate - mode->refresh_rate) +
                                   (listed->interlaced != mode->interlaced);

        if (!window_same_size(listed->size, mode->size))
            continue;
        if (!best || distance < best_distance) {
            best = listed;
            best_distance = distance;
        }
    }
    if (best && mode->refresh_rate)
        *mode = *best;
    return best != NULL;
}

D3DFORMAT adapter_current_format(const struct adapter *adapter)
{
    const D3DFORMAT format = adapter->fullscreen_format;

    return format != D3DFMT_UNKNOWN ? format : D3DFMT_X8R8G8B8;
}

HRESULT adapter_current_mode(const struct adapter *adapter, D3DDISPLAYMODE *mode)
{
    CHECK(adapter && mode);
    const struct window_mode now = window_display_mode(&adapter->display);

    *mode = (D3DDISPLAYMODE){now.size.width, now.size.height, now.refresh_rate,
                             adapter_current_format(adapter)};
    return D3D_OK;
}

HRESULT adapter_current_mode_ex(const struct adapter *adapter, D3DDISPLAYMODEEX *mode,
                                D3DDISPLAYROTATION *rotation)
{
    static const D3DDISPLAYROTATION rotations[] = {
        [WINDOW_ROTATION_0] = D3DDISPLAYROTATION_IDENTITY,
        [WINDOW_ROTATION_90] = D3DDISPLAYROTATION_90,
        [WINDOW_ROTATION_180] = D3DDISPLAYROTATION_180,
        [WINDOW_ROTATION_270] = D3DDISPLAYROTATION_270,
    };

    CHECK(adapter);
    CHECK(!mode || mode->Size == sizeof(*mode));
    const struct window_mode now = window_display_mode(&adapter->display);

    if (mode)
        *mode = describe(&now, adapter_current_format(adapter));
    if (rotation)
        *rotation = rotations[now.rotation];
    return D3D_OK;
}
