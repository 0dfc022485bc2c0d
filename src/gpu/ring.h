/* The queue of commands from the game's thread to the worker. Commands are written with no
 * synchronisation at all; the lock is taken once for each chunk of them. */
#pragma once

#include "base/thread.h"

#define RING_CHUNK_SIZE (64 * 1024)
#define RING_CHUNKS 16
#define RING_ALIGNMENT 8

/* Asks for a cache line that will be written soon. A store that has to wait for its line also holds
 * up every later load that cannot be served from the stores before it. */
static ALWAYS_INLINE void prepare_to_write_after(const uint8_t *cursor)
{
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie past the end of the allocation. */
    __builtin_prefetch((const void *)((uintptr_t)cursor + (uintptr_t)8 * CACHE_LINE), 1);
}

struct ring_chunk {
    const uint8_t *start, *end;
};

struct ring {
    /* The producer's own. */
    uint8_t *cursor, *limit;
    uint8_t *storage;
    char separation[CACHE_LINE];

    struct mutex lock;
    struct condition filled, emptied;
    uint64_t published, consumed;
    uint32_t sizes[RING_CHUNKS];
    bool closed;
};

bool ring_init(struct ring *ring);
void ring_finish(struct ring *ring);

/* Hands what has been written to the consumer. Blocks while the ring is full. */
void ring_publish(struct ring *ring);

/* Publishes, and blocks until the consumer has finished with it all. */
void ring_drain(struct ring *ring);

/* Publishes, and lets ring_receive fail once it has all been taken. */
void ring_close(struct ring *ring);

/* Room for one command. The size is a multiple of the alignment. */
static ALWAYS_INLINE void *ring_reserve(struct ring *ring, size_t size)
{
    if (UNLIKELY((size_t)(ring->limit - ring->cursor) < size))
        ring_publish(ring);
    void *command = ring->cursor;
    ring->cursor += size;
    prepare_to_write_after(command);
    return command;
}

/* Gives back the chunk received before, if any, and sleeps until there is another. */
bool ring_receive(struct ring *ring, struct ring_chunk *chunk);
