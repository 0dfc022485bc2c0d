/* Defines what the linker's --wrap=NAME calls in place of a function, and declares the real one. */
#pragma once

#define WRAP(type, name, parameters) \
    type __real_##name parameters;   \
    type __wrap_##name parameters;   \
    type __wrap_##name parameters
