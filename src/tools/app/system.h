/* What app.c needs from each window system. */
#pragma once

#include "app/app.h"

HWND app_open_window(const struct app_description *description);
void app_close_window(HWND window);

/* Returns NULL on failure. */
IDirect3D9 *app_load_direct3d(void);
