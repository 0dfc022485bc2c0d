/* What differs between Windows and Linux: the library under test, windows and processes. */
#pragma once

#include <d3d9.h>
#include <stdbool.h>
#include <stdint.h>

/* Sets a typed function pointer to an export of the library under test, or to NULL. */
#define LIBRARY_FUNCTION(pointer, name) system_library_function(&(pointer), name)
void system_library_function(void *pointer, const char *name);

/* Handles window messages for this long, and at least those that are waiting. */
void pump_messages(unsigned milliseconds);

/* Sets the size of the client area. */
void resize_window(HWND handle, unsigned width, unsigned height);

void system_sleep(unsigned milliseconds);
uint64_t system_milliseconds(void);

/* Runs function(index, data) on `count` threads at once, and waits for them all. */
void run_threads(unsigned count, void (*function)(unsigned index, void *data), void *data);

/* The rest is for the harness. Strings are UTF-8. */

/* Readies the process for a run, and returns the arguments in UTF-8. */
char **system_start(int argc, char **argv);

/* NULL means the usual library. If it cannot be loaded, says why and exits. Returns its path. */
const char *system_load_library(const char *path);

/* On Linux the handle is an SDL_Window. */
HWND system_open_window(unsigned width, unsigned height, bool visible);
void system_close_window(HWND handle);

/* Has `report` told what a fatal fault was, and in which module, before the process ends. */
void system_catch_faults(void (*report)(const char *fault));

/* From here on Ctrl+C does not end this process, but is remembered. */
void system_catch_interrupts(void);
bool system_interrupted(void);

/* Makes an empty file, and returns its path for free(). */
char *system_temporary_file(void);

struct child;

/* Starts this program again, with its own arguments followed by `extra`, which ends with NULL. */
struct child *system_spawn(const char *const *extra);
/* If the child ends within the time, frees it, stores how it ended (0 is well) and returns true. */
bool system_wait(struct child *child, unsigned milliseconds, uint32_t *status);
void system_kill(struct child *child);
