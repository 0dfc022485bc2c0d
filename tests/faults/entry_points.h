/* Stands between Ninefold and the Vulkan entry points that it loads. */
#pragma once

#include <stdbool.h>

/* From now on, devices neither compile the real shaders nor draw, which on a CPU driver is nearly
 * all the cost of a short game. Ninefold itself does exactly what it did. */
void entry_points_run_dry(void);

/* How many of the game's draws have been dropped since the last call. */
unsigned entry_points_take_draws(void);

/* Keeps the driver loaded between games. Ninefold must have loaded Vulkan once. */
void entry_points_hold_driver(void);
