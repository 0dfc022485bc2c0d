/* Random calls that clear, draw, process vertices and query. */
#include <stdlib.h>

#include "session.h"

enum {
    MOST_PRIMITIVES = 8,
    MOST_VERTICES = 3 * MOST_PRIMITIVES
};

void act_clear(void)
{
    D3DRECT rects[3];
    for (size_t i = 0; i < ARRAY_COUNT(rects); i++) {
        RECT rect = {0, 0, 64, 64};
        any_rect(&rect, 64, 64);
        rects[i] = (D3DRECT){rect.left, rect.top, rect.right, rect.bottom};
    }
    const DWORD count = one_in(2) ? 0 : below(ARRAY_COUNT(rects) + 1);
    DEVICE(Clear, count, (count > 0) != misbehave() ? rects : NULL, mostly_between(1, 7),
           any_bits(), one_in(2) ? 1.0f : any_float(), mostly_below(256));
}

static UINT vertices_of(D3DPRIMITIVETYPE type, UINT primitives)
{
    switch (type) {
    case D3DPT_POINTLIST:
        return primitives;
    case D3DPT_LINELIST:
        return 2 * primitives;
    case D3DPT_LINESTRIP:
        return primitives + 1;
    case D3DPT_TRIANGLELIST:
        return 3 * primitives;
    default:
        return primitives + 2;
    }
}

/* The arrays have exactly the size that the arguments claim, so any read past them is caught. */
static bool draw_from_memory(D3DPRIMITIVETYPE type)
{
    const UINT primitives = below(MOST_PRIMITIVES + 1);
    const UINT stride = misbehave() ? below(600) : 4 * (3 + below(30));
    const UINT used = vertices_of(type, primitives);
    const bool indexed = one_in(2);
    const UINT lowest = indexed ? below(4) : 0;
    const UINT count = indexed ? 1 + below(MOST_VERTICES) : used;
    const size_t size = (size_t)(lowest + count) * stride;
    const size_t index_size = one_in(2) ? 2 : 4;

    void *vertices = malloc(MAX(size, 1));
    char *indices = malloc(MAX(used * index_size, 1));
    if (!vertices || !indices)
        abort();
    fill_floats(vertices, size);
    for (size_t i = 0; i < used; i++)
        memcpy(indices + i * index_size, &(uint32_t){lowest + below(count)}, index_size);

    const D3DFORMAT format = index_size == 2 ? D3DFMT_INDEX16 : D3DFMT_INDEX32;
    const bool drawn =
        indexed
            ? DEVICE(DrawIndexedPrimitiveUP, type, lowest, count, primitives, MAYBE_NULL(indices),
                     misbehave() ? D3DFMT_A8 : format, MAYBE_NULL(vertices), stride)
            : DEVICE(DrawPrimitiveUP, type, primitives, MAYBE_NULL(vertices), stride);
    free(vertices);
    free(indices);
    return drawn;
}

static bool draw_from_buffers(D3DPRIMITIVETYPE type)
{
    /* A count of millions that the device accepts would only be slow. */
    const UINT primitives =
        misbehave() ? ONE_OF(5000, 0x7fffffff, 0x80000000, 0xffffffff) : below(MOST_PRIMITIVES);
    if (one_in(2))
        DEVICE(SetStreamSource, 0, held(KIND_VERTEX_BUFFER), 0, 4 * (3 + below(20)));
    if (one_in(2))
        return DEVICE(DrawPrimitive, type, mostly_below(8), primitives);
    if (one_in(2))
        DEVICE(SetIndices, held(KIND_INDEX_BUFFER));
    return DEVICE(DrawIndexedPrimitive, type, (INT)(mostly_below(4) - 1), mostly(0),
                  mostly(MOST_VERTICES), mostly_below(8), primitives);
}

void act_draw(void)
{
    if (!misbehave())
        DEVICE(BeginScene);
    if (one_in(8))
        DEVICE(SetFVF, any_fvf());
    const D3DPRIMITIVETYPE type = mostly_between(D3DPT_POINTLIST, D3DPT_TRIANGLEFAN);
    if (one_in(100)) {
        DEVICE(DrawRectPatch, below(2), NULL, NULL);
        DEVICE(DrawTriPatch, below(2), NULL, NULL);
        DEVICE(DeletePatch, below(2));
    }
    session.draws += one_in(3) ? draw_from_memory(type) : draw_from_buffers(type);
    if (!misbehave())
        DEVICE(EndScene);
}

void act_process_vertices(void)
{
    DEVICE(ProcessVertices, mostly_below(4), mostly_below(4), mostly_below(MOST_VERTICES),
           held(KIND_VERTEX_BUFFER), one_in(2) ? NULL : held(KIND_DECLARATION), mostly_below(2));
}

void act_query(void)
{
    IDirect3DQuery9 *query = held(KIND_QUERY);
    if (!query || one_in(6)) {
        const D3DQUERYTYPE type =
            ONE_OF(D3DQUERYTYPE_EVENT, D3DQUERYTYPE_OCCLUSION, D3DQUERYTYPE_OCCLUSION,
                   D3DQUERYTYPE_TIMESTAMP, mostly_below(20));
        IDirect3DQuery9 *made = NULL;
        DEVICE(CreateQuery, type, MAYBE_NULL(&made));
        hold(KIND_QUERY, made);
    } else if (one_in(3)) {
        const DWORD size = misbehave() ? below(32) : IDirect3DQuery9_GetDataSize(query);
        void *data = malloc(MAX(size, 1));
        TRY(query, GetData, MAYBE_NULL(data), size, mostly_below(2));
        free(data);
    } else {
        TRY(query, Issue, mostly(ONE_OF(D3DISSUE_BEGIN, D3DISSUE_END)));
    }
}
