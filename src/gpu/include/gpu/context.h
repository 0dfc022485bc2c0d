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

/* Whether the Vulkan device is lost. Calls then draw nothing, and no wait is endless. */
bool gpu_is_lost(const struct gpu *gpu);

/* Makes a context to take a lost one's place, or returns NULL. Its sequence numbers go on from the
 * lost one's, which stays usable. The caller makes images and buffers anew in it, and then either
 * calls gpu_hand_over or destroys it. Shaders may be neither made nor destroyed meanwhile. */
struct gpu *gpu_create_successor(struct gpu *lost);

/* Gives the successor the shaders, vertex layouts, queries and state words, and destroys the lost
 * context, whose other objects must be gone. All else has to be bound again. */
void gpu_hand_over(struct gpu *lost, struct gpu *successor);

/* Asked for help when memory runs out while an image or buffer is being made or uploaded to. */
struct gpu_evictor {
    /* Destroys some images or buffers other than `spared`, and returns whether there were any. Only
     * if it is `urgent` should it take those that are in steady use. */
    bool (*evict)(void *context, bool urgent, const void *spared);
    void *context;
};

void gpu_set_evictor(struct gpu *gpu, const struct gpu_evictor *evictor);

struct gpu_statistics {
    uint64_t draws;  /* since the context was made */
    uint64_t memory; /* bytes taken from Vulkan */
    uint32_t pipelines_compiling;
};

struct gpu_statistics gpu_statistics(const struct gpu *gpu);
