/* Which DLL a Windows program loads, from its headers. */
#pragma once

#include "base/common.h"

enum architecture {
    ARCHITECTURE_X32,
    ARCHITECTURE_X64,
    ARCHITECTURE_COUNT,
};

extern const char *const architecture_names[ARCHITECTURE_COUNT];

struct executable {
    enum architecture architecture;
    bool is_library;
    bool is_any_cpu; /* a .NET program, which is x64 only because the system is */
};

/* Returns NULL, or why the file is no program or DLL for x86 Windows. */
const char *executable_read(const char *path, struct executable *executable);
