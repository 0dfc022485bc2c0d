/* Rewrites output variables as private ones, which a driver then removes as dead. */
#include "spirv/outputs.h"

#include <stdlib.h>

#include "base/common.h"
#include "module.h"

#define POINTER_TYPE_WORDS 4

struct id_note {
    bool unwanted; /* decorated with one of the locations or built-ins */
    bool dropped;  /* such an output, or a pointer into one */
    uint32_t twin; /* for a pointer type to outputs: the same for private variables */
};

/* Returns how many twin types are needed, or zero if nothing is to be dropped. */
static uint32_t take_notes(const uint32_t *words, size_t count, struct spirv_outputs outputs,
                           struct id_note *notes)
{
    uint32_t twins = 0;
    bool any = false;
    FOR_EACH_INSTRUCTION (at, words + HEADER_WORDS, words + count) {
        SpvOp opcode = instruction_opcode(at);
        if (opcode == SpvOpDecorate && at[2] == SpvDecorationLocation)
            notes[at[1]].unwanted = at[3] < 32 && (outputs.locations >> at[3] & 1);
        else if (opcode == SpvOpDecorate && at[2] == SpvDecorationBuiltIn)
            notes[at[1]].unwanted = (at[3] == SpvBuiltInClipDistance && outputs.clip_distances) ||
                                    (at[3] == SpvBuiltInPointSize && outputs.point_size);
        else if (opcode == SpvOpTypePointer && at[2] == SpvStorageClassOutput)
            notes[at[1]].twin = words[BOUND_WORD] + twins++;
        else if (opcode == SpvOpVariable && at[3] == SpvStorageClassOutput && notes[at[2]].unwanted)
            any = notes[at[2]].dropped = true;
        else if (opcode == SpvOpAccessChain)
            notes[at[2]].dropped = notes[at[3]].dropped;
    }
    return any ? twins : 0;
}

static uint32_t shorten_interface(uint32_t *entry_point, const struct id_note *notes)
{
    uint32_t first = entry_point_interface(entry_point);
    uint32_t length = first;
    for (uint32_t i = first; i < instruction_length(entry_point); i++) {
        if (!notes[entry_point[i]].dropped)
            entry_point[length++] = entry_point[i];
    }
    entry_point[0] = length << SpvWordCountShift | SpvOpEntryPoint;
    return length;
}

/* Changes a copied instruction in place, and returns how many words now stand there. */
static uint32_t rewrite(uint32_t *at, const struct id_note *notes)
{
    SpvOp opcode = instruction_opcode(at);
    if (opcode == SpvOpEntryPoint)
        return shorten_interface(at, notes);
    if (opcode == SpvOpDecorate && notes[at[1]].dropped)
        return 0;
    if (opcode == SpvOpTypePointer && notes[at[1]].twin) {
        const uint32_t twin[] = {at[0], notes[at[1]].twin, SpvStorageClassPrivate, at[3]};
        memcpy(at + POINTER_TYPE_WORDS, twin, sizeof(twin));
        return 2 * POINTER_TYPE_WORDS;
    }
    if ((opcode == SpvOpVariable || opcode == SpvOpAccessChain) && notes[at[2]].dropped) {
        at[1] = notes[at[1]].twin;
        if (opcode == SpvOpVariable)
            at[3] = SpvStorageClassPrivate;
    }
    return instruction_length(at);
}

uint32_t *spirv_drop_outputs(const uint32_t *words, size_t *count, struct spirv_outputs outputs)
{
    struct id_note *notes = calloc(words[BOUND_WORD], sizeof(*notes));
    uint32_t twins = notes ? take_notes(words, *count, outputs, notes) : 0;
    uint32_t *copy =
        twins ? calloc(*count + (size_t)twins * POINTER_TYPE_WORDS, sizeof(*copy)) : NULL;
    if (copy) {
        memcpy(copy, words, HEADER_WORDS * sizeof(*copy));
        copy[BOUND_WORD] += twins;
        size_t length = HEADER_WORDS;
        FOR_EACH_INSTRUCTION (at, words + HEADER_WORDS, words + *count) {
            memcpy(copy + length, at, instruction_length(at) * sizeof(*copy));
            length += rewrite(copy + length, notes);
        }
        *count = length;
    }
    free(notes);
    return copy;
}
