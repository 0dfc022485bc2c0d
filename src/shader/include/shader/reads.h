/* Which components of its sources an instruction reads. */
#pragma once

#include "shader/program.h"

/* The components that a swizzle puts in these lanes. */
unsigned shader_swizzled(unsigned swizzle, unsigned lanes);

/* Those that the lanes `mask` of the result depend on. A texture lookup may read all four. */
unsigned shader_components_read(const struct shader_instruction *instruction, unsigned source,
                                unsigned mask);
