/* Runs the groups of rules and passes on what they find. */
#include "checker.h"

#include "shader/decode.h"

#include <stdarg.h>
#include <stdio.h>

static void deliver(struct checker *checker, const struct shader_finding *finding)
{
    checker->result.errors += finding->is_error;
    checker->result.warnings += !finding->is_error;
    if (checker->report)
        checker->report(checker->context, finding);
}

void checker_report(struct checker *checker, bool is_error, const char *format, ...)
{
    struct shader_finding finding = {
        .offset = checker->at ? checker->at->offset
                              : (uint32_t)(checker->program->size - sizeof(uint32_t)),
        .is_error = is_error,
    };
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(finding.message, sizeof(finding.message), format, arguments);
    va_end(arguments);
    deliver(checker, &finding);
}

void checker_each(struct checker *checker,
                  void (*rule)(struct checker *checker,
                               const struct shader_instruction *instruction))
{
    for (uint32_t i = 0; i < checker->program->count; i++) {
        checker->at = &checker->program->instructions[i];
        rule(checker, checker->at);
    }
    checker->at = NULL;
}

static void note_sampler(struct checker *checker, const struct shader_instruction *instruction)
{
    if (instruction->opcode == SHADER_OP_DCL && instruction->dst.reg.file == SHADER_FILE_SAMPLER)
        checker->sampler_types[instruction->dst.reg.index] = instruction->dcl.sampler_type;
}

struct shader_check_result
shader_check(const struct shader_program *program,
             void (*report)(void *context, const struct shader_finding *finding), void *context)
{
    struct checker checker = {
        .program = program,
        .profile = shader_profile_name(program->stage, program->version),
        .vertex = program->stage == SHADER_VERTEX,
        .pixel = program->stage == SHADER_PIXEL,
        .pixel_1 = program->stage == SHADER_PIXEL && program->version < SHADER_2_0,
        .software = shader_version_is_software(program->version),
        .version = program->version,
        .report = report,
        .context = context,
    };

    struct shader_error error;
    if (!shader_validate(program, true, &error)) {
        struct shader_finding finding = {.offset = error.offset, .is_error = true};
        snprintf(finding.message, sizeof(finding.message), "%s", error.message);
        deliver(&checker, &finding);
        return checker.result;
    }

    checker_each(&checker, note_sampler);
    checker_each(&checker, check_operands);
    checker_each(&checker, check_instruction);
    check_dataflow(&checker);
    check_flow(&checker);
    if (checker.pixel_1)
        check_pixel_1(&checker);
    check_slots(&checker);
    return checker.result;
}
