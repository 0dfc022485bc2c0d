/*
 * Writable registers. They stay in SSA form; one whose value depends on the flow of control also
 * has a variable, which is brought up to date only where control leaves a block.
 */
#include "emitter.h"

static enum spirv_scalar slot_scalar(unsigned slot)
{
    return slot >= SLOT_PREDICATE ? SPIRV_BOOL : SPIRV_FLOAT;
}

static uint32_t starting_lane(struct emitter *e, unsigned slot, unsigned component)
{
    if (slot_scalar(slot) == SPIRV_BOOL)
        return lane_of((struct value){spirv_constant(e->spirv, SPIRV_BOOL, 0), 1, VALUE_LITERAL},
                       0);
    return lane_of(value_literal(e, (float)(e->slots[slot].ones >> component & 1), 1), 0);
}

static uint32_t slot_variable(struct emitter *e, unsigned slot)
{
    struct slot_state *state = &e->slots[slot];

    if (!state->variable) {
        enum spirv_scalar scalar = slot_scalar(slot);
        struct lanes start;

        for (unsigned i = 0; i < 4; i++)
            start.at[i] = starting_lane(e, slot, i);

        uint32_t initialiser = value_gather(e, scalar, start, SHADER_MASK_ALL).id;
        state->variable = spirv_variable(e->spirv, SpvStorageClassPrivate,
                                         spirv_type(e->spirv, scalar, 4), initialiser);
    }
    return state->variable;
}

static void fill_missing(struct emitter *e, unsigned slot, unsigned mask)
{
    struct lanes *lanes = &e->slots[slot].lanes;

    if (!(e->translation->usage.in_memory & slot_bit(slot))) {
        FOR_EACH_BIT (i, mask)
            lanes->at[i] = starting_lane(e, slot, i);
        return;
    }

    uint32_t variable = slot_variable(e, slot);
    struct value loaded = value_of(
        SPIRV_OP(e->spirv, SpvOpLoad, spirv_type(e->spirv, slot_scalar(slot), 4), variable), 4);
    for (unsigned i = 0; i < 4; i++) {
        if (!lanes->at[i])
            lanes->at[i] = lane_of(loaded, i);
    }
}

struct lanes slot_read(struct emitter *e, unsigned slot, unsigned mask)
{
    const struct lanes *lanes = &e->slots[slot].lanes;
    unsigned missing = 0;

    for (unsigned i = 0; i < 4; i++)
        missing |= (unsigned)(lanes->at[i] == 0) << i;
    if (missing & mask)
        fill_missing(e, slot, missing & mask);
    return *lanes;
}

struct value slot_value(struct emitter *e, unsigned slot, unsigned mask)
{
    return value_gather(e, slot_scalar(slot), slot_read(e, slot, mask), mask);
}

void slot_write(struct emitter *e, unsigned slot, struct lanes lanes, unsigned mask)
{
    FOR_EACH_BIT (i, mask)
        e->slots[slot].lanes.at[i] = lanes.at[i];
    e->unsaved |= slot_bit(slot);
}

void slots_save(struct emitter *e)
{
    for (uint64_t slots = e->unsaved & e->translation->usage.in_memory; slots; slots &= slots - 1) {
        unsigned slot = lowest_bit(slots);
        struct value value = slot_value(e, slot, SHADER_MASK_ALL);

        SPIRV_DO(e->spirv, SpvOpStore, slot_variable(e, slot), value.id);
    }
    e->unsaved = 0;
}

void slots_forget(struct emitter *e)
{
    for (uint64_t slots = e->translation->usage.in_memory; slots; slots &= slots - 1)
        e->slots[lowest_bit(slots)].lanes = (struct lanes){{0}};
    e->unsaved = 0;
}
