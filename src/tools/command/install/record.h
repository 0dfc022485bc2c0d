/* What `install` leaves for `uninstall`: a versioned file of "name = value" lines. */
#pragma once

#include "base/common.h"

#define RECORD_MOST_LINES 64

struct record {
    const char *path;
    bool exists;
    size_t count;
    struct record_line {
        const char *name, *value;
    } lines[RECORD_MOST_LINES];
};

/* A file that is not there is an empty record. These three say why they fail. */
bool record_read(struct record *record, const char *path);
bool record_write(const struct record *record);
bool record_remove(const struct record *record);

/* NULL if there is no such line. */
const char *record_get(const struct record *record, const char *name);
/* The strings are not copied. */
void record_set(struct record *record, const char *name, const char *value);
