/* Which outputs of the fixed vertex stage the pixel stage reads, and where. */
#include "fixed/link.h"

#include "base/common.h"
#include "draw/declaration.h"
#include "draw/shader.h"
#include "fixed/words.h"
#include "gpu/draw.h"

enum {
    ROUTES_IN_WORD = 32 / NINEFOLD_ROUTE_BITS
};

static uint32_t texcoords_read(const ninefold_module *module)
{
    uint32_t mask = 0;
    const ninefold_semantic *input;
    for (size_t i = 0; (input = ninefold_module_input(module, i)); i++) {
        if (input->usage == D3DDECLUSAGE_TEXCOORD && input->usage_index < STAGE_COUNT)
            mask |= 1u << input->usage_index;
    }
    return mask;
}

/* Pre-transformed vertices stand for a vertex shader's outputs, so a shader model 3 pixel shader
 * may read any of their elements. Each one that it reads gets a varying of its own. */
static void pass_elements(struct device *device, const ninefold_module *module, uint32_t *words)
{
    struct fixed_input *passed = device->fixed.passed_inputs;
    memset(passed, FIXED_NO_USAGE, sizeof device->fixed.passed_inputs);
    uint32_t count = 0;
    const ninefold_semantic *input;
    for (size_t i = 0; (input = ninefold_module_input(module, i)); i++) {
        uint32_t route = NINEFOLD_ROUTE_ZERO;
        if (count < NINEFOLD_VARYING_COUNT &&
            declaration_find(device->state.declaration, input->usage, input->usage_index)) {
            route = count++;
            passed[route] =
                (struct fixed_input){(uint8_t)input->usage, (uint8_t)input->usage_index};
        } else if (input->usage == D3DDECLUSAGE_COLOR && input->usage_index == 0) {
            route = NINEFOLD_ROUTE_ONE;
        }
        FOR_EACH_BIT (component, input->mask) {
            const uint32_t place = 4 * input->location + component;
            const uint32_t shift = place % ROUTES_IN_WORD * NINEFOLD_ROUTE_BITS;
            uint32_t *word = &words[NINEFOLD_WORD_ROUTES + place / ROUTES_IN_WORD];
            *word = (*word & ~word_mask(shift, NINEFOLD_ROUTE_BITS)) | route << shift;
        }
    }
    words[NINEFOLD_WORD_VERTEX] |= 1 << NINEFOLD_ROUTED_SHIFT;
}

void fixed_link(struct device *device)
{
    struct fixed_state *fixed = &device->fixed;
    const struct translation *pixel = device->draw.stages[STAGE_PIXEL];
    uint32_t words[NINEFOLD_WORD_COUNT] = {0};

    fixed->pass_inputs = pixel && fixed->vertex_mode == FIXED_MODE_PRETRANSFORMED &&
                         ninefold_module_info(pixel->module)->major >= 3;
    if (fixed->pass_inputs) {
        fixed->texcoords = 0;
        pass_elements(device, pixel->module, words);
    } else if (pixel) {
        fixed->texcoords = texcoords_read(pixel->module);
        ninefold_link(NULL, pixel->module, words);
    } else {
        fixed->texcoords = fixed->samplers;
    }

    gpu_set_state_word(device->gpu, NINEFOLD_WORD_VERTEX, 1 << NINEFOLD_ROUTED_SHIFT,
                       words[NINEFOLD_WORD_VERTEX] & 1 << NINEFOLD_ROUTED_SHIFT);
    for (uint32_t i = NINEFOLD_WORD_ROUTES; i < NINEFOLD_WORD_ROUTES + ROUTE_WORD_COUNT; i++)
        gpu_set_state_word(device->gpu, i, UINT32_MAX, words[i]);
}
