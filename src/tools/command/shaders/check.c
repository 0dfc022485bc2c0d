/* ninefold check: a shader against the rules and limits of its profile. */
#include "input.h"

#include "shader/check.h"
#include "shader/decode.h"

#include <stdio.h>

struct checking {
    const struct input_shader *shader;
    bool quiet;
};

static void report(void *context, const struct shader_finding *finding)
{
    const struct checking *checking = context;
    if (finding->is_error || !checking->quiet)
        input_report(checking->shader, finding->offset, finding->is_error, finding->message);
}

static bool check(const struct input_shader *shader, bool quiet)
{
    struct shader_program program;
    if (!input_decode(shader, false, &program))
        return false;
    struct shader_check_result result =
        shader_check(&program, report, &(struct checking){shader, quiet});
    if (!result.errors && !quiet) {
        printf("%s%s%s: valid %s, %u slot%s", command_show(shader->path), shader->name ? ": " : "",
               shader->name ? shader->name : "",
               shader_profile_name(program.stage, program.version), result.slots,
               result.slots == 1 ? "" : "s");
        if (result.texture_slots)
            printf(" (%u texture)", result.texture_slots);
        putchar('\n');
    }
    shader_program_free(&program);
    return !result.errors;
}

static enum exit_status run(const struct arguments *arguments)
{
    bool valid = true;
    for (size_t i = 0; i < arguments->operand_count; i++) {
        struct input input;
        bool opened = input_open(&input, arguments->operands[i], arguments->options[OPTION_SHADER]);
        valid &= opened;
        for (size_t j = 0; opened && j < input.shader_count; j++)
            valid &= check(&input.shaders[j], arguments->options[OPTION_QUIET] != NULL);
        input_close(&input);
    }
    return valid ? STATUS_OK : STATUS_FAILED;
}

const struct command command_check = {
    .name = "check",
    .operands = "FILE...",
    .summary = "Hold shaders to the documented rules and slot limits of their profiles",
    .details = "A broken rule is an error, and makes the exit status 1. Microsoft's advice and\n"
               "limits that depend on the card are warnings.\n",
    .options = OPTION_BIT(SHADER) | OPTION_BIT(QUIET),
    .needs_operand = true,
    .run = run,
};
