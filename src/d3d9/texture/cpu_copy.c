/* CPU copies, on the heap or in slabs of equal slots that are mapped one slot at a time. */
#include "texture/cpu_copy.h"

#include "base/section.h"

#include <assert.h>
#include <stdlib.h>

enum {
    ALIGNMENT = 64,
    /* Below this, a copy takes less address space on the heap than its bookkeeping is worth. */
    MIN_STORED = 4096,
    SLAB_SIZE = 16 << 20,
    MAX_SLOTS = 64,
};

struct cpu_slab {
    struct cpu_store *store;
    struct section *section;
    size_t slot_size;
    /* A bit for each slot. */
    uint64_t slots, taken, ever_taken;
    struct list link;
};

/* The range of its section that a copy's view covers. */
struct view {
    size_t start, size;
    size_t lead; /* from the view's start to the copy's */
};

void cpu_store_init(struct cpu_store *store, size_t budget)
{
    *store = (struct cpu_store){.budget = budget};
    list_init(&store->slabs_with_room);
    list_init(&store->idle);
}

static struct view view_of(const struct cpu_copy *copy)
{
    const size_t offset = copy->slot * copy->slab->slot_size, lead = offset % SECTION_GRANULE;

    return (struct view){offset - lead,
                         (size_t)align_up(lead + copy->slab->slot_size, SECTION_GRANULE), lead};
}

static void drop_view(struct cpu_copy *copy)
{
    const struct view view = view_of(copy);

    list_remove(&copy->link);
    section_unmap(copy->bytes - view.lead, view.size);
    copy->slab->store->used -= view.size;
    copy->bytes = NULL;
}

static void shrink_to(struct cpu_store *store, size_t used)
{
    while (store->used > used && !list_empty(&store->idle))
        drop_view(CONTAINER_OF(store->idle.next, struct cpu_copy, link));
}

/* Views go only when another is needed, because games use a pointer for a while after unlocking. */
static bool make_view(struct cpu_copy *copy)
{
    struct cpu_slab *slab = copy->slab;
    struct cpu_store *store = slab->store;
    const struct view view = view_of(copy);

    shrink_to(store, store->budget - MIN(view.size, store->budget));

    uint8_t *start = section_map(slab->section, view.start, view.size);
    if (!start) {
        shrink_to(store, 0);
        start = section_map(slab->section, view.start, view.size);
    }
    if (!start)
        return false;
    store->used += view.size;
    copy->bytes = start + view.lead;
    if (copy->needs_zeros)
        memset(copy->bytes, 0, slab->slot_size);
    copy->needs_zeros = false;
    return true;
}

static struct cpu_slab *slab_with_room(struct cpu_store *store, size_t slot_size)
{
    LIST_FOR_EACH (slab, &store->slabs_with_room, struct cpu_slab, link) {
        if (slab->slot_size == slot_size)
            return slab;
    }

    const size_t count = CLAMP(SLAB_SIZE / slot_size, 1, MAX_SLOTS);
    struct cpu_slab *slab = malloc(sizeof *slab);
    if (!slab)
        return NULL;
    *slab = (struct cpu_slab){
        .store = store,
        .section = section_create((size_t)align_up((uint64_t)count * slot_size, SECTION_GRANULE)),
        .slot_size = slot_size,
        .slots = UINT64_MAX >> (MAX_SLOTS - count),
    };
    if (!slab->section) {
        free(slab);
        return NULL;
    }
    list_append(&store->slabs_with_room, &slab->link);
    return slab;
}

static bool take_slot(struct cpu_copy *copy, struct cpu_store *store, uint64_t size)
{
    /* Eight sizes to each doubling: few kinds of slab, and at most an eighth wasted. */
    const uint64_t step = (UINT64_C(1) << highest_bit(size)) / 8;
    struct cpu_slab *slab = slab_with_room(store, (size_t)align_up(size, step));

    if (!slab)
        return false;
    copy->slab = slab;
    copy->slot = lowest_bit(~slab->taken);
    copy->needs_zeros = slab->ever_taken >> copy->slot & 1;
    list_init(&copy->link);
    slab->taken |= UINT64_C(1) << copy->slot;
    slab->ever_taken |= slab->taken;
    if (slab->taken == slab->slots)
        list_remove(&slab->link);
    return true;
}

static void return_slot(struct cpu_copy *copy)
{
    struct cpu_slab *slab = copy->slab;

    if (copy->bytes)
        drop_view(copy);
    slab->taken &= ~(UINT64_C(1) << copy->slot);
    list_remove(&slab->link);
    if (slab->taken) {
        list_prepend(&slab->store->slabs_with_room, &slab->link);
        return;
    }
    section_destroy(slab->section);
    free(slab);
}

bool cpu_copy_allocate(struct cpu_copy *copy, struct cpu_store *store, uint64_t size)
{
    /* Locks report pitches as signed 32-bit numbers. */
    if (size > INT32_MAX - ALIGNMENT)
        return false;
    if (store && store->budget && size >= MIN_STORED && take_slot(copy, store, size))
        return true;
    copy->allocation = calloc(1, (size_t)size + ALIGNMENT);
    if (!copy->allocation)
        return false;
    copy->bytes = (uint8_t *)copy->allocation + (-(uintptr_t)copy->allocation & (ALIGNMENT - 1));
    return true;
}

void cpu_copy_wrap(struct cpu_copy *copy, void *memory)
{
    *copy = (struct cpu_copy){.bytes = memory};
}

void cpu_copy_free(struct cpu_copy *copy)
{
    if (copy->slab)
        return_slot(copy);
    free(copy->allocation);
    *copy = (struct cpu_copy){0};
}

uint8_t *cpu_copy_map(struct cpu_copy *copy)
{
    if (copy->slab) {
        if (!copy->bytes && !make_view(copy))
            return NULL;
        list_remove(&copy->link);
    }
    copy->maps++;
    return copy->bytes;
}

void cpu_copy_unmap(struct cpu_copy *copy)
{
    assert(copy->maps);
    if (!--copy->maps && copy->slab)
        list_append(&copy->slab->store->idle, &copy->link);
}
