/* Libraries, generic pipelines and specialised pipelines, all in one map. */
#include "pipeline/cache.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/settings.h"
#include "pipeline/build.h"
#include "pipeline/modules.h"

/* A driver keeps tens of kilobytes for each, in the address space of the game. */
#define MAX_SPECIALISED (sizeof(void *) == 4 ? 4096 : 32768)

struct shader_link {
    struct list link;
    struct pipeline *pipeline;
};

struct pipeline {
    struct pipeline_key key;
    const struct pipelines *owner;
    VkPipeline handle; /* once the job is done; null if it failed */
    uint32_t misses;   /* how often it was wanted after failing */
    uint64_t used_in;  /* the last batch that asked for it */
    struct job job;
    VkPipeline stand_in; /* the generic pipeline, until then */
    VkRenderPass render_pass;
    struct shader_link links[GPU_STAGE_COUNT];
};

enum specialisation pipelines_specialisation(const struct gpu_adapter *adapter)
{
    switch (settings_get()->specialise) {
    case SETTING_SPECIALISE_ALWAYS:
        return SPECIALISE_AT_ONCE;
    case SETTING_SPECIALISE_NEVER:
        return SPECIALISE_NEVER;
    case SETTING_SPECIALISE_BACKGROUND:
        return SPECIALISE_IN_BACKGROUND;
    default:
        /* Without libraries a generic pipeline takes longer to make than a specialised one. */
        if (adapter->info.tier != GPU_TIER_FAST)
            return SPECIALISE_AT_ONCE;
        return adapter->is_cpu ? SPECIALISE_FIXED_AT_ONCE : SPECIALISE_IN_BACKGROUND;
    }
}

static void compile(struct job *job)
{
    struct pipeline *pipeline = CONTAINER_OF(job, struct pipeline, job);
    const struct pipelines *pipelines = pipeline->owner;
    pipeline->handle = pipeline_compile(pipelines->vulkan, &pipelines->dynamic, &pipeline->key,
                                        pipeline->render_pass);
}

void pipelines_init(struct pipelines *pipelines, const struct vulkan *vulkan,
                    const struct history *history)
{
    pipelines->news.history = history;
    pipelines->vulkan = vulkan;
    pipelines->specialised_limit = MAX_SPECIALISED;
    pipelines->specialisation = pipelines_specialisation(vulkan->adapter);
    pipelines->use_libraries = vulkan->adapter->info.tier == GPU_TIER_FAST &&
                               pipelines->specialisation != SPECIALISE_AT_ONCE;
    dynamic_states_init(&pipelines->dynamic, vulkan);
    jobs_init(&pipelines->jobs);
    list_init(&pipelines->retired_shaders);
}

static uint64_t hash_key(const struct pipeline_key *key)
{
    return hash_bytes(key, sizeof(*key));
}

static bool matches(const void *value, const void *key)
{
    return !memcmp(&((const struct pipeline *)value)->key, key, sizeof(struct pipeline_key));
}

static struct pipeline *find(const struct pipelines *pipelines, const struct pipeline_key *key)
{
    struct pipeline *pipeline = map_find(&pipelines->map, hash_key(key), matches, key);
    if (pipeline)
        pipeline->used_in = pipelines->sequence;
    return pipeline;
}

/* Makes the entry, with nothing compiled. */
static struct pipeline *add(struct pipelines *pipelines, const struct pipeline_key *key)
{
    VkRenderPass render_pass = VK_NULL_HANDLE;
    if (!vulkan_has(pipelines->vulkan, EXTENSION_DYNAMIC_RENDERING)) {
        render_pass = render_passes_get(&pipelines->render_passes, pipelines->vulkan,
                                        &(struct render_pass_key){.attachments = key->attachments});
        if (!render_pass)
            return NULL;
    }
    struct pipeline *pipeline = calloc(1, sizeof(*pipeline));
    if (!pipeline || !map_insert(&pipelines->map, hash_key(key), pipeline)) {
        free(pipeline);
        return NULL;
    }
    pipeline->key = *key;
    pipeline->owner = pipelines;
    pipeline->used_in = pipelines->sequence;
    pipelines->specialised_count += key->kind == PIPELINE_SPECIALISED;
    pipeline->job.run = compile;
    pipeline->render_pass = render_pass;
    for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++) {
        pipeline->links[stage].pipeline = pipeline;
        list_init(&pipeline->links[stage].link);
        /* Newest first, so that a pipeline is destroyed before its libraries. */
        if (key->shaders[stage])
            list_prepend(&key->shaders[stage]->pipelines, &pipeline->links[stage].link);
    }
    return pipeline;
}

/* Memory may have come free. Ever more rarely, since the driver may never manage this one. */
static bool worth_repeating(struct pipeline *pipeline)
{
    return !pipeline->handle && is_power_of_two(++pipeline->misses);
}

static VkPipeline get_compiled(struct pipelines *pipelines, const struct pipeline_key *key)
{
    struct pipeline *pipeline = find(pipelines, key);
    if (pipeline) {
        jobs_complete(&pipelines->jobs, &pipeline->job);
        if (worth_repeating(pipeline))
            compile(&pipeline->job);
        return pipeline->handle;
    }
    pipeline = add(pipelines, key);
    if (!pipeline)
        return VK_NULL_HANDLE;
    compile(&pipeline->job);
    if (key->kind == PIPELINE_SPECIALISED && pipeline->handle)
        news_add(&pipelines->news, key);
    return pipeline->handle;
}

/* The part of a whole pipeline's key that one library depends on. */
static struct pipeline_key library_key(const struct pipeline_key *whole, enum pipeline_kind kind)
{
    struct pipeline_key key = {.kind = kind};
    if (kind == PIPELINE_INPUT_LIBRARY) {
        key.layout = whole->layout;
        key.fixed.topology_class = whole->fixed.topology_class;
    } else if (kind == PIPELINE_VERTEX_LIBRARY) {
        key.shaders[GPU_STAGE_VERTEX] = whole->shaders[GPU_STAGE_VERTEX];
        key.fixed.raster.fill = whole->fixed.raster.fill;
        key.fixed.raster.depth_clamp = whole->fixed.raster.depth_clamp;
    } else if (kind == PIPELINE_PIXEL_LIBRARY) {
        key.shaders[GPU_STAGE_PIXEL] = whole->shaders[GPU_STAGE_PIXEL];
        /* An output that falls into the gap has to be trimmed. */
        if (attachments_have_gap(&whole->attachments)) {
            key.attachments = whole->attachments;
            key.fixed.raster.alpha_to_coverage = whole->fixed.raster.alpha_to_coverage;
        }
    } else {
        key.attachments = whole->attachments;
        key.fixed.blend = whole->fixed.blend;
        key.fixed.raster.alpha_to_coverage = whole->fixed.raster.alpha_to_coverage;
        key.fixed.raster.sample_mask = whole->fixed.raster.sample_mask;
    }
    return key;
}

static VkPipeline get_generic(struct pipelines *pipelines, const struct pipeline_key *specialised)
{
    struct pipeline_key key = *specialised;
    key.kind = PIPELINE_GENERIC;
    memset(key.words, 0, sizeof(key.words));
    if (!pipelines->use_libraries)
        return get_compiled(pipelines, &key);

    struct pipeline *pipeline = find(pipelines, &key);
    if (pipeline && !worth_repeating(pipeline))
        return pipeline->handle;
    VkPipeline libraries[PIPELINE_LIBRARY_COUNT];
    for (enum pipeline_kind kind = 0; kind < PIPELINE_LIBRARY_COUNT; kind++) {
        struct pipeline_key part = library_key(&key, kind);
        libraries[kind] = get_compiled(pipelines, &part);
        if (!libraries[kind])
            return VK_NULL_HANDLE;
    }
    if (!pipeline)
        pipeline = add(pipelines, &key);
    if (!pipeline)
        return VK_NULL_HANDLE;
    jobs_hold_back(&pipelines->jobs);
    pipeline->handle = pipeline_link(pipelines->vulkan, libraries);
    return pipeline->handle;
}

static bool needs_no_generic(const struct pipelines *pipelines, const struct gpu_shader *shader)
{
    return pipelines->specialisation == SPECIALISE_AT_ONCE ||
           (pipelines->specialisation == SPECIALISE_FIXED_AT_ONCE &&
            (shader->state_bits[NINEFOLD_WORD_FIXED_VERTEX] ||
             shader->state_bits[NINEFOLD_WORD_FIXED_PIXEL]));
}

VkPipeline pipelines_get(struct pipelines *pipelines, const struct pipeline_key *key)
{
    bool generic_can_sample = vulkan_has(pipelines->vulkan, EXTENSION_PARTIAL_BINDING) ||
                              words_sample_only_2d(key->words);
    if (!generic_can_sample || needs_no_generic(pipelines, key->shaders[GPU_STAGE_VERTEX]) ||
        needs_no_generic(pipelines, key->shaders[GPU_STAGE_PIXEL]))
        return get_compiled(pipelines, key);
    if (pipelines->specialisation == SPECIALISE_NEVER)
        return get_generic(pipelines, key);

    struct pipeline *pipeline = find(pipelines, key);
    if (pipeline && job_is_done(&pipeline->job) && pipeline->handle)
        return pipeline->handle;
    if (pipeline && pipeline->stand_in)
        return pipeline->stand_in;

    VkPipeline generic = get_generic(pipelines, key);
    bool is_new = !pipeline;
    if (is_new) {
        pipeline = add(pipelines, key);
        if (!pipeline)
            return generic;
        news_add(&pipelines->news, key);
    }
    /* One that was only being warmed moves up the queue. */
    if (is_new || jobs_cancel(&pipelines->jobs, &pipeline->job))
        jobs_submit(&pipelines->jobs, &pipeline->job, JOB_LATER);
    pipeline->stand_in = generic;
    return generic;
}

void pipelines_warm(struct pipelines *pipelines, const struct pipeline_key *key)
{
    if (pipelines->specialisation == SPECIALISE_NEVER ||
        pipelines->specialised_count >= pipelines->specialised_limit || find(pipelines, key))
        return;
    struct pipeline *pipeline = add(pipelines, key);
    if (pipeline)
        jobs_submit(&pipelines->jobs, &pipeline->job, JOB_SOME_TIME);
}

void pipelines_add_shader(struct pipelines *pipelines, struct gpu_shader *shader)
{
    if (!pipelines->use_libraries || needs_no_generic(pipelines, shader))
        return;
    struct pipeline_key whole = {0};
    whole.shaders[shader->stage] = shader;
    struct pipeline_key key =
        library_key(&whole, shader->stage == GPU_STAGE_VERTEX ? PIPELINE_VERTEX_LIBRARY
                                                              : PIPELINE_PIXEL_LIBRARY);
    struct pipeline *pipeline = add(pipelines, &key);
    if (pipeline)
        jobs_submit(&pipelines->jobs, &pipeline->job, JOB_SOON);
}

void pipelines_retire_shader(struct pipelines *pipelines, struct gpu_shader *shader,
                             uint64_t sequence)
{
    LIST_FOR_EACH (entry, &shader->pipelines, struct shader_link, link) {
        struct pipeline *pipeline = entry->pipeline;
        jobs_cancel(&pipelines->jobs, &pipeline->job);
        map_remove(&pipelines->map, hash_key(&pipeline->key), pipeline);
        list_remove(&pipeline->links[GPU_STAGE_COUNT - 1 - shader->stage].link);
    }
    shader->retired_in = sequence;
    list_append(&pipelines->retired_shaders, &shader->retired_link);
}

static void destroy(struct pipelines *pipelines, struct pipeline *pipeline)
{
    const struct vulkan *vulkan = pipelines->vulkan;
    pipelines->specialised_count -= pipeline->key.kind == PIPELINE_SPECIALISED;
    vulkan->table.vkDestroyPipeline(vulkan->device, pipeline->handle, NULL);
    free(pipeline);
}

static bool is_compiling(struct gpu_shader *shader)
{
    LIST_FOR_EACH (entry, &shader->pipelines, struct shader_link, link) {
        if (!job_is_done(&entry->pipeline->job))
            return true;
    }
    return false;
}

/* Strictly in order: a job of an older shader may still be reading a newer one. */
void pipelines_collect(struct pipelines *pipelines, uint64_t passed)
{
    const struct vulkan *vulkan = pipelines->vulkan;
    LIST_FOR_EACH (shader, &pipelines->retired_shaders, struct gpu_shader, retired_link) {
        if (shader->retired_in > passed || is_compiling(shader))
            return;
        LIST_FOR_EACH (entry, &shader->pipelines, struct shader_link, link)
            destroy(pipelines, entry->pipeline);
        vulkan->table.vkDestroyShaderModule(vulkan->device, shader->module, NULL);
        list_remove(&shader->retired_link);
        free(shader);
    }
}

static bool is_idle(struct pipeline *pipeline, uint64_t since)
{
    return pipeline->key.kind == PIPELINE_SPECIALISED && pipeline->used_in <= since &&
           job_is_done(&pipeline->job);
}

void pipelines_begin_batch(struct pipelines *pipelines, uint64_t sequence, uint64_t passed)
{
    pipelines->sequence = sequence;
    if (LIKELY(pipelines->specialised_count <= pipelines->specialised_limit))
        return;

    uint64_t oldest = passed;
    MAP_FOR_EACH (entry, &pipelines->map) {
        if (is_idle(entry->value, oldest))
            oldest = ((const struct pipeline *)entry->value)->used_in;
    }
    /* The older half of the time goes at once, so that this walk is rare. */
    struct list idle;
    list_init(&idle);
    MAP_FOR_EACH (entry, &pipelines->map) {
        struct pipeline *pipeline = entry->value;
        if (!is_idle(pipeline, oldest + (passed - oldest) / 2))
            continue;
        for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++)
            list_remove(&pipeline->links[stage].link);
        list_append(&idle, &pipeline->links[0].link);
    }
    LIST_FOR_EACH (entry, &idle, struct shader_link, link) {
        map_remove(&pipelines->map, hash_key(&entry->pipeline->key), entry->pipeline);
        destroy(pipelines, entry->pipeline);
    }
}

void pipelines_finish(struct pipelines *pipelines)
{
    jobs_stop(&pipelines->jobs);
    news_finish(&pipelines->news);
    pipelines_collect(pipelines, UINT64_MAX);
    MAP_FOR_EACH (entry, &pipelines->map)
        destroy(pipelines, entry->value);
    map_finish(&pipelines->map);
    render_passes_finish(&pipelines->render_passes, pipelines->vulkan);
}
