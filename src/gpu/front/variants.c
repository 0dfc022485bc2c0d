/* A variant is a shader like any other, made on first need and kept as long as its original. */
#include "front/variants.h"

#include <stdlib.h>

#include "front/context.h"
#include "front/shaders.h"

struct shader_variant {
    struct shader_variant *next;
    struct amendments amendments;
    struct gpu_shader *shader;
};

uint32_t variants_module_flags(const struct gpu_adapter *adapter,
                               const struct gpu_shader_desc *desc)
{
    uint32_t fallbacks = desc->stage == GPU_STAGE_VERTEX ? adapter->info.fallbacks : 0;
    bool hides = (fallbacks & GPU_FALLBACK_CLIP) &&
                 spirv_writes_clip_distances(desc->words, desc->word_count);
    return (hides ? AMEND_HIDE_CLIP : 0) |
           (fallbacks & GPU_FALLBACK_HALF_PIXEL ? AMEND_HALF_PIXEL : 0);
}

static struct gpu_shader *create(struct gpu *gpu, const struct gpu_shader *original,
                                 const struct amendments *amendments)
{
    struct gpu_shader_desc desc = {
        .stage = original->stage,
        .word_count = original->word_count,
        .samplers = original->samplers,
    };
    memcpy(desc.state_bits, original->state_bits, sizeof(desc.state_bits));
    uint32_t *words = spirv_amend(original->words, &desc.word_count, amendments);
    desc.words = words;
    const struct shader_origin origin = {{original->hash[0], original->hash[1]}, *amendments, 0};
    struct gpu_shader *shader = words ? shaders_add(gpu, &desc, &origin) : NULL;
    free(words);
    return shader;
}

struct gpu_shader *variants_find(struct gpu_shader *original, const struct amendments *amendments)
{
    static const struct amendments none;
    if (!memcmp(amendments, &none, sizeof(none)))
        return original;
    for (struct shader_variant *variant = original->variants; variant; variant = variant->next) {
        if (!memcmp(&variant->amendments, amendments, sizeof(*amendments)))
            return variant->shader;
    }
    return NULL;
}

struct gpu_shader *variants_get(struct gpu *gpu, struct gpu_shader *original,
                                const struct amendments *amendments)
{
    struct gpu_shader *shader = variants_find(original, amendments);
    if (shader)
        return shader;
    struct shader_variant *variant = malloc(sizeof(*variant));
    shader = variant ? create(gpu, original, amendments) : NULL;
    if (!shader) {
        free(variant);
        return NULL;
    }
    *variant = (struct shader_variant){original->variants, *amendments, shader};
    original->variants = variant;
    return shader;
}

void variants_destroy(struct gpu *gpu, struct gpu_shader *shader)
{
    while (shader->variants) {
        struct shader_variant *variant = shader->variants;
        shader->variants = variant->next;
        gpu_shader_destroy(gpu, variant->shader);
        free(variant);
    }
}

static void note_texture(struct gpu *gpu, uint32_t slot)
{
    struct variants *variants = &gpu->variants;
    const struct bound_texture *texture = &gpu->bound.textures[slot];
    if (!(variants->amended_slots & (1u << slot)) &&
        !sampling_may_need_shader(gpu->vulkan.adapter, &texture->key.sampler))
        return;
    struct sampling sampling =
        sampling_divide(gpu->vulkan.adapter, &texture->key.sampler, texture->image);
    struct amend_constants *constants = &variants->constants;
    if (constants->borders[slot] != sampling.border || constants->biases[slot] != sampling.bias)
        variants->constants_sent = false;
    constants->borders[slot] = sampling.border;
    constants->biases[slot] = sampling.bias;
    variants->stale |= variants->lookups[slot] != sampling.lookup;
    variants->lookups[slot] = sampling.lookup;
    variants->amended_slots &= ~(1u << slot);
    variants->amended_slots |= sampling.lookup ? 1u << slot : 0;
}

static uint32_t flags_for(const struct gpu *gpu, enum gpu_stage stage)
{
    const struct bindings *bound = &gpu->bound;
    uint32_t flags = bound->point_quads ? AMEND_POINT_QUADS : 0;
    if ((bound->shaders[GPU_STAGE_VERTEX]->module_flags & AMEND_HIDE_CLIP) &&
        words_enable_clipping(gpu->words))
        flags |= AMEND_CLIP_PIXELS;
    if (stage == GPU_STAGE_PIXEL)
        return flags;
    if (bound->raster.depth_clamp &&
        (gpu->vulkan.adapter->info.fallbacks & GPU_FALLBACK_DEPTH_CLAMP))
        flags |= AMEND_CLAMP_DEPTH;
    return flags | (gpu->resolved.shifts_vertices ? AMEND_HALF_PIXEL : 0);
}

static struct gpu_shader *choose_stage(struct gpu *gpu, enum gpu_stage stage)
{
    const struct gpu_vertex_layout *layout = gpu->bound.layout;
    struct gpu_shader *original = gpu->bound.shaders[stage];
    uint32_t flags = flags_for(gpu, stage),
             slots = gpu->variants.amended_slots & original->samplers;
    bool decodes = stage == GPU_STAGE_VERTEX && layout->needs_decoding;
    if (!(flags & ~original->module_flags) && !slots && !decodes)
        return original;

    struct amendments amendments = {.flags = flags | original->module_flags};
    if (decodes)
        memcpy(amendments.inputs, layout->codings, sizeof(amendments.inputs));
    FOR_EACH_BIT (slot, slots)
        amendments.lookups[slot] = gpu->variants.lookups[slot];
    return variants_get(gpu, original, &amendments);
}

static bool send_program(struct gpu *gpu)
{
    struct gpu_shader *chosen[GPU_STAGE_COUNT];
    for (enum gpu_stage stage = 0; stage < GPU_STAGE_COUNT; stage++) {
        chosen[stage] = choose_stage(gpu, stage);
        if (!chosen[stage])
            return false;
    }
    if (memcmp(chosen, gpu->variants.sent, sizeof(chosen)) != 0) {
        struct command_program *command = EMIT(gpu, OP_SET_PROGRAM, 0, command_program);
        memcpy(command->shaders, chosen, sizeof(chosen));
        command->layout = gpu->bound.layout;
        memcpy(gpu->variants.sent, chosen, sizeof(chosen));
    }
    gpu->variants.stale = false;
    return true;
}

static void send_constants(struct gpu *gpu)
{
    struct variants *variants = &gpu->variants;
    variants->constants.half_pixel[0] = 1 / MAX(gpu->bound.viewport.width, 1);
    variants->constants.half_pixel[1] = 1 / MAX(gpu->bound.viewport.height, 1);
    EMIT(gpu, OP_SET_CONSTANTS, 0, command_constants)->constants = variants->constants;
    variants->constants_sent = true;
}

bool variants_choose(struct gpu *gpu, uint32_t slots)
{
    struct variants *variants = &gpu->variants;
    FOR_EACH_BIT (slot, slots)
        note_texture(gpu, slot);
    /* The originals have just been sent, and anything may have happened since the last choice. */
    if (gpu->dirty & DIRTY_PROGRAM)
        memcpy(variants->sent, gpu->bound.shaders, sizeof(variants->sent));
    if (gpu->dirty & (DIRTY_PROGRAM | DIRTY_VALUES))
        variants->constants_sent = false;
    if ((variants->stale || (gpu->dirty & (DIRTY_PROGRAM | DIRTY_WORDS | DIRTY_FIXED))) &&
        !send_program(gpu))
        return false;
    if (!variants->constants_sent &&
        ((variants->sent[GPU_STAGE_VERTEX]->module_flags & AMEND_HALF_PIXEL) ||
         memcmp(variants->sent, gpu->bound.shaders, sizeof(variants->sent)) != 0))
        send_constants(gpu);
    return true;
}
