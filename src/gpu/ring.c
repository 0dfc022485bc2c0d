/* Hands chunks of commands from one thread to another. */
#include "ring.h"

#include <stdlib.h>

static uint8_t *chunk_start(const struct ring *ring, uint64_t number)
{
    return ring->storage + (size_t)(number % RING_CHUNKS) * RING_CHUNK_SIZE;
}

bool ring_init(struct ring *ring)
{
    ring->storage = malloc((size_t)RING_CHUNKS * RING_CHUNK_SIZE);
    if (!ring->storage)
        return false;
    ring->cursor = ring->storage;
    ring->limit = ring->cursor + RING_CHUNK_SIZE;
    mutex_init(&ring->lock);
    condition_init(&ring->filled);
    condition_init(&ring->emptied);
    return true;
}

void ring_finish(struct ring *ring)
{
    if (!ring->storage)
        return;
    condition_finish(&ring->emptied);
    condition_finish(&ring->filled);
    mutex_finish(&ring->lock);
    free(ring->storage);
}

static void wait_for_backlog(struct ring *ring, uint64_t most)
{
    while (ring->published - ring->consumed > most)
        condition_wait(&ring->emptied, &ring->lock);
}

void ring_publish(struct ring *ring)
{
    uint32_t size = RING_CHUNK_SIZE - (uint32_t)(ring->limit - ring->cursor);
    /* An exiting process has killed the consumer, perhaps with the lock held. */
    if (!size || process_is_exiting()) {
        ring->cursor -= size;
        return;
    }
    mutex_lock(&ring->lock);
    ring->sizes[ring->published++ % RING_CHUNKS] = size;
    bool full = ring->published - ring->consumed == RING_CHUNKS;
    mutex_unlock(&ring->lock);
    condition_signal(&ring->filled);
    if (full) {
        mutex_lock(&ring->lock);
        wait_for_backlog(ring, RING_CHUNKS - 1);
        mutex_unlock(&ring->lock);
    }
    ring->cursor = chunk_start(ring, ring->published);
    ring->limit = ring->cursor + RING_CHUNK_SIZE;
}

void ring_drain(struct ring *ring)
{
    ring_publish(ring);
    if (process_is_exiting())
        return;
    mutex_lock(&ring->lock);
    wait_for_backlog(ring, 0);
    mutex_unlock(&ring->lock);
}

void ring_close(struct ring *ring)
{
    ring_publish(ring);
    mutex_lock(&ring->lock);
    ring->closed = true;
    mutex_unlock(&ring->lock);
    condition_signal(&ring->filled);
}

bool ring_receive(struct ring *ring, struct ring_chunk *chunk)
{
    mutex_lock(&ring->lock);
    if (chunk->start) {
        ring->consumed++;
        condition_signal(&ring->emptied);
    }
    while (ring->consumed == ring->published && !ring->closed)
        condition_wait(&ring->filled, &ring->lock);
    bool received = ring->consumed != ring->published;
    if (received) {
        chunk->start = chunk_start(ring, ring->consumed);
        chunk->end = chunk->start + ring->sizes[ring->consumed % RING_CHUNKS];
    }
    mutex_unlock(&ring->lock);
    return received;
}
