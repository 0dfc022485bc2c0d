/* A cmocka fixture that runs a test in an empty folder of its own. */
#pragma once

#include "unit.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static inline int scratch_enter(void **state)
{
    char name[] = "scratch.XXXXXX";
    *state = mkdtemp(name) ? strdup(name) : NULL;
    return *state ? chdir(name) : -1;
}

static inline int scratch_remove(const char *path, const struct stat *status, int kind,
                                 struct FTW *position)
{
    (void)status, (void)kind, (void)position;
    return remove(path);
}

static inline int scratch_leave(void **state)
{
    int failed = chdir("..") || nftw(*state, scratch_remove, 8, FTW_DEPTH | FTW_PHYS);
    free(*state);
    return failed;
}

#define SCRATCH_TEST(name) cmocka_unit_test_setup_teardown(name, scratch_enter, scratch_leave)
