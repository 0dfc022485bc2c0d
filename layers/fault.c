/* VK_LAYER_NINEFOLD_fault: makes chosen calls fail as a driver may.
 *
 * NINEFOLD_FAULT="RESULT FIRST [COUNT [COMMAND]]" fails COUNT calls, from the FIRST, of those that
 * the specification allows to return RESULT and that are named COMMAND or, if none is, start with
 * it. A lost device stays lost until it is destroyed. The first fault is named on standard error.
 */
#include "fault.h"
#include "layer.h"

#include "base/log.h"
#include "base/settings.h"
#include "base/thread.h"

#include <stdio.h>
#include <stdlib.h>

#define MEMORY_ERRORS "VK_ERROR_OUT_OF_HOST_MEMORY,VK_ERROR_OUT_OF_DEVICE_MEMORY"
#define CREATION_ERRORS MEMORY_ERRORS ",VK_ERROR_INITIALIZATION_FAILED"

/* The window systems' own commands differ only in a struct that is passed on unread. */
typedef VkResult(VKAPI_PTR *create_surface)(VkInstance instance, const void *info,
                                            const VkAllocationCallbacks *allocator,
                                            VkSurfaceKHR *surface);
typedef create_surface PFN_vkCreateXcbSurfaceKHR, PFN_vkCreateXlibSurfaceKHR,
    PFN_vkCreateWaylandSurfaceKHR;
#define SURFACE_ROW(name)                                                                    \
    FALLIBLE(name, INSTANCE, MEMORY_ERRORS, 1, NULL,                                         \
             (VkInstance instance, const void *info, const VkAllocationCallbacks *allocator, \
              VkSurfaceKHR *surface),                                                        \
             (instance, info, allocator, surface))
#define SURFACE_ROWS                    \
    SURFACE_ROW(vkCreateXcbSurfaceKHR)  \
    SURFACE_ROW(vkCreateXlibSurfaceKHR) \
    SURFACE_ROW(vkCreateWaylandSurfaceKHR)

/* Instances and devices share one table of hooks: each finds only its own commands below. */
enum {
#define FALLIBLE(name, ...) ROW_##name,
#define DESTROYER FALLIBLE
#include "fallible_rows.h"
    SURFACE_ROWS
#undef DESTROYER
#undef FALLIBLE
        HOOK_COUNT,
    ROW_vkCreateInstance = HOOK_COUNT,
    ROW_vkCreateDevice,
    ROW_COUNT,
};

static struct fault_command commands[ROW_COUNT] = {
    [ROW_vkCreateInstance] = {"vkCreateInstance", CREATION_ERRORS, 0},
    [ROW_vkCreateDevice] = {"vkCreateDevice", CREATION_ERRORS ",VK_ERROR_DEVICE_LOST", 0},
#define FALLIBLE(name, level, results, ...) [ROW_##name] = {#name, results, 0},
#define DESTROYER(name, ...) [ROW_##name] = {#name, "", 0},
#include "fallible_rows.h"
    SURFACE_ROWS
#undef DESTROYER
#undef FALLIBLE
};

static const struct outcome {
    const char *word, *name;
    VkResult result;
} outcomes[] = {
#define ERROR(word) {#word, "VK_ERROR_" #word, VK_ERROR_##word},
#define STATUS(word) {#word, "VK_" #word, VK_##word},
    /* clang-format off */
    ERROR(OUT_OF_HOST_MEMORY) ERROR(OUT_OF_DEVICE_MEMORY) ERROR(OUT_OF_POOL_MEMORY)
    ERROR(MEMORY_MAP_FAILED) ERROR(INITIALIZATION_FAILED) ERROR(DEVICE_LOST)
    ERROR(SURFACE_LOST_KHR) ERROR(OUT_OF_DATE_KHR)
    STATUS(SUBOPTIMAL_KHR) STATUS(NOT_READY) STATUS(TIMEOUT)
    /* clang-format on */
};

static struct mutex plan_mutex = MUTEX_INIT;
static struct plan {
    bool given, quiet;
    const struct outcome *outcome;
    unsigned long first, count;
    bool chosen[ROW_COUNT];
    unsigned long candidates, faults;
} plan;
static atomic_long objects;

static bool choose_commands(struct plan *next, const char *name)
{
    bool exact = false, any = false;
    for (size_t row = 0; row < ROW_COUNT; row++)
        exact |= strcmp(commands[row].name, name) == 0;
    for (size_t row = 0; row < ROW_COUNT; row++) {
        next->chosen[row] = strncmp(commands[row].name, name, strlen(name) + exact) == 0 &&
                            settings_list_has(commands[row].results, next->outcome->name);
        any |= next->chosen[row];
    }
    return any;
}

static bool parse_plan(const char *text, struct plan *next)
{
    char word[64] = "", first[24] = "", count[24] = "1", command[64] = "";
    sscanf(text, "%63s %23s %23s %63s", word, first, count, command);
    next->first = strtoul(first, NULL, 10);
    next->count = strtoul(count, NULL, 10);
    for (size_t i = 0; i < ARRAY_COUNT(outcomes); i++) {
        if (strcmp(outcomes[i].word, word) == 0)
            next->outcome = &outcomes[i];
    }
    return next->outcome && next->first && next->count && choose_commands(next, command);
}

static bool set_plan(const char *text, bool quiet)
{
    struct plan next = {.given = true, .quiet = quiet};
    if (text && !parse_plan(text, &next))
        return false;
    mutex_lock(&plan_mutex);
    plan = next;
    for (size_t row = 0; row < ROW_COUNT; row++)
        commands[row].calls = 0;
    mutex_unlock(&plan_mutex);
    return true;
}

/* What the call is to return in place of its own result, or VK_SUCCESS. */
static VkResult planned_result(size_t row)
{
    VkResult result = VK_SUCCESS;
    commands[row].calls++;
    mutex_lock(&plan_mutex);
    if (plan.chosen[row] && ++plan.candidates >= plan.first && plan.faults < plan.count) {
        if (!plan.faults++ && !plan.quiet)
            fprintf(stderr, "fault %lu: %s returns %s\n", plan.candidates, commands[row].name,
                    plan.outcome->name);
        result = plan.outcome->result;
    }
    mutex_unlock(&plan_mutex);
    return result;
}

static VkResult INSTANCE_result(const void *dispatchable, size_t row)
{
    (void)dispatchable;
    return planned_result(row);
}

static bool waits_for_idle(size_t row)
{
    return row == ROW_vkQueueWaitIdle || row == ROW_vkDeviceWaitIdle;
}

static VkResult DEVICE_result(const void *dispatchable, size_t row)
{
    atomic_bool *lost = layer_flag(dispatchable);
    /* Such a wait may succeed on a lost device, and only so does validation learn that it ended. */
    if (*lost && !waits_for_idle(row) &&
        settings_list_has(commands[row].results, "VK_ERROR_DEVICE_LOST"))
        return VK_ERROR_DEVICE_LOST;
    VkResult result = planned_result(row);
    if (result == VK_ERROR_DEVICE_LOST)
        *lost = true;
    return result;
}

/* These commands have a duty even when they fail. Others simply do not run. */
static bool runs_all_the_same(size_t row, VkResult result)
{
    /* A refused picture's semaphores are still waited for. */
    if (row == ROW_vkQueuePresentKHR)
        return result != VK_ERROR_OUT_OF_HOST_MEMORY && result != VK_ERROR_OUT_OF_DEVICE_MEMORY;
    /* Work that was reported lost may still be running, until it has been waited for. */
    if (result == VK_ERROR_DEVICE_LOST)
        return row == ROW_vkQueueSubmit || waits_for_idle(row);
    return result == VK_SUBOPTIMAL_KHR;
}

static VkResult refuse(VkResult result, VkPipeline *pipelines, uint32_t count)
{
    for (uint32_t i = 0; pipelines && i < count; i++)
        pipelines[i] = VK_NULL_HANDLE;
    return result;
}

#define FALLIBLE(name, level, results, made, pipelines, parameters, arguments) \
    static VkResult VKAPI_CALL fault_##name parameters                         \
    {                                                                          \
        VkResult fault = level##_result(FIRST_OF arguments, ROW_##name);       \
        if (fault && !runs_all_the_same(ROW_##name, fault))                    \
            return refuse(fault, pipelines, made);                             \
        VkResult real = CALL_NEXT(name, arguments);                            \
        if (real == VK_SUCCESS)                                                \
            objects += (made);                                                 \
        return real == VK_SUCCESS || fault < 0 ? fault : real;                 \
    }
#define DESTROYER(name, level, object, parameters, arguments) \
    static void VKAPI_CALL fault_##name parameters            \
    {                                                         \
        objects -= (object) != VK_NULL_HANDLE;                \
        CALL_NEXT(name, arguments);                           \
    }
#include "fallible_rows.h"
SURFACE_ROWS
#undef DESTROYER
#undef FALLIBLE

static const struct layer_hook hooks[HOOK_COUNT] = {
#define FALLIBLE(name, ...) {#name, (PFN_vkVoidFunction)fault_##name},
#define DESTROYER FALLIBLE
#include "fallible_rows.h"
    SURFACE_ROWS};

static VkResult start(void)
{
    const char *text = getenv("NINEFOLD_FAULT");
    if (plan.given || (text && set_plan(text, false)))
        return planned_result(ROW_vkCreateInstance);
    LOG_ERROR("say what should fail, such as NINEFOLD_FAULT=\"OUT_OF_DEVICE_MEMORY 3\"; a command "
              "must be one that may return that result");
    return VK_ERROR_INITIALIZATION_FAILED;
}

static VkResult check_device(VkPhysicalDevice adapter, const VkDeviceCreateInfo *info)
{
    (void)adapter, (void)info;
    return planned_result(ROW_vkCreateDevice);
}

const struct layer this_layer = {
    .instance_hooks = {hooks, HOOK_COUNT},
    .device_hooks = {hooks, HOOK_COUNT},
    .start = start,
    .check_device = check_device,
};

static bool arm(const char *text)
{
    return set_plan(text, true);
}

static unsigned long count_faults(void)
{
    mutex_lock(&plan_mutex);
    unsigned long faults = plan.faults;
    mutex_unlock(&plan_mutex);
    return faults;
}

static long count_objects(void)
{
    return objects + (long)layer_chain_count();
}

EXPORTED const struct fault_control ninefold_fault = {arm, count_faults, count_objects, commands,
                                                      ROW_COUNT};
