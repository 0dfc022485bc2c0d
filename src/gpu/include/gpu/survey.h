/* Every usable GPU, and why it gets its tier. */
#pragma once

#include "gpu/adapter.h"

struct gpu_survey_entry {
    const struct gpu_info *info;
    bool is_chosen;
    bool is_cpu;
    uint32_t vulkan_major, vulkan_minor;
    /* The extensions that the fast tier needs and that are not in use, then NULL. */
    const char *const *fast_tier_lacks;
};

/* Visits the adapter's own GPU and those that it was preferred to. An entry lasts for its call. */
void gpu_survey(const struct gpu_adapter *adapter,
                void (*visit)(void *context, const struct gpu_survey_entry *entry), void *context);
