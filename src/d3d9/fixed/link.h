/* Joining the fixed vertex stage to the pixel stage. */
#pragma once

#include "device/device.h"

/* Sets the routes, and the device's `fixed.texcoords`, `pass_inputs` and `passed_inputs`. */
void fixed_link(struct device *device);
