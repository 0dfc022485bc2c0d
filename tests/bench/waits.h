/* The two scenes that are timed by the clock, since what they show is how long a player waits. */
#pragma once

#include "assets.h"

/* Milliseconds from the loading of d3d9.dll until the GPU has finished the first frame. */
double wait_for_start(struct assets *assets);

/* Milliseconds of the longest frame, while new shaders and states come in at 60 frames a second. */
double wait_for_new_shaders(struct assets *assets);
