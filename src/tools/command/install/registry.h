/* The DLL overrides in a Wine prefix's user.reg. Every other byte of the file stays as it is, and
 * removing what was added gives back the text from before. */
#pragma once

#include "base/common.h"

struct registry {
    const char *path;
    const char *text;
    bool is_64_bit;
};

/* These two say why they fail. Wine must not be running, or it writes its own copy over ours. */
bool registry_read(struct registry *registry, const char *path);
bool registry_write(const struct registry *registry);

/* A value's data is as the file spells it, with its quotes; NULL is no value. */
const char *registry_get(const struct registry *registry, const char *name);
void registry_set(struct registry *registry, const char *name, const char *data);

bool registry_has_key(const struct registry *registry);
void registry_remove_key_if_empty(struct registry *registry);
