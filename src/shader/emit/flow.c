/* Branches, loops and subroutines, as SPIR-V's structured control flow. */
#include "emitter.h"

/* The documented most. Holding to it also keeps a stray constant from hanging the GPU. */
enum {
    MOST_ITERATIONS = 255,
    MOST_SOFTWARE_ITERATIONS = INT32_MAX / 64
};

static struct open_block *innermost(struct emitter *e)
{
    return &e->blocks[e->depth - 1];
}

static uint32_t condition_of(struct emitter *e, const struct shader_instruction *ins,
                             unsigned source)
{
    if (ins->row->flags & SHADER_ROW_COMPARES)
        return arithmetic_compare(e, ins, SHADER_MASK_W).id;
    return source_predicate(e, &ins->src[source], SHADER_MASK_W).id;
}

static void begin_if(struct emitter *e, uint32_t condition)
{
    struct spirv_builder *b = e->spirv;
    uint32_t body = spirv_id(b), otherwise = spirv_id(b), merge = spirv_id(b);

    slots_save(e);
    SPIRV_DO(b, SpvOpSelectionMerge, merge, SpvSelectionControlMaskNone);
    SPIRV_DO(b, SpvOpBranchConditional, condition, body, otherwise);
    spirv_label(b, body);
    scope_open(e);
    *innermost(e) = (struct open_block){.merge = merge, .next = otherwise};
}

/* Ends the current block with a branch, and starts one that knows nothing of it. */
static void branch(struct emitter *e, uint32_t target, uint32_t next_label)
{
    slots_save(e);
    SPIRV_DO(e->spirv, SpvOpBranch, target);
    spirv_label(e->spirv, next_label);
    slots_forget(e);
}

static void begin_else(struct emitter *e)
{
    struct open_block *block = innermost(e);

    branch(e, block->merge, block->next);
    block->next = 0;
    scope_close(e);
    scope_open(e);
}

static void end_if(struct emitter *e)
{
    if (innermost(e)->next)
        begin_else(e);
    branch(e, innermost(e)->merge, innermost(e)->merge);
    scope_close(e);
}

static void begin_loop(struct emitter *e, const struct shader_instruction *ins)
{
    struct spirv_builder *b = e->spirv;
    bool counts = ins->opcode == SHADER_OP_LOOP;
    unsigned index = ins->src[counts].reg.index;
    struct open_block block = {.outer_counter = e->loop_counter};
    bool software = shader_version_is_software(e->program->version);
    uint32_t most = uint_constant(e, software ? MOST_SOFTWARE_ITERATIONS : MOST_ITERATIONS);
    uint32_t type = uint_type(e, 1), start = 0;
    uint32_t asked = constant_integer(e, index, 0);
    uint32_t count = SPIRV_OP(b, SpvOpExtInst, type, SPIRV_GLSL, GLSLstd450SMin, asked, most);

    if (counts) {
        start = constant_integer(e, index, 1);
        block.step = constant_integer(e, index, 2);
        block.next_counter = spirv_id(b);
    }
    block.header = spirv_id(b);
    block.next = spirv_id(b);
    block.merge = spirv_id(b);
    block.next_remaining = spirv_id(b);

    uint32_t entry = b->block, body = spirv_id(b);
    branch(e, block.header, block.header);
    block.remaining = SPIRV_OP(b, SpvOpPhi, type, count, entry, block.next_remaining, block.next);
    if (counts)
        e->loop_counter = SPIRV_OP(b, SpvOpPhi, type, start, entry, block.next_counter, block.next);

    uint32_t more = integer_test(e, SpvOpSGreaterThan, block.remaining, 0);
    SPIRV_DO(b, SpvOpLoopMerge, block.merge, block.next, SpvLoopControlMaskNone);
    SPIRV_DO(b, SpvOpBranchConditional, more, body, block.merge);
    spirv_label(b, body);
    scope_open(e);
    *innermost(e) = block;
}

static void end_loop(struct emitter *e)
{
    const struct open_block *block = innermost(e);
    uint32_t type = uint_type(e, 1), one = uint_constant(e, 1);

    branch(e, block->next, block->next);
    SPIRV_DO(e->spirv, SpvOpISub, type, block->next_remaining, block->remaining, one);
    if (block->next_counter)
        SPIRV_DO(e->spirv, SpvOpIAdd, type, block->next_counter, e->loop_counter, block->step);
    branch(e, block->header, block->merge);
    e->loop_counter = block->outer_counter;
    scope_close(e);
}

static void break_if(struct emitter *e, uint32_t condition)
{
    const struct open_block *loop = innermost(e);

    while (!loop->header)
        loop--;
    slots_save(e);

    uint32_t merge = spirv_if(e->spirv, condition);
    SPIRV_DO(e->spirv, SpvOpBranch, loop->merge);
    spirv_label(e->spirv, merge);
}

static uint32_t subroutine(struct emitter *e, unsigned label)
{
    if (!e->subroutines)
        e->subroutines = ARENA_NEW(e->spirv->arena, uint32_t, SHADER_MAX_LABELS);
    if (!e->subroutines) {
        e->spirv->failed = true;
        return 0;
    }
    return helper_id(e, &e->subroutines[label]);
}

/* A subroutine's one parameter is aL. */
static void call(struct emitter *e, unsigned label)
{
    uint32_t counter = e->loop_counter ? e->loop_counter : uint_constant(e, 0);
    uint32_t function = subroutine(e, label);

    slots_save(e);
    SPIRV_OP(e->spirv, SpvOpFunctionCall, spirv_void(e->spirv), function, counter);
    slots_forget(e);
}

void flow_begin_subroutine(struct emitter *e, unsigned label)
{
    uint32_t type = uint_type(e, 1), function = subroutine(e, label);

    e->loop_counter = function_begin(e, function, NULL, spirv_void(e->spirv), SPIRV_WORDS(type));
    slots_forget(e);
}

void flow_emit(struct emitter *e, const struct shader_instruction *ins)
{
    switch (ins->opcode) {
    case SHADER_OP_IF:
    case SHADER_OP_IFC:
        begin_if(e, condition_of(e, ins, 0));
        break;
    case SHADER_OP_ELSE:
        begin_else(e);
        break;
    case SHADER_OP_ENDIF:
        end_if(e);
        break;
    case SHADER_OP_LOOP:
    case SHADER_OP_REP:
        begin_loop(e, ins);
        break;
    case SHADER_OP_ENDLOOP:
    case SHADER_OP_ENDREP:
        end_loop(e);
        break;
    case SHADER_OP_BREAK:
        break_if(e, spirv_constant(e->spirv, SPIRV_BOOL, true));
        break;
    case SHADER_OP_BREAKC:
    case SHADER_OP_BREAKP:
        break_if(e, condition_of(e, ins, 0));
        break;
    case SHADER_OP_CALL:
        call(e, ins->src[0].reg.index);
        break;
    default: {
        uint32_t condition = condition_of(e, ins, 1);

        slots_save(e);

        uint32_t merge = spirv_if(e->spirv, condition);
        call(e, ins->src[0].reg.index);
        spirv_end_if(e->spirv, merge);
        break;
    }
    }
}
