/* With `wrong_textures = zero`, a texture of another kind than its pixel shader declares reads as
 * (0, 0, 0, 0), as it does on NVIDIA's drivers. */
#pragma once

#include <ninefold/shader.h>

struct device;
struct texture;

/* The kind of each pixel sampler, packed. Zero if the setting is off or none is declared. */
uint32_t wrong_textures_declared(const ninefold_module *module);

/* The texture to sample in place of the one bound to a slot: mostly that one. May be NULL. */
struct texture *wrong_textures_replace(struct device *device, uint32_t slot);

void wrong_textures_finish(struct device *device);
