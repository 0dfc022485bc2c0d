/* Carries shaders and state over to a new Vulkan device. All that can fail comes first, so that a
 * failure leaves the lost context whole for another try. */
#include "front/recovery.h"

#include <stdlib.h>

#include "front/context.h"
#include "front/shaders.h"
#include "pipeline/modules.h"

static bool create_modules(const struct gpu *lost, struct gpu *successor)
{
    successor->inherited_modules = calloc(lost->shaders.count + 1, sizeof(VkShaderModule));
    if (!successor->inherited_modules)
        return false;
    MAP_FOR_EACH (entry, &lost->shaders) {
        VkShaderModule module = module_create_whole(&successor->vulkan, entry->value);
        if (!module)
            return false;
        successor->inherited_modules[successor->inherited_count++] = module;
    }
    return true;
}

struct gpu *gpu_create_successor(struct gpu *lost)
{
    gpu_wait(lost, gpu_flush(lost));
    struct gpu *successor = context_create(lost->vulkan.adapter, lost->lifetimes.passed);
    if (successor && create_modules(lost, successor))
        return successor;
    gpu_destroy(successor);
    return NULL;
}

static void move_shaders(struct gpu *lost, struct gpu *successor)
{
    successor->shaders = lost->shaders;
    successor->layouts = lost->layouts;
    successor->quads = lost->quads;
    lost->shaders = lost->layouts = (struct map){0};

    const VkShaderModule *module = successor->inherited_modules;
    MAP_FOR_EACH (entry, &successor->shaders) {
        struct gpu_shader *shader = entry->value;
        lost->vulkan.table.vkDestroyShaderModule(lost->vulkan.device, shader->module, NULL);
        shader->module = *module++;
        list_init(&shader->pipelines);
    }
    successor->inherited_count = 0;
    /* Only now, since warming a pipeline needs both of its shaders. */
    MAP_FOR_EACH (entry, &successor->shaders)
        shaders_announce(successor, entry->value, false);
}

void recovery_move(struct gpu *lost, struct gpu *successor)
{
    move_shaders(lost, successor);
    for (uint32_t word = 0; word < NINEFOLD_WORD_COUNT; word++)
        gpu_set_state_word(successor, word, UINT32_MAX, lost->words[word]);
    successor->draws = lost->draws;
    successor->counting_queries = lost->counting_queries;
    successor->query_totals = lost->query_totals;
    successor->lifetimes.evictor = lost->lifetimes.evictor;
}
