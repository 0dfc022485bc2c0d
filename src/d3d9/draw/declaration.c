/* IDirect3DVertexDeclaration9, and the declarations behind SetFVF. */
#include "draw/declaration.h"

#include "device/device.h"
#include "draw/fvf.h"
#include "draw/methods.h"

#include <stdlib.h>

enum {
    END_STREAM = 0xff,
};

OBJECT_CHILD_METHODS(declaration, IDirect3DVertexDeclaration9, struct declaration, object)

static HRESULT WINAPI declaration_GetDeclaration(IDirect3DVertexDeclaration9 *iface,
                                                 D3DVERTEXELEMENT9 *elements, UINT *count)
{
    const struct declaration *declaration = OBJECT_OF(iface, struct declaration, iface);
    CHECK(count);
    *count = declaration->count + 1;
    if (elements)
        memcpy(elements, declaration->elements, *count * sizeof *elements);
    return D3D_OK;
}

static IDirect3DVertexDeclaration9Vtbl declaration_vtable = {
    OBJECT_CHILD_ROWS(declaration),
    .GetDeclaration = declaration_GetDeclaration,
};

static void declaration_destroy(struct object *object)
{
    free(OBJECT_OF(object, struct declaration, object));
}

static const struct object_class declaration_class = {{&IID_IDirect3DVertexDeclaration9},
                                                      declaration_destroy};

/* The declaration has one hold and no reference. */
static struct declaration *declaration_create(struct device *device,
                                              const D3DVERTEXELEMENT9 *elements, uint32_t count)
{
    struct declaration *declaration =
        calloc(1, sizeof *declaration + (count + 1) * sizeof *elements);
    if (!declaration)
        return NULL;
    declaration->iface.lpVtbl = &declaration_vtable;
    object_init_held(&declaration->object, &declaration_class, &declaration->iface, device);
    declaration->id = ++device->draw.last_id;
    declaration->count = count;
    memcpy(declaration->elements, elements, count * sizeof *elements);
    declaration->elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
    for (uint32_t i = 0; i < count; i++) {
        const D3DVERTEXELEMENT9 *element = &elements[i];
        if (element->UsageIndex < USAGE_INDEX_COUNT && element->Type != D3DDECLTYPE_UNUSED &&
            !declaration_find(declaration, element->Usage, element->UsageIndex))
            declaration->semantics[element->Usage][element->UsageIndex] = (uint8_t)(i + 1);
    }
    declaration->pretransformed = declaration_find(declaration, D3DDECLUSAGE_POSITIONT, 0);
    return declaration;
}

static HRESULT check_element(const D3DVERTEXELEMENT9 *element)
{
    /* Only the tessellator's own methods make data out of nothing. */
    const bool generated =
        element->Method == D3DDECLMETHOD_UV || element->Method == D3DDECLMETHOD_LOOKUPPRESAMPLED;
    CHECK_OR(element->Type < D3DDECLTYPE_UNUSED ||
                 (generated && element->Type == D3DDECLTYPE_UNUSED),
             E_FAIL);
    CHECK_OR(element->Stream < STREAM_COUNT && element->Offset % 4 == 0, E_FAIL);
    CHECK_OR(element->Usage < USAGE_COUNT, E_FAIL);
    return D3D_OK;
}

HRESULT WINAPI device_CreateVertexDeclaration(IDirect3DDevice9Ex *iface,
                                              const D3DVERTEXELEMENT9 *elements,
                                              IDirect3DVertexDeclaration9 **declaration)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(elements && declaration);
    *declaration = NULL;
    uint32_t count = 0;
    for (; elements[count].Stream != END_STREAM; count++) {
        CHECK_OR(count < MAXD3DDECLLENGTH, E_FAIL);
        const HRESULT result = check_element(&elements[count]);
        if (FAILED(result))
            return result;
    }

    struct declaration *made = declaration_create(device, elements, count);
    CHECK_OR(made, E_OUTOFMEMORY);
    made->fvf = fvf_from_elements(elements, count);
    *declaration = object_give(&made->object);
    object_drop(&made->object);
    return D3D_OK;
}

static bool has_fvf(const void *declaration, const void *fvf)
{
    return ((const struct declaration *)declaration)->fvf == *(const DWORD *)fvf;
}

struct declaration *declaration_for_fvf(struct device *device, DWORD fvf)
{
    struct map *map = &device->draw.fvf_declarations;
    const uint64_t hash = fvf * UINT64_C(0x9e3779b97f4a7c15) >> 32;
    struct declaration *declaration = map_find(map, hash, has_fvf, &fvf);
    if (LIKELY(declaration))
        return declaration;

    D3DVERTEXELEMENT9 elements[FVF_MAX_ELEMENTS];
    const uint32_t count = fvf_to_elements(fvf, elements);
    declaration = declaration_create(device, elements, count);
    if (!declaration)
        return NULL;
    declaration->fvf = fvf;
    if (map_insert(map, hash, declaration))
        return declaration;
    object_drop(&declaration->object);
    return NULL;
}

void declaration_drop_fvfs(struct device *device)
{
    MAP_FOR_EACH (entry, &device->draw.fvf_declarations) {
        struct declaration *declaration = entry->value;
        object_drop(&declaration->object);
    }
    map_finish(&device->draw.fvf_declarations);
}
