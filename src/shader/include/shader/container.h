/* Tells what a file is, and finds the shaders in a compiled effect. Thread-safe. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum shader_format {
    SHADER_FORMAT_BYTECODE,
    SHADER_FORMAT_ASSEMBLY, /* any text that is not recognisably another language */
    SHADER_FORMAT_EFFECT,   /* fx_2_0, bare or as XNA wraps it */
    SHADER_FORMAT_EMPTY,
    SHADER_FORMAT_HLSL,
    SHADER_FORMAT_GLSL,
    SHADER_FORMAT_DXBC,
    SHADER_FORMAT_SPIRV,
    SHADER_FORMAT_MONOGAME,
    SHADER_FORMAT_XBOX,
    SHADER_FORMAT_UNKNOWN,
};

enum shader_format shader_identify(const void *data, size_t size);

struct effect_shader {
    /* TECHNIQUE.PASS, or the parameter that holds it with its index; safe in a file name. */
    char name[136];
    const void *code; /* inside the effect; not aligned */
    size_t size;
};

struct effect {
    struct effect_shader *shaders; /* from malloc */
    size_t shader_count;
    const char *error; /* static */
    size_t error_offset;
};

/* On failure no shaders are returned, and error says why. */
bool effect_read(const void *data, size_t size, struct effect *effect);
