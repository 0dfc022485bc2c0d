/* What the groups of rules share. They see only programs that passed shader_validate. */
#pragma once

#include "base/common.h"
#include "shader/check.h"
#include "shader/disassemble.h"

/* The swizzles that profiles without arbitrary ones allow. */
enum {
    SWIZZLE_XYZ = SHADER_SWIZZLE(0, 1, 2, 2),
    SWIZZLE_XYW = SHADER_SWIZZLE(0, 1, 3, 3),
    SWIZZLE_YZXW = SHADER_SWIZZLE(1, 2, 0, 3),
    SWIZZLE_ZXYW = SHADER_SWIZZLE(2, 0, 1, 3),
    SWIZZLE_WZYX = SHADER_SWIZZLE(3, 2, 1, 0),
    SWIZZLE_Z = SHADER_SWIZZLE(2, 2, 2, 2),
    SWIZZLE_W = SHADER_SWIZZLE(3, 3, 3, 3),
};

struct checker {
    const struct shader_program *program;
    const char *profile;
    bool vertex, pixel;
    bool pixel_1;  /* ps_1_0 to ps_1_4 */
    bool software; /* a _sw profile */
    enum shader_version version;
    uint8_t sampler_types[16];

    const struct shader_instruction *at; /* what findings are about; NULL for the whole shader */
    struct shader_check_result result;
    void (*report)(void *context, const struct shader_finding *finding);
    void *context;
};

PRINTF_LIKE(3, 4)
void checker_report(struct checker *checker, bool is_error, const char *format, ...);

/* A rule and what to say when it is broken. Both need a `checker` in scope. */
#define REQUIRE(rule, ...) ((rule) ? (void)0 : checker_report(checker, true, __VA_ARGS__))
#define ADVISE(rule, ...) ((rule) ? (void)0 : checker_report(checker, false, __VA_ARGS__))
#define NAME(reg) shader_format_register(checker->program, (reg)->file, (reg)->index).text

static inline bool same_register(const struct shader_register *a, const struct shader_register *b)
{
    return a->file == b->file && a->index == b->index && a->relative_file == b->relative_file &&
           a->relative_swizzle % 4 == b->relative_swizzle % 4;
}

static inline bool source_is_plain(const struct shader_source *source)
{
    return !source->modifier && source->swizzle == SHADER_SWIZZLE_IDENTITY;
}

/* Runs `rule` on each instruction in turn, with checker->at set to it. */
void checker_each(struct checker *checker,
                  void (*rule)(struct checker *checker,
                               const struct shader_instruction *instruction));

/* The components of a source's register that the instruction's result depends on. */
unsigned checker_components_read(const struct checker *checker,
                                 const struct shader_instruction *instruction, unsigned source);

void check_operands(struct checker *checker, const struct shader_instruction *instruction);
void check_instruction(struct checker *checker, const struct shader_instruction *instruction);
void check_dataflow(struct checker *checker);
void check_flow(struct checker *checker);
void check_pixel_1(struct checker *checker);
void check_slots(struct checker *checker);
