/* What both back ends share about lists of display modes. */
#pragma once

#include "window/window.h"

/* The one mode of the display that stands in where there is none. */
extern const struct window_mode modes_stand_in;

/* What a display that does not tell its refresh rate is taken to have. */
uint32_t modes_refresh_rate(uint32_t reported);

/* Puts modes in the order that window_display_modes promises, drops repeats and returns how many
 * are left. */
size_t modes_sort(struct window_mode *modes, size_t count);
