/* The harness's system layer on Linux, with windows from SDL2. */
#include "system.h"

#include <SDL.h>
#include <dlfcn.h>
#include <errno.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "text.h"

struct child {
    pid_t id;
};

static void *library;
static char **arguments;
static size_t argument_count;
static void (*fault_report)(const char *fault);
static volatile sig_atomic_t interrupted;

char **system_start(int argc, char **argv)
{
    arguments = argv;
    argument_count = (size_t)argc;
    return argv;
}

/* Without a reference, the linker would leave out the library that is tested by default. */
__attribute__((used)) static IDirect3D9 *(*const linked_entry)(UINT) = Direct3DCreate9;

const char *system_load_library(const char *path)
{
    char *file = path ? text_append(NULL, "%s%s", strchr(path, '/') ? "" : "./", path) : NULL;
    library = dlopen(file, RTLD_NOW | RTLD_LOCAL);
    free(file);
    if (!library)
        conform_abandon("%s", dlerror());
    void *entry = dlsym(library, "Direct3DCreate9");
    Dl_info info;
    if (!entry || !dladdr(entry, &info))
        conform_abandon("%s has no Direct3DCreate9; name a Direct3D 9 library with --dll",
                        path ? path : "this program");
    return info.dli_fname;
}

void system_library_function(void *pointer, const char *name)
{
    void *address = dlsym(library, name);
    memcpy(pointer, &address, sizeof(address));
}

HWND system_open_window(unsigned width, unsigned height, bool visible)
{
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    if (!SDL_WasInit(SDL_INIT_VIDEO) && SDL_InitSubSystem(SDL_INIT_VIDEO) != 0)
        conform_abandon("SDL has no video (%s); set DISPLAY", SDL_GetError());

    const Uint32 flags = SDL_WINDOW_RESIZABLE | (visible ? SDL_WINDOW_SHOWN : SDL_WINDOW_HIDDEN);
    SDL_Window *made = SDL_CreateWindow("ninefold-conform", 32, 32, (int)width, (int)height,
                                        flags | SDL_WINDOW_VULKAN);
    /* SDL's drivers for no display know no Vulkan; tests that present nothing still run. */
    if (!made)
        made = SDL_CreateWindow("ninefold-conform", 32, 32, (int)width, (int)height, flags);
    if (made && visible)
        pump_messages(100);
    return (HWND)made;
}

void system_close_window(HWND handle)
{
    SDL_DestroyWindow((SDL_Window *)handle);
}

void resize_window(HWND handle, unsigned width, unsigned height)
{
    SDL_SetWindowSize((SDL_Window *)handle, (int)width, (int)height);
    pump_messages(0);
}

void pump_messages(unsigned milliseconds)
{
    const uint64_t end = system_milliseconds() + milliseconds;
    for (;;) {
        SDL_PumpEvents();
        SDL_FlushEvents(SDL_FIRSTEVENT, SDL_LASTEVENT);
        if (system_milliseconds() >= end)
            return;
        system_sleep(5);
    }
}

static void on_signal(int number)
{
    char fault[32];
    snprintf(fault, sizeof(fault), "signal %d", number);
    fault_report(fault);
    raise(number);
}

void system_catch_faults(void (*report)(const char *fault))
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
    fault_report = report;
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    for (size_t i = 0; i < sizeof(signals) / sizeof(signals[0]); i++) {
        /* A sanitizer's handler has more to say than ours. */
        struct sigaction present;
        sigaction(signals[i], NULL, &present);
        if (present.sa_handler == SIG_DFL)
            sigaction(signals[i],
                      &(struct sigaction){.sa_handler = on_signal, .sa_flags = (int)SA_RESETHAND},
                      NULL);
    }
}

static void on_interrupt(int number)
{
    interrupted = number;
}

void system_catch_interrupts(void)
{
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
}

bool system_interrupted(void)
{
    return interrupted;
}

char *system_temporary_file(void)
{
    const char *folder = getenv("TMPDIR");
    char *path = text_append(NULL, "%s/ninefold-conform-XXXXXX", folder ? folder : "/tmp");
    const int file = mkstemp(path);
    if (file < 0)
        conform_abandon("cannot make %s: %s; set TMPDIR", path, strerror(errno));
    close(file);
    return path;
}

struct child *system_spawn(const char *const *extra)
{
    size_t extra_count = 0;
    while (extra[extra_count])
        extra_count++;
    char **all = must_resize(NULL, (argument_count + extra_count + 1) * sizeof(*all));
    memcpy(all, arguments, argument_count * sizeof(*all));
    memcpy(all + argument_count, extra, (extra_count + 1) * sizeof(*all));

    struct child *child = must_resize(NULL, sizeof(*child));
    const int error = posix_spawn(&child->id, "/proc/self/exe", NULL, NULL, all, environ);
    if (error)
        conform_abandon("cannot start a child (%s); try --single-process", strerror(error));
    free(all);
    return child;
}

bool system_wait(struct child *child, unsigned milliseconds, uint32_t *status)
{
    const uint64_t end = system_milliseconds() + milliseconds;
    int how = 0;
    while (waitpid(child->id, &how, WNOHANG) == 0) {
        if (system_milliseconds() >= end)
            return false;
        system_sleep(10);
    }
    *status = (uint32_t)(WIFSIGNALED(how) ? 128 + WTERMSIG(how) : WEXITSTATUS(how));
    free(child);
    return true;
}

void system_kill(struct child *child)
{
    kill(child->id, SIGKILL);
}
