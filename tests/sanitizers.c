/* Tells the sanitizers what is not ours. Linked into the Linux programs that use a GPU. */
#include <dlfcn.h>

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define EXPORTED __attribute__((visibility("default")))

EXPORTED const char *__lsan_default_suppressions(void);
EXPORTED const char *__tsan_default_suppressions(void);

/* An unloaded driver's statics would look like leaks, and its frames would have no name. */
EXPORTED int dlclose(void *library)
{
    (void)library;
    return 0;
}

/* A Vulkan object that we leak is still found: the validation layer reports it. */
const char *__lsan_default_suppressions(void)
{
    return "leak:libvulkan_lvp.so\n"
           "leak:libLLVM\n"
           "leak:libVkLayer_khronos_validation.so\n"
           "leak:libstdc++.so\n"
           "leak:libdbus-1.so\n"
           "leak:libX11.so\n";
}

/* These are not instrumented, so the atomics with which they order their threads go unseen. */
const char *__tsan_default_suppressions(void)
{
    return "race:libvulkan_lvp.so\n"
           "race:libLLVM\n"
           "race:libVkLayer_khronos_validation.so\n"
           "deadlock:libvulkan_lvp.so\n"
           "deadlock:libVkLayer_khronos_validation.so\n";
}
#endif
