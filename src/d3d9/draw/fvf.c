/* Flexible vertex format codes, to and from the elements of a declaration. */
#include "draw/fvf.h"

#include "base/common.h"

enum {
    MAX_COORDINATE_SETS = 8,
};

/* The types of texture coordinates, by the value of their two bits in a code. */
static const BYTE coordinate_types[] = {D3DDECLTYPE_FLOAT2, D3DDECLTYPE_FLOAT3, D3DDECLTYPE_FLOAT4,
                                        D3DDECLTYPE_FLOAT1};

/* The elements that one bit stands for, in their order in a vertex. */
static const struct {
    DWORD bit;
    BYTE type, usage, usage_index;
} flagged[] = {
    {D3DFVF_NORMAL, D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_NORMAL, 0},
    {D3DFVF_PSIZE, D3DDECLTYPE_FLOAT1, D3DDECLUSAGE_PSIZE, 0},
    {D3DFVF_DIFFUSE, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 0},
    {D3DFVF_SPECULAR, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_COLOR, 1},
};

uint32_t element_size(D3DDECLTYPE type)
{
    switch (type) {
    case D3DDECLTYPE_FLOAT4:
        return 16;
    case D3DDECLTYPE_FLOAT3:
        return 12;
    case D3DDECLTYPE_FLOAT2:
    case D3DDECLTYPE_SHORT4:
    case D3DDECLTYPE_SHORT4N:
    case D3DDECLTYPE_USHORT4N:
    case D3DDECLTYPE_FLOAT16_4:
        return 8;
    default:
        return 4;
    }
}

uint32_t element_components(D3DDECLTYPE type)
{
    switch (type) {
    case D3DDECLTYPE_FLOAT1:
        return 1;
    case D3DDECLTYPE_FLOAT2:
    case D3DDECLTYPE_SHORT2:
    case D3DDECLTYPE_SHORT2N:
    case D3DDECLTYPE_USHORT2N:
    case D3DDECLTYPE_FLOAT16_2:
        return 2;
    case D3DDECLTYPE_FLOAT3:
    case D3DDECLTYPE_UDEC3:
    case D3DDECLTYPE_DEC3N:
        return 3;
    default:
        return 4;
    }
}

struct element_list {
    D3DVERTEXELEMENT9 *elements;
    uint32_t count;
    WORD offset;
};

static void append(struct element_list *list, uint32_t type, uint32_t usage, uint32_t usage_index)
{
    list->elements[list->count++] = (D3DVERTEXELEMENT9){.Offset = list->offset,
                                                        .Type = (BYTE)type,
                                                        .Usage = (BYTE)usage,
                                                        .UsageIndex = (BYTE)usage_index};
    list->offset += (WORD)element_size(type);
}

static void append_blending(struct element_list *list, DWORD fvf)
{
    const DWORD position = fvf & D3DFVF_POSITION_MASK;
    const uint32_t betas = (position - D3DFVF_XYZB1) / 2 + 1;
    const bool bytes = fvf & D3DFVF_LASTBETA_UBYTE4;
    const bool colour = fvf & D3DFVF_LASTBETA_D3DCOLOR;
    if (betas == 2 && colour) {
        /* Windows reads this one case as four packed weights and four indices. */
        append(list, D3DDECLTYPE_D3DCOLOR, D3DDECLUSAGE_BLENDWEIGHT, 0);
        append(list, D3DDECLTYPE_UBYTE4, D3DDECLUSAGE_BLENDINDICES, 0);
        return;
    }
    const bool has_indices = bytes || colour || betas == 5;
    const uint32_t weights = betas - has_indices;
    if (weights)
        append(list, D3DDECLTYPE_FLOAT1 + weights - 1, D3DDECLUSAGE_BLENDWEIGHT, 0);
    if (has_indices)
        append(list,
               bytes    ? D3DDECLTYPE_UBYTE4
               : colour ? D3DDECLTYPE_D3DCOLOR
                        : D3DDECLTYPE_FLOAT1,
               D3DDECLUSAGE_BLENDINDICES, 0);
}

uint32_t fvf_to_elements(DWORD fvf, D3DVERTEXELEMENT9 elements[FVF_MAX_ELEMENTS])
{
    struct element_list list = {.elements = elements};
    const DWORD position = fvf & D3DFVF_POSITION_MASK;
    if (position == D3DFVF_XYZRHW)
        append(&list, D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITIONT, 0);
    else if (position == D3DFVF_XYZW)
        append(&list, D3DDECLTYPE_FLOAT4, D3DDECLUSAGE_POSITION, 0);
    else if (position)
        append(&list, D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_POSITION, 0);
    if (position >= D3DFVF_XYZB1 && position <= D3DFVF_XYZB5)
        append_blending(&list, fvf);

    for (size_t i = 0; i < ARRAY_COUNT(flagged); i++)
        if (fvf & flagged[i].bit)
            append(&list, flagged[i].type, flagged[i].usage, flagged[i].usage_index);

    const uint32_t sets = (fvf & D3DFVF_TEXCOUNT_MASK) >> D3DFVF_TEXCOUNT_SHIFT;
    for (uint32_t set = 0; set < sets && set < MAX_COORDINATE_SETS; set++)
        append(&list, coordinate_types[fvf >> (16 + 2 * set) & 3], D3DDECLUSAGE_TEXCOORD, set);
    return list.count;
}

/* What an element adds to the code, if the declaration has one at all. */
static DWORD add_element(DWORD fvf, const D3DVERTEXELEMENT9 *element)
{
    const uint32_t dwords = element_size(element->Type) / 4;
    const DWORD position = fvf & D3DFVF_POSITION_MASK;
    switch (element->Usage) {
    case D3DDECLUSAGE_POSITION:
        return fvf | (dwords == 4 ? D3DFVF_XYZW : D3DFVF_XYZ);
    case D3DDECLUSAGE_POSITIONT:
        return fvf | D3DFVF_XYZRHW;
    case D3DDECLUSAGE_BLENDWEIGHT:
    case D3DDECLUSAGE_BLENDINDICES:
        fvf += 2 * dwords + (position == D3DFVF_XYZ ? 2 : 0);
        if (element->Type == D3DDECLTYPE_D3DCOLOR)
            return fvf | D3DFVF_LASTBETA_D3DCOLOR;
        if (element->Type == D3DDECLTYPE_UBYTE4 && !(fvf & D3DFVF_LASTBETA_D3DCOLOR))
            return fvf | D3DFVF_LASTBETA_UBYTE4;
        return fvf;
    case D3DDECLUSAGE_TEXCOORD:
        return (fvf + D3DFVF_TEX1) | ((dwords + 2) & 3) << (16 + 2 * (element->UsageIndex & 7));
    default:
        for (size_t i = 0; i < ARRAY_COUNT(flagged); i++)
            if (element->Usage == flagged[i].usage && element->UsageIndex == flagged[i].usage_index)
                fvf |= flagged[i].bit;
        return fvf;
    }
}

/* Guesses the code, and keeps the guess only if it turns back into the same elements. */
DWORD fvf_from_elements(const D3DVERTEXELEMENT9 *elements, uint32_t count)
{
    DWORD fvf = 0;
    for (uint32_t i = 0; i < count; i++)
        fvf = add_element(fvf, &elements[i]);
    D3DVERTEXELEMENT9 again[FVF_MAX_ELEMENTS];
    const bool same = (fvf & D3DFVF_POSITION_MASK) && fvf_to_elements(fvf, again) == count &&
                      !memcmp(again, elements, count * sizeof *again);
    return same ? fvf : 0;
}
