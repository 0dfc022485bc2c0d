/* The interpreter's loop and flow control. Lanes move in step, and a mask says which are active;
 * a block that none of them enters is walked through without effect. */
#include "machine.h"

#include <stdlib.h>

static struct definitions *definitions_of(struct interpreter *machine, enum shader_opcode opcode)
{
    if (opcode == SHADER_OP_DEF)
        return &machine->floats;
    if (opcode == SHADER_OP_DEFI)
        return &machine->integers;
    return opcode == SHADER_OP_DEFB ? &machine->booleans : NULL;
}

static bool gather_definitions(struct interpreter *machine)
{
    const struct shader_program *program = machine->program;
    for (uint32_t i = 0; i < program->count; i++) {
        struct definitions *set = definitions_of(machine, program->instructions[i].opcode);
        if (set)
            set->count = MAX(set->count, program->instructions[i].dst.reg.index + 1u);
    }
    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *instruction = &program->instructions[i];
        struct definitions *set = definitions_of(machine, instruction->opcode);
        if (!set)
            continue;
        if (!set->literals && !(set->literals = calloc(set->count, sizeof(*set->literals))))
            return false;
        set->literals[instruction->dst.reg.index] = instruction->literal;
    }
    return true;
}

struct interpreter *interpreter_create(const struct shader_program *program)
{
    struct interpreter *machine = calloc(1, sizeof(*machine));
    if (!machine)
        return NULL;
    machine->program = program;
    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *instruction = &program->instructions[i];
        if (instruction->opcode == SHADER_OP_LABEL)
            machine->labels[instruction->src[0].reg.index] = i;
        if (instruction->opcode == SHADER_OP_DCL &&
            instruction->dst.reg.file == SHADER_FILE_SAMPLER)
            machine->sampler_types[instruction->dst.reg.index] = instruction->dcl.sampler_type;
        if (instruction->opcode == SHADER_OP_DCL && instruction->dst.reg.file == SHADER_FILE_INPUT)
            machine->declared_inputs |= 1u << instruction->dst.reg.index;
    }
    if (gather_definitions(machine))
        return machine;
    interpreter_destroy(machine);
    return NULL;
}

void interpreter_destroy(struct interpreter *machine)
{
    if (!machine)
        return;
    free(machine->floats.literals);
    free(machine->integers.literals);
    free(machine->booleans.literals);
    free(machine);
}

static void trace(const struct interpreter *machine, struct interpreter_step step)
{
    if (machine->state->trace && (machine->active & 1))
        machine->state->trace(machine->state->context, &step);
}

/* The active lanes for which an if, a break or a call goes ahead. */
static uint8_t lanes_taking(const struct interpreter *machine,
                            const struct shader_instruction *instruction)
{
    unsigned sources = instruction->row->src_count;
    if (!sources || instruction->opcode == SHADER_OP_CALL)
        return machine->active;

    uint8_t taking = 0;
    FOR_EACH_BIT (lane, machine->active) {
        struct vector last = machine_read(machine, lane, &instruction->src[sources - 1], 0);
        bool takes = last.v[0] != 0;
        if (instruction->control)
            takes = machine_compare(instruction->control,
                                    machine_read(machine, lane, &instruction->src[0], 0).v[3],
                                    last.v[3]);
        taking |= (uint8_t)(takes << lane);
    }
    return taking;
}

static struct frame *push(struct interpreter *machine, uint32_t resume)
{
    struct frame *frame = &machine->frames[machine->depth++];
    *frame = (struct frame){
        .resume = resume, .entered = machine->active, .outer_counter = machine->counter};
    return frame;
}

static void begin_loop(struct interpreter *machine, const struct shader_instruction *instruction,
                       uint32_t next)
{
    int32_t values[4];
    machine_read_integers(machine, instruction->src[instruction->row->src_count - 1].reg.index,
                          values);
    struct frame *frame = push(machine, next);
    frame->other = machine->broken;
    bool software = shader_version_is_software(machine->program->version);
    frame->remaining = CLAMP(values[0], 0, software ? INT32_MAX : UINT8_MAX);
    machine->broken = 0;
    if (instruction->opcode == SHADER_OP_LOOP) {
        machine->counter = values[1];
        frame->step = values[2];
    }
    if (!frame->remaining)
        machine->active = 0;
}

static uint32_t end_loop(struct interpreter *machine, uint32_t next)
{
    struct frame *frame = &machine->frames[machine->depth - 1];
    if (machine->active && --frame->remaining > 0) {
        machine->counter = (int32_t)((uint32_t)machine->counter + (uint32_t)frame->step);
        return frame->resume;
    }
    machine->active = frame->entered;
    machine->broken = frame->other;
    machine->counter = frame->outer_counter;
    machine->depth--;
    return next;
}

/* Returns UINT32_MAX at the end of the main routine. */
static uint32_t end_routine(struct interpreter *machine)
{
    if (!machine->depth)
        return UINT32_MAX;
    const struct frame *frame = &machine->frames[--machine->depth];
    machine->active = frame->entered;
    return frame->resume;
}

/* Returns the instruction to run next. */
static uint32_t run_flow(struct interpreter *machine, const struct shader_instruction *instruction,
                         uint32_t next)
{
    uint8_t taking;
    switch (instruction->opcode) {
    case SHADER_OP_IF:
    case SHADER_OP_IFC:
        taking = lanes_taking(machine, instruction);
        push(machine, 0)->other = machine->active & ~taking;
        machine->active = taking;
        return next;
    case SHADER_OP_ELSE:
        machine->active = machine->frames[machine->depth - 1].other;
        return next;
    case SHADER_OP_ENDIF:
        machine->active = machine->frames[--machine->depth].entered & ~machine->broken;
        return next;
    case SHADER_OP_LOOP:
    case SHADER_OP_REP:
        begin_loop(machine, instruction, next);
        return next;
    case SHADER_OP_ENDLOOP:
    case SHADER_OP_ENDREP:
        return end_loop(machine, next);
    case SHADER_OP_CALL:
    case SHADER_OP_CALLNZ:
        taking = lanes_taking(machine, instruction);
        if (!taking)
            return next;
        push(machine, next);
        machine->active = taking;
        next = machine->labels[instruction->src[0].reg.index];
        trace(machine,
              (struct interpreter_step){.instruction = &machine->program->instructions[next]});
        return next + 1;
    case SHADER_OP_RET:
    case SHADER_OP_LABEL:
        return end_routine(machine);
    default: /* the breaks */
        taking = lanes_taking(machine, instruction);
        machine->broken |= taking;
        machine->active &= ~taking;
        return next;
    }
}

static bool evaluate(struct interpreter *machine, const struct shader_instruction *instruction,
                     struct vector results[INTERPRETER_QUAD])
{
    if (instruction->row->category == SHADER_TEXTURE)
        return machine_texture(machine, instruction, results);
    if (!instruction->row->dst_count)
        return false;
    FOR_EACH_BIT (lane, machine->active)
        results[lane] = machine_calculate(machine, lane, instruction);
    return true;
}

/* Both halves of a co-issued pair read before either writes. */
static void run_together(struct interpreter *machine, const struct shader_instruction *first,
                         unsigned count)
{
    struct vector results[2][INTERPRETER_QUAD];
    bool writes[2];
    for (unsigned i = 0; i < count; i++)
        writes[i] = evaluate(machine, first + i, results[i]);
    for (unsigned i = 0; i < count; i++) {
        struct interpreter_step step = {.instruction = first + i};
        for (unsigned lane = machine->lane_count; writes[i] && lane--;) {
            if (machine->active >> lane & 1)
                machine_write(machine, lane, first + i, results[i][lane], &step);
        }
        trace(machine, step);
    }
}

static uint32_t run_instruction(struct interpreter *machine, uint32_t at)
{
    const struct shader_program *program = machine->program;
    if (at == program->count)
        return end_routine(machine);

    const struct shader_instruction *instruction = &program->instructions[at];
    enum shader_category category = instruction->row->category;
    if (category == SHADER_FLOW || category == SHADER_SETUP)
        trace(machine, (struct interpreter_step){.instruction = instruction});
    if (category == SHADER_FLOW)
        return run_flow(machine, instruction, at + 1);
    if (category == SHADER_SETUP || !machine->active)
        return at + 1;

    bool paired = at + 1 < program->count && instruction[1].coissue &&
                  instruction[1].row->category == SHADER_ARITHMETIC;
    run_together(machine, instruction, 1 + paired);
    return at + 1 + paired;
}

bool interpreter_run(struct interpreter *machine, const struct interpreter_state *state,
                     struct interpreter_lane *lanes, unsigned lane_count)
{
    machine->state = state;
    machine->lanes = lanes;
    machine->lane_count = lane_count;
    machine->active = (uint8_t)((1u << lane_count) - 1);
    machine->broken = 0;
    machine->counter = 0;
    machine->depth = 0;
    memset(machine->matrix_rows, 0, sizeof(machine->matrix_rows));
    for (unsigned i = 0; i < lane_count; i++) {
        const size_t kept = offsetof(struct interpreter_lane, outputs);
        memset((char *)&lanes[i] + kept, 0, sizeof(*lanes) - kept);
        memcpy(lanes[i].textures, lanes[i].texcoords, sizeof(lanes[i].textures));
    }

    uint32_t at = 0;
    for (uint32_t steps = 0; at != UINT32_MAX && steps < INTERPRETER_MAX_STEPS; steps++)
        at = run_instruction(machine, at);

    for (unsigned i = 0; i < lane_count && machine_is_pixel_1(machine); i++) {
        memcpy(lanes[i].colors[0], lanes[i].temps[0], sizeof(lanes[i].colors[0]));
        lanes[i].color_masks[0] = SHADER_MASK_ALL;
    }
    return at == UINT32_MAX;
}
