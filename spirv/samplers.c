/* Takes sampler variables out of a module.
 *
 * One function may sample for several bindings. So where a kind stays in use, a variable of it that
 * goes is replaced by one that stays, in code that never runs. Where none stays, the kind's types
 * go, with every parameter and value of them. */
#include "spirv/samplers.h"

#include <stdbool.h>
#include <stdlib.h>

#include "module.h"

#define UNDEF_WORDS 3

struct id_note {
    uint32_t binding;
    uint32_t image;    /* of a type: the image type that it is, holds or points to */
    uint32_t survivor; /* of an image type: a variable of it that stays */
    uint32_t stand_in; /* of a variable that goes */
    uint8_t kind;      /* of an image type */
    bool gone;
};

static enum spirv_sampler_kind kind_of(const uint32_t *image_type)
{
    if (image_type[3] == SpvDimCube)
        return SPIRV_SAMPLER_CUBE;
    if (image_type[3] == SpvDim3D)
        return SPIRV_SAMPLER_VOLUME;
    return image_type[4] == 1 ? SPIRV_SAMPLER_SHADOW : SPIRV_SAMPLER_2D;
}

/* Returns whether any variable goes. */
static bool choose_variables(const uint32_t *start, const uint32_t *end,
                             const struct spirv_samplers *kept, struct id_note *notes)
{
    bool any = false;
    FOR_EACH_INSTRUCTION (at, start, end) {
        SpvOp opcode = instruction_opcode(at);
        if (opcode == SpvOpDecorate && at[2] == SpvDecorationBinding) {
            notes[at[1]].binding = at[3];
        } else if (opcode == SpvOpTypeImage) {
            notes[at[1]] = (struct id_note){.image = at[1], .kind = (uint8_t)kind_of(at)};
        } else if (opcode == SpvOpTypeSampledImage || opcode == SpvOpTypePointer) {
            notes[at[1]].image = notes[at[instruction_length(at) - 1]].image;
        } else if (opcode == SpvOpVariable && notes[at[1]].image) {
            struct id_note *image = &notes[notes[at[1]].image], *variable = &notes[at[2]];
            if (kept->kinds[variable->binding] == image->kind)
                image->survivor = at[2];
            else
                any = variable->gone = true;
        }
    }
    return any;
}

static void follow_types(const uint32_t *start, const uint32_t *end, struct id_note *notes)
{
    FOR_EACH_INSTRUCTION (at, start, end) {
        switch (instruction_opcode(at)) {
        case SpvOpTypeImage:
        case SpvOpTypeSampledImage:
        case SpvOpTypePointer:
            notes[at[1]].gone = notes[at[1]].image && !notes[notes[at[1]].image].survivor;
            break;
        case SpvOpVariable:
            if (notes[at[2]].gone)
                notes[at[2]].stand_in = notes[notes[at[1]].image].survivor;
            break;
        case SpvOpFunctionParameter:
        case SpvOpLoad:
        case SpvOpImage:
            notes[at[2]].gone = notes[at[1]].gone;
            break;
        default:
            break;
        }
    }
}

/* Of the ids from word `first` on, replaces or leaves out those that go. Returns the new length. */
static uint32_t sift_operands(uint32_t *at, uint32_t first, const struct id_note *notes)
{
    uint32_t length = first;
    for (uint32_t i = first; i < instruction_length(at); i++) {
        uint32_t id = notes[at[i]].gone ? notes[at[i]].stand_in : at[i];
        if (id)
            at[length++] = id;
    }
    at[0] = length << SpvWordCountShift | instruction_opcode(at);
    return length;
}

static bool reads_image(SpvOp opcode)
{
    return opcode >= SpvOpImageSampleImplicitLod && opcode <= SpvOpImageQuerySamples &&
           opcode != SpvOpImageWrite && opcode != SpvOpImage;
}

/* Changes a copied instruction in place, and returns how many words now stand there. */
static uint32_t rewrite(uint32_t *at, const struct id_note *notes)
{
    SpvOp opcode = instruction_opcode(at);
    switch (opcode) {
    case SpvOpName:
    case SpvOpDecorate:
    case SpvOpTypeImage:
    case SpvOpTypeSampledImage:
    case SpvOpTypePointer:
        return notes[at[1]].gone ? 0 : instruction_length(at);
    case SpvOpLoad:
        if (notes[at[3]].stand_in)
            at[3] = notes[at[3]].stand_in;
        return notes[at[2]].gone ? 0 : instruction_length(at);
    case SpvOpVariable:
    case SpvOpFunctionParameter:
    case SpvOpImage:
        return notes[at[2]].gone ? 0 : instruction_length(at);
    case SpvOpTypeFunction:
        return sift_operands(at, 3, notes);
    case SpvOpFunctionCall:
        return sift_operands(at, 4, notes);
    default:
        if (reads_image(opcode) && notes[at[3]].gone)
            at[0] = UNDEF_WORDS << SpvWordCountShift | SpvOpUndef;
        return instruction_length(at);
    }
}

uint32_t *spirv_keep_samplers(const uint32_t *words, size_t *count,
                              const struct spirv_samplers *kept)
{
    const uint32_t *start = words + HEADER_WORDS, *end = words + *count;
    struct id_note *notes = calloc(words[BOUND_WORD], sizeof(*notes));
    bool any = notes && choose_variables(start, end, kept, notes);
    uint32_t *copy = any ? malloc(*count * sizeof(*copy)) : NULL;
    if (copy) {
        follow_types(start, end, notes);
        memcpy(copy, words, HEADER_WORDS * sizeof(*copy));
        size_t length = HEADER_WORDS;
        FOR_EACH_INSTRUCTION (at, start, end) {
            memcpy(copy + length, at, instruction_length(at) * sizeof(*copy));
            length += rewrite(copy + length, notes);
        }
        *count = length;
    }
    free(notes);
    return copy;
}
