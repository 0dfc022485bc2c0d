/* Windows, displays, fullscreen, cursors and GDI, with Win32 or SDL2 behind them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* An HWND, cast: a Win32 window on Windows, an SDL_Window elsewhere. Every function here accepts
 * NULL and a window that has been destroyed. */
struct window;

struct window_point {
    int32_t x, y;
};

struct window_size {
    uint32_t width, height;
};

static inline bool window_same_size(struct window_size a, struct window_size b)
{
    return a.width == b.width && a.height == b.height;
}

struct window_rect {
    int32_t left, top, right, bottom;
};

/* Rows of 32-bit pixels, blue in the lowest byte, top row first, with no gap between rows. */
struct window_pixels {
    const uint32_t *data;
    struct window_size size;
};

/* ---- Windows ---- */

bool window_exists(struct window *window);
bool window_is_visible(struct window *window);
bool window_has_focus(struct window *window);
bool window_is_minimised(struct window *window);

/* In pixels; zero for no window. */
struct window_size window_client_size(struct window *window);

/* Where the client area starts on the desktop. */
struct window_point window_client_origin(struct window *window);

/* Stretches pixels over a rectangle of the client area without Vulkan. Only a system with GDI can.
 */
bool window_can_paint(void);
bool window_paint(struct window *window, const struct window_pixels *pixels,
                  const struct window_rect *target);

/* ---- Displays ---- */

enum {
    WINDOW_DISPLAY_NAME_SIZE = 32
};

/* A plain value that stays usable when its display is unplugged. */
struct window_display {
    char name[WINDOW_DISPLAY_NAME_SIZE];
    int index;
};

enum window_rotation {
    WINDOW_ROTATION_0,
    WINDOW_ROTATION_90,
    WINDOW_ROTATION_180,
    WINDOW_ROTATION_270,
};

/* Modes have no colour depth: the desktop keeps its own, and presenting converts. */
struct window_mode {
    struct window_size size;
    uint32_t refresh_rate; /* in hertz; zero asks for any */
    bool interlaced;
    enum window_rotation rotation;
};

/* Fills in the desktop's displays, the primary one first, and returns how many. That is at least
 * one: a process with no display gets a stand-in with a single mode. */
size_t window_list_displays(struct window_display *displays, size_t capacity);

/* The display's HMONITOR, or NULL once it has left the desktop. */
void *window_display_monitor(const struct window_display *display);
struct window_point window_display_origin(const struct window_display *display);

/* The mode in effect now. */
struct window_mode window_display_mode(const struct window_display *display);

/* Returns each mode once, by rising width and height and then falling refresh rate, in memory that
 * the caller frees. NULL means that there was no memory. */
struct window_mode *window_display_modes(const struct window_display *display, size_t *count);

/* ---- Fullscreen ---- */

/* Holds a display in a mode with a window covering it, and follows the focus: when the program
 * loses it, the desktop's mode comes back and the window is minimised. */
struct window_fullscreen;

struct window_fullscreen_desc {
    struct window *focus_window;
    struct window *device_window;
    struct window_display display;
    struct window_mode mode;
    bool leave_window_alone; /* the program moves, shows and minimises it itself */
    bool resumes;            /* the mode returns with the focus, without a new apply */
    bool show;               /* show the device window now if it is hidden */
    bool topmost;
};

enum window_fullscreen_status {
    WINDOW_FULLSCREEN_ACTIVE,
    WINDOW_FULLSCREEN_MODE_CHANGED, /* by someone else */
    WINDOW_FULLSCREEN_AWAY,         /* another program has the focus */
    WINDOW_FULLSCREEN_RETURNED,     /* the focus is back, the mode is not */
};

/* Takes the focus and starts to follow it. Returns NULL when there is no memory. */
struct window_fullscreen *window_fullscreen_create(struct window *focus_window);

/* Sets the mode and covers the display, hiding the messages that this causes from the focus window.
 * Returns false when the display refuses the mode. May be called again with another description. */
bool window_fullscreen_apply(struct window_fullscreen *fullscreen,
                             const struct window_fullscreen_desc *desc);

/* Shows the device window if the last apply left it hidden. Cheap enough for every frame. */
void window_fullscreen_reveal(struct window_fullscreen *fullscreen);

/* Any thread may ask, also from inside a window procedure. */
enum window_fullscreen_status window_fullscreen_status(const struct window_fullscreen *fullscreen);

/* Gives back the desktop's modes and the window's frame. Accepts NULL. */
void window_fullscreen_destroy(struct window_fullscreen *fullscreen);

/* ---- The mouse cursor ---- */

struct window_cursor;

/* The top byte of each pixel is its alpha. Returns NULL where the system cannot make one. */
struct window_cursor *window_cursor_create(const struct window_pixels *pixels,
                                           struct window_point hot_spot);
void window_cursor_destroy(struct window_cursor *cursor);

/* Makes this the pointer's shape; NULL hides the pointer. */
void window_cursor_show(struct window_cursor *cursor);

/* In desktop coordinates. A move to where the pointer already is causes no event. */
void window_cursor_move(struct window_point position);

/* ---- GDI ---- */

struct window_dc_desc {
    void *memory; /* stays the caller's, and must outlive the context */
    uint32_t d3d_format;
    struct window_size size;
    uint32_t pitch;
};

struct window_dc {
    void *context; /* the HDC */
    void *bitmap;
};

/* Makes a device context that draws straight into memory. Fails for a format that GDI lacks, and
 * where there is no GDI. */
bool window_dc_create(const struct window_dc_desc *desc, struct window_dc *dc);
void window_dc_destroy(struct window_dc *dc);
