/* Win32 displays and their modes. */
#include "win32.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "../modes.h"
#include "base/common.h"
#include "base/library.h"

#define MODE_TRIES 10
#define MODE_PAUSE_MILLISECONDS 10

static bool next_attached_display(DWORD *index, DISPLAY_DEVICEA *device)
{
    *device = (DISPLAY_DEVICEA){.cb = sizeof(*device)};
    while (EnumDisplayDevicesA(NULL, (*index)++, device, 0)) {
        if ((device->StateFlags & DISPLAY_DEVICE_ATTACHED_TO_DESKTOP) &&
            !(device->StateFlags & DISPLAY_DEVICE_MIRRORING_DRIVER))
            return true;
    }
    return false;
}

static bool read_settings(const char *display, DWORD which, DEVMODEA *settings)
{
    *settings = (DEVMODEA){.dmSize = sizeof(*settings)};
    return EnumDisplaySettingsA(display, which, settings) && settings->dmPelsWidth;
}

static struct window_mode mode_from_settings(const DEVMODEA *settings)
{
    const bool rotated = settings->dmFields & DM_DISPLAYORIENTATION;

    return (struct window_mode){
        .size = {settings->dmPelsWidth, settings->dmPelsHeight},
        .refresh_rate = modes_refresh_rate(settings->dmDisplayFrequency),
        .interlaced = settings->dmDisplayFlags & DM_INTERLACED,
        .rotation = rotated ? (enum window_rotation)(settings->dmDisplayOrientation & 3)
                            : WINDOW_ROTATION_0,
    };
}

size_t window_list_displays(struct window_display *displays, size_t capacity)
{
    DISPLAY_DEVICEA device;
    size_t count = 0;

    for (DWORD i = 0; count < capacity && next_attached_display(&i, &device); count++) {
        size_t place = count;

        if (device.StateFlags & DISPLAY_DEVICE_PRIMARY_DEVICE) {
            memmove(displays + 1, displays, count * sizeof(*displays));
            place = 0;
        }
        displays[place].index = (int)i - 1;
        lstrcpynA(displays[place].name, device.DeviceName, WINDOW_DISPLAY_NAME_SIZE);
    }
    if (!count)
        displays[count++] = (struct window_display){.name = "\\\\.\\DISPLAY1"};
    return count;
}

struct monitor_search {
    const char *name;
    HMONITOR monitor;
    RECT rect;
};

static BOOL CALLBACK match_monitor(HMONITOR monitor, HDC dc, RECT *rect, LPARAM context)
{
    struct monitor_search *search = (struct monitor_search *)context;
    MONITORINFOEXA info = {.cbSize = sizeof(info)};

    (void)dc;
    if (!GetMonitorInfoA(monitor, (MONITORINFO *)&info) || strcmp(info.szDevice, search->name) != 0)
        return TRUE;
    search->monitor = monitor;
    search->rect = *rect;
    return FALSE;
}

static struct monitor_search find_monitor(const struct window_display *display)
{
    struct monitor_search search = {.name = display->name};

    EnumDisplayMonitors(NULL, NULL, match_monitor, (LPARAM)&search);
    return search;
}

void *window_display_monitor(const struct window_display *display)
{
    return find_monitor(display).monitor;
}

struct window_point window_display_origin(const struct window_display *display)
{
    const RECT rect = find_monitor(display).rect;

    return (struct window_point){rect.left, rect.top};
}

RECT win32_display_rect(const struct window_display *display)
{
    const struct monitor_search found = find_monitor(display);

    /* Windows moves the windows of a monitor that has been unplugged to the primary one. */
    if (!found.monitor)
        return (RECT){0, 0, GetSystemMetrics(SM_CXSCREEN), GetSystemMetrics(SM_CYSCREEN)};
    return found.rect;
}

struct window_mode window_display_mode(const struct window_display *display)
{
    static atomic_bool was_there;
    DEVMODEA settings;

    /* Just after a change of mode, Wine 10 can deny for a moment that the display exists. */
    for (unsigned tries = 1; !read_settings(display->name, ENUM_CURRENT_SETTINGS, &settings);
         tries++) {
        if (!was_there || tries == MODE_TRIES) {
            was_there = false;
            return modes_stand_in;
        }
        Sleep(MODE_PAUSE_MILLISECONDS);
    }
    was_there = true;
    return mode_from_settings(&settings);
}

struct window_mode *window_display_modes(const struct window_display *display, size_t *count)
{
    struct window_mode *modes = NULL;
    size_t capacity = 0, used = 0;
    DEVMODEA settings;

    if (!ARRAY_RESERVE(modes, capacity, 1))
        return NULL;
    modes[used++] = window_display_mode(display);
    for (DWORD i = 0; read_settings(display->name, i, &settings); i++) {
        if (settings.dmBitsPerPel >= 16 && ARRAY_RESERVE(modes, capacity, used + 1))
            modes[used++] = mode_from_settings(&settings);
    }
    *count = modes_sort(modes, used);
    return modes;
}

static bool settings_differ(const DEVMODEA *a, const DEVMODEA *b)
{
    return a->dmPelsWidth != b->dmPelsWidth || a->dmPelsHeight != b->dmPelsHeight ||
           a->dmBitsPerPel != b->dmBitsPerPel || a->dmDisplayFrequency != b->dmDisplayFrequency;
}

/* Wine 8's desktop process can race with a change of mode and store the game's mode as the
 * desktop's, which then never comes back. So the stored mode is kept while the game has its own. */
static SRWLOCK kept_lock = SRWLOCK_INIT;
static struct kept_mode {
    struct window_display display;
    DEVMODEA settings; /* with no size while none is kept */
} kept;

static void keep_stored_mode(const struct window_display *display)
{
    struct kept_mode now = {.display = *display};

    if (!library_system_is_wine() ||
        !read_settings(display->name, ENUM_REGISTRY_SETTINGS, &now.settings))
        return;
    AcquireSRWLockExclusive(&kept_lock);
    if (!kept.settings.dmSize)
        kept = now;
    ReleaseSRWLockExclusive(&kept_lock);
}

static void put_back_stored_mode(void)
{
    DEVMODEA stored;

    AcquireSRWLockExclusive(&kept_lock);
    struct kept_mode old = kept;
    kept.settings.dmSize = 0;
    ReleaseSRWLockExclusive(&kept_lock);
    if (old.settings.dmSize && read_settings(old.display.name, ENUM_REGISTRY_SETTINGS, &stored) &&
        settings_differ(&stored, &old.settings))
        ChangeDisplaySettingsExA(old.display.name, &old.settings, NULL,
                                 CDS_UPDATEREGISTRY | CDS_NORESET, NULL);
}

static bool change_settings(const char *display, DEVMODEA *settings)
{
    /* CDS_FULLSCREEN makes the system undo the change if the process dies. */
    return ChangeDisplaySettingsExA(display, settings, NULL, CDS_FULLSCREEN, NULL) ==
           DISP_CHANGE_SUCCESSFUL;
}

bool win32_set_mode(const struct window_display *display, const struct window_mode *mode)
{
    const struct window_mode current = window_display_mode(display);
    DEVMODEA settings = {
        .dmSize = sizeof(settings),
        .dmFields = DM_PELSWIDTH | DM_PELSHEIGHT | DM_DISPLAYFREQUENCY,
        .dmPelsWidth = mode->size.width,
        .dmPelsHeight = mode->size.height,
        .dmDisplayFrequency = mode->refresh_rate ? mode->refresh_rate : current.refresh_rate,
    };

    if (window_same_size(current.size, mode->size) &&
        current.refresh_rate == settings.dmDisplayFrequency)
        return true;
    keep_stored_mode(display);
    if (mode->interlaced) {
        settings.dmFields |= DM_DISPLAYFLAGS;
        settings.dmDisplayFlags = DM_INTERLACED;
    }
    if (change_settings(display->name, &settings))
        return true;
    settings.dmFields &= ~(DWORD)DM_DISPLAYFREQUENCY;
    return change_settings(display->name, &settings);
}

static bool differs_from_registry(const char *display)
{
    DEVMODEA current;
    DEVMODEA stored;

    return read_settings(display, ENUM_CURRENT_SETTINGS, &current) &&
           read_settings(display, ENUM_REGISTRY_SETTINGS, &stored) &&
           settings_differ(&current, &stored);
}

void win32_restore_modes(void)
{
    DISPLAY_DEVICEA device;

    put_back_stored_mode();
    /* A needless change would make every monitor flicker. */
    for (DWORD i = 0; next_attached_display(&i, &device);) {
        if (differs_from_registry(device.DeviceName)) {
            ChangeDisplaySettingsExA(NULL, NULL, NULL, 0, NULL);
            return;
        }
    }
}
