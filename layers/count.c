/* VK_LAYER_NINEFOLD_count: counts commands, compiles and memory, and can drop per-draw commands.
 *
 * When a device is destroyed, lines of "NAME COUNT" are appended to the file that
 * NINEFOLD_COUNT_FILE names, or written to standard error. NINEFOLD_COUNT_DROP=1 drops. */
#include "layer.h"

#include "base/thread.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <unistd.h>

#define RESULT_COMMAND VOID_COMMAND

enum command {
#define VOID_COMMAND(name, ...) ROW_##name,
#include "command_rows.h"
#undef VOID_COMMAND
    ROW_vkCreateGraphicsPipelines,
    ROW_vkAllocateMemory,
    ROW_vkFreeMemory,
    ROW_COUNT,
};

static const bool is_per_draw[ROW_COUNT] = {
#define VOID_COMMAND(name, per_draw, ...) per_draw,
#include "command_rows.h"
#undef VOID_COMMAND
};

#undef RESULT_COMMAND

/* Each thread has its own, so that counting costs no atomic operation. Never freed. */
struct counters {
    struct counters *next;
    bool is_first_thread;
    uint64_t calls[ROW_COUNT];
    uint64_t compiles, stage_compiles, links;
};

static struct mutex counters_mutex = MUTEX_INIT;
static struct counters *all_counters;
static _Thread_local struct counters *own_counters;
static bool dropping;

static NOINLINE void add_counters(void)
{
    own_counters = calloc(1, sizeof(*own_counters));
    if (!own_counters)
        abort();
    own_counters->is_first_thread = gettid() == getpid();
    mutex_lock(&counters_mutex);
    own_counters->next = all_counters;
    all_counters = own_counters;
    mutex_unlock(&counters_mutex);
}

static struct counters *count(enum command command)
{
    if (UNLIKELY(!own_counters))
        add_counters();
    own_counters->calls[command]++;
    return own_counters;
}

#define VOID_COMMAND(name, per_draw, parameters, arguments) \
    static void VKAPI_CALL count_##name parameters          \
    {                                                       \
        count(ROW_##name);                                  \
        if (!((per_draw) && dropping))                      \
            CALL_NEXT(name, arguments);                     \
    }
#define RESULT_COMMAND(name, per_draw, parameters, arguments) \
    static VkResult VKAPI_CALL count_##name parameters        \
    {                                                         \
        count(ROW_##name);                                    \
        return CALL_NEXT(name, arguments);                    \
    }
#include "command_rows.h"
#undef VOID_COMMAND
#undef RESULT_COMMAND

static VkResult VKAPI_CALL create_pipelines(VkDevice device, VkPipelineCache cache,
                                            uint32_t pipeline_count,
                                            const VkGraphicsPipelineCreateInfo *infos,
                                            const VkAllocationCallbacks *allocator,
                                            VkPipeline *pipelines)
{
    struct counters *counters = count(ROW_vkCreateGraphicsPipelines);
    for (uint32_t i = 0; i < pipeline_count; i++) {
        VkPipelineCreateFlags flags = infos[i].flags;
        if (flags & VK_PIPELINE_CREATE_FAIL_ON_PIPELINE_COMPILE_REQUIRED_BIT)
            continue;
        if (flags & VK_PIPELINE_CREATE_LIBRARY_BIT_KHR)
            counters->stage_compiles += infos[i].stageCount != 0;
        else if (infos[i].stageCount || flags & VK_PIPELINE_CREATE_LINK_TIME_OPTIMIZATION_BIT_EXT)
            counters->compiles++;
        else
            counters->links++;
    }
    return CALL_NEXT(vkCreateGraphicsPipelines,
                     (device, cache, pipeline_count, infos, allocator, pipelines));
}

/* Guarded by the counters' mutex. */
static struct {
    struct allocation {
        VkDeviceMemory memory;
        VkDeviceSize size;
    } * items;
    size_t count, capacity;
    VkDeviceSize total, peak;
} allocations;

static VkResult VKAPI_CALL allocate_memory(VkDevice device, const VkMemoryAllocateInfo *info,
                                           const VkAllocationCallbacks *allocator,
                                           VkDeviceMemory *memory)
{
    count(ROW_vkAllocateMemory);
    VkResult result = CALL_NEXT(vkAllocateMemory, (device, info, allocator, memory));
    if (result != VK_SUCCESS)
        return result;
    mutex_lock(&counters_mutex);
    if (!ARRAY_RESERVE(allocations.items, allocations.capacity, allocations.count + 1))
        abort();
    allocations.items[allocations.count++] = (struct allocation){*memory, info->allocationSize};
    allocations.total += info->allocationSize;
    allocations.peak = MAX(allocations.peak, allocations.total);
    mutex_unlock(&counters_mutex);
    return VK_SUCCESS;
}

static void VKAPI_CALL free_memory(VkDevice device, VkDeviceMemory memory,
                                   const VkAllocationCallbacks *allocator)
{
    count(ROW_vkFreeMemory);
    mutex_lock(&counters_mutex);
    for (size_t i = 0; i < allocations.count; i++) {
        if (allocations.items[i].memory == memory) {
            allocations.total -= allocations.items[i].size;
            allocations.items[i] = allocations.items[--allocations.count];
            break;
        }
    }
    mutex_unlock(&counters_mutex);
    CALL_NEXT(vkFreeMemory, (device, memory, allocator));
}

static const struct layer_hook hooks[ROW_COUNT] = {
#define VOID_COMMAND(name, ...) {#name, (PFN_vkVoidFunction)count_##name},
#define RESULT_COMMAND VOID_COMMAND
#include "command_rows.h"
    {"vkCreateGraphicsPipelines", (PFN_vkVoidFunction)create_pipelines},
    {"vkAllocateMemory", (PFN_vkVoidFunction)allocate_memory},
    {"vkFreeMemory", (PFN_vkVoidFunction)free_memory},
};

struct totals {
    struct counters sum;
    uint64_t per_draw_calls, blocking_compiles, blocking_stages;
};

/* A compile blocks if it runs on the program's first thread or on one that records draws. */
static void collect(struct totals *totals, struct counters *counters)
{
    uint64_t per_draw_calls = 0;
    for (size_t i = 0; i < ROW_COUNT; i++) {
        totals->sum.calls[i] += counters->calls[i];
        per_draw_calls += is_per_draw[i] ? counters->calls[i] : 0;
        counters->calls[i] = 0;
    }
    totals->per_draw_calls += per_draw_calls;
    totals->sum.compiles += counters->compiles;
    totals->sum.links += counters->links;
    totals->sum.stage_compiles += counters->stage_compiles;
    if (per_draw_calls || counters->is_first_thread) {
        totals->blocking_compiles += counters->compiles;
        totals->blocking_stages += counters->stage_compiles;
    }
    counters->compiles = counters->stage_compiles = counters->links = 0;
}

static void report(void)
{
    struct totals totals = {0};
    mutex_lock(&counters_mutex);
    for (struct counters *counters = all_counters; counters; counters = counters->next)
        collect(&totals, counters);
    VkDeviceSize peak_memory = allocations.peak;
    allocations.peak = allocations.total;
    mutex_unlock(&counters_mutex);
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);

    const char *path = getenv("NINEFOLD_COUNT_FILE");
    FILE *file = path ? fopen(path, "a") : NULL;
    FILE *output = file ? file : stderr;
    for (size_t i = 0; i < ROW_COUNT; i++) {
        if (totals.sum.calls[i])
            fprintf(output, "%s %" PRIu64 "\n", hooks[i].name, totals.sum.calls[i]);
    }
    fprintf(output, "per-draw-calls %" PRIu64 "\n", totals.per_draw_calls);
    fprintf(output, "compiles %" PRIu64 "\n", totals.sum.compiles);
    fprintf(output, "blocking-compiles %" PRIu64 "\n", totals.blocking_compiles);
    fprintf(output, "stages %" PRIu64 "\n", totals.sum.stage_compiles);
    fprintf(output, "blocking-stages %" PRIu64 "\n", totals.blocking_stages);
    fprintf(output, "links %" PRIu64 "\n", totals.sum.links);
    fprintf(output, "peak-vulkan-kib %" PRIu64 "\n", peak_memory / 1024);
    fprintf(output, "peak-resident-kib %ld\n", usage.ru_maxrss);
    if (file)
        fclose(file);
}

static VkResult read_options(void)
{
    const char *drop = getenv("NINEFOLD_COUNT_DROP");
    dropping = drop && strcmp(drop, "1") == 0;
    return VK_SUCCESS;
}

const struct layer this_layer = {
    .device_hooks = {hooks, ROW_COUNT},
    .start = read_options,
    .device_destroyed = report,
};
