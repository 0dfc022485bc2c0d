/* ninefold asm: assembly text, or the shaders of an effect, to bytecode. */
#include "batch.h"

#include "shader/decode.h"

#include <stdlib.h>

static bool assemble(const struct arguments *arguments, const struct input_shader *shader,
                     struct converted *result)
{
    (void)arguments;
    struct shader_program program;
    if (!input_decode(shader, true, &program))
        return false;
    result->size = program.size;
    result->data = memcpy(command_must(malloc(result->size)), shader->code, result->size);
    shader_program_free(&program);
    return true;
}

static enum exit_status run(const struct arguments *arguments)
{
    return batch_run(
        arguments,
        &(struct conversion){.extension = ".bin", .needs_source = true, .convert = assemble});
}

const struct command command_asm = {
    .name = "asm",
    .operands = "FILE... -o PATH",
    .summary = "Assemble text to bytecode, or take the bytecode out of an effect",
    .details = "The syntax is Microsoft's, and fxc's listings assemble as they stand.\n"
               "With several inputs or shaders, PATH is a folder.\n"
               "Only meaningless shaders are refused; 'ninefold check' applies the other rules.\n",
    .options = OPTION_BIT(OUTPUT) | OPTION_BIT(SHADER),
    .needs_operand = true,
    .run = run,
};
