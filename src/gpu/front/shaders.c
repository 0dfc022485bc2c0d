/* Keeps one copy of each shader and vertex layout, so that pipeline keys can hold their addresses.
 */
#include "front/shaders.h"

#include <stdlib.h>

#include "base/hash.h"
#include "front/context.h"
#include "pipeline/modules.h"

static bool shader_matches(const void *value, const void *hash)
{
    const struct gpu_shader *shader = value;
    return !memcmp(shader->hash, hash, sizeof(shader->hash));
}

/* Has the pipelines of earlier runs compiled, of which this shader is the second to be made. */
static void warm_pipelines(struct gpu *gpu, const struct gpu_shader *shader, bool may_add)
{
    size_t count;
    const struct history_entry *entries = history_find(&gpu->history, shader->hash[0], &count);
    for (size_t i = 0; i < count; i++) {
        const struct history_record *record = entries[i].record;
        struct pipeline_key key = {
            .attachments = record->attachments,
            .fixed = record->fixed,
            .kind = PIPELINE_SPECIALISED,
        };
        for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++)
            key.shaders[stage] = map_find(&gpu->shaders, record->shaders[stage].hash[0],
                                          shader_matches, record->shaders[stage].hash);
        if (!key.shaders[GPU_STAGE_VERTEX] || !key.shaders[GPU_STAGE_PIXEL])
            continue;
        for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++) {
            const struct amendments *amendments = &record->shaders[stage].amendments;
            key.shaders[stage] = may_add ? variants_get(gpu, key.shaders[stage], amendments)
                                         : variants_find(key.shaders[stage], amendments);
        }
        key.layout = gpu_vertex_layout(gpu, &record->layout);
        memcpy(key.words, record->words, sizeof(key.words));
        if (key.layout && key.shaders[GPU_STAGE_VERTEX] && key.shaders[GPU_STAGE_PIXEL])
            EMIT(gpu, OP_WARM, 0, command_warm)->key = key;
    }
}

void shaders_announce(struct gpu *gpu, struct gpu_shader *shader, bool may_add)
{
    EMIT(gpu, OP_ADD_SHADER, 0, command_shader)->shader = shader;
    warm_pipelines(gpu, shader, may_add);
    publish(gpu);
}

struct gpu_shader *shaders_add(struct gpu *gpu, const struct gpu_shader_desc *desc,
                               const struct shader_origin *origin)
{
    size_t code_size = desc->word_count * sizeof(uint32_t);
    /* 128 bits stand for the words in the file of pipelines. */
    XXH128_hash_t digest = XXH3_128bits(desc->words, code_size);
    const uint64_t hash[] = {digest.low64, digest.high64};
    struct gpu_shader *shader = map_find(&gpu->shaders, hash[0], shader_matches, hash);
    if (shader) {
        shader->references++;
        return shader;
    }
    shader = calloc(1, sizeof(*shader) + code_size);
    if (!shader || !map_insert(&gpu->shaders, hash[0], shader)) {
        free(shader);
        return NULL;
    }
    shader->word_count = desc->word_count;
    memcpy(shader->words, desc->words, code_size);
    shader->module_flags = origin ? 0 : variants_module_flags(gpu->vulkan.adapter, desc);
    shader->module = module_create_whole(&gpu->vulkan, shader);
    if (!shader->module) {
        map_remove(&gpu->shaders, hash[0], shader);
        free(shader);
        return NULL;
    }
    shader->stage = desc->stage;
    shader->samplers = desc->samplers;
    memcpy(shader->state_bits, desc->state_bits, sizeof(shader->state_bits));
    memcpy(shader->hash, hash, sizeof(hash));
    shader->origin = origin ? *origin : (struct shader_origin){.hash = {hash[0], hash[1]}};
    shader->references = 1;
    list_init(&shader->pipelines);
    shaders_announce(gpu, shader, true);
    return shader;
}

struct gpu_shader *gpu_shader_create(struct gpu *gpu, const struct gpu_shader_desc *desc)
{
    return shaders_add(gpu, desc, NULL);
}

void gpu_shader_destroy(struct gpu *gpu, struct gpu_shader *shader)
{
    if (!shader || --shader->references)
        return;
    if (gpu->bound.shaders[shader->stage] == shader)
        gpu_set_shader(gpu, shader->stage, NULL);
    variants_destroy(gpu, shader);
    map_remove(&gpu->shaders, shader->hash[0], shader);
    EMIT_WORK(gpu, OP_RETIRE_SHADER, 0, command_shader)->shader = shader;
}

static void describe_attributes(struct gpu_vertex_layout *layout, const struct gpu_adapter *adapter)
{
    const struct gpu_vertex_layout_desc *desc = &layout->desc;
    bool needs_zeros = false;
    for (size_t location = 0; location < GPU_MAX_ATTRIBUTES; location++) {
        const struct gpu_attribute *attribute = &desc->attributes[location];
        enum gpu_vertex_format format = attribute->format;
        if (format > GPU_VERTEX_MISSING &&
            attribute->offset > adapter->limits.maxVertexInputAttributeOffset)
            format = GPU_VERTEX_MISSING;
        if (format > GPU_VERTEX_MISSING && !(adapter->vertex_formats & (1u << format)) &&
            vertex_format_infos[format].coding) {
            layout->codings[location] = vertex_format_infos[format].coding;
            layout->needs_decoding = true;
            format = vertex_format_infos[format].fetched_as;
        }
        layout->formats[location] = (uint8_t)format;
        needs_zeros |= format == GPU_VERTEX_MISSING;
        if (format <= GPU_VERTEX_MISSING)
            continue;
        uint16_t *extent = &layout->extents[attribute->stream];
        *extent = (uint16_t)MAX(*extent, attribute->offset + vertex_format_infos[format].size);
        layout->streams |= 1u << attribute->stream;
    }
    /* An attribute without a stream leaves at least one of the sixteen free. */
    layout->zero_stream = needs_zeros ? (uint8_t)lowest_bit(~layout->streams) : NO_STREAM;
}

static void describe_streams(struct gpu_vertex_layout *layout, const struct gpu_adapter *adapter)
{
    uint32_t by_vertex = 0;
    FOR_EACH_BIT (stream, layout->streams) {
        if (layout->desc.divisors[stream] > adapter->max_divisor)
            layout->stepped_streams |= 1u << stream;
        if (layout->desc.strides[stream] && !layout->desc.divisors[stream])
            by_vertex |= 1u << stream;
    }
    layout->only_stream = is_power_of_two(by_vertex) ? (uint8_t)lowest_bit(by_vertex) : NO_STREAM;
}

static bool layout_matches(const void *value, const void *desc)
{
    const struct gpu_vertex_layout *layout = value;
    return !memcmp(&layout->desc, desc, sizeof(layout->desc));
}

const struct gpu_vertex_layout *gpu_vertex_layout(struct gpu *gpu,
                                                  const struct gpu_vertex_layout_desc *desc)
{
    uint64_t hash = hash_bytes(desc, sizeof(*desc));
    struct gpu_vertex_layout *layout = map_find(&gpu->layouts, hash, layout_matches, desc);
    if (layout)
        return layout;
    for (size_t stream = 0; stream < GPU_MAX_STREAMS; stream++) {
        if (desc->strides[stream] > gpu->vulkan.adapter->info.max_vertex_stride)
            return NULL;
    }
    layout = calloc(1, sizeof(*layout));
    if (!layout || !map_insert(&gpu->layouts, hash, layout)) {
        free(layout);
        return NULL;
    }
    layout->desc = *desc;
    describe_attributes(layout, gpu->vulkan.adapter);
    describe_streams(layout, gpu->vulkan.adapter);
    return layout;
}

void shaders_finish(struct gpu *gpu)
{
    MAP_FOR_EACH (entry, &gpu->layouts)
        free(entry->value);
    map_finish(&gpu->layouts);
    map_finish(&gpu->shaders);
}
