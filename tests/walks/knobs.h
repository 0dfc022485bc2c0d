/* Each piece of state that a walk turns, with the few values that it takes. */
#pragma once

#include "props.h"

enum {
    MOST_KNOBS = 256
};

struct knob {
    const char *name;
    /* `choice` is below `choices`. */
    void (*set)(const struct knob *knob, const struct props *props, unsigned choice);
    unsigned choices;
    /* How often it is turned, beside the others. */
    unsigned weight;
    DWORD index, state;
    const DWORD *values;
};

/* In an order that they can all be set in, since a new target resets the viewport and scissor. */
extern const struct knob knobs[];
extern const unsigned knob_count;

/* Whether setting the knob undoes those that `is_undone_by_target` names. */
bool is_first_target(const struct knob *knob);
bool is_undone_by_target(const struct knob *knob);
/* DrawPrimitiveUP unbinds stream 0. */
bool is_undone_by_pointer(const struct knob *knob);
