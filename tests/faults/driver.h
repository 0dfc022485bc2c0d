/* The fault layer, as a test in the same process uses it. */
#pragma once

#include "fault.h"

extern const struct fault_control *driver;

/* Puts the layer, and the `restrict` one if a profile is named, below those that the environment
 * asks for. Nothing fails yet. Exits if it cannot be loaded. */
void driver_start(const char *profile);

/* Takes the text of NINEFOLD_FAULT, or NULL. Exits if the layer does not understand it. */
void driver_arm(const char *plan);
