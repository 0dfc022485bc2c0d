/* Ninefold in a whole Wine prefix: a DLL in each system folder, and the override. */
#pragma once

#include "executable.h"
#include "registry.h"

struct prefix {
    const char *path;
    const char *folders[ARCHITECTURE_COUNT]; /* NULL for programs that it cannot run */
    bool is_protons;
    struct registry registry;
};

/* Each says why it fails. The last two print what they do, and may be killed at any point. */
bool prefix_open(struct prefix *prefix, const char *path);
bool prefix_install(struct prefix *prefix);
bool prefix_uninstall(struct prefix *prefix);

bool prefix_has_override(const struct prefix *prefix);
