/* The references that the program holds, and the count of calls. */
#include "session.h"

#include <stdio.h>

enum {
    SLOTS = 6
};

struct session session;

static IUnknown *slots[KIND_COUNT][SLOTS];

void session_trace(const char *method)
{
    session.calls++;
    if (session.trace)
        fprintf(stderr, "%lu %s\n", session.calls, method);
}

bool session_count(HRESULT result)
{
    session.refused += FAILED(result);
    if (session.trace && FAILED(result))
        fprintf(stderr, "    refused: %#x\n", (unsigned)result);
    return SUCCEEDED(result);
}

static void empty_slot(IUnknown **slot)
{
    if (*slot)
        TELL(*slot, Release);
    *slot = NULL;
}

void hold(enum kind kind, void *object)
{
    if (!object)
        return;
    unsigned index = below(SLOTS);
    for (unsigned i = 0; i < SLOTS; i++)
        if (!slots[kind][i])
            index = i;
    empty_slot(&slots[kind][index]);
    slots[kind][index] = object;
}

void *held(enum kind kind)
{
    IUnknown *object = slots[kind][below(SLOTS)];
    return object ? object : slots[kind][below(SLOTS)];
}

IDirect3DBaseTexture9 *held_texture(void)
{
    return held(ONE_OF(KIND_TEXTURE, KIND_TEXTURE, KIND_CUBE, KIND_VOLUME_TEXTURE));
}

IDirect3DSurface9 *held_surface(void)
{
    return held(ONE_OF(KIND_SURFACE, KIND_SURFACE, KIND_TARGET, KIND_TARGET, KIND_DEPTH));
}

void release_one(void)
{
    const unsigned kind = below(KIND_COUNT);
    empty_slot(&slots[kind][below(SLOTS)]);
}

void release_all(void)
{
    const unsigned first = below(KIND_COUNT);
    for (unsigned kind = 0; kind < KIND_COUNT; kind++)
        for (unsigned i = 0; i < SLOTS; i++)
            empty_slot(&slots[(first + kind) % KIND_COUNT][i]);
}
