/* The lanes that each kind of instruction takes of its sources. */
#include "shader/reads.h"

#include "base/common.h"

static unsigned cross_lanes(unsigned mask)
{
    unsigned lanes = 0;
    FOR_EACH_BIT (lane, mask)
        lanes |= SHADER_MASK_XYZ & ~(1u << lane);
    return lanes;
}

/* The lanes of a source, before its swizzle, that the result depends on. */
static unsigned lanes_read(const struct shader_instruction *instruction, unsigned source,
                           unsigned mask)
{
    if ((instruction->row->flags & SHADER_ROW_SCALAR) || !instruction->row->dst_count)
        return SHADER_MASK_W;
    switch (instruction->opcode) {
    case SHADER_OP_DP4:
    case SHADER_OP_M4X4:
    case SHADER_OP_M4X3:
        return SHADER_MASK_ALL;
    case SHADER_OP_DP3:
    case SHADER_OP_M3X4:
    case SHADER_OP_M3X3:
    case SHADER_OP_M3X2:
        return SHADER_MASK_XYZ;
    case SHADER_OP_NRM:
        return SHADER_MASK_XYZ | mask;
    case SHADER_OP_DP2ADD:
        return source == 2 ? SHADER_MASK_W : SHADER_MASK_XY;
    case SHADER_OP_CRS:
        return cross_lanes(mask);
    case SHADER_OP_LIT:
        if (mask & SHADER_MASK_Z)
            return SHADER_MASK_XY | SHADER_MASK_W;
        return mask & SHADER_MASK_Y ? SHADER_MASK_X : 0;
    case SHADER_OP_DST:
        return mask & (SHADER_MASK_Y | (source ? SHADER_MASK_W : SHADER_MASK_Z));
    case SHADER_OP_SINCOS:
        return source ? SHADER_MASK_ALL : SHADER_MASK_W;
    case SHADER_OP_SGN:
        return source ? 0 : mask;
    case SHADER_OP_TEX:
    case SHADER_OP_TEXLDD:
    case SHADER_OP_TEXLDL:
        return SHADER_MASK_ALL;
    default:
        return mask;
    }
}

unsigned shader_swizzled(unsigned swizzle, unsigned lanes)
{
    unsigned components = 0;
    FOR_EACH_BIT (lane, lanes)
        components |= 1u << shader_swizzle_lane(swizzle, lane);
    return components;
}

unsigned shader_components_read(const struct shader_instruction *instruction, unsigned source,
                                unsigned mask)
{
    return shader_swizzled(instruction->src[source].swizzle, lanes_read(instruction, source, mask));
}
