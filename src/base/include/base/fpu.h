/* The caller's floating-point control state, which drivers change and games depend on. */
#pragma once

#include <stdint.h>

struct fpu_state {
    uint16_t x87;
    uint32_t sse;
};

#if defined(__i386__) || defined(__x86_64__)

static inline void fpu_restore(const struct fpu_state *state)
{
    __asm__ volatile("fnclex; fldcw %0; ldmxcsr %1"
                     :
                     : "m"(state->x87), "m"(state->sse)
                     : "memory");
}

/* Returns the caller's state, and leaves the one that drivers are written for. */
static inline struct fpu_state fpu_enter(void)
{
    static const struct fpu_state usual = {.x87 = 0x037f, .sse = 0x1f80};
    struct fpu_state state;

    __asm__ volatile("fnstcw %0; stmxcsr %1" : "=m"(state.x87), "=m"(state.sse) : : "memory");
    fpu_restore(&usual);
    return state;
}

#else

static inline void fpu_restore(const struct fpu_state *state)
{
    (void)state;
}

static inline struct fpu_state fpu_enter(void)
{
    return (struct fpu_state){0};
}

#endif

/* Until the enclosing block ends, the code runs in the usual state; then `caller_fpu` is put back.
 * For the methods that call into the driver on the game's thread. */
#define FPU_GUARD() \
    struct fpu_state caller_fpu __attribute__((cleanup(fpu_restore), unused)) = fpu_enter()
