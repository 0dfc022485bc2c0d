/* Libraries through dlopen. */
#include "base/library.h"

#include <dlfcn.h>

struct library *library_open(const char *name)
{
    return dlopen(name, RTLD_NOW | RTLD_LOCAL);
}

library_function library_find(struct library *library, const char *name)
{
    return (library_function)dlsym(library, name);
}

void library_close(struct library *library)
{
    if (library)
        dlclose(library);
}
