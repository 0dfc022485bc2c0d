/* The shaders in a file that the user named, whatever form it has. */
#pragma once

#include "command.h"
#include "shader/assemble.h"
#include "shader/container.h"

struct input_shader {
    const char *path; /* as messages call the file */
    char *name;       /* within an effect, such as Bloom.Pass0.ps; otherwise NULL */
    const void *code;
    size_t size;
    const struct shader_assembly *assembly; /* if it came as text */
};

struct input {
    enum shader_format format;
    struct input_shader *shaders;
    size_t shader_count;
    void *data;
    struct shader_assembly *assembly;
};

/* Gives at least one shader, or says why not and returns false. `only` is --shader's value or
 * NULL. Call input_close in either case. */
bool input_open(struct input *input, const char *path, const char *only);
void input_close(struct input *input);

/* Says something about the token at `offset`, by its line if the shader came as text. */
void input_report(const struct input_shader *shader, size_t offset, bool is_error,
                  const char *message);
/* shader_decode, and with `validate` shader_validate, reporting any failure. */
bool input_decode(const struct input_shader *shader, bool validate, struct shader_program *program);
