/* ninefold translate: shaders to SPIR-V. */
#include "batch.h"

#include "ninefold/shader.h"

#include <stdlib.h>
#include <string.h>

static bool translate(const struct arguments *arguments, const struct input_shader *shader,
                      struct converted *result)
{
    const char *samplers = arguments->options[OPTION_SAMPLERS];
    ninefold_options options = {
        .size = sizeof(options),
        .sincos = arguments_want_macro(arguments) ? NINEFOLD_SINCOS_MACRO : NINEFOLD_SINCOS_NATIVE,
        .flags = samplers && !strcmp(samplers, "declared") ? NINEFOLD_DECLARED_SAMPLERS : 0,
    };
    ninefold_module *module;
    ninefold_status status = ninefold_translate(shader->code, shader->size, &options, &module);
    if (!module) {
        input_report(shader, 0, true, ninefold_status_text(status));
        return false;
    }

    const ninefold_diagnostic *diagnostic;
    for (size_t i = 0; (diagnostic = ninefold_module_diagnostic(module, i)); i++)
        input_report(shader, diagnostic->offset, diagnostic->is_error, diagnostic->message);
    if (status == NINEFOLD_OK) {
        size_t count;
        const uint32_t *words = ninefold_module_words(module, &count);
        result->size = count * sizeof(*words);
        result->data = memcpy(command_must(malloc(result->size)), words, result->size);
    }
    ninefold_module_free(module);
    return status == NINEFOLD_OK;
}

static enum exit_status run(const struct arguments *arguments)
{
    return batch_run(arguments, &(struct conversion){.extension = ".spv", .convert = translate});
}

const struct command command_translate = {
    .name = "translate",
    .operands = "FILE... -o PATH",
    .summary = "Translate shaders to SPIR-V for Vulkan 1.1",
    .details = "With several inputs, or an effect with several shaders, PATH is a folder and\n"
               "each result is named after its input. A bad input does not stop the others.\n",
    .options = OPTION_BIT(OUTPUT) | OPTION_BIT(SHADER) | OPTION_BIT(SINCOS) | OPTION_BIT(SAMPLERS),
    .needs_operand = true,
    .run = run,
};
