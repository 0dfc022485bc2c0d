/* What the fault layer offers a test that has loaded it, under the name `ninefold_fault`. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct fault_command {
    const char *name;
    const char *results; /* what it may return, with commas between */
    _Atomic unsigned long calls;
};

struct fault_control {
    /* Replaces NINEFOLD_FAULT, and starts every count of calls and faults again. NULL makes nothing
     * fail, though a lost device stays lost. False if the text is not understood. */
    bool (*arm)(const char *plan);
    unsigned long (*faults)(void);
    /* The Vulkan objects that have been made and not destroyed. */
    long (*objects)(void);
    const struct fault_command *commands;
    size_t command_count;
};
