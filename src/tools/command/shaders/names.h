/* A set of names that differ in more than letter case, as files on Windows must. */
#pragma once

#include "base/map.h"

/* A zeroed struct is an empty set. */
struct name_set {
    struct map map;
};

/* Counts one more use of the name, and returns how many there are now. */
unsigned name_set_add(struct name_set *set, const char *name);
unsigned name_set_count(const struct name_set *set, const char *name);
/* Adds STEM+ENDING, or if that is taken STEM-2+ENDING and so on. The set owns the result. */
const char *name_set_claim(struct name_set *set, const char *stem, const char *ending);
void name_set_finish(struct name_set *set);
