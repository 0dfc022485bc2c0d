/* Matches a vertex shader's outputs to a pixel shader's inputs, and says so in state words. */
#include "translation.h"

enum {
    ROUTE_COUNT = 4 * NINEFOLD_VARYING_COUNT,
    ROUTE_WORDS = (ROUTE_COUNT + ROUTES_PER_WORD - 1) / ROUTES_PER_WORD,
};

/* What fixed function writes, and what every pixel stage below shader model 3 reads. */
static const ninefold_semantic fixed_varyings[NINEFOLD_VARYING_COUNT] = {
#define TEXCOORD(n)                                                                  \
    {                                                                                \
        NINEFOLD_USAGE_TEXCOORD, n, NINEFOLD_VARYING_TEXCOORD + (n), SHADER_MASK_ALL \
    }
    TEXCOORD(0),
    TEXCOORD(1),
    TEXCOORD(2),
    TEXCOORD(3),
    TEXCOORD(4),
    TEXCOORD(5),
    TEXCOORD(6),
    TEXCOORD(7),
    {NINEFOLD_USAGE_COLOR, 0, NINEFOLD_VARYING_COLOR, SHADER_MASK_ALL},
    {NINEFOLD_USAGE_COLOR, 1, NINEFOLD_VARYING_COLOR + 1, SHADER_MASK_ALL},
    {NINEFOLD_USAGE_FOG, 0, NINEFOLD_VARYING_FOG, SHADER_MASK_X},
};

static bool is_model_3(const ninefold_module *module)
{
    return module && ninefold_module_info(module)->major >= 3;
}

static const ninefold_semantic *fixed_varying(size_t index)
{
    return index < NINEFOLD_VARYING_COUNT ? &fixed_varyings[index] : NULL;
}

static const ninefold_semantic *output_at(const ninefold_module *vertex, size_t index)
{
    return vertex ? ninefold_module_output(vertex, index) : fixed_varying(index);
}

static const ninefold_semantic *input_at(const ninefold_module *pixel, size_t index)
{
    return is_model_3(pixel) ? ninefold_module_input(pixel, index) : fixed_varying(index);
}

/* Fills in the routes of one input, and returns whether any differs from going straight across. */
static bool route_input(const ninefold_module *vertex, const ninefold_semantic *input, bool model_3,
                        uint32_t *routes)
{
    unsigned ones = signature_default_ones(input->usage, input->usage_index, model_3);
    const ninefold_semantic *output;
    unsigned sources[4];
    bool crosses = false;

    if (input->usage == NINEFOLD_USAGE_FOG && !model_3)
        ones = SHADER_MASK_X;
    for (unsigned c = 0; c < 4; c++)
        sources[c] = ones >> c & 1 ? NINEFOLD_ROUTE_ONE : NINEFOLD_ROUTE_ZERO;
    for (size_t i = 0; (output = output_at(vertex, i)); i++) {
        if (output->usage != input->usage || output->usage_index != input->usage_index ||
            output->location == NINEFOLD_NO_LOCATION)
            continue;
        for (unsigned c = 0; c < 4; c++) {
            if (output->mask >> c & 1)
                sources[c] = output->location;
        }
    }
    for (unsigned c = 0; c < 4; c++) {
        unsigned route = 4 * input->location + c;
        unsigned shift = route % ROUTES_PER_WORD * NINEFOLD_ROUTE_BITS;
        uint32_t *word = &routes[route / ROUTES_PER_WORD];

        if (!(input->mask >> c & 1))
            continue;
        *word = (*word & ~((uint32_t)ROUTE_MASK << shift)) | sources[c] << shift;
        crosses |= sources[c] != input->location;
    }
    return crosses;
}

void ninefold_link(const ninefold_module *vertex, const ninefold_module *pixel,
                   uint32_t *state_words)
{
    uint32_t routes[ROUTE_WORDS];
    const ninefold_semantic *input;
    bool routed = false;

    /* Zeros where nothing is read let a driver drop the outputs. */
    for (unsigned i = 0; i < ROUTE_WORDS; i++)
        routes[i] = NINEFOLD_ROUTE_ZERO * 0x11111111u;
    if (is_model_3(vertex) || is_model_3(pixel)) {
        for (size_t i = 0; (input = input_at(pixel, i)); i++)
            routed |= route_input(vertex, input, is_model_3(pixel), routes);
    }
    for (unsigned i = 0; i < ROUTE_WORDS; i++)
        state_words[NINEFOLD_WORD_ROUTES + i] = routed ? routes[i] : 0;
    state_words[NINEFOLD_WORD_VERTEX] &= ~(1u << NINEFOLD_ROUTED_SHIFT);
    state_words[NINEFOLD_WORD_VERTEX] |= (uint32_t)routed << NINEFOLD_ROUTED_SHIFT;
}
