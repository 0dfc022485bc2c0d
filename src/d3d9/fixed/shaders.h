/* The compiled fixed-function shaders. */
#pragma once

#include "device/device.h"

/* The stages that a pixel shader has unless it is built with all of them. */
enum {
    FIXED_FEW_STAGES = 2
};

/* Starts compiling every build, so that no draw has to wait for one. */
void fixed_shaders_prepare(struct device *device);
void fixed_shaders_destroy(struct device *device);

void fixed_shader_bind(struct device *device, enum fixed_shader shader);
