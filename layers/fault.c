/* VK_LAYER_NINEFOLD_fault: makes chosen device calls fail as a driver may.
 *
 * NINEFOLD_FAULT="RESULT FIRST [COUNT [COMMAND]]" fails COUNT calls, from the FIRST, of those that
 * the specification allows to return VK_ERROR_<RESULT> and whose names start with COMMAND. A lost
 * device stays lost until it is destroyed. Each fault is named on standard error. */
#include "layer.h"

#include "base/log.h"
#include "base/settings.h"

#include <stdio.h>
#include <stdlib.h>

enum {
#define FALLIBLE(name, ...) ROW_##name,
#include "fallible_rows.h"
#undef FALLIBLE
    ROW_COUNT,
};

static const struct error {
    const char *name;
    VkResult result;
} errors[] = {
#define ERROR(name)                        \
    {                                      \
        "VK_ERROR_" #name, VK_ERROR_##name \
    }
    ERROR(OUT_OF_HOST_MEMORY), ERROR(OUT_OF_DEVICE_MEMORY), ERROR(OUT_OF_POOL_MEMORY),
    ERROR(MEMORY_MAP_FAILED),  ERROR(DEVICE_LOST),          ERROR(SURFACE_LOST_KHR),
    ERROR(OUT_OF_DATE_KHR),
};

static struct {
    const struct error *error;
    unsigned long first, count;
    char command[64];
} plan;

static atomic_ulong candidates;
static atomic_bool lost;

static bool should_fail(const char *command, const char *allowed)
{
    if (!settings_list_has(allowed, plan.error->name))
        return false;
    if (lost)
        return true;
    if (strncmp(command, plan.command, strlen(plan.command)) != 0)
        return false;
    unsigned long number = ++candidates;
    if (number < plan.first || number - plan.first >= plan.count)
        return false;
    fprintf(stderr, "fault %lu: %s returns %s\n", number, command, plan.error->name);
    lost = plan.error->result == VK_ERROR_DEVICE_LOST;
    return true;
}

/* These commands have a duty even when they fail. Others simply do not run. */
static bool runs_despite_failure(size_t row)
{
    /* A refused picture's semaphores are still waited for, and work on a lost device still ends. */
    return plan.error->result == VK_ERROR_DEVICE_LOST
               ? row != ROW_vkAcquireNextImageKHR && row != ROW_vkCreateSwapchainKHR
               : row == ROW_vkQueuePresentKHR && plan.error->result < VK_ERROR_OUT_OF_DEVICE_MEMORY;
}

#define FALLIBLE(name, allowed, parameters, arguments) \
    static VkResult VKAPI_CALL fault_##name parameters \
    {                                                  \
        if (!should_fail(#name, allowed))              \
            return CALL_NEXT(name, arguments);         \
        if (runs_despite_failure(ROW_##name))          \
            CALL_NEXT(name, arguments);                \
        return plan.error->result;                     \
    }
#include "fallible_rows.h"
#undef FALLIBLE

static const struct layer_hook hooks[ROW_COUNT] = {
#define FALLIBLE(name, ...) {#name, (PFN_vkVoidFunction)fault_##name},
#include "fallible_rows.h"
};

static VkResult read_plan(void)
{
    const char *text = getenv("NINEFOLD_FAULT");
    char name[64] = "", first[24] = "", count[24] = "1";
    if (text)
        sscanf(text, "%63s %23s %23s %63s", name, first, count, plan.command);
    plan.first = strtoul(first, NULL, 10);
    plan.count = strtoul(count, NULL, 10);
    for (size_t i = 0; plan.first && i < ARRAY_COUNT(errors); i++) {
        if (strcmp(errors[i].name + strlen("VK_ERROR_"), name) == 0) {
            plan.error = &errors[i];
            return VK_SUCCESS;
        }
    }
    LOG_ERROR("say what should fail, such as NINEFOLD_FAULT=\"OUT_OF_DEVICE_MEMORY 3\"");
    return VK_ERROR_INITIALIZATION_FAILED;
}

static void forget_loss(void)
{
    lost = false;
}

const struct layer this_layer = {
    .device_hooks = {hooks, ROW_COUNT},
    .start = read_plan,
    .device_destroyed = forget_loss,
};
