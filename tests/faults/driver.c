/* Loads the fault layer from this build. */
#include "driver.h"

#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

const struct fault_control *driver;

void driver_start(const char *profile)
{
    const char *above = getenv("VK_INSTANCE_LAYERS");
    char layers[512];
    snprintf(layers, sizeof(layers), "%s%sVK_LAYER_NINEFOLD_fault%s", above ? above : "",
             above && *above ? ":" : "", profile ? ":VK_LAYER_NINEFOLD_restrict" : "");
    setenv("VK_INSTANCE_LAYERS", layers, 1);
    /* Some loaders stack layers in the order of this path. */
    const char *given = getenv("VK_LAYER_PATH");
    char path[PATH_MAX];
    snprintf(path, sizeof(path), "%s:%s", given ? given : "/usr/share/vulkan/explicit_layer.d",
             LAYERS);
    setenv("VK_LAYER_PATH", path, 1);
    if (profile)
        setenv("NINEFOLD_RESTRICT", profile, 1);

    void *library = dlopen(LAYERS "/libVkLayer_ninefold_fault.so", RTLD_NOW);
    driver = library ? dlsym(library, "ninefold_fault") : NULL;
    if (!driver) {
        fprintf(stderr, "%s\n", dlerror());
        exit(2);
    }
    driver_arm(NULL);
}

void driver_arm(const char *plan)
{
    if (driver->arm(plan))
        return;
    fprintf(stderr, "the fault layer does not understand \"%s\"\n", plan);
    exit(2);
}
