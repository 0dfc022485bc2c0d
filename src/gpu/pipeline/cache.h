/* Finds the best pipeline that is ready for a draw, and has a better one made. The worker's alone.
 */
#pragma once

#include "pipeline/news.h"
#include "pipeline/render_passes.h"

enum specialisation {
    SPECIALISE_AT_ONCE,
    SPECIALISE_IN_BACKGROUND, /* the generic pipeline draws meanwhile */
    /* The same, but for fixed function: a CPU driver compiles at the draw in any case, and would
     * take seconds over the generic one. */
    SPECIALISE_FIXED_AT_ONCE,
    SPECIALISE_NEVER,
};

struct pipelines {
    const struct vulkan *vulkan;
    enum specialisation specialisation;
    bool use_libraries;
    struct dynamic_states dynamic;
    struct render_passes render_passes;
    struct map map;
    /* Specialised pipelines that exist, and how many may. */
    size_t specialised_count, specialised_limit;
    uint64_t sequence; /* of the batch being recorded */
    struct jobs jobs;
    struct news news;
    struct list retired_shaders; /* oldest first, each with the pipelines that ended with it */
};

/* What the settings and the GPU call for. */
enum specialisation pipelines_specialisation(const struct gpu_adapter *adapter);

void pipelines_init(struct pipelines *pipelines, const struct vulkan *vulkan,
                    const struct history *history);

/* The GPU must be idle. A shader that was not retired is left with a list that means nothing. */
void pipelines_finish(struct pipelines *pipelines);

/* Starts on the shader's library. */
void pipelines_add_shader(struct pipelines *pipelines, struct gpu_shader *shader);

/* Starts on a specialised pipeline that an earlier run has needed. */
void pipelines_warm(struct pipelines *pipelines, const struct pipeline_key *key);

/* Takes the shader over, and frees it and its pipelines once batch `sequence` has passed. */
void pipelines_retire_shader(struct pipelines *pipelines, struct gpu_shader *shader,
                             uint64_t sequence);
void pipelines_collect(struct pipelines *pipelines, uint64_t passed);

/* Starts batch `sequence`. Past the limit, frees the specialised pipelines that have been idle
 * longest, as far as their batches have passed. */
void pipelines_begin_batch(struct pipelines *pipelines, uint64_t sequence, uint64_t passed);

/* `key` is that of the specialised pipeline. Returns null if none can be made. */
VkPipeline pipelines_get(struct pipelines *pipelines, const struct pipeline_key *key);
