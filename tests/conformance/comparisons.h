/* The eight comparisons, for the tests of depth, stencil and alpha. */
#pragma once

#include "harness/conform.h"

static const struct {
    const char *name;
    D3DCMPFUNC function;
    /* For a new value below, at and above the stored one. */
    bool passes[3];
} comparisons[] = {
    {"never", D3DCMP_NEVER, {0, 0, 0}},
    {"less", D3DCMP_LESS, {1, 0, 0}},
    {"equal", D3DCMP_EQUAL, {0, 1, 0}},
    {"less_equal", D3DCMP_LESSEQUAL, {1, 1, 0}},
    {"greater", D3DCMP_GREATER, {0, 0, 1}},
    {"not_equal", D3DCMP_NOTEQUAL, {1, 0, 1}},
    {"greater_equal", D3DCMP_GREATEREQUAL, {0, 1, 1}},
    {"always", D3DCMP_ALWAYS, {1, 1, 1}},
};
