/* What the linker's --wrap puts in place of the allocator. */
#include "allocations.h"

#include "wrap.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

static _Thread_local enum side this_side = SIDE_WORKERS;
static _Atomic enum side armed_side;
static atomic_ulong made[SIDE_COUNT], first_to_fail, most_to_fail, failed;
static atomic_long live;

void allocations_arm(enum side side, unsigned long first, unsigned long count)
{
    this_side = SIDE_GAME;
    most_to_fail = 0;
    made[SIDE_GAME] = made[SIDE_WORKERS] = failed = 0;
    armed_side = side;
    first_to_fail = first;
    most_to_fail = count;
}

unsigned long allocations_made(enum side side)
{
    return made[side];
}

unsigned long allocations_failed(void)
{
    return failed;
}

long allocations_live(void)
{
    return live;
}

bool allocations_refuse(void)
{
    if (++made[this_side] < first_to_fail || this_side != armed_side || failed >= most_to_fail)
        return false;
    failed++;
    errno = ENOMEM;
    return true;
}

static void *counted(void *memory)
{
    live += memory != NULL;
    return memory;
}

WRAP(void *, malloc, (size_t size))
{
    return allocations_refuse() ? NULL : counted(__real_malloc(size));
}

WRAP(void *, calloc, (size_t count, size_t size))
{
    return allocations_refuse() ? NULL : counted(__real_calloc(count, size));
}

WRAP(void *, realloc, (void *memory, size_t size))
{
    if (allocations_refuse())
        return NULL;
    return memory ? __real_realloc(memory, size) : counted(__real_realloc(NULL, size));
}

WRAP(char *, strdup, (const char *text))
{
    return allocations_refuse() ? NULL : counted(__real_strdup(text));
}

WRAP(char *, realpath, (const char *path, char *room))
{
    if (room)
        return __real_realpath(path, room);
    return allocations_refuse() ? NULL : counted(__real_realpath(path, NULL));
}

WRAP(void, free, (void *memory))
{
    live -= memory != NULL;
    __real_free(memory);
}

WRAP(int, pthread_create,
     (pthread_t * thread, const pthread_attr_t *attributes, void *(*run)(void *), void *context))
{
    return allocations_refuse() ? EAGAIN : __real_pthread_create(thread, attributes, run, context);
}
