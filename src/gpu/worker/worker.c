/* Reads commands and hands each to the part of the worker that it concerns. */
#include "worker/worker.h"

#include <stdlib.h>

#include "worker/painter.h"
#include "worker/transfers.h"

struct worker {
    struct ring *ring;
    struct thread *thread;
    bool recording; /* a batch has begun */
    struct painter painter;
    struct pass pass;
    struct batch batch;
    struct pipelines pipelines;
};

#define AS(type) ((const struct type *)(const void *)command)

static void begin_batch(struct worker *worker)
{
    struct batch *batch = &worker->batch;
    uint64_t passed = batch->timeline->passed;
    batch_begin(batch);
    pipelines_collect(&worker->pipelines, passed);
    pipelines_begin_batch(&worker->pipelines, batch->sequence, passed);
    news_save_soon(&worker->pipelines.news, &worker->pipelines.jobs);
    descriptors_collect(&worker->painter.descriptors, batch->sequence, passed);
    painter_restart(&worker->painter, batch->main.commands);
    worker->recording = true;
}

static void submit_batch(struct worker *worker)
{
    if (worker->batch.recording)
        pass_settle(&worker->pass, NULL);
    batch_submit(&worker->batch);
    worker->recording = false;
}

/* What has to be done on a lost device too. */
static void keep_house(struct worker *worker, const struct command *command)
{
    if (command->opcode == OP_RETIRE_SHADER)
        pipelines_retire_shader(&worker->pipelines, AS(command_shader)->shader,
                                worker->batch.sequence);
    else if (command->opcode == OP_SUBMIT)
        submit_batch(worker);
}

static void mark_query(struct worker *worker, const struct command_query *command)
{
    struct batch *batch = &worker->batch;
    if (!query_log_mark(batch->queries, batch->vulkan, batch->main.commands, command->query,
                        command->header.index))
        vulkan_lose(batch->vulkan);
}

/* Everything but draws and their state. Any of it may have closed the pass. */
static NOINLINE void run_other(struct worker *worker, const struct command *command)
{
    struct pass *pass = &worker->pass;
    switch ((enum opcode)command->opcode) {
    case OP_MARK_QUERY:
        mark_query(worker, AS(command_query));
        break;
    case OP_CLEAR:
        pass_clear(pass, &AS(command_clear)->clear);
        break;
    case OP_INIT_IMAGE:
        record_init_image(pass, AS(command_image));
        break;
    case OP_GENERATE:
        record_generate_levels(pass, AS(command_image));
        break;
    case OP_UPLOAD_BUFFER:
        record_upload_buffer(pass, AS(command_buffer_copy));
        break;
    case OP_UPLOAD_IMAGE:
        record_upload_image(pass, AS(command_transfer));
        break;
    case OP_DOWNLOAD_IMAGE:
        record_download_image(pass, AS(command_transfer));
        break;
    case OP_COPY_IMAGE:
        record_copy_image(pass, AS(command_image_copy));
        break;
    case OP_ADD_SHADER:
        pipelines_add_shader(&worker->pipelines, AS(command_shader)->shader);
        break;
    case OP_WARM:
        pipelines_warm(&worker->pipelines, &AS(command_warm)->key);
        break;
    case OP_ACQUIRE:
        batch_acquire(&worker->batch, AS(command_acquire)->swapchain);
        break;
    default:
        keep_house(worker, command);
        break;
    }
    worker->painter.stale |= STALE_PASS;
}

/* Vulkan promises that one call can take this many draws. */
#define MAX_JOINED_DRAWS 1024

_Static_assert(sizeof(struct command_draw) % RING_ALIGNMENT == 0, "draws in a row are an array");

static bool can_join(const struct command_draw *first, const struct command_draw *next)
{
    return next->header.opcode == first->header.opcode &&
           next->header.index == first->header.index && next->instances == first->instances &&
           next->first_instance == first->first_instance;
}

/* Takes the like draws that follow along, straight from the ring. Returns the last. */
static NOINLINE const struct command_draw *
draw_joined(struct painter *painter, const struct command_draw *first, const void *end)
{
    const struct VolkDeviceTable *vk = &painter->vulkan->table;
    const void *ranges = &first->first;
    uint32_t count = 2;
    while (count < MAX_JOINED_DRAWS && first + count != end && can_join(first, first + count))
        count++;
    if (first->header.opcode == OP_DRAW_INDEXED)
        vk->vkCmdDrawMultiIndexedEXT(painter->commands, count, ranges, first->instances,
                                     first->first_instance, sizeof(*first), NULL);
    else
        vk->vkCmdDrawMultiEXT(painter->commands, count, ranges, first->instances,
                              first->first_instance, sizeof(*first));
    return first + count - 1;
}

/* Returns the last command that it has taken. */
static ALWAYS_INLINE const struct command_draw *
draw(struct painter *painter, const struct command_draw *command, const void *end)
{
    const struct VolkDeviceTable *vk = &painter->vulkan->table;
    painter_set_topology(painter, command->header.index);
    if (painter->stale && !painter_prepare(painter))
        return command;
    if (command + 1 != end && can_join(command, command + 1) &&
        vulkan_has(painter->vulkan, EXTENSION_MULTI_DRAW))
        return draw_joined(painter, command, end);
    if (command->header.opcode == OP_DRAW_INDEXED)
        vk->vkCmdDrawIndexed(painter->commands, command->count, command->instances, command->first,
                             command->base_vertex, command->first_instance);
    else
        vk->vkCmdDraw(painter->commands, command->count, command->instances, command->first,
                      command->first_instance);
    return command;
}

static void set_program(struct painter *painter, const struct command_program *command)
{
    memcpy(painter->key.shaders, command->shaders, sizeof(command->shaders));
    painter->key.layout = command->layout;
    painter->stale |= STALE_PIPELINE;
}

static void set_fixed(struct painter *painter, const struct command_fixed *command)
{
    uint8_t topology = painter->state.fixed.topology;
    painter->state.fixed = command->fixed;
    painter->state.fixed.topology = topology;
    painter->stale |= STALE_FIXED;
}

static ALWAYS_INLINE void run(struct worker *worker, const struct command *command)
{
    struct painter *painter = &worker->painter;
    switch ((enum opcode)command->opcode) {
    case OP_SET_BLOCK:
        painter->block_offsets[command->index] = AS(command_value)->value;
        painter->stale |= STALE_BLOCKS;
        break;
    case OP_SET_WORD:
        painter->words[command->index] = AS(command_value)->value;
        painter->stale |= STALE_PIPELINE;
        break;
    case OP_SET_TEXTURE:
        painter->textures[command->index] =
            (struct texture_slot){AS(command_texture)->key, AS(command_texture)->image};
        painter->stale |= STALE_TEXTURES;
        break;
    case OP_SET_STREAM:
        painter->streams[command->index] = AS(command_buffer)->binding;
        painter->stale_streams |= 1u << command->index;
        painter->stale |= STALE_STREAMS;
        break;
    case OP_SET_INDICES:
        painter->vulkan->table.vkCmdBindIndexBuffer(
            painter->commands, AS(command_buffer)->binding.buffer, 0, command->index);
        break;
    case OP_SET_PROGRAM:
        set_program(painter, AS(command_program));
        break;
    case OP_SET_FIXED:
        set_fixed(painter, AS(command_fixed));
        break;
    case OP_SET_VALUES:
        painter->state.values = AS(command_values)->values;
        painter->stale |= STALE_VALUES;
        break;
    case OP_SET_TARGETS:
        painter->targets = AS(command_targets)->targets;
        painter->stale |= STALE_PASS;
        break;
    case OP_SET_BLOCK_SET:
        painter->sets[NINEFOLD_SET_BLOCKS] = AS(command_block_set)->set;
        if (command->index)
            memset(painter->block_offsets, 0, sizeof(painter->block_offsets));
        painter->stale |= STALE_BLOCKS;
        break;
    case OP_SET_COUNTING:
        painter->counting = (uint8_t)AS(command_value)->value;
        painter->stale |= STALE_COUNTING;
        break;
    case OP_SET_CONSTANTS:
        painter->constants = AS(command_constants)->constants;
        painter->stale |= STALE_CONSTANTS;
        break;
    default:
        run_other(worker, command);
        break;
    }
}

static void work(void *context)
{
    struct worker *worker = context;
    struct ring_chunk chunk = {0};
    while (ring_receive(worker->ring, &chunk)) {
        /* A submission ends its chunk. */
        if (!worker->recording)
            begin_batch(worker);
        bool usable = worker->batch.recording;
        for (const uint8_t *next = chunk.start; next < chunk.end;) {
            const struct command *command = (const void *)next;
            next += command->size;
            if (UNLIKELY(!usable))
                keep_house(worker, command);
            else if (command->opcode == OP_DRAW || command->opcode == OP_DRAW_INDEXED)
                next = (const void *)(draw(&worker->painter, AS(command_draw), chunk.end) + 1);
            else
                run(worker, command);
        }
    }
}

struct worker *worker_start(struct vulkan *vulkan, struct timeline *timeline, struct ring *ring,
                            const struct history *history)
{
    struct worker *worker = calloc(1, sizeof(*worker));
    if (!worker)
        return NULL;
    worker->ring = ring;
    batch_init(&worker->batch, vulkan, timeline);
    pipelines_init(&worker->pipelines, vulkan, history);
    worker->pass.batch = &worker->batch;
    worker->pass.render_passes = &worker->pipelines.render_passes;
    worker->painter.vulkan = vulkan;
    worker->painter.pass = &worker->pass;
    worker->painter.pipelines = &worker->pipelines;
    worker->painter.descriptors.vulkan = vulkan;
    worker->thread = thread_start("ninefold-record", THREAD_NORMAL, work, worker);
    if (worker->thread)
        return worker;
    worker_stop(worker);
    return NULL;
}

void worker_stop(struct worker *worker)
{
    if (!worker)
        return;
    ring_close(worker->ring);
    thread_join(worker->thread);
    vulkan_wait_idle(worker->batch.vulkan);
    batch_finish(&worker->batch);
    descriptors_finish(&worker->painter.descriptors);
    pipelines_finish(&worker->pipelines);
    free(worker);
}

uint32_t worker_jobs_left(const struct worker *worker)
{
    return worker->pipelines.jobs.left;
}
