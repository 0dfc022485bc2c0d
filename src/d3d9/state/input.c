/* Where draws come from: declarations, streams, indices and the way vertices are processed. */
#include "draw/buffer.h"
#include "draw/declaration.h"
#include "state/change.h"
#include "state/entry.h"
#include "state/methods.h"

void state_change_declaration(struct device *device, struct declaration *declaration)
{
    struct declaration *old = device->state.declaration;
    if (old == declaration)
        return;
    device->state.declaration = declaration;
    device->dirty |= DIRTY_DECLARATION;
    object_hold(OBJECT_IN(declaration));
    object_drop(OBJECT_IN(old));
}

static HRESULT set_declaration(struct device *device, struct declaration *declaration)
{
    if (UNLIKELY(device->recording))
        return state_block_record_object(device->recording, ENTRY_DECLARATION, 0,
                                         OBJECT_IN(declaration));
    state_change_declaration(device, declaration);
    return D3D_OK;
}

HRESULT WINAPI device_SetVertexDeclaration(IDirect3DDevice9Ex *iface,
                                           IDirect3DVertexDeclaration9 *declaration)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct declaration *chosen = declaration_from(declaration);
    CHECK(object_belongs(OBJECT_IN(chosen), device));
    return set_declaration(device, chosen);
}

HRESULT WINAPI device_GetVertexDeclaration(IDirect3DDevice9Ex *iface,
                                           IDirect3DVertexDeclaration9 **declaration)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(declaration);
    *declaration = object_give(OBJECT_IN(device->state.declaration));
    return D3D_OK;
}

HRESULT WINAPI device_SetFVF(IDirect3DDevice9Ex *iface, DWORD fvf)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    if (!fvf)
        return D3D_OK;
    struct declaration *declaration = declaration_for_fvf(device, fvf);
    CHECK_OR(declaration, E_OUTOFMEMORY);
    return set_declaration(device, declaration);
}

HRESULT WINAPI device_GetFVF(IDirect3DDevice9Ex *iface, DWORD *fvf)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(fvf);
    *fvf = device->state.declaration ? device->state.declaration->fvf : 0;
    return D3D_OK;
}

void state_change_stream(struct device *device, uint32_t index, struct buffer *buffer, UINT offset,
                         UINT stride)
{
    struct stream *stream = &device->state.streams[index];
    struct buffer *old = stream->buffer;
    if (buffer &&
        (stream->source != buffer || stream->offset != offset || stream->stride != stride)) {
        stream->source = buffer;
        stream->offset = offset;
        stream->stride = stride;
        device->dirty_streams |= 1u << index;
        device->dirty |= DIRTY_STREAMS;
    }
    if (old == buffer)
        return;
    stream->buffer = buffer;
    object_hold(OBJECT_IN(buffer));
    object_drop(OBJECT_IN(old));
}

HRESULT WINAPI device_SetStreamSource(IDirect3DDevice9Ex *iface, UINT stream,
                                      IDirect3DVertexBuffer9 *buffer, UINT offset, UINT stride)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct buffer *chosen = buffer_from_vertices(buffer);
    CHECK(stream < STREAM_COUNT && object_belongs(OBJECT_IN(chosen), device));
    if (UNLIKELY(device->recording))
        return state_block_record_stream(device->recording, stream, OBJECT_IN(chosen), offset,
                                         stride);
    state_change_stream(device, stream, chosen, offset, stride);
    return D3D_OK;
}

HRESULT WINAPI device_GetStreamSource(IDirect3DDevice9Ex *iface, UINT stream,
                                      IDirect3DVertexBuffer9 **buffer, UINT *offset, UINT *stride)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(buffer);
    *buffer = NULL;
    CHECK(stream < STREAM_COUNT);
    const struct stream *bound = &device->state.streams[stream];
    *buffer = object_give(OBJECT_IN(bound->buffer));
    if (offset)
        *offset = bound->offset;
    if (stride)
        *stride = bound->stride;
    return D3D_OK;
}

void state_change_frequency(struct device *device, uint32_t index, UINT frequency)
{
    if (device->state.streams[index].frequency == frequency)
        return;
    device->state.streams[index].frequency = frequency;
    device->dirty |= DIRTY_INSTANCING;
}

HRESULT WINAPI device_SetStreamSourceFreq(IDirect3DDevice9Ex *iface, UINT stream, UINT frequency)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const bool indexed = frequency & D3DSTREAMSOURCE_INDEXEDDATA;
    const bool instanced = frequency & D3DSTREAMSOURCE_INSTANCEDATA;
    CHECK(stream < STREAM_COUNT && frequency != 0);
    CHECK(!instanced || (!indexed && stream != 0));
    if (UNLIKELY(device->recording))
        return state_block_record_word(device->recording, ENTRY_FREQUENCY, 0, stream, frequency);
    state_change_frequency(device, stream, frequency);
    return D3D_OK;
}

HRESULT WINAPI device_GetStreamSourceFreq(IDirect3DDevice9Ex *iface, UINT stream, UINT *frequency)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(stream < STREAM_COUNT && frequency);
    *frequency = device->state.streams[stream].frequency;
    return D3D_OK;
}

void state_change_indices(struct device *device, struct buffer *buffer)
{
    struct state *state = &device->state;
    struct buffer *old = state->indices;
    if (buffer && state->index_source != buffer) {
        state->index_source = buffer;
        device->dirty |= DIRTY_INDICES;
    }
    if (old == buffer)
        return;
    state->indices = buffer;
    object_hold(OBJECT_IN(buffer));
    object_drop(OBJECT_IN(old));
}

HRESULT WINAPI device_SetIndices(IDirect3DDevice9Ex *iface, IDirect3DIndexBuffer9 *buffer)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct buffer *chosen = buffer_from_indices(buffer);
    CHECK(object_belongs(OBJECT_IN(chosen), device));
    if (UNLIKELY(device->recording))
        return state_block_record_object(device->recording, ENTRY_INDICES, 0, OBJECT_IN(chosen));
    state_change_indices(device, chosen);
    return D3D_OK;
}

HRESULT WINAPI device_GetIndices(IDirect3DDevice9Ex *iface, IDirect3DIndexBuffer9 **buffer)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(buffer);
    *buffer = object_give(OBJECT_IN(device->state.indices));
    return D3D_OK;
}

HRESULT WINAPI device_SetSoftwareVertexProcessing(IDirect3DDevice9Ex *iface, BOOL software)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const bool wanted = software;
    if (wanted == device->state.software_vertices)
        return D3D_OK;
    CHECK(device->behaviour & D3DCREATE_MIXED_VERTEXPROCESSING);
    device->state.software_vertices = wanted;
    device->dirty |= DIRTY_VERTEX_SHADER | DIRTY_FIXED_VERTEX;
    return D3D_OK;
}

BOOL WINAPI device_GetSoftwareVertexProcessing(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    return device->state.software_vertices;
}

/* The value is kept for the getter. Like today's Windows drivers, we do not tessellate. */
HRESULT WINAPI device_SetNPatchMode(IDirect3DDevice9Ex *iface, float segment_count)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    if (device->recording)
        return state_block_record_bytes(device->recording, ENTRY_PATCH_SEGMENTS, 0, &segment_count);
    device->state.patch_segments = segment_count;
    return D3D_OK;
}

float WINAPI device_GetNPatchMode(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    return device->state.patch_segments;
}
