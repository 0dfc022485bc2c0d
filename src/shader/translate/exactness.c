/* Finds the instructions of a vertex shader that its position depends on. Depth must come out alike
 * in every shader, so those may not be fused; the others may, which saves a GPU a tenth of its
 * work. */
#include "translation.h"

#include "shader/reads.h"

struct search {
    const struct shader_instruction *instructions;
    bool *exact;
    bool in_exact_block;        /* so its conditions decide the position too */
    uint8_t needed[SLOT_COUNT]; /* by slot, the components that lead to the position from here */
};

static void need_sources(struct search *search, const struct shader_instruction *ins, unsigned mask)
{
    for (unsigned i = 0; i < ins->row->src_count; i++) {
        unsigned rows = i == 1 ? MAX(shader_matrix_rows(ins->opcode), 1) : 1;
        unsigned slot = usage_slot(&ins->src[i].reg);

        if (ins->src[i].reg.relative_file == SHADER_FILE_ADDRESS)
            search->needed[SLOT_ADDRESS] |= 1u << (ins->src[i].reg.relative_swizzle & 3);
        for (unsigned row = 0; row < rows && slot + row < SLOT_COUNT; row++)
            search->needed[slot + row] |= (uint8_t)shader_components_read(ins, i, mask);
    }
}

/* With `always_runs`, what the instruction writes hides whatever was there before. */
static void step_back(struct search *search, uint32_t index, bool always_runs)
{
    const struct shader_instruction *ins = &search->instructions[index];

    if (ins->row->category == SHADER_FLOW && search->in_exact_block) {
        need_sources(search, ins, SHADER_MASK_ALL);
        search->needed[SLOT_PREDICATE] = SHADER_MASK_ALL;
    }
    if (ins->row->category != SHADER_ARITHMETIC && ins->row->category != SHADER_TEXTURE)
        return;

    unsigned slot = ins->row->dst_count ? usage_slot(&ins->dst.reg) : SLOT_NONE;
    if (slot >= SLOT_COUNT)
        return;
    /* An indexed output may be the position. */
    bool indexed = ins->dst.reg.relative_file;
    unsigned mask = ins->dst.mask & (indexed ? SHADER_MASK_ALL : search->needed[slot]);
    if (!mask)
        return;
    search->exact[index] = search->in_exact_block = true;
    if (ins->predicated)
        search->needed[SLOT_PREDICATE] = SHADER_MASK_ALL;
    else if (always_runs && !indexed)
        search->needed[slot] &= (uint8_t)~mask;
    need_sources(search, ins, mask);
}

/* For instructions that may run in any order and any number of times. */
static void settle(struct search *search, uint32_t first, uint32_t end)
{
    uint8_t before[SLOT_COUNT];
    bool was_exact;

    search->in_exact_block = false;
    do {
        memcpy(before, search->needed, sizeof(before));
        was_exact = search->in_exact_block;
        for (uint32_t index = end; index-- > first;)
            step_back(search, index, false);
    } while (was_exact != search->in_exact_block ||
             memcmp(before, search->needed, sizeof(before)) != 0);
}

static void search_back(struct search *search, uint32_t count)
{
    for (uint32_t index = 0; index < count; index++) {
        unsigned opcode = search->instructions[index].opcode;

        if (opcode == SHADER_OP_LABEL || (opcode == SHADER_OP_RET && index + 1 < count)) {
            settle(search, 0, count);
            return;
        }
    }
    for (uint32_t end = count, first; end; end = first) {
        int depth = 0;

        first = end;
        do
            depth += shader_depth_change(search->instructions[--first].opcode);
        while (depth && first);
        if (end - first == 1)
            step_back(search, first, true);
        else
            settle(search, first, end);
    }
}

bool exactness_find(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    struct search search = {.instructions = program->instructions};

    if (program->stage == SHADER_PIXEL)
        return true;
    search.exact = translation->exact = ARENA_NEW(&translation->arena, bool, program->count + 1);
    if (!search.exact)
        return translation_out_of_memory(translation);
    for (unsigned i = 0; i < translation->outputs.count; i++) {
        const struct signature_entry *output = &translation->outputs.entries[i];

        if (output->semantic.usage == NINEFOLD_USAGE_POSITION)
            search.needed[output->slot] = SHADER_MASK_ALL;
    }
    search_back(&search, program->count);
    return true;
}
