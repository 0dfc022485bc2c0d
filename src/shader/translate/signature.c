/* Lists a shader's inputs and outputs by semantic, and gives each its location. */
#include "translation.h"

unsigned signature_default_ones(uint32_t usage, uint32_t usage_index, bool model_3)
{
    if (usage == NINEFOLD_USAGE_COLOR && usage_index == 0)
        return SHADER_MASK_ALL;
    if (usage == NINEFOLD_USAGE_TEXCOORD || (usage == NINEFOLD_USAGE_COLOR && !model_3))
        return SHADER_MASK_W;
    return 0;
}

static void add(struct signature *signature, ninefold_semantic semantic, unsigned slot,
                bool centroid)
{
    if (signature->count < MAX_SEMANTICS)
        signature->entries[signature->count++] =
            (struct signature_entry){semantic, (uint8_t)slot, centroid};
}

static ninefold_semantic declared_semantic(const struct shader_instruction *ins, unsigned location)
{
    return (ninefold_semantic){ins->dcl.usage, ins->dcl.usage_index, location, ins->dst.mask};
}

static bool declares(const struct shader_instruction *ins, enum shader_file file)
{
    return ins->opcode == SHADER_OP_DCL && ins->dst.reg.file == file;
}

/* Shaders from Direct3D 8 declare nothing, and there the register's number gave its meaning. */
static ninefold_semantic implied_vertex_input(unsigned index)
{
    static const uint8_t usages[] = {
        NINEFOLD_USAGE_POSITION, NINEFOLD_USAGE_BLENDWEIGHT, NINEFOLD_USAGE_BLENDINDICES,
        NINEFOLD_USAGE_NORMAL,   NINEFOLD_USAGE_PSIZE,       NINEFOLD_USAGE_COLOR,
    };
    enum {
        SPECULAR = 6,
        TEXCOORD_0 = 7,
        SECOND_POSITION = 15
    };
    ninefold_semantic semantic = {NINEFOLD_USAGE_TEXCOORD, 1, index, SHADER_MASK_ALL};

    if (index < SPECULAR) {
        semantic.usage = usages[index];
        semantic.usage_index = 0;
    } else if (index == SPECULAR) {
        semantic.usage = NINEFOLD_USAGE_COLOR;
    } else if (index == SECOND_POSITION) {
        semantic.usage = NINEFOLD_USAGE_POSITION;
    } else {
        semantic.usage_index = index - TEXCOORD_0;
    }
    return semantic;
}

/* The inputs of a vertex shader, or of a pixel shader of model 3. */
static void add_declared_inputs(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    uint32_t read = translation->usage.inputs_read, declared = 0;

    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *ins = &program->instructions[i];
        unsigned index = ins->dst.reg.index;

        if (!declares(ins, SHADER_FILE_INPUT))
            continue;
        /* A vertex input is one attribute, so it cannot be shared out among semantics. */
        if ((read >> index & 1) && (program->stage == SHADER_PIXEL || !(declared >> index & 1)))
            add(&translation->inputs, declared_semantic(ins, index), SLOT_NONE,
                ins->dst.modifiers & SHADER_RESULT_CENTROID);
        declared |= 1u << index;
    }
    if (!declared && program->version < SHADER_2_0) {
        declared = read;
        for (unsigned i = 0; i < MAX_INPUTS; i++) {
            if (read >> i & 1)
                add(&translation->inputs, implied_vertex_input(i), SLOT_NONE, false);
        }
    }
    if ((read & ~declared) && read != (1u << MAX_INPUTS) - 1)
        translation_warn(translation, 0, "an input is read but not declared, and reads as zero");
    translation->info.input_mask = read & declared;
}

static void add_implied_pixel_inputs(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    const struct usage *usage = &translation->usage;
    uint32_t centroid = 0, texcoords = usage->texcoords_read;

    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *ins = &program->instructions[i];

        if (declares(ins, SHADER_FILE_TEXTURE) && (ins->dst.modifiers & SHADER_RESULT_CENTROID))
            centroid |= 1u << ins->dst.reg.index;
    }
    for (unsigned i = 0; texcoords >> i; i++) {
        ninefold_semantic semantic = {NINEFOLD_USAGE_TEXCOORD, i, NINEFOLD_VARYING_TEXCOORD + i,
                                      SHADER_MASK_ALL};

        if (texcoords >> i & 1)
            add(&translation->inputs, semantic, SLOT_NONE, centroid >> i & 1);
    }
    for (unsigned i = 0; usage->inputs_read >> i; i++) {
        ninefold_semantic semantic = {NINEFOLD_USAGE_COLOR, i, NINEFOLD_VARYING_COLOR + i,
                                      SHADER_MASK_ALL};

        if (usage->inputs_read >> i & 1)
            add(&translation->inputs, semantic, SLOT_NONE, false);
    }
    translation->info.input_mask = usage->inputs_read;
}

static bool is_built_in(const struct shader_declaration *dcl)
{
    return dcl->usage_index == 0 &&
           (dcl->usage == NINEFOLD_USAGE_POSITION || dcl->usage == NINEFOLD_USAGE_PSIZE);
}

/* Numbering in register order matches what the compiler gives a pixel shader's inputs, so most
 * pairs need no routes. */
static void add_declared_outputs(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    uint32_t varyings = 0;

    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *ins = &program->instructions[i];

        if (declares(ins, SHADER_FILE_OUTPUT) && !is_built_in(&ins->dcl))
            varyings |= 1u << ins->dst.reg.index;
    }
    for (uint32_t i = 0; i < program->count; i++) {
        const struct shader_instruction *ins = &program->instructions[i];

        if (!declares(ins, SHADER_FILE_OUTPUT))
            continue;

        unsigned index = ins->dst.reg.index;
        unsigned location = (unsigned)__builtin_popcount(varyings & ((1u << index) - 1));
        if (is_built_in(&ins->dcl)) {
            location = NINEFOLD_NO_LOCATION;
        } else if (location >= NINEFOLD_VARYING_COUNT) {
            translation_warn(translation, ins->offset,
                             "only eleven output registers can reach a pixel shader");
            continue;
        }
        add(&translation->outputs, declared_semantic(ins, location), SLOT_OUTPUT + index, false);
    }
}

static void add_if_written(struct translation *translation, unsigned slot, ninefold_usage usage,
                           unsigned usage_index, unsigned location)
{
    bool scalar = usage == NINEFOLD_USAGE_FOG || usage == NINEFOLD_USAGE_PSIZE ||
                  usage == NINEFOLD_USAGE_DEPTH;
    ninefold_semantic semantic = {usage, usage_index, location,
                                  scalar ? SHADER_MASK_X : SHADER_MASK_ALL};

    if (translation->usage.written & slot_bit(slot))
        add(&translation->outputs, semantic, slot, false);
}

static void add_implied_vertex_outputs(struct translation *translation)
{
    add_if_written(translation, SLOT_RASTER + SHADER_RASTER_POSITION, NINEFOLD_USAGE_POSITION, 0,
                   NINEFOLD_NO_LOCATION);
    add_if_written(translation, SLOT_RASTER + SHADER_RASTER_POINT_SIZE, NINEFOLD_USAGE_PSIZE, 0,
                   NINEFOLD_NO_LOCATION);
    for (unsigned i = 0; i < NINEFOLD_STAGES; i++)
        add_if_written(translation, SLOT_OUTPUT + i, NINEFOLD_USAGE_TEXCOORD, i,
                       NINEFOLD_VARYING_TEXCOORD + i);
    for (unsigned i = 0; i < 2; i++)
        add_if_written(translation, SLOT_COLOR_VARYING + i, NINEFOLD_USAGE_COLOR, i,
                       NINEFOLD_VARYING_COLOR + i);
    add_if_written(translation, SLOT_RASTER + SHADER_RASTER_FOG, NINEFOLD_USAGE_FOG, 0,
                   NINEFOLD_VARYING_FOG);
}

static void add_pixel_outputs(struct translation *translation)
{
    enum {
        COLOR_OUTPUTS = SLOT_DEPTH - SLOT_COLOR_OUT
    };

    if (translation->program.version < SHADER_2_0) {
        add(&translation->outputs, (ninefold_semantic){NINEFOLD_USAGE_COLOR, 0, 0, SHADER_MASK_ALL},
            SLOT_TEMP, false);
        translation->info.color_mask = 1;
    } else {
        for (unsigned i = 0; i < COLOR_OUTPUTS; i++)
            add_if_written(translation, SLOT_COLOR_OUT + i, NINEFOLD_USAGE_COLOR, i, i);
        translation->info.color_mask =
            (translation->usage.written >> SLOT_COLOR_OUT) & ((1u << COLOR_OUTPUTS) - 1);
    }
    add_if_written(translation, SLOT_DEPTH, NINEFOLD_USAGE_DEPTH, 0, NINEFOLD_NO_LOCATION);
}

bool signature_build(struct translation *translation)
{
    bool pixel = translation->program.stage == SHADER_PIXEL;
    bool model_3 = translation->program.version >= SHADER_3_0;

    if (pixel && !model_3)
        add_implied_pixel_inputs(translation);
    else
        add_declared_inputs(translation);

    if (pixel)
        add_pixel_outputs(translation);
    else if (model_3)
        add_declared_outputs(translation);
    else
        add_implied_vertex_outputs(translation);
    return true;
}
