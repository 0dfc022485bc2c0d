/* A Vulkan device with its command ring and worker.
 *
 * One thread at a time may call into a context. Calls take effect in order, return before the GPU
 * has run them unless they say otherwise, and trust their arguments. Work is submitted in numbered
 * batches; whatever is destroyed lives on until the batches that use it are done. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

struct gpu;
struct gpu_adapter;

/* Logs the cause and returns NULL on failure. */
struct gpu *gpu_create(const struct gpu_adapter *adapter);

/* Waits for the GPU and joins the threads. The context's objects must be destroyed first. */
void gpu_destroy(struct gpu *gpu);

/* Submits what has been recorded and returns a sequence number that passes once it has all run. */
uint64_t gpu_flush(struct gpu *gpu);

/* Both submit the batch if it is still being recorded. On a lost device every number has passed. */
bool gpu_has_passed(struct gpu *gpu, uint64_t sequence);
void gpu_wait(struct gpu *gpu, uint64_t sequence);

/* Whether the Vulkan device is lost. Calls then do nothing, and none blocks. */
bool gpu_is_lost(const struct gpu *gpu);

struct gpu_statistics {
    uint64_t draws;  /* since the context was made */
    uint64_t memory; /* bytes taken from Vulkan */
    uint32_t pipelines_compiling;
};

struct gpu_statistics gpu_statistics(const struct gpu *gpu);
