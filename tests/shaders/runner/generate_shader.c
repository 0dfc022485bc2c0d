/* Grows a random shader. It starts from a valid frame, inserts random pieces at random places, and
 * keeps each piece that the checker has nothing to say about. Rows come from the opcode table. */
#include "generate.h"

#include "base/common.h"
#include "shader/assemble.h"
#include "shader/check.h"
#include "shader/decode.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_INSTRUCTIONS = 256,
    ATTEMPTS = 30,
};

struct builder {
    struct generator *generator;
    struct shader_program *program;
    bool pixel, pixel_1, model_3;
    uint32_t body, tail, tail_end; /* pieces go between the first two, or after the third */
    unsigned wildness;             /* in eighths: how often an operand is not a plain one */
    bool has_gradient;
    char text[2048];
};

#define CHOOSE(builder, ...) \
    choose(builder, (const char *[]){__VA_ARGS__}, ARRAY_COUNT(((const char *[]){__VA_ARGS__})))

static unsigned pick(struct builder *builder, unsigned count)
{
    return generator_pick(builder->generator, count);
}

static const char *choose(struct builder *builder, const char *const *choices, size_t count)
{
    return choices[pick(builder, (unsigned)count)];
}

static bool wild(struct builder *builder)
{
    return pick(builder, 8) < builder->wildness;
}

/* No call passes two random arguments: compilers differ in the order that they evaluate them. */
PRINTF_LIKE(2, 3) static void put(struct builder *builder, const char *format, ...)
{
    size_t used = strlen(builder->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(builder->text + used, sizeof(builder->text) - used, format, arguments);
    va_end(arguments);
}

static bool has(const struct builder *builder, enum shader_opcode opcode)
{
    return shader_opcode_find(opcode, builder->program->stage, builder->program->version) != NULL;
}

static void begin_piece(struct builder *builder)
{
    builder->text[0] = 0;
    builder->wildness = 1 + pick(builder, 6);
    put(builder, "%s ", shader_profile_name(builder->program->stage, builder->program->version));
}

/* Returns how many instructions went in: none if the shader would not be valid with them. */
static uint32_t insert_piece(struct builder *builder, uint32_t at, bool checked)
{
    struct shader_program *program = builder->program, piece;
    struct shader_error error;
    size_t count;
    uint32_t *tokens = shader_assemble(builder->text, strlen(builder->text), &count, NULL);
    bool decoded = tokens && shader_decode(tokens, count * sizeof(*tokens), &piece, &error);
    free(tokens);
    if (!decoded)
        return 0;

    struct shader_instruction *place = program->instructions + at;
    size_t moved = (program->count - at) * sizeof(*place);
    uint32_t added = program->count + piece.count <= MAX_INSTRUCTIONS ? piece.count : 0;
    memmove(place + added, place, moved);
    memcpy(place, piece.instructions, added * sizeof(*place));
    program->count += added;
    shader_program_free(&piece);

    struct shader_check_result result = {0};
    if (checked)
        result = shader_check(program, NULL, NULL);
    if (result.errors || result.warnings) {
        memmove(place, place + added, moved);
        program->count -= added;
        return 0;
    }
    if (checked && at <= builder->tail) {
        builder->tail += added;
        builder->tail_end += added;
    }
    return added;
}

static bool insert_anywhere(struct builder *builder)
{
    uint32_t at = builder->body + pick(builder, builder->program->count + 1 - builder->body);
    if (builder->pixel_1 && pick(builder, 2))
        at = builder->tail;
    if (at > builder->tail && at <= builder->tail_end)
        at = builder->body + pick(builder, builder->tail + 1 - builder->body);
    return insert_piece(builder, at, true) != 0;
}

static void put_register(struct builder *builder)
{
    unsigned index = pick(builder, 4);
    switch (pick(builder, 8)) {
    case 0:
        put(builder, "v%u", builder->pixel && !builder->model_3 ? index % 2 : index);
        break;
    case 1:
        put(builder, "%c%u", builder->pixel && !builder->model_3 ? 't' : 'v', index);
        break;
    case 2:
    case 3:
        put(builder, "c%u", pick(builder, builder->pixel_1 ? 8 : GENERATOR_CONSTANTS + 2));
        break;
    case 4:
        if (builder->pixel) {
            put(builder, "%s", builder->model_3 && wild(builder) ? "v0[aL]" : "r0");
            break;
        }
        put(builder, "%s",
            CHOOSE(builder, "c1[a0.x]", "c6[a0.x]", "c3[a0.y]", "c5[a0.w]", "c6[aL]", "v0[aL]"));
        break;
    default:
        put(builder, "r%u", index);
    }
}

static void put_source(struct builder *builder, bool scalar)
{
    const char *prefix = "", *suffix = "";
    if (wild(builder))
        prefix = builder->pixel_1 ? CHOOSE(builder, "-", "1-") : "-";
    if (wild(builder) && builder->pixel_1)
        suffix = CHOOSE(builder, "_bias", "_bx2", "_x2");
    else if (wild(builder) && builder->model_3)
        suffix = "_abs";
    put(builder, "%s", prefix);
    put_register(builder);
    put(builder, "%s", suffix);

    if (scalar || wild(builder)) {
        bool single = scalar || builder->pixel_1 || pick(builder, 2);
        put(builder, ".");
        for (unsigned i = 0; i < (single ? 1 : 4); i++)
            put(builder, "%c", "xyzw"[pick(builder, 4)]);
    } else if (!builder->pixel_1 && wild(builder)) {
        put(builder, "%s", CHOOSE(builder, ".yzxw", ".zxyw", ".wzyx"));
    }
}

static void put_mask(struct builder *builder)
{
    if (!wild(builder))
        return;
    unsigned mask = 1 + pick(builder, 15);
    if (pick(builder, 2))
        mask = pick(builder, 3) ? SHADER_MASK_XYZ >> pick(builder, 2) : SHADER_MASK_W;
    put(builder, ".");
    FOR_EACH_BIT (i, mask)
        put(builder, "%c", "xyzw"[i]);
}

static bool approximates(enum shader_opcode opcode)
{
    return opcode == SHADER_OP_RCP || opcode == SHADER_OP_RSQ || opcode == SHADER_OP_EXP ||
           opcode == SHADER_OP_EXPP || opcode == SHADER_OP_LOG || opcode == SHADER_OP_LOGP ||
           opcode == SHADER_OP_POW || opcode == SHADER_OP_LIT || opcode == SHADER_OP_NRM;
}

static void put_comparison(struct builder *builder)
{
    put(builder, "%s", CHOOSE(builder, "_gt", "_lt", "_ge", "_le", "_gt", "_lt", "_eq", "_ne"));
}

static void put_predicate(struct builder *builder)
{
    if (has(builder, SHADER_OP_SETP) && !pick(builder, 5))
        put(builder, "%s", CHOOSE(builder, "(p0) ", "(!p0) ", "(p0.x) ", "(!p0.y) ", "(p0.w) "));
}

static void put_sincos(struct builder *builder)
{
    const char *mask = CHOOSE(builder, "x", "y", "xy");
    put(builder, "frc r8.x, ");
    put_source(builder, true);
    put(builder, " mad r8.x, r8.x, c22.x, c22.y sincos r9.%s, r8.x%s ", mask,
        builder->model_3 ? "" : ", c20, c21");
    put(builder, "mov r%u.%s, r9", 10 + pick(builder, 2), mask);
}

static void put_instruction(struct builder *builder, const struct shader_opcode_row *row,
                            const char *mask)
{
    enum shader_opcode opcode = row->opcode;
    put_predicate(builder);
    put(builder, "%s", row->name);
    if (row->flags & SHADER_ROW_COMPARES)
        put_comparison(builder);
    if (builder->pixel_1 && wild(builder))
        put(builder, "%s", CHOOSE(builder, "_x2", "_x4", "_x8", "_d2", "_d4", "_d8"));
    if (opcode != SHADER_OP_MOVA && opcode != SHADER_OP_SETP && !pick(builder, 6))
        put(builder, "%s", CHOOSE(builder, "_sat", "_sat", "_pp"));

    if (opcode == SHADER_OP_MOVA || opcode == SHADER_OP_SETP)
        put(builder, opcode == SHADER_OP_MOVA ? " a0" : " p0");
    else if (builder->pixel && builder->program->version < SHADER_1_4)
        put(builder, " %s", CHOOSE(builder, "r0", "r0", "r0", "r1", "t0", "t1"));
    else if (builder->pixel_1 && pick(builder, 2))
        put(builder, " r0");
    else
        put(builder, " r%u", approximates(opcode) ? 10 + pick(builder, 2) : pick(builder, 4));
    if (mask)
        put(builder, "%s", mask);
    else
        put_mask(builder);

    for (unsigned i = 0; i < row->src_count; i++) {
        put(builder, ", ");
        if (opcode == SHADER_OP_SGN && i) {
            put(builder, "r%u", 7 + i);
        } else if (row->category == SHADER_TEXTURE && i == 1) {
            put(builder, "s%u", pick(builder, 4));
            if (wild(builder))
                put(builder, "%s", CHOOSE(builder, ".wzyx", ".x", ".yyzx"));
        } else if (opcode == SHADER_OP_CND && !i && pick(builder, 2)) {
            put(builder, "r0.w");
        } else {
            put_source(builder,
                       (row->flags & SHADER_ROW_SCALAR) || (opcode == SHADER_OP_DP2ADD && i == 2));
        }
    }
}

static const struct shader_opcode_row *pick_row(struct builder *builder)
{
    for (;;) {
        const struct shader_opcode_row *row =
            &shader_opcode_table[pick(builder, (unsigned)shader_opcode_table_size)];
        bool suits = row->category == SHADER_ARITHMETIC ||
                     (row->category == SHADER_TEXTURE && !builder->pixel_1);
        if (suits && row->dst_count && row->opcode != SHADER_OP_TEXKILL &&
            shader_opcode_in_profile(row, builder->program->stage, builder->program->version))
            return row;
    }
}

static void add_instruction(struct builder *builder)
{
    const struct shader_opcode_row *row = pick_row(builder);
    /* The gradient of a gradient depends on whether the GPU takes one a quad or one a row. */
    bool gradient = row->opcode == SHADER_OP_DSX || row->opcode == SHADER_OP_DSY;
    if (gradient && builder->has_gradient)
        return;
    builder->has_gradient |= gradient;

    for (unsigned attempt = 0; attempt < ATTEMPTS; attempt++) {
        begin_piece(builder);
        if (row->opcode == SHADER_OP_SINCOS) {
            put_sincos(builder);
        } else if (builder->pixel_1 && pick(builder, 2)) {
            bool alpha_first = pick(builder, 2);
            put_instruction(builder, row, alpha_first ? ".w" : ".xyz");
            put(builder, " + ");
            put_instruction(builder, pick_row(builder), alpha_first ? ".xyz" : ".w");
        } else {
            put_instruction(builder, row, NULL);
        }
        if (insert_anywhere(builder))
            return;
    }
}

static void put_condition(struct builder *builder, const char *name)
{
    unsigned kind = pick(builder, has(builder, SHADER_OP_SETP) ? 3 : 1);
    put(builder, "%s", name);
    if (kind == 2) {
        put_comparison(builder);
        put(builder, " ");
        put_source(builder, true);
        put(builder, ", ");
        put_source(builder, true);
    } else if (kind == 1) {
        put(builder, " %s", CHOOSE(builder, "p0.x", "p0.z", "!p0.y", "!p0.w"));
    } else {
        put(builder, " %s", CHOOSE(builder, "b0", "b1", "!b2", "b3"));
    }
}

static void add_flow(struct builder *builder)
{
    unsigned kind = pick(builder, 6);
    for (unsigned attempt = 0; attempt < ATTEMPTS / 3; attempt++) {
        begin_piece(builder);
        if (kind < 2) {
            put_condition(builder, "if");
            put(builder, kind ? " else endif" : " endif");
        } else if (kind == 2) {
            unsigned index = pick(builder, 4);
            put(builder, pick(builder, 2) ? "rep i%u endrep" : "loop aL, i%u endloop", index);
        } else if (kind == 3) {
            put_condition(builder, pick(builder, 2) ? "callnz l0," : "callnz l1,");
        } else if (kind == 4) {
            put(builder, "call l%u", pick(builder, 2));
        } else {
            bool wrapped = pick(builder, 2);
            put_condition(builder, wrapped ? "if" : "break");
            put(builder, "%s", wrapped ? " break endif" : "");
        }
        if (insert_anywhere(builder))
            return;
    }
}

static void append(struct builder *builder)
{
    insert_piece(builder, builder->program->count, false);
    begin_piece(builder);
}

static void put_declarations(struct builder *builder)
{
    static const char *const usages[] = {"texcoord", "color", "normal1", "texcoord7"};
    for (unsigned i = 0; i < 4; i++) {
        if (!builder->pixel || builder->model_3)
            put(builder, "dcl_%s v%u ", usages[i], i);
        else
            put(builder, i < 2 ? "dcl t%u dcl v%u " : "dcl t%u ", i, i);
        if (!builder->pixel && builder->model_3)
            put(builder, "dcl_texcoord%u o%u ", i, i);
    }
    if (!builder->pixel)
        put(builder, "dcl_position v4 %s", builder->model_3 ? "dcl_position o4 " : "");
    if (builder->pixel || builder->model_3)
        put(builder, "dcl_2d s0 dcl_cube s1 dcl_volume s2 dcl_2d s3 ");
    put(builder, "def c8, 0.5, -1.25, 0, 1 def c9, 2, 0.375, -0.0625, -1 "
                 "def c20, -1.5500992e-06, -2.1701389e-05, 0.0026041667, 0.00026041668 "
                 "def c21, -0.020833334, -0.125, 1, 0.5 def c22, 6.28, -3.14, 0, 0 ");
    if (has(builder, SHADER_OP_DEFI))
        put(builder, "defi i3, 2, 3, -2, 0 defb b3, true ");
}

static void build_frame(struct builder *builder)
{
    const char *output = builder->pixel ? "oC" : builder->model_3 ? "o" : "oT";
    begin_piece(builder);
    put_declarations(builder);
    put(builder, "mov r0, v0 mov r1, c0 mov r2, v1 mov r3, c1 mov r10, c2 mov r11, c3 ");
    if (!builder->pixel)
        put(builder, has(builder, SHADER_OP_MOVA) ? "mova a0, v3 " : "mov a0.x, v3.x ");
    if (has(builder, SHADER_OP_SETP))
        put(builder, "setp_gt p0, r0, r1");
    append(builder);
    builder->body = builder->tail = builder->program->count;

    put(builder, "add r0, r0, r2 add r1, r1, r3 ");
    put(builder, "mov %s0, r0 mov %s1, r1 mov %s2, r10 mov %s3, r11 ", output, output, output,
        output);
    if (!builder->pixel)
        put(builder, "mov %s, v4", builder->model_3 ? "o4" : "oPos");
    else if (!pick(builder, 8))
        put(builder, "add r0, r3, c9.x texkill r0");
    append(builder);
    builder->tail_end = builder->program->count;
    if (has(builder, SHADER_OP_CALL)) {
        put(builder, "ret label l0 ret label l1 ret");
        append(builder);
    }
}

/* Returns how many stages it took. */
static unsigned put_early_stage(struct builder *builder, unsigned stage)
{
    unsigned kind = stage ? pick(builder, 10) : 9;
    if (kind >= 7) {
        put(builder, "%s t%u ", CHOOSE(builder, "tex", "tex", "texcoord"), stage);
        return 1;
    }
    const char *source = CHOOSE(builder, "t0", "t0_bx2");
    if (kind <= 3 && stage == 1) {
        const char *name = CHOOSE(builder, "texm3x3", "texm3x3tex", "texm3x3vspec", "texm3x3spec");
        put(builder, "texm3x3pad t1, %s texm3x3pad t2, %s %s t3, %s%s ", source, source, name,
            source, strcmp(name, "texm3x3spec") ? "" : ", c1");
        builder->generator->patterns[3] =
            pick(builder, 2) ? SHADER_SAMPLER_CUBE : SHADER_SAMPLER_VOLUME;
        return 3;
    }
    if (kind % 4 == 0 && stage < 3) {
        put(builder, "texm3x2pad t%u, %s texm3x2tex t%u, %s ", stage, source, stage + 1, source);
        return 2;
    }
    const char *name = CHOOSE(builder, "texbem", "texbeml", "texreg2ar", "texreg2gb", "texreg2rgb",
                              "texdp3", "texdp3tex");
    put(builder, "%s t%u, t%u ", name, stage, pick(builder, stage));
    return 1;
}

static void put_phase(struct builder *builder, bool second)
{
    for (unsigned i = 0; i < 4; i++) {
        unsigned kind = pick(builder, 6);
        if (second && kind < 2)
            put(builder, "texld r%u, r%u%s ", i, (i + 1) % 4, kind ? "_dz" : "");
        else if (kind == 2)
            put(builder, i % 2 ? "texcrd r%u.xy, t%u_dw.xyw " : "texcrd r%u.xyz, t%u ", i, i);
        else if (!second)
            put(builder, "texld r%u, t%u%s ", i, i,
                i % 2 ? CHOOSE(builder, ".xyw", "_dw.xyw") : "");
    }
}

static void build_frame_1(struct builder *builder)
{
    do {
        builder->program->count = 0;
        for (unsigned i = 0; i < ARRAY_COUNT(builder->generator->patterns); i++)
            builder->generator->patterns[i] = SHADER_SAMPLER_2D;
        begin_piece(builder);
        put(builder, "def c7, 0.5, -0.25, 1.5, 0.75 ");
        if (builder->program->version < SHADER_1_4) {
            unsigned stages = 1 + pick(builder, 4), stage = 0;
            while (stage < stages)
                stage += put_early_stage(builder, stage);
            put(builder, "mad_d2 r0, t%u, v0, v1", stage - 1);
        } else {
            put_phase(builder, false);
            if (pick(builder, 2)) {
                put(builder, "%s phase ",
                    CHOOSE(builder, "bem r1.xy, r2, r0", "mul r1, r2, r0", ""));
                put_phase(builder, true);
            }
            put(builder, "mov r0.w, v1 + lrp r0.xyz, v0, r0, r%u", 1 + pick(builder, 3));
        }
        builder->tail = builder->tail_end = 0;
    } while (!insert_piece(builder, 0, true));
    builder->body = 1;
}

void generate_shader(struct generator *generator)
{
    static const struct {
        enum shader_stage stage;
        enum shader_version version;
    } profiles[] = {
        {SHADER_VERTEX, SHADER_1_1}, {SHADER_VERTEX, SHADER_2_0}, {SHADER_VERTEX, SHADER_2_X},
        {SHADER_VERTEX, SHADER_3_0}, {SHADER_VERTEX, SHADER_3_0}, {SHADER_PIXEL, SHADER_1_1},
        {SHADER_PIXEL, SHADER_1_2},  {SHADER_PIXEL, SHADER_1_3},  {SHADER_PIXEL, SHADER_1_4},
        {SHADER_PIXEL, SHADER_2_0},  {SHADER_PIXEL, SHADER_2_X},  {SHADER_PIXEL, SHADER_3_0},
        {SHADER_PIXEL, SHADER_3_0},
    };
    unsigned profile = generator_pick(generator, ARRAY_COUNT(profiles));
    struct shader_program *program = &generator->program;
    *program = (struct shader_program){
        .stage = profiles[profile].stage,
        .version = profiles[profile].version,
        .instructions = calloc(MAX_INSTRUCTIONS, sizeof(*program->instructions)),
        .size = sizeof(uint32_t),
    };
    if (!program->instructions)
        abort();

    struct builder builder = {.generator = generator, .program = program};
    builder.pixel = program->stage == SHADER_PIXEL;
    builder.pixel_1 = builder.pixel && program->version < SHADER_2_0;
    builder.model_3 = program->version >= SHADER_3_0;
    memset(generator->patterns, 0, sizeof(generator->patterns));
    if (builder.pixel_1) {
        build_frame_1(&builder);
    } else {
        if (builder.pixel || builder.model_3) {
            generator->patterns[0] = generator->patterns[3] = SHADER_SAMPLER_2D;
            generator->patterns[1] = SHADER_SAMPLER_CUBE;
            generator->patterns[2] = SHADER_SAMPLER_VOLUME;
        }
        build_frame(&builder);
    }
    for (unsigned i = has(&builder, SHADER_OP_IF) ? pick(&builder, 9) : 0; i; i--)
        add_flow(&builder);
    for (unsigned i = builder.pixel_1 ? 2 + pick(&builder, 6) : 4 + pick(&builder, 17); i; i--)
        add_instruction(&builder);
}
