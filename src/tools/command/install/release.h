/* The DLLs that came with this command. */
#pragma once

#include "executable.h"

struct release_dll {
    enum architecture architecture;
    const char *path;
    void *data; /* to free() */
    size_t size;
};

/* Returns NULL, or what is wrong and what to do about it. */
const char *release_dll_read(struct release_dll *dll, enum architecture architecture);
