/* The texture instructions: their coordinates, their lookups, and texkill. */
#include "machine.h"

static struct vector texcoord(const struct interpreter *machine, unsigned lane, unsigned stage)
{
    struct vector value;
    memcpy(&value, machine->lanes[lane].texcoords[stage], sizeof(value));
    return value;
}

static struct vector project(struct vector value)
{
    for (unsigned i = 0; i < 4; i++)
        value.v[i] = multiply(value.v[i], 1 / value.v[3]);
    return value;
}

static struct vector stage_coordinates(const struct interpreter *machine, unsigned lane,
                                       unsigned stage)
{
    struct vector value = texcoord(machine, lane, stage);
    return machine->state->stages[stage].projected ? project(value) : value;
}

struct vector machine_bump(const struct interpreter *machine, unsigned stage, struct vector base,
                           struct vector offset)
{
    const float *matrix = machine->state->stages[stage].bump_matrix;
    for (unsigned i = 0; i < 2; i++)
        base.v[i] =
            base.v[i] + multiply(matrix[i], offset.v[0]) + multiply(matrix[2 + i], offset.v[1]);
    return base;
}

static struct vector reflect(struct vector normal, struct vector eye)
{
    float scale = 2 * multiply(machine_dot(normal, eye, 3), 1 / machine_dot(normal, normal, 3));
    for (unsigned i = 0; i < 3; i++)
        normal.v[i] = multiply(scale, normal.v[i]) - eye.v[i];
    return normal;
}

/* Completes the product that the pad instructions on the stages before this one began. */
static struct vector matrix_product(struct interpreter *machine, unsigned lane,
                                    const struct shader_instruction *instruction,
                                    struct vector source)
{
    unsigned stage = instruction->dst.reg.index;
    unsigned pads = shader_matrix_pads(instruction->opcode);
    float *rows = machine->matrix_rows[lane];
    rows[stage] = machine_dot(texcoord(machine, lane, stage), source, 3);

    struct vector product = {{0, 0, 0, 1}};
    struct vector eye = {{0}};
    for (unsigned i = 0; i <= pads; i++) {
        product.v[i] = rows[stage - pads + i];
        eye.v[i] = machine->lanes[lane].texcoords[stage - pads + i][3];
    }
    if (instruction->opcode == SHADER_OP_TEXM3X3VSPEC)
        return reflect(product, eye);
    if (instruction->opcode == SHADER_OP_TEXM3X3SPEC)
        return reflect(product, machine_read(machine, lane, &instruction->src[1], 0));
    return product;
}

/* The coordinates to look up, or the result of an instruction that looks nothing up. */
static struct vector address(struct interpreter *machine, unsigned lane,
                             const struct shader_instruction *instruction)
{
    unsigned stage = instruction->dst.reg.index;
    bool has_source = instruction->row->src_count > 0;
    struct vector source = has_source
                               ? machine_read(machine, lane, &instruction->src[0], 0)
                               : machine_read_register(machine, lane, &instruction->dst.reg, 0);
    switch (instruction->opcode) {
    case SHADER_OP_TEX:
        if (!has_source)
            return stage_coordinates(machine, lane, stage);
        return instruction->control == SHADER_TEXLD_PROJECT ? project(source) : source;
    case SHADER_OP_TEXCOORD:
        if (has_source)
            return source;
        source = texcoord(machine, lane, stage);
        return (struct vector){
            {saturate(source.v[0]), saturate(source.v[1]), saturate(source.v[2]), 1}};
    case SHADER_OP_TEXKILL:
        return machine->program->version < SHADER_1_4 ? texcoord(machine, lane, stage) : source;
    case SHADER_OP_TEXBEM:
    case SHADER_OP_TEXBEML:
        return machine_bump(machine, stage, stage_coordinates(machine, lane, stage), source);
    case SHADER_OP_TEXREG2AR:
        return (struct vector){{source.v[3], source.v[0]}};
    case SHADER_OP_TEXREG2GB:
        return (struct vector){{source.v[1], source.v[2]}};
    case SHADER_OP_TEXDP3:
        return splat(machine_dot(texcoord(machine, lane, stage), source, 3));
    case SHADER_OP_TEXDP3TEX:
        return (struct vector){{machine_dot(texcoord(machine, lane, stage), source, 3)}};
    case SHADER_OP_TEXREG2RGB:
    case SHADER_OP_TEXDEPTH:
    case SHADER_OP_TEXLDD:
    case SHADER_OP_TEXLDL:
        return source;
    default:
        return matrix_product(machine, lane, instruction, source);
    }
}

static struct vector look_up(const struct interpreter *machine, unsigned lane,
                             const struct shader_instruction *instruction,
                             const struct vector *coordinates)
{
    bool names_sampler = machine->program->version >= SHADER_2_0;
    struct interpreter_lookup lookup = {
        .sampler = names_sampler ? instruction->src[1].reg.index : instruction->dst.reg.index,
        .explicit_level = instruction->opcode == SHADER_OP_TEXLDL,
    };
    lookup.type = machine->sampler_types[lookup.sampler];
    memcpy(lookup.coordinates, &coordinates[lane], sizeof(lookup.coordinates));
    if (lookup.explicit_level || instruction->control == SHADER_TEXLD_BIAS)
        lookup.level = coordinates[lane].v[3];

    for (unsigned i = 0; i < 4 && !lookup.explicit_level; i++) {
        if (instruction->opcode == SHADER_OP_TEXLDD) {
            lookup.ddx[i] = machine_read(machine, lane, &instruction->src[2], 0).v[i];
            lookup.ddy[i] = machine_read(machine, lane, &instruction->src[3], 0).v[i];
        } else if (machine->lane_count == INTERPRETER_QUAD) {
            lookup.ddx[i] = coordinates[lane | 1].v[i] - coordinates[lane & ~1u].v[i];
            lookup.ddy[i] = coordinates[lane | 2].v[i] - coordinates[lane & ~2u].v[i];
        }
    }

    struct vector color = {{0, 0, 0, 1}};
    if (machine->state->sample)
        machine->state->sample(machine->state->context, &lookup, color.v);
    struct vector result = color;
    for (unsigned i = 0; i < 4 && names_sampler; i++)
        result.v[i] = color.v[shader_swizzle_lane(instruction->src[1].swizzle, i)];
    return result;
}

static struct vector apply_luminance(const struct interpreter *machine, unsigned lane,
                                     const struct shader_instruction *instruction,
                                     struct vector color)
{
    const struct interpreter_stage *stage = &machine->state->stages[instruction->dst.reg.index];
    float blue = machine_read(machine, lane, &instruction->src[0], 0).v[2];
    float luminance = multiply(blue, stage->luminance_scale) + stage->luminance_offset;
    for (unsigned i = 0; i < 4; i++)
        color.v[i] = multiply(color.v[i], luminance);
    return color;
}

static void kill_if_negative(struct interpreter *machine, unsigned lane,
                             const struct shader_instruction *instruction, struct vector value)
{
    unsigned mask = machine_is_pixel_1(machine) ? SHADER_MASK_XYZ
                                                : machine_write_mask(machine, lane, instruction);
    FOR_EACH_BIT (i, mask)
        machine->lanes[lane].killed |= value.v[i] < 0;
}

static void write_depth(struct interpreter_lane *lane, struct vector ratio)
{
    lane->depth[0] = ratio.v[1] == 0 ? 1 : ratio.v[0] / ratio.v[1];
    lane->depth_mask = SHADER_MASK_ALL;
}

bool machine_texture(struct interpreter *machine, const struct shader_instruction *instruction,
                     struct vector results[INTERPRETER_QUAD])
{
    /* Idle lanes too, for their neighbours' gradients. */
    struct vector coordinates[INTERPRETER_QUAD] = {{{0}}};
    for (unsigned lane = 0; lane < machine->lane_count; lane++)
        coordinates[lane] = address(machine, lane, instruction);

    bool writes = true;
    FOR_EACH_BIT (lane, machine->active) {
        switch (instruction->opcode) {
        case SHADER_OP_TEXKILL:
            kill_if_negative(machine, lane, instruction, coordinates[lane]);
            writes = false;
            break;
        case SHADER_OP_TEXDEPTH:
        case SHADER_OP_TEXM3X2DEPTH:
            write_depth(&machine->lanes[lane], coordinates[lane]);
            writes = false;
            break;
        case SHADER_OP_TEXM3X2PAD:
        case SHADER_OP_TEXM3X3PAD:
            writes = false;
            break;
        case SHADER_OP_TEXCOORD:
        case SHADER_OP_TEXDP3:
        case SHADER_OP_TEXM3X3:
            results[lane] = coordinates[lane];
            break;
        default:
            results[lane] = look_up(machine, lane, instruction, coordinates);
            if (instruction->opcode == SHADER_OP_TEXBEML)
                results[lane] = apply_luminance(machine, lane, instruction, results[lane]);
        }
    }
    return writes;
}
