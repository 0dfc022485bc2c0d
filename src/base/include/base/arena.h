/* A bump allocator whose memory is all freed at once. Not thread-safe; needs only libc. */
#pragma once

#include "base/common.h"

#include <stdarg.h>

/* A zeroed struct is an empty arena. */
struct arena {
    struct arena_block *blocks;
    char *cursor, *end;
};

/* Every allocation is zeroed and aligned to 16 bytes, and is NULL only when memory runs out. */
void *arena_alloc(struct arena *arena, size_t size);
void *arena_alloc_array(struct arena *arena, size_t count, size_t item_size);
void *arena_copy(struct arena *arena, const void *data, size_t size);
char *arena_printf(struct arena *arena, const char *format, ...) PRINTF_LIKE(2, 3);
char *arena_vprintf(struct arena *arena, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* Frees everything and leaves the arena empty. */
void arena_finish(struct arena *arena);

#define ARENA_NEW(arena, type, count) ((type *)arena_alloc_array(arena, count, sizeof(type)))
