/* How deep flow control may nest, and what may not happen inside it. */
#include "checker.h"

#include "shader/decode.h"

enum nesting {
    NESTING_STATIC,
    NESTING_DYNAMIC,
    NESTING_LOOP,
    NESTING_CALL,
    NESTING_COUNT,
};

/* The surroundings of an instruction. For a subroutine, the worst over all calls to it. */
struct context {
    uint8_t depths[NESTING_COUNT];
    bool lacks_counter; /* no loop instruction encloses it */
    bool varies;        /* neighbouring pixels may have gone different ways */
    bool in_flow;
};

struct walk {
    struct context callers[SHADER_MAX_LABELS];
    struct context blocks[SHADER_MAX_NESTING + 1];
    bool is_loop[SHADER_MAX_NESTING + 1];
    bool is_static[SHADER_MAX_NESTING + 1];
    unsigned depth;
    unsigned static_count;
    bool returned;
};

static void deepen(struct checker *checker, struct context *context, enum nesting nesting)
{
    static const char *const names[] = {"static ifs", "dynamic conditions", "loops", "calls"};
    unsigned limit = 24;
    if (nesting == NESTING_LOOP || nesting == NESTING_CALL)
        limit = checker->version == SHADER_2_0 ? 1 : 4;
    REQUIRE(context->depths[nesting] != limit, "%s can nest %s only %u deep", checker->profile,
            names[nesting], limit);
    context->depths[nesting] += context->depths[nesting] < UINT8_MAX;
    context->in_flow = true;
    context->varies |= nesting == NESTING_DYNAMIC;
}

static void open_block(struct checker *checker, struct walk *walk, enum nesting nesting)
{
    walk->depth++;
    walk->blocks[walk->depth] = walk->blocks[walk->depth - 1];
    walk->is_loop[walk->depth] = nesting == NESTING_LOOP;
    walk->is_static[walk->depth] = nesting != NESTING_DYNAMIC;
    walk->static_count += nesting != NESTING_DYNAMIC;
    deepen(checker, &walk->blocks[walk->depth], nesting);
}

static void call(struct checker *checker, struct walk *walk,
                 const struct shader_instruction *instruction)
{
    struct context context = walk->blocks[walk->depth];
    deepen(checker, &context, NESTING_CALL);
    if (instruction->opcode == SHADER_OP_CALLNZ &&
        instruction->src[1].reg.file == SHADER_FILE_PREDICATE)
        deepen(checker, &context, NESTING_DYNAMIC);
    else
        walk->static_count++;

    struct context *worst = &walk->callers[instruction->src[0].reg.index];
    for (unsigned i = 0; i < NESTING_COUNT; i++)
        worst->depths[i] = MAX(worst->depths[i], context.depths[i]);
    worst->lacks_counter |= context.lacks_counter;
    worst->varies |= context.varies;
    worst->in_flow = true;
}

/* Once some pixels may have left a loop, the rest of its body varies. */
static void leave_loop(struct walk *walk, const struct shader_instruction *instruction)
{
    bool varies = instruction->opcode != SHADER_OP_BREAK || walk->blocks[walk->depth].varies;
    for (unsigned depth = walk->depth; depth && varies; depth--) {
        walk->blocks[depth].varies = true;
        if (walk->is_loop[depth])
            break;
    }
}

static void follow(struct checker *checker, struct walk *walk,
                   const struct shader_instruction *instruction)
{
    struct context scratch = walk->blocks[walk->depth];
    switch (instruction->opcode) {
    case SHADER_OP_IF:
    case SHADER_OP_IFC:
        open_block(checker, walk,
                   instruction->src[0].reg.file == SHADER_FILE_BOOL ? NESTING_STATIC
                                                                    : NESTING_DYNAMIC);
        break;
    case SHADER_OP_ELSE:
        walk->static_count += walk->is_static[walk->depth];
        break;
    case SHADER_OP_LOOP:
    case SHADER_OP_REP:
        open_block(checker, walk, NESTING_LOOP);
        walk->blocks[walk->depth].lacks_counter &= instruction->opcode == SHADER_OP_REP;
        break;
    case SHADER_OP_ENDIF:
    case SHADER_OP_ENDLOOP:
    case SHADER_OP_ENDREP:
        walk->depth--;
        break;
    case SHADER_OP_CALL:
    case SHADER_OP_CALLNZ:
        call(checker, walk, instruction);
        break;
    case SHADER_OP_LABEL:
        walk->blocks[0] = walk->callers[instruction->src[0].reg.index];
        break;
    case SHADER_OP_RET:
        break;
    default:
        if (instruction->opcode == SHADER_OP_BREAKC)
            deepen(checker, &scratch, NESTING_DYNAMIC);
        leave_loop(walk, instruction);
    }
}

static void check_placement(struct checker *checker, const struct context *context,
                            const struct shader_instruction *instruction)
{
    const struct shader_opcode_row *row = instruction->row;
    const struct shader_register *dst = &instruction->dst.reg;
    bool indexes = row->dst_count && dst->relative_file == SHADER_FILE_LOOP;
    for (unsigned i = 0; i < row->src_count; i++)
        indexes |= instruction->src[i].reg.relative_file == SHADER_FILE_LOOP;
    REQUIRE(!indexes || !context->lacks_counter, "aL has a value only inside a loop instruction");

    bool takes_gradient = row->opcode == SHADER_OP_TEX || row->opcode == SHADER_OP_DSX ||
                          row->opcode == SHADER_OP_DSY;
    if (takes_gradient && context->varies)
        REQUIRE(instruction->src[0].reg.file != SHADER_FILE_TEMP,
                "%s needs the gradient of a temporary inside dynamic flow control; move it out, or "
                "use texldl or texldd",
                row->name);

    if (!row->dst_count || checker->version >= SHADER_3_0)
        return;
    if (dst->file == SHADER_FILE_COLOR_OUT)
        REQUIRE(!context->varies && !instruction->predicated,
                "%s cannot be written under a predicate or dynamic flow control", NAME(dst));
    if (dst->file == SHADER_FILE_DEPTH_OUT)
        REQUIRE(!context->in_flow && !instruction->predicated,
                "oDepth cannot be written under a predicate or flow control");
}

static void check_loop_constants(struct checker *checker,
                                 const struct shader_instruction *instruction)
{
    if (instruction->opcode != SHADER_OP_DEFI || checker->software)
        return;
    const uint32_t *values = instruction->literal;
    REQUIRE(values[0] <= 255 && values[1] <= 255 && values[2] + 128 <= 255,
            "a loop's count and start lie in 0 to 255, and its step in -128 to 127");
}

void check_flow(struct checker *checker)
{
    struct walk walk = {.blocks[0].lacks_counter = true};
    bool has_subroutines = false;
    for (uint32_t i = 0; i < checker->program->count; i++) {
        const struct shader_instruction *instruction = &checker->program->instructions[i];
        bool is_label = instruction->opcode == SHADER_OP_LABEL;
        checker->at = instruction;
        REQUIRE(!is_label || walk.returned, "a label must directly follow a ret");
        REQUIRE(is_label || !walk.returned, "only a label can follow a ret");
        walk.returned = instruction->opcode == SHADER_OP_RET;
        has_subroutines |= is_label;

        check_placement(checker, &walk.blocks[walk.depth], instruction);
        check_loop_constants(checker, instruction);
        if (instruction->row->category == SHADER_FLOW)
            follow(checker, &walk, instruction);
    }
    checker->at = NULL;
    REQUIRE(!has_subroutines || walk.returned, "the last subroutine has no ret");
    if (checker->vertex && checker->version <= SHADER_2_X)
        REQUIRE(walk.static_count <= 16,
                "%s allows 16 static flow control instructions, and this shader has %u",
                checker->profile, walk.static_count);
}
