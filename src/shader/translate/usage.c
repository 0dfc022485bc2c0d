/* Finds what a program reads, writes and defines, before any of it is emitted. */
#include "translation.h"

const uint8_t usage_first_slots[SHADER_FILE_COUNT] = {
    [SHADER_FILE_TEMP] = SLOT_TEMP,           [SHADER_FILE_INPUT] = SLOT_NONE,
    [SHADER_FILE_CONST] = SLOT_NONE,          [SHADER_FILE_ADDRESS] = SLOT_ADDRESS,
    [SHADER_FILE_RASTER_OUT] = SLOT_RASTER,   [SHADER_FILE_COLOR_VARYING] = SLOT_COLOR_VARYING,
    [SHADER_FILE_OUTPUT] = SLOT_OUTPUT,       [SHADER_FILE_INT] = SLOT_NONE,
    [SHADER_FILE_COLOR_OUT] = SLOT_COLOR_OUT, [SHADER_FILE_DEPTH_OUT] = SLOT_DEPTH,
    [SHADER_FILE_SAMPLER] = SLOT_NONE,        [SHADER_FILE_BOOL] = SLOT_NONE,
    [SHADER_FILE_LOOP] = SLOT_NONE,           [SHADER_FILE_MISC] = SLOT_NONE,
    [SHADER_FILE_LABEL] = SLOT_NONE,          [SHADER_FILE_PREDICATE] = SLOT_PREDICATE,
    [SHADER_FILE_TEXTURE] = SLOT_TEXTURE,
};

static const uint64_t all_outputs = (((uint64_t)1 << MAX_OUTPUTS) - 1) << SLOT_OUTPUT;

static const uint16_t hardware_counts[] = {
    [NINEFOLD_REGISTERS_BOOL] = NINEFOLD_BOOLEANS,
    [NINEFOLD_REGISTERS_INT] = NINEFOLD_INTEGERS,
    [NINEFOLD_REGISTERS_FLOAT] = NINEFOLD_VERTEX_FLOATS,
};

static const uint16_t software_counts[] = {
    [NINEFOLD_REGISTERS_BOOL] = NINEFOLD_SOFTWARE_BOOLEANS,
    [NINEFOLD_REGISTERS_INT] = NINEFOLD_SOFTWARE_INTEGERS,
    [NINEFOLD_REGISTERS_FLOAT] = NINEFOLD_SOFTWARE_FLOATS,
};

struct walk {
    struct translation *translation;
    struct usage *usage;
    unsigned capacities[3];
    uint64_t touched; /* slots, since the last label */
    int depth;
    bool in_subroutine, failed;
};

static bool reserve_constants(struct walk *walk, ninefold_register_set set, unsigned capacity)
{
    struct constant_file *file = &walk->usage->constants[set];
    struct constant_register *registers =
        ARENA_NEW(&walk->translation->arena, struct constant_register, capacity);

    if (!registers) {
        walk->failed = true;
        return false;
    }
    if (file->count)
        memcpy(registers, file->registers, file->count * sizeof(*registers));
    file->registers = registers;
    walk->capacities[set] = capacity;
    return true;
}

/* Naming a register that hardware lacks makes the shader one for software vertex processing. */
static inline struct constant_register *constant(struct walk *walk, ninefold_register_set set,
                                                 unsigned index)
{
    struct constant_file *file = &walk->usage->constants[set];

    if (index >= walk->capacities[set]) {
        bool software = index >= hardware_counts[set];

        if (software)
            walk->translation->info.flags |= NINEFOLD_SOFTWARE_CONSTANTS;
        if (!reserve_constants(walk, set, software ? software_counts[set] : hardware_counts[set]))
            return NULL;
    }
    if (index >= file->count)
        file->count = index + 1;
    return &file->registers[index];
}

static inline void read_constant(struct walk *walk, ninefold_register_set set, unsigned index)
{
    struct constant_register *reg = constant(walk, set, index);

    if (reg)
        reg->read = true;
}

static void define_constant(struct walk *walk, ninefold_register_set set, uint32_t instruction)
{
    unsigned index = walk->translation->program.instructions[instruction].dst.reg.index;
    struct constant_register *reg = constant(walk, set, index);

    if (!reg)
        return;
    walk->usage->definition_count += !reg->definition;
    reg->definition = instruction + 1;
}

static inline void note_read(struct walk *walk, const struct shader_register *reg, unsigned row)
{
    unsigned index = reg->index + row;

    if (reg->relative_file == SHADER_FILE_ADDRESS)
        walk->touched |= slot_bit(SLOT_ADDRESS);
    switch (reg->file) {
    case SHADER_FILE_CONST:
        walk->usage->relative_constants |= reg->relative_file != 0;
        read_constant(walk, NINEFOLD_REGISTERS_FLOAT, index);
        break;
    case SHADER_FILE_INT:
        read_constant(walk, NINEFOLD_REGISTERS_INT, index);
        break;
    case SHADER_FILE_BOOL:
        read_constant(walk, NINEFOLD_REGISTERS_BOOL, index);
        break;
    case SHADER_FILE_INPUT:
        walk->usage->inputs_read |= reg->relative_file ? (1u << MAX_INPUTS) - 1 : 1u << index;
        break;
    case SHADER_FILE_TEXTURE:
        walk->usage->texcoords_read |= 1u << index;
        break;
    default:
        if (usage_slot(reg) != SLOT_NONE)
            walk->touched |= slot_bit(usage_slot(reg)) << row;
        break;
    }
}

static void note_write(struct walk *walk, const struct shader_instruction *ins)
{
    const struct shader_register *reg = &ins->dst.reg;
    uint64_t slots;

    switch (ins->opcode) {
    case SHADER_OP_TEXKILL:
        note_read(walk, reg, 0);
        slots = slot_bit(SLOT_KILLED);
        break;
    case SHADER_OP_TEXDEPTH:
    case SHADER_OP_TEXM3X2DEPTH:
        slots = slot_bit(SLOT_DEPTH);
        break;
    default:
        slots = reg->relative_file ? all_outputs : slot_bit(usage_slot(reg));
        break;
    }
    if (reg->relative_file == SHADER_FILE_ADDRESS)
        walk->touched |= slot_bit(SLOT_ADDRESS);
    if (reg->file == SHADER_FILE_TEXTURE && ins->row->category == SHADER_TEXTURE)
        walk->usage->texcoords_read |= 1u << reg->index;
    walk->usage->written |= slots;
    walk->touched |= slots;
    if (walk->depth)
        walk->usage->in_memory |= slots;
}

static void note_setup(struct walk *walk, uint32_t index)
{
    const struct shader_instruction *ins = &walk->translation->program.instructions[index];

    if (ins->opcode == SHADER_OP_DEF)
        define_constant(walk, NINEFOLD_REGISTERS_FLOAT, index);
    else if (ins->opcode == SHADER_OP_DEFI)
        define_constant(walk, NINEFOLD_REGISTERS_INT, index);
    else if (ins->opcode == SHADER_OP_DEFB)
        define_constant(walk, NINEFOLD_REGISTERS_BOOL, index);
    else if (ins->opcode == SHADER_OP_DCL && ins->dst.reg.file == SHADER_FILE_SAMPLER)
        walk->usage->sampler_types[ins->dst.reg.index] = ins->dcl.sampler_type;
}

/* ps_1_x declares no samplers, but these instructions are meant for cube maps. */
static void note_implied_cube(struct walk *walk, const struct shader_instruction *ins)
{
    if ((walk->translation->info.flags & NINEFOLD_DECLARED_SAMPLERS) &&
        (ins->opcode == SHADER_OP_TEXM3X3TEX || ins->opcode == SHADER_OP_TEXM3X3SPEC ||
         ins->opcode == SHADER_OP_TEXM3X3VSPEC))
        walk->usage->sampler_types[ins->dst.reg.index] = SHADER_SAMPLER_CUBE;
}

static void note_flow(struct walk *walk, const struct shader_instruction *ins)
{
    walk->depth += shader_depth_change(ins->opcode);
    if (ins->opcode == SHADER_OP_LABEL && !walk->in_subroutine) {
        walk->touched = 0;
        walk->in_subroutine = true;
    }
}

static void count_products(struct usage *usage, const struct shader_instruction *ins)
{
    switch (ins->opcode) {
    case SHADER_OP_MAD:
    case SHADER_OP_LRP:
        usage->vector_mads += !is_power_of_two(ins->dst.mask);
        break;
    case SHADER_OP_DP2ADD:
        usage->dots[1]++;
        break;
    case SHADER_OP_DP3:
    case SHADER_OP_NRM:
        usage->dots[2]++;
        break;
    case SHADER_OP_DP4:
        usage->dots[3]++;
        break;
    default:
        usage->dots[ins->opcode <= SHADER_OP_M4X3 ? 3 : 2] += shader_matrix_rows(ins->opcode);
        break;
    }
}

static void note_instruction(struct walk *walk, const struct shader_instruction *ins)
{
    const struct shader_opcode_row *row = ins->row;

    for (unsigned i = 0; i < row->src_count; i++)
        note_read(walk, &ins->src[i].reg, 0);
    for (unsigned i = 1; i < shader_matrix_rows(ins->opcode); i++)
        note_read(walk, &ins->src[1].reg, i);
    count_products(walk->usage, ins);
    note_implied_cube(walk, ins);
    if (ins->predicated)
        walk->touched |= slot_bit(SLOT_PREDICATE);
    if (row->dst_count)
        note_write(walk, ins);
    else if (row->category == SHADER_FLOW)
        note_flow(walk, ins);
}

bool usage_analyse(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    struct usage *usage = &translation->usage;
    struct walk walk = {.translation = translation, .usage = usage};
    ninefold_info *info = &translation->info;

    if (program->stage == SHADER_PIXEL)
        info->flags &= ~(uint32_t)NINEFOLD_SOFTWARE_CONSTANTS;
    if (shader_version_is_software(program->version))
        info->flags |= NINEFOLD_SOFTWARE_CONSTANTS;
    for (uint32_t i = 0; i < program->count; i++) {
        if (program->instructions[i].row->category == SHADER_SETUP)
            note_setup(&walk, i);
        else
            note_instruction(&walk, &program->instructions[i]);
    }
    if (walk.failed)
        return translation_out_of_memory(translation);
    if (walk.in_subroutine)
        usage->in_memory |= walk.touched;
    if (program->stage == SHADER_PIXEL) {
        info->writes_depth = (usage->written & slot_bit(SLOT_DEPTH)) != 0;
        info->kills = (usage->written & slot_bit(SLOT_KILLED)) != 0;
    }
    info->relative_constants = usage->relative_constants;
    return true;
}
