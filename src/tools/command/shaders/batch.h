/* Converts every shader of every input, and decides where each result goes. */
#pragma once

#include "input.h"

struct converted {
    void *data; /* from malloc */
    size_t size;
};

struct conversion {
    const char *extension; /* with its dot */
    bool is_text;          /* results can follow one another, on standard output by default */
    bool needs_source;     /* bare bytecode is refused, being the result already */
    /* Reports its own failure. */
    bool (*convert)(const struct arguments *arguments, const struct input_shader *shader,
                    struct converted *result);
};

enum exit_status batch_run(const struct arguments *arguments, const struct conversion *conversion);
