/* A bump allocator over a chain of blocks that double in size. */
#include "base/arena.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    ALIGNMENT = 16,
    FIRST_BLOCK_SIZE = 16 << 10,
    LARGEST_BLOCK_SIZE = 1 << 20,
};

/* Keeps sums of sizes from wrapping. */
#define LARGEST_ALLOCATION (SIZE_MAX / 4)

struct arena_block {
    struct arena_block *next;
    size_t size;
};

static size_t padded(size_t size)
{
    return (size_t)align_up(MAX(size, 1), ALIGNMENT);
}

static bool add_block(struct arena *arena, size_t needed)
{
    size_t size = FIRST_BLOCK_SIZE;
    if (arena->blocks)
        size = MIN(arena->blocks->size * 2, LARGEST_BLOCK_SIZE);
    size = MAX(size, needed);

    struct arena_block *block = malloc(sizeof(*block) + ALIGNMENT + size);
    if (!block)
        return false;
    *block = (struct arena_block){.next = arena->blocks, .size = size};
    char *start = (char *)(block + 1);
    arena->blocks = block;
    arena->cursor = start + (-(uintptr_t)start & (ALIGNMENT - 1));
    arena->end = arena->cursor + size;
    return true;
}

static void *take(struct arena *arena, size_t size)
{
    if (size > LARGEST_ALLOCATION)
        return NULL;
    size = padded(size);
    bool fits = arena->cursor && size <= (size_t)(arena->end - arena->cursor);
    if (!fits && !add_block(arena, size))
        return NULL;
    void *data = arena->cursor;
    arena->cursor += size;
    return data;
}

void *arena_alloc(struct arena *arena, size_t size)
{
    void *data = take(arena, size);
    return data ? memset(data, 0, size) : NULL;
}

void *arena_alloc_array(struct arena *arena, size_t count, size_t item_size)
{
    size_t size;
    return __builtin_mul_overflow(count, item_size, &size) ? NULL : arena_alloc(arena, size);
}

void *arena_copy(struct arena *arena, const void *data, size_t size)
{
    void *copy = take(arena, size);
    return copy && size ? memcpy(copy, data, size) : copy;
}

char *arena_vprintf(struct arena *arena, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);

    char *text = length < 0 ? NULL : take(arena, (size_t)length + 1);
    if (text)
        vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *arena_printf(struct arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(arena, format, arguments);
    va_end(arguments);
    return text;
}

void arena_finish(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    *arena = (struct arena){0};
}
