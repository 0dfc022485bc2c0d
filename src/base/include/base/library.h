/* Libraries loaded at run time. */
#pragma once

#include <stdbool.h>

/* Cast it to the function's real type before the call. */
typedef void (*library_function)(void);

/* Takes a name for the system to search for, or a UTF-8 path. NULL on failure. */
struct library *library_open(const char *name);
/* NULL if the library has no such function. */
library_function library_find(struct library *library, const char *name);
/* NULL is allowed. */
void library_close(struct library *library);

#ifdef _WIN32
/* Whether the system's libraries are Wine's. */
bool library_system_is_wine(void);

#define LIBRARY_VULKAN "vulkan-1.dll"
#else
#define LIBRARY_VULKAN "libvulkan.so.1"
#endif
