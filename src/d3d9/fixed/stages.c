/* Reducing Direct3D's 26 texture operations to the shader's eight. */
#include "fixed/stages.h"

#include "base/common.h"

/* Where an operand comes from. It is a D3DTA_ value, or one of the stage's own arguments. In both
 * cases D3DTA_COMPLEMENT and D3DTA_ALPHAREPLICATE may go with it. */
enum {
    OWN = 0x40,
    ARG0 = OWN | 0,
    ARG1 = OWN | 1,
    ARG2 = OWN | 2,
    INVERSE = D3DTA_COMPLEMENT,
    ALPHA = D3DTA_ALPHAREPLICATE,
};

struct reduction {
    uint8_t op;
    uint8_t scale;
    uint8_t operand_count;
    uint8_t operands[3];
};

static const struct reduction reductions[] = {
    [D3DTOP_SELECTARG1] = {FIXED_OP_SELECT, 0, 1, {ARG1}},
    [D3DTOP_SELECTARG2] = {FIXED_OP_SELECT, 0, 1, {ARG2}},
    [D3DTOP_MODULATE] = {FIXED_OP_MODULATE, 0, 2, {ARG1, ARG2}},
    [D3DTOP_MODULATE2X] = {FIXED_OP_MODULATE, 1, 2, {ARG1, ARG2}},
    [D3DTOP_MODULATE4X] = {FIXED_OP_MODULATE, 2, 2, {ARG1, ARG2}},
    [D3DTOP_ADD] = {FIXED_OP_ADD, 0, 2, {ARG1, ARG2}},
    [D3DTOP_ADDSIGNED] = {FIXED_OP_ADD_SIGNED, 0, 2, {ARG1, ARG2}},
    [D3DTOP_ADDSIGNED2X] = {FIXED_OP_ADD_SIGNED, 1, 2, {ARG1, ARG2}},
    [D3DTOP_SUBTRACT] = {FIXED_OP_SUBTRACT, 0, 2, {ARG1, ARG2}},
    [D3DTOP_ADDSMOOTH] = {FIXED_OP_MULTIPLY_ADD, 0, 3, {ARG1 | INVERSE, ARG2, ARG1}},
    [D3DTOP_BLENDDIFFUSEALPHA] = {FIXED_OP_LERP, 0, 3, {ARG1, ARG2, D3DTA_DIFFUSE | ALPHA}},
    [D3DTOP_BLENDTEXTUREALPHA] = {FIXED_OP_LERP, 0, 3, {ARG1, ARG2, D3DTA_TEXTURE | ALPHA}},
    [D3DTOP_BLENDFACTORALPHA] = {FIXED_OP_LERP, 0, 3, {ARG1, ARG2, D3DTA_TFACTOR | ALPHA}},
    [D3DTOP_BLENDTEXTUREALPHAPM] = {FIXED_OP_MULTIPLY_ADD,
                                    0,
                                    3,
                                    {D3DTA_TEXTURE | ALPHA | INVERSE, ARG2, ARG1}},
    [D3DTOP_BLENDCURRENTALPHA] = {FIXED_OP_LERP, 0, 3, {ARG1, ARG2, D3DTA_CURRENT | ALPHA}},
    [D3DTOP_PREMODULATE] = {FIXED_OP_SELECT, 0, 1, {ARG1}},
    [D3DTOP_MODULATEALPHA_ADDCOLOR] = {FIXED_OP_MULTIPLY_ADD, 0, 3, {ARG1 | ALPHA, ARG2, ARG1}},
    [D3DTOP_MODULATECOLOR_ADDALPHA] = {FIXED_OP_MULTIPLY_ADD, 0, 3, {ARG1, ARG2, ARG1 | ALPHA}},
    [D3DTOP_MODULATEINVALPHA_ADDCOLOR] = {FIXED_OP_MULTIPLY_ADD,
                                          0,
                                          3,
                                          {ARG1 | ALPHA | INVERSE, ARG2, ARG1}},
    [D3DTOP_MODULATEINVCOLOR_ADDALPHA] = {FIXED_OP_MULTIPLY_ADD,
                                          0,
                                          3,
                                          {ARG1 | INVERSE, ARG2, ARG1 | ALPHA}},
    [D3DTOP_DOTPRODUCT3] = {FIXED_OP_DOT3, 2, 2, {ARG1, ARG2}},
    [D3DTOP_MULTIPLYADD] = {FIXED_OP_MULTIPLY_ADD, 0, 3, {ARG1, ARG2, ARG0}},
    [D3DTOP_LERP] = {FIXED_OP_LERP, 0, 3, {ARG1, ARG2, ARG0}},
};

/* The stage states of one channel. */
struct channel {
    uint8_t op;
    uint8_t arguments[3];
};

static const struct channel color_channel = {
    D3DTSS_COLOROP, {D3DTSS_COLORARG0, D3DTSS_COLORARG1, D3DTSS_COLORARG2}};
static const struct channel alpha_channel = {
    D3DTSS_ALPHAOP, {D3DTSS_ALPHAARG0, D3DTSS_ALPHAARG1, D3DTSS_ALPHAARG2}};

enum {
    KEEP_CURRENT = FIXED_OP_SELECT | FIXED_ARGUMENT_CURRENT << FIXED_ARGUMENTS_SHIFT,
};

struct operation {
    uint32_t word;
    bool reads_texture;
    /* Through an argument, rather than because the operation implies it. */
    bool names_texture;
};

/* An operation with no reduction leaves `current` as it is. */
static inline struct operation reduce(const DWORD *stage, const struct channel *channel)
{
    const DWORD op = stage[channel->op];
    if (op >= ARRAY_COUNT(reductions) || reductions[op].op == FIXED_OP_DISABLE)
        return (struct operation){.word = KEEP_CURRENT};

    const struct reduction *reduction = &reductions[op];
    struct operation result = {.word = reduction->op | reduction->scale << FIXED_SCALE_SHIFT};
    for (uint32_t i = 0; i < reduction->operand_count; i++) {
        const uint32_t operand = reduction->operands[i];
        uint32_t argument = operand;
        if (operand & OWN) {
            argument = stage[channel->arguments[operand & D3DTA_SELECTMASK]];
            argument = ((argument ^ (operand & INVERSE)) | (operand & ALPHA)) &
                       (D3DTA_SELECTMASK | INVERSE | ALPHA);
        }
        if ((argument & D3DTA_SELECTMASK) == D3DTA_TEXTURE) {
            result.reads_texture = true;
            result.names_texture |= (operand & OWN) != 0;
        }
        result.word |= argument << (FIXED_ARGUMENTS_SHIFT + i * FIXED_ARGUMENT_BITS);
    }
    return result;
}

static bool is_bump(DWORD op)
{
    return op == D3DTOP_BUMPENVMAP || op == D3DTOP_BUMPENVMAPLUMINANCE;
}

/* Adds what the stage before, which has been reduced already, does to a stage with a texture. */
static void follow_stage(const DWORD *before, uint32_t *words)
{
    if (before[D3DTSS_COLOROP] == D3DTOP_PREMODULATE)
        words[0] |= FIXED_PREMODULATED | FIXED_SAMPLES;
    if (before[D3DTSS_ALPHAOP] == D3DTOP_PREMODULATE) {
        words[0] |= FIXED_SAMPLES;
        words[1] |= FIXED_PREMODULATED;
    }
    if (is_bump(before[D3DTSS_COLOROP]) && (words[0] & FIXED_SAMPLES)) {
        words[0] |= FIXED_BUMPED;
        if (before[D3DTSS_COLOROP] == D3DTOP_BUMPENVMAPLUMINANCE)
            words[0] |= FIXED_LUMINANCE;
    }
}

/* Returns false if the stage ends the cascade. */
static bool reduce_stage(const DWORD *stage, bool has_texture, uint32_t *words)
{
    const DWORD op = stage[D3DTSS_COLOROP];
    if (op == D3DTOP_DISABLE)
        return false;
    if (is_bump(op)) {
        words[0] = KEEP_CURRENT | (has_texture ? FIXED_SAMPLES : 0);
        words[1] = KEEP_CURRENT;
        return true;
    }

    const struct operation color = reduce(stage, &color_channel);
    if (color.names_texture && !has_texture)
        return false;
    struct operation alpha = op == D3DTOP_DOTPRODUCT3 ? color : reduce(stage, &alpha_channel);
    /* The default state names the texture's alpha, and without one gives the diffuse alpha. */
    if (alpha.names_texture && !has_texture)
        alpha.word = KEEP_CURRENT;

    words[0] = color.word;
    words[1] = alpha.word;
    if (has_texture && (color.reads_texture || alpha.reads_texture))
        words[0] |= FIXED_SAMPLES;
    if (stage[D3DTSS_RESULTARG] == D3DTA_TEMP)
        words[0] |= FIXED_TO_TEMP;
    return true;
}

void stages_reduce(const struct state *state, struct stage_program *program)
{
    *program = (struct stage_program){0};
    for (size_t i = 0; i < STAGE_COUNT; i++) {
        uint32_t *words = &program->words[2 * i];
        if (!reduce_stage(state->stages[i], state->textures[i] != NULL, words))
            break;
        if (i > 0 && state->textures[i])
            follow_stage(state->stages[i - 1], words);
        if (words[0] & FIXED_SAMPLES)
            program->samplers |= 1u << i;
        program->count++;
    }
    if (state->render[D3DRS_SPECULARENABLE])
        program->words[1] |= FIXED_ADD_SPECULAR;
}
