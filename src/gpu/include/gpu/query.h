/* Questions that the GPU answers when it reaches them. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct gpu;
struct gpu_query;

enum gpu_query_kind {
    GPU_QUERY_EVENT,     /* the answer is 1 */
    GPU_QUERY_OCCLUSION, /* samples that passed between begin and end, in gpu_draw alone */
    GPU_QUERY_TIMESTAMP, /* in ticks; needs gpu_info.timestamp_frequency */
};

struct gpu_query *gpu_query_create(enum gpu_query_kind kind);
void gpu_query_destroy(struct gpu *gpu, struct gpu_query *query);

/* Occlusion only. Queries may overlap, beginning again starts over, and ending one that has not
 * begun counts nothing. */
void gpu_query_begin(struct gpu *gpu, struct gpu_query *query);
void gpu_query_end(struct gpu *gpu, struct gpu_query *query);

/* Gives the answer to the last gpu_query_end, or returns false while there is none yet. Never
 * blocks; polling submits the work, at once with `flush` and soon without. */
bool gpu_query_result(struct gpu *gpu, struct gpu_query *query, bool flush, uint64_t *result);
