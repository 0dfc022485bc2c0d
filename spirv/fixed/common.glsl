/* What both fixed-function stages need: the state words and the fog formulas. */
#define NINEFOLD_GLSL
#include "ninefold/layout.h"

#include "../include/spirv/fixed_layout.h"

layout(constant_id = NINEFOLD_CONSTANT_SPECIALISED) const bool specialised = false;

layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_STATE_WORDS) uniform state_words_block
{
    uvec4 state_words[NINEFOLD_WORD_COUNT / 4];
};

/* In a specialised pipeline a word is a constant, and the driver drops the code that it rules out.
 * The words are macros rather than an array so that this takes nothing but constant folding. */
#define DECLARE_WORD(name, word)                               \
    layout(constant_id = word) const uint name##_constant = 0; \
    const uint name##_index = word
#define WORD(name) (specialised ? name##_constant : state_words[name##_index / 4][name##_index % 4])

#define FIELD(word, shift, bits) (((word) >> (shift)) & ((1u << (bits)) - 1u))
#define FLAG(word, flag) (((word) & (flag)) != 0u)

/* The share of its own colour that a point at `depth` keeps. */
float fog_factor(uint mode, float depth, float end, float scale, float density)
{
    if (mode == NINEFOLD_FOG_LINEAR)
        return clamp((end - depth) * scale, 0.0, 1.0);
    float exponent = depth * density;
    if (mode == NINEFOLD_FOG_EXP2)
        exponent *= exponent;
    return min(exp(-exponent), 1.0);
}
