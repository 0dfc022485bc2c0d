/* The last pass: walks the instructions, then adds helpers and the entry point. */
#include "emitter.h"

/* Nearly every shader fits in this much code, and the rest regrow. */
enum {
    FIXED_CODE_WORDS = 900,
    WORDS_PER_INSTRUCTION = 28
};

static bool ends_routine(const struct shader_instruction *ins)
{
    return ins->opcode == SHADER_OP_RET || ins->opcode == SHADER_OP_LABEL;
}

/* Returns how many instructions it emitted: a co-issued pair both read before either writes. */
static uint32_t emit_arithmetic(struct emitter *e, const struct shader_instruction *ins,
                                bool has_next)
{
    unsigned mask, partner_mask;
    struct lanes result = arithmetic_evaluate(e, ins, &mask);

    if (!has_next || !ins[1].coissue || ins[1].row->category != SHADER_ARITHMETIC) {
        destination_write(e, ins, result, mask);
        return 1;
    }

    struct lanes partner = arithmetic_evaluate(e, &ins[1], &partner_mask);
    destination_write(e, ins, result, mask);
    destination_write(e, &ins[1], partner, partner_mask);
    return 2;
}

/* Emits up to the end of a routine, and returns the index of the next label. */
static uint32_t emit_routine(struct emitter *e, uint32_t index)
{
    const struct shader_instruction *instructions = e->program->instructions;
    uint32_t count = e->program->count;

    while (index < count && e->spirv->next_id < SPIRV_MAX_ID) {
        const struct shader_instruction *ins = &instructions[index];

        if (!e->pixel)
            e->exact = e->translation->exact[index];
        if (ins->row->category == SHADER_ARITHMETIC) {
            index += emit_arithmetic(e, ins, index + 1 < count);
            continue;
        }
        if (ends_routine(ins))
            break;
        if (ins->row->category == SHADER_TEXTURE)
            texture_emit(e, ins);
        else if (ins->row->category == SHADER_FLOW)
            flow_emit(e, ins);
        index++;
    }
    e->exact |= !e->pixel;
    while (index < count && instructions[index].opcode != SHADER_OP_LABEL)
        index++;
    return index;
}

static void emit_functions(struct emitter *e, uint32_t main_function)
{
    function_begin(e, main_function, NULL, spirv_void(e->spirv), NULL, 0);
    inputs_declare(e);
    if (!e->pixel)
        vertex_begin(e);

    uint32_t index = emit_routine(e, 0);
    if (e->spirv->next_id >= SPIRV_MAX_ID)
        return;
    if (e->pixel)
        pixel_finish(e);
    else
        vertex_finish(e);
    spirv_function_end(e->spirv, 0);

    while (index < e->program->count) {
        flow_begin_subroutine(e, e->program->instructions[index].src[0].reg.index);
        index = emit_routine(e, index + 1);
        slots_save(e);
        spirv_function_end(e->spirv, 0);
    }

    if (!e->pixel)
        vertex_emit_helpers(e);
    sampling_emit_helpers(e);
    constant_emit_helper(e);
    sincos_emit_helper(e);
    product_emit_helpers(e);
}

static void emit_entry_point(struct emitter *e, uint32_t main_function)
{
    struct spirv_builder *b = e->spirv;
    const ninefold_info *info = &e->translation->info;

    spirv_entry_point(b, e->pixel ? SpvExecutionModelFragment : SpvExecutionModelVertex,
                      main_function);
    if (e->pixel)
        SPIRV_EMIT(b, SPIRV_ENTRY, SpvOpExecutionMode, main_function,
                   SpvExecutionModeOriginUpperLeft);
    if (info->writes_depth)
        SPIRV_EMIT(b, SPIRV_ENTRY, SpvOpExecutionMode, main_function,
                   SpvExecutionModeDepthReplacing);
    if (e->helpers.sincos_macro && (info->flags & NINEFOLD_ROUND_TO_EVEN)) {
        spirv_capability(b, SpvCapabilityRoundingModeRTE);
        spirv_extension(b, "SPV_KHR_float_controls");
        SPIRV_EMIT(b, SPIRV_ENTRY, SpvOpExecutionMode, main_function,
                   SpvExecutionModeRoundingModeRTE, 32);
    }
    if (e->has_demoted) {
        spirv_capability(b, SpvCapabilityDemoteToHelperInvocation);
        spirv_extension(b, "SPV_EXT_demote_to_helper_invocation");
    }
}

bool emit_module(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    struct spirv_builder *b = &translation->spirv;
    struct emitter *e = ARENA_NEW(&translation->arena, struct emitter, 1);
    struct cached *floats = ARENA_NEW(&translation->arena, struct cached,
                                      translation->usage.constants[NINEFOLD_REGISTERS_FLOAT].count);
    bool *names_used = ARENA_NEW(&translation->arena, bool, translation->table_count);

    if (!e || !floats || !names_used ||
        !spirv_init(b, &translation->arena,
                    FIXED_CODE_WORDS + (size_t)program->count * WORDS_PER_INSTRUCTION))
        return translation_out_of_memory(translation);
    e->spirv = b;
    e->translation = translation;
    e->program = program;
    e->floats = floats;
    e->names_used = names_used;
    e->pixel = program->stage == SHADER_PIXEL;
    e->pixel_1x = e->pixel && program->version < SHADER_2_0;
    /* Depth must come out alike in every shader. Colour need not, and fusing is faster. */
    e->exact = !e->pixel || translation->info.writes_depth;

    uint32_t main_function = spirv_id(b);
    emit_functions(e, main_function);
    if (b->next_id >= SPIRV_MAX_ID)
        return shader_fail(&translation->error, SHADER_ERROR_LIMIT, 0,
                           "the SPIR-V would pass the limit of %d ids", SPIRV_MAX_ID);
    emit_entry_point(e, main_function);
    return !b->failed || translation_out_of_memory(translation);
}
