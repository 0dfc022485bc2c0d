/* Assembles, decodes and translates shaders that tests write as assembly. */
#pragma once

#include "base/common.h"
#include "ninefold/shader.h"
#include "shader/assemble.h"
#include "shader/decode.h"
#include "unit.h"

#include <stdlib.h>

static inline uint32_t *assemble_text(const char *text, size_t *count)
{
    struct shader_text_error error;
    uint32_t *tokens = shader_assemble(text, strlen(text), count, &error);

    if (!tokens)
        fail_msg("%s: %s", error.line_text, error.message);
    return tokens;
}

/* Returns the tokens, to be freed after the program. */
static inline uint32_t *decode_text(const char *text, struct shader_program *program)
{
    struct shader_error error;
    size_t count;
    uint32_t *tokens = assemble_text(text, &count);

    assert_true(shader_decode(tokens, count * sizeof(*tokens), program, &error));
    return tokens;
}

static inline ninefold_status try_text(const char *text, ninefold_sincos sincos, uint32_t flags,
                                       ninefold_module **module)
{
    ninefold_options options = {sizeof(options), sincos, flags};
    size_t count;
    uint32_t *tokens = assemble_text(text, &count);
    ninefold_status status = ninefold_translate(tokens, count * sizeof(*tokens), &options, module);

    free(tokens);
    return status;
}

static inline ninefold_module *translate_text(const char *text, ninefold_sincos sincos,
                                              uint32_t flags)
{
    ninefold_module *module;

    if (try_text(text, sincos, flags, &module) != NINEFOLD_OK)
        fail_msg("%s\n%s", text, ninefold_module_diagnostic(module, 0)->message);
    return module;
}
