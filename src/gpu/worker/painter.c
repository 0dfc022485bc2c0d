/* The worker's half of the draw path. */
#include "worker/painter.h"

void painter_restart(struct painter *painter, VkCommandBuffer commands)
{
    painter->commands = commands;
    painter->stale = STALE_ALL;
    painter->stale_streams = 0;
    painter->pipeline = VK_NULL_HANDLE;
    painter->sets[NINEFOLD_SET_SAMPLERS] = VK_NULL_HANDLE;
}

static bool open_pass(struct painter *painter)
{
    struct pass_targets *targets = &painter->targets;
    if (targets->to_window) {
        targets->surfaces[0].image = painter->pass->batch->window_image;
        if (!targets->surfaces[0].image)
            return false;
    }
    if (memcmp(&painter->key.attachments, &targets->attachments, sizeof(targets->attachments)) !=
        0) {
        painter->key.attachments = targets->attachments;
        painter->stale |= STALE_PIPELINE;
    }
    return pass_open(painter->pass, targets);
}

static void update_counting(struct painter *painter)
{
    struct batch *batch = painter->pass->batch;
    if (!painter->counting)
        query_log_close_segment(batch->queries, batch->vulkan, painter->commands);
    else if (!query_log_open_segment(batch->queries, batch->vulkan, painter->commands,
                                     painter->counting))
        vulkan_lose(batch->vulkan);
}

static void update_fixed_key(struct painter *painter)
{
    static const uint8_t classes[] = {
        [GPU_POINTS] = GPU_POINTS,
        [GPU_LINES] = GPU_LINES,
        [GPU_LINE_STRIP] = GPU_LINES,
        [GPU_TRIANGLES] = GPU_TRIANGLES,
        [GPU_TRIANGLE_STRIP] = GPU_TRIANGLES,
        [GPU_TRIANGLE_FAN] = GPU_TRIANGLES,
    };
    painter->state.fixed.topology_class = classes[painter->state.fixed.topology];
    struct fixed_state fixed =
        dynamic_states_strip(&painter->pipelines->dynamic, &painter->state.fixed);
    if (memcmp(&fixed, &painter->key.fixed, sizeof(fixed)) != 0) {
        painter->key.fixed = fixed;
        painter->stale |= STALE_PIPELINE;
    }
}

static bool bind_pipeline(struct painter *painter)
{
    struct pipeline_key *key = &painter->key;
    const struct gpu_shader *vertex = key->shaders[GPU_STAGE_VERTEX];
    const struct gpu_shader *pixel = key->shaders[GPU_STAGE_PIXEL];
    key->kind = PIPELINE_SPECIALISED;
    for (size_t i = 0; i < NINEFOLD_WORD_COUNT; i++)
        key->words[i] = painter->words[i] & (vertex->state_bits[i] | pixel->state_bits[i]);
    VkPipeline pipeline = pipelines_get(painter->pipelines, key);
    if (!pipeline)
        return false;
    if (pipeline != painter->pipeline)
        painter->vulkan->table.vkCmdBindPipeline(painter->commands, VK_PIPELINE_BIND_POINT_GRAPHICS,
                                                 pipeline);
    painter->pipeline = pipeline;

    uint32_t used_slots = vertex->samplers | pixel->samplers;
    if (used_slots != painter->used_slots)
        painter->stale |= STALE_TEXTURES;
    painter->used_slots = used_slots;
    return true;
}

static void record_dynamic_state(struct painter *painter)
{
    const struct dynamic_states *dynamic = &painter->pipelines->dynamic;
    uint32_t rows = (painter->stale & STALE_FIXED ? dynamic->fixed_rows : 0) |
                    (painter->stale & STALE_VALUES ? dynamic->value_rows : 0);
    dynamic_states_record(painter->vulkan, painter->commands, rows,
                          painter->stale & STALE_COMMAND_BUFFER, &painter->state,
                          &painter->recorded);
}

/* One call for each run of neighbouring streams. */
static void bind_streams(struct painter *painter)
{
    const struct vulkan *vulkan = painter->vulkan;
    while (painter->stale_streams) {
        VkBuffer buffers[GPU_MAX_STREAMS];
        VkDeviceSize offsets[GPU_MAX_STREAMS], sizes[GPU_MAX_STREAMS];
        uint32_t first = lowest_bit(painter->stale_streams), count = 0;
        bool bounded = false;
        for (; painter->stale_streams & (1u << (first + count)); count++) {
            const struct buffer_binding *stream = &painter->streams[first + count];
            buffers[count] = stream->buffer;
            offsets[count] = stream->offset;
            sizes[count] = stream->size;
            if (count && bounded != (stream->size != WHOLE_BUFFER))
                break;
            bounded = stream->size != WHOLE_BUFFER;
        }
        painter->stale_streams &= ~0u << (first + count);
        if (bounded && vulkan_has(vulkan, EXTENSION_DYNAMIC_STATE))
            vulkan->table.vkCmdBindVertexBuffers2EXT(painter->commands, first, count, buffers,
                                                     offsets, sizes, NULL);
        else
            vulkan->table.vkCmdBindVertexBuffers(painter->commands, first, count, buffers, offsets);
    }
}

/* Blocks and textures go in one call. */
static bool bind_sets(struct painter *painter)
{
    bool blocks = painter->stale & STALE_BLOCKS, textures = false;
    if ((painter->stale & STALE_TEXTURES) && painter->used_slots) {
        VkDescriptorSet set =
            descriptors_get(&painter->descriptors, painter->textures, painter->used_slots);
        if (!set)
            return false;
        textures = set != painter->sets[NINEFOLD_SET_SAMPLERS];
        painter->sets[NINEFOLD_SET_SAMPLERS] = set;
    }
    if (blocks || textures) {
        uint32_t first = blocks ? NINEFOLD_SET_BLOCKS : NINEFOLD_SET_SAMPLERS;
        painter->vulkan->table.vkCmdBindDescriptorSets(
            painter->commands, VK_PIPELINE_BIND_POINT_GRAPHICS, painter->vulkan->pipeline_layout,
            first, (uint32_t)blocks + textures, &painter->sets[first],
            blocks ? NINEFOLD_BLOCK_COUNT : 0, painter->block_offsets);
    }
    return true;
}

static NOINLINE bool prepare_pass_and_pipeline(struct painter *painter)
{
    if ((painter->stale & STALE_PASS) && !open_pass(painter))
        return false;
    if (painter->stale & (STALE_PASS | STALE_COUNTING))
        update_counting(painter);
    if (painter->stale & STALE_FIXED)
        update_fixed_key(painter);
    if ((painter->stale & STALE_PIPELINE) && !bind_pipeline(painter))
        return false;
    if (painter->stale & (STALE_FIXED | STALE_VALUES))
        record_dynamic_state(painter);
    /* lavapipe 22 crashes if a query begins after these and before any pipeline is bound. */
    if (painter->stale & STALE_CONSTANTS)
        painter->vulkan->table.vkCmdPushConstants(
            painter->commands, painter->vulkan->pipeline_layout, CONSTANT_STAGES, 0,
            sizeof(painter->constants), &painter->constants);
    return true;
}

bool painter_prepare(struct painter *painter)
{
    const uint32_t frequent = STALE_TEXTURES | STALE_STREAMS | STALE_BLOCKS;
    if ((painter->stale & ~frequent) && !prepare_pass_and_pipeline(painter))
        return false;
    if (painter->stale_streams)
        bind_streams(painter);
    if (!bind_sets(painter))
        return false;
    painter->stale = 0;
    return true;
}
