/* Instruction slots, and how long a chain of dependent lookups may be. */
#include "checker.h"

enum {
    CUBE_SLOTS = 4,
    MOST_SLOTS_IN_MODEL_3 = 32768,
    MOST_DEPENDENT_READS = 3,
};

static unsigned slots_of(const struct checker *checker,
                         const struct shader_instruction *instruction)
{
    unsigned slots =
        shader_opcode_slots(instruction->row, checker->program->stage, checker->version);
    bool cube = checker->version >= SHADER_3_0 &&
                (instruction->opcode == SHADER_OP_TEX || instruction->opcode == SHADER_OP_TEXLDL) &&
                checker->sampler_types[instruction->src[1].reg.index] == SHADER_SAMPLER_CUBE;
    if (cube)
        slots = MAX(slots, CUBE_SLOTS + (instruction->opcode == SHADER_OP_TEXLDL));
    if (instruction->coissue)
        slots -= slots > 0;
    return slots + instruction->predicated;
}

static void limit(struct checker *checker, unsigned slots, unsigned most, const char *kind)
{
    REQUIRE(slots <= most, "%s has %u %s slots%s, and this shader takes %u", checker->profile, most,
            kind, checker->version == SHADER_1_4 ? " in each phase" : "", slots);
}

static void check_limits(struct checker *checker, unsigned arithmetic, unsigned texture)
{
    unsigned all = arithmetic + texture;
    checker->result.slots += all;
    checker->result.texture_slots += texture;
    if (checker->software)
        return;

    if (checker->version >= SHADER_3_0) {
        limit(checker, all, MOST_SLOTS_IN_MODEL_3, "instruction");
        ADVISE(all <= 512 || all > MOST_SLOTS_IN_MODEL_3,
               "this shader takes %u slots, and cards for %s need have only 512", all,
               checker->profile);
    } else if (checker->vertex) {
        limit(checker, all, checker->version < SHADER_2_0 ? 128 : 256, "instruction");
    } else if (checker->version == SHADER_2_X) {
        limit(checker, all, 512, "instruction");
    } else if (checker->version == SHADER_2_0) {
        limit(checker, arithmetic, 64, "arithmetic");
        limit(checker, texture, 32, "texture");
    } else {
        limit(checker, arithmetic, 8, "arithmetic");
        limit(checker, texture, checker->version == SHADER_1_4 ? 6 : 4, "texture");
    }
}

/* Each component of a temporary has the order of the longest chain of lookups behind it. */
static void check_dependent_reads(struct checker *checker)
{
    uint8_t orders[32][4] = {{0}};
    for (uint32_t i = 0; i < checker->program->count; i++) {
        const struct shader_instruction *instruction = &checker->program->instructions[i];
        const struct shader_destination *dst = &instruction->dst;
        if (!instruction->row->dst_count || dst->reg.file != SHADER_FILE_TEMP ||
            instruction->opcode == SHADER_OP_TEXKILL)
            continue;

        uint8_t order = 0;
        for (unsigned s = 0; s < instruction->row->src_count; s++) {
            const struct shader_source *source = &instruction->src[s];
            if (source->reg.file != SHADER_FILE_TEMP)
                continue;
            FOR_EACH_BIT (c, checker_components_read(checker, instruction, s))
                order = MAX(order, orders[source->reg.index][c]);
        }
        if (instruction->opcode == SHADER_OP_TEX &&
            instruction->src[0].reg.file == SHADER_FILE_TEMP) {
            checker->at = instruction;
            REQUIRE(order != MOST_DEPENDENT_READS, "ps_2_0 can chain only %d dependent lookups",
                    MOST_DEPENDENT_READS);
            order += order <= MOST_DEPENDENT_READS;
        }
        FOR_EACH_BIT (c, dst->mask)
            orders[dst->reg.index][c] = order;
    }
    checker->at = NULL;
}

void check_slots(struct checker *checker)
{
    unsigned arithmetic = 0, texture = 0;
    for (uint32_t i = 0; i < checker->program->count; i++) {
        const struct shader_instruction *instruction = &checker->program->instructions[i];
        if (instruction->opcode == SHADER_OP_PHASE) {
            checker->at = instruction;
            check_limits(checker, arithmetic, texture);
            arithmetic = texture = 0;
        }
        *(instruction->row->category == SHADER_TEXTURE ? &texture : &arithmetic) +=
            slots_of(checker, instruction);
        arithmetic += instruction->opcode == SHADER_OP_TEXBEML;
    }
    checker->at = NULL;
    check_limits(checker, arithmetic, texture);
    if (checker->pixel && checker->version == SHADER_2_0)
        check_dependent_reads(checker);
}
