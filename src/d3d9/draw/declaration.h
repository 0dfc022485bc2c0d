/* IDirect3DVertexDeclaration9. */
#pragma once

#include "core/object.h"

enum {
    USAGE_COUNT = D3DDECLUSAGE_SAMPLE + 1,
    USAGE_INDEX_COUNT = 16,
};

struct declaration {
    IDirect3DVertexDeclaration9 iface;
    struct object object;
    uint64_t id;
    /* Zero where the elements have no such code. */
    DWORD fvf;
    /* It has a POSITIONT, so no vertex shader runs. */
    bool pretransformed;
    /* One more than the number of the element that has a semantic, or zero. */
    uint8_t semantics[USAGE_COUNT][USAGE_INDEX_COUNT];
    /* The end marker follows the elements, and is not counted. */
    uint32_t count;
    D3DVERTEXELEMENT9 elements[];
};

static inline struct declaration *declaration_from(IDirect3DVertexDeclaration9 *iface)
{
    return iface ? OBJECT_OF(iface, struct declaration, iface) : NULL;
}

/* The element with this semantic, or NULL. */
static inline const D3DVERTEXELEMENT9 *declaration_find(const struct declaration *declaration,
                                                        uint32_t usage, uint32_t index)
{
    if (usage >= USAGE_COUNT || index >= USAGE_INDEX_COUNT || !declaration->semantics[usage][index])
        return NULL;
    return &declaration->elements[declaration->semantics[usage][index] - 1];
}

/* The device's own declaration for a code, which lasts as long as the device. NULL when out of
 * memory. */
struct declaration *declaration_for_fvf(struct device *device, DWORD fvf);
void declaration_drop_fvfs(struct device *device);
