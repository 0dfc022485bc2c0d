/* Small helpers that every room uses. Needs only libc. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define ARRAY_COUNT(array) (sizeof(array) / sizeof((array)[0]))

/* These three evaluate their arguments more than once. */
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(value, low, high) MIN(MAX(value, low), high)

#define CONTAINER_OF(pointer, type, member) \
    ((type *)(void *)((char *)(pointer)-offsetof(type, member)))

#define CACHE_LINE 64

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define ALWAYS_INLINE inline __attribute__((always_inline))
#define NOINLINE __attribute__((noinline))

#if defined(__MINGW32__) && !defined(__clang__)
#define PRINTF_LIKE(text, first) __attribute__((format(gnu_printf, text, first)))
#else
#define PRINTF_LIKE(text, first) __attribute__((format(printf, text, first)))
#endif

/* Overlays patch the first instructions of some methods, and expect those of Microsoft's DLLs. */
#if defined(_WIN32) && defined(__i386__) && !defined(__clang__)
#define HOOKABLE __attribute__((ms_hook_prologue))
#else
#define HOOKABLE
#endif

/* Marks what a Linux library exports. The DLL's exports are listed in its .def file. */
#ifdef _WIN32
#define EXPORTED
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

/* The alignment is a power of two. */
static inline uint64_t align_up(uint64_t value, uint64_t alignment)
{
    return (value + alignment - 1) & ~(alignment - 1);
}

static inline uint32_t divide_up(uint32_t value, uint32_t divisor)
{
    return value / divisor + (value % divisor != 0);
}

static inline bool is_power_of_two(uint64_t value)
{
    return value && !(value & (value - 1));
}

static inline uint32_t bit_count(uint64_t bits)
{
    return (uint32_t)__builtin_popcountll(bits);
}

/* The index of the lowest set bit. `bits` is not zero. */
static inline uint32_t lowest_bit(uint64_t bits)
{
    /* A 32-bit target would call into libgcc for the 64-bit form. */
    if (sizeof(void *) == 4)
        return (uint32_t)bits ? (uint32_t)__builtin_ctz((uint32_t)bits)
                              : 32 + (uint32_t)__builtin_ctz((uint32_t)(bits >> 32));
    return (uint32_t)__builtin_ctzll(bits);
}

/* The index of the highest set bit. `bits` is not zero. */
static inline uint32_t highest_bit(uint64_t bits)
{
    return 63 - (uint32_t)__builtin_clzll(bits);
}

/* Declares `index` and runs the body for each set bit of a 32-bit mask, lowest first. The mask is
 * read once; break and continue work. */
#define FOR_EACH_BIT(index, mask)                                                 \
    for (uint32_t index##_rest = (mask), index = 0;                               \
         index##_rest && ((index) = (uint32_t)__builtin_ctz(index##_rest), true); \
         index##_rest &= index##_rest - 1)

static inline uint32_t float_to_bits(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof(bits));
    return bits;
}

static inline float float_from_bits(uint32_t bits)
{
    float value;
    memcpy(&value, &bits, sizeof(value));
    return value;
}

/* Makes the heap array `items`, of `size_t capacity` elements, hold at least `count`. New elements
 * are not initialised. False, with nothing changed, when memory runs out. End it with free(). */
#define ARRAY_RESERVE(items, capacity, count) \
    ((size_t)(count) <= (capacity) ||         \
     array_grow(&(items), &(capacity), (count), sizeof(__typeof__(*(items)))))

bool array_grow(void *items_address, size_t *capacity, size_t count, size_t item_size);
