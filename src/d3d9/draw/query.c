/* IDirect3DQuery9. */
#include "gpu/query.h"
#include "adapter/adapter.h"
#include "device/device.h"
#include "draw/methods.h"
#include "gpu/adapter.h"

#include <stdlib.h>

/* What Windows returns, in every byte, for a query that was never issued. */
#define UNISSUED_RESULT UINT64_C(0xdddddddddddddddd)

enum query_phase {
    QUERY_BUILDING, /* between BEGIN and END */
    QUERY_WAITING,
    QUERY_ANSWERED,
};

struct query_rule {
    D3DQUERYTYPE type;
    /* Queries that the GPU does not answer wait for it all the same, with an event. */
    enum gpu_query_kind gpu_kind;
    /* What GetDataSize reports, and what GetData writes if it is given the room. */
    uint8_t size, written_size;
    bool has_begin;
    bool needs_timestamps;
};

static const struct query_rule query_rules[] = {
    {D3DQUERYTYPE_VCACHE, GPU_QUERY_EVENT, sizeof(D3DDEVINFO_VCACHE), sizeof(D3DDEVINFO_VCACHE),
     false, false},
    {D3DQUERYTYPE_EVENT, GPU_QUERY_EVENT, sizeof(BOOL), sizeof(BOOL), false, false},
    {D3DQUERYTYPE_OCCLUSION, GPU_QUERY_OCCLUSION, sizeof(DWORD), sizeof(UINT64), true, false},
    {D3DQUERYTYPE_TIMESTAMP, GPU_QUERY_TIMESTAMP, sizeof(UINT64), sizeof(UINT64), false, true},
    {D3DQUERYTYPE_TIMESTAMPDISJOINT, GPU_QUERY_EVENT, sizeof(BOOL), sizeof(BOOL), true, true},
    {D3DQUERYTYPE_TIMESTAMPFREQ, GPU_QUERY_EVENT, sizeof(UINT64), sizeof(UINT64), false, true},
};

/* Tells a mesh optimiser to order triangles for a cache of 16 vertices. */
static const D3DDEVINFO_VCACHE vertex_cache = {
    .Pattern = MAKEFOURCC('C', 'A', 'C', 'H'), .OptMethod = 1, .CacheSize = 16, .MagicNumber = 7};

struct query {
    IDirect3DQuery9 iface;
    struct object object;
    const struct query_rule *rule;
    struct gpu_query *gpu;
    enum query_phase phase;
    uint64_t result;
};

static struct query *query_from(IDirect3DQuery9 *iface)
{
    return OBJECT_OF(iface, struct query, iface);
}

OBJECT_CHILD_METHODS(query, IDirect3DQuery9, struct query, object)

static D3DQUERYTYPE WINAPI query_GetType(IDirect3DQuery9 *iface)
{
    return query_from(iface)->rule->type;
}

static DWORD WINAPI query_GetDataSize(IDirect3DQuery9 *iface)
{
    return query_from(iface)->rule->size;
}

static HRESULT WINAPI query_Issue(IDirect3DQuery9 *iface, DWORD flags)
{
    struct query *query = query_from(iface);
    struct device *device = query->object.device;
    DEVICE_LOCK(device);
    if ((flags & D3DISSUE_BEGIN) && query->rule->has_begin) {
        if (query->rule->gpu_kind == GPU_QUERY_OCCLUSION)
            gpu_query_begin(device->gpu, query->gpu);
        query->phase = QUERY_BUILDING;
    }
    if (flags & D3DISSUE_END) {
        gpu_query_end(device->gpu, query->gpu);
        query->phase = QUERY_WAITING;
    }
    return D3D_OK;
}

static void ask_gpu(struct query *query, bool flush)
{
    const struct device *device = query->object.device;
    uint64_t answer = 0;
    if (!gpu_query_result(device->gpu, query->gpu, flush, &answer))
        return;
    if (query->rule->type == D3DQUERYTYPE_TIMESTAMPFREQ)
        answer = gpu_adapter_info(device->adapter)->timestamp_frequency;
    else if (query->rule->type == D3DQUERYTYPE_TIMESTAMPDISJOINT)
        answer = FALSE;
    query->result = answer;
    query->phase = QUERY_ANSWERED;
}

static HRESULT WINAPI query_GetData(IDirect3DQuery9 *iface, void *data, DWORD size, DWORD flags)
{
    struct query *query = query_from(iface);
    DEVICE_LOCK(query->object.device);
    CHECK(data || !size);
    const bool flush = flags & D3DGETDATA_FLUSH;
    if (flush && query->object.device->lost)
        return D3DERR_DEVICELOST;
    if (query->phase == QUERY_WAITING)
        ask_gpu(query, flush);
    if (query->phase != QUERY_ANSWERED)
        return S_FALSE;

    uint64_t result = query->result;
    if (query->rule->type == D3DQUERYTYPE_OCCLUSION && size < sizeof result &&
        result != UNISSUED_RESULT)
        result = MIN(result, UINT32_MAX);
    const void *answer =
        query->rule->type == D3DQUERYTYPE_VCACHE ? (const void *)&vertex_cache : &result;
    if (size)
        memcpy(data, answer, MIN(size, query->rule->written_size));
    return S_OK;
}

static IDirect3DQuery9Vtbl query_vtable = {
    OBJECT_CHILD_ROWS(query), .GetType = query_GetType, .GetDataSize = query_GetDataSize,
    .Issue = query_Issue,     .GetData = query_GetData,
};

static void query_destroy(struct object *object)
{
    struct query *query = OBJECT_OF(object, struct query, object);
    gpu_query_destroy(object->device->gpu, query->gpu);
    free(query);
}

static const struct object_class query_class = {{&IID_IDirect3DQuery9}, query_destroy};

static const struct query_rule *offered_rule(const struct device *device, D3DQUERYTYPE type)
{
    /* Only NVIDIA's drivers have it, and games that see that vendor count on it. */
    if (type == D3DQUERYTYPE_VCACHE && adapter_vendor(device->present.adapter) != VENDOR_NVIDIA)
        return NULL;
    const bool has_timestamps = gpu_adapter_info(device->adapter)->timestamp_frequency;
    for (size_t i = 0; i < ARRAY_COUNT(query_rules); i++)
        if (query_rules[i].type == type && (has_timestamps || !query_rules[i].needs_timestamps))
            return &query_rules[i];
    return NULL;
}

HRESULT WINAPI device_CreateQuery(IDirect3DDevice9Ex *iface, D3DQUERYTYPE type,
                                  IDirect3DQuery9 **query)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct query_rule *rule = offered_rule(device, type);
    if (!rule)
        return D3DERR_NOTAVAILABLE;
    if (!query)
        return D3D_OK;

    struct query *made = calloc(1, sizeof *made);
    CHECK_OR(made, E_OUTOFMEMORY);
    made->gpu = gpu_query_create(rule->gpu_kind);
    if (!made->gpu) {
        free(made);
        return E_OUTOFMEMORY;
    }
    made->iface.lpVtbl = &query_vtable;
    made->rule = rule;
    made->phase = QUERY_ANSWERED;
    /* Games test an event's value as well as the call's result. */
    made->result = type == D3DQUERYTYPE_EVENT ? TRUE : UNISSUED_RESULT;
    object_init(&made->object, &query_class, &made->iface, device);
    *query = &made->iface;
    return D3D_OK;
}
