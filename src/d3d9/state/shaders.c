/* The bound shaders and their constant registers. */
#include "draw/shader.h"
#include "state/change.h"
#include "state/entry.h"
#include "state/methods.h"
#include "state/registers.h"

void state_change_shader(struct device *device, enum stage_kind stage, struct shader *shader)
{
    struct shader *old = device->state.shaders[stage];
    if (old == shader)
        return;
    device->state.shaders[stage] = shader;
    device->dirty |= stage == STAGE_VERTEX ? DIRTY_VERTEX_SHADER : DIRTY_PIXEL_SHADER;
    object_hold(OBJECT_IN(shader));
    object_drop(OBJECT_IN(old));
}

static HRESULT set_shader(struct device *device, enum stage_kind stage, struct shader *shader)
{
    DEVICE_LOCK(device);
    CHECK(!shader || (shader->object.device == device && shader->stage == stage));
    if (UNLIKELY(device->recording))
        return state_block_record_object(device->recording, ENTRY_SHADER, stage, OBJECT_IN(shader));
    state_change_shader(device, stage, shader);
    return D3D_OK;
}

HRESULT WINAPI device_SetVertexShader(IDirect3DDevice9Ex *iface, IDirect3DVertexShader9 *shader)
{
    return set_shader(device_from(iface), STAGE_VERTEX, shader_from_vertex(shader));
}

HRESULT WINAPI device_GetVertexShader(IDirect3DDevice9Ex *iface, IDirect3DVertexShader9 **shader)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(shader);
    *shader = object_give(OBJECT_IN(device->state.shaders[STAGE_VERTEX]));
    return D3D_OK;
}

HRESULT WINAPI device_SetPixelShader(IDirect3DDevice9Ex *iface, IDirect3DPixelShader9 *shader)
{
    return set_shader(device_from(iface), STAGE_PIXEL, shader_from_pixel(shader));
}

HRESULT WINAPI device_GetPixelShader(IDirect3DDevice9Ex *iface, IDirect3DPixelShader9 **shader)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(shader);
    *shader = object_give(OBJECT_IN(device->state.shaders[STAGE_PIXEL]));
    return D3D_OK;
}

void *state_constants(struct state *state, const struct constant_range *range)
{
    const struct constants *constants = &state->constants[range->stage];
    if (range->kind == CONSTANT_FLOAT)
        return constants->floats + range->first;
    if (range->kind == CONSTANT_INTEGER)
        return constants->integers + range->first;
    return constants->booleans + range->first;
}

static bool range_exists(const struct state *state, const struct constant_range *range)
{
    const struct constants *constants = &state->constants[range->stage];
    const UINT limit = range->kind == CONSTANT_FLOAT     ? constants->float_count
                       : range->kind == CONSTANT_INTEGER ? constants->integer_count
                                                         : constants->boolean_count;
    return range_fits(range->first, range->count, limit);
}

/* Zeros at the end do not count: a state block writes every register. */
static NOINLINE void raise_floats_written(struct device *device, struct constants *constants,
                                          UINT end)
{
    static const uint32_t zeros[4];
    while (end > constants->floats_written &&
           !memcmp((void *)constants->floats[end - 1], zeros, sizeof zeros))
        end--;
    /* A vertex shader that indexes its registers is sent only those that have been written. */
    if (end > constants->floats_written && constants == &device->state.constants[STAGE_VERTEX])
        device->dirty |= DIRTY_VERTEX_SHADER;
    constants->floats_written = end;
}

static inline void change_floats(struct device *device, enum stage_kind stage, UINT first,
                                 UINT count, const void *data)
{
    struct constants *constants = &device->state.constants[stage];
    if (!registers_update(constants->floats[first], data, count))
        return;
    if (first < device->draw.floats_read[stage])
        device->dirty |= stage == STAGE_VERTEX ? DIRTY_VERTEX_FLOATS : DIRTY_PIXEL_FLOATS;
    if (UNLIKELY(first + count > constants->floats_written))
        raise_floats_written(device, constants, first + count);
}

void state_change_constants(struct device *device, const struct constant_range *range,
                            const void *data)
{
    if (range->kind == CONSTANT_FLOAT) {
        change_floats(device, range->stage, range->first, range->count, data);
        return;
    }
    void *stored = state_constants(&device->state, range);
    const size_t size = range->count * constant_size(range->kind);
    if (!memcmp(stored, data, size))
        return;
    memcpy(stored, data, size);
    device->dirty |= range->stage == STAGE_VERTEX ? DIRTY_VERTEX_INTEGERS : DIRTY_PIXEL_INTEGERS;
}

static NOINLINE HRESULT set_constants(struct device *device, enum stage_kind stage,
                                      enum constant_kind kind, UINT first, UINT count,
                                      const void *data)
{
    DEVICE_LOCK(device);
    const struct constant_range range = {stage, kind, first, count};
    CHECK(range_exists(&device->state, &range) && (data || !count));
    if (!count)
        return D3D_OK;
    if (UNLIKELY(device->recording))
        return state_block_record_constants(device->recording, &range, data);
    state_change_constants(device, &range, data);
    return D3D_OK;
}

/* The commonest call of all gets a way with no further call and no stack frame. */
static inline HRESULT set_floats(struct device *device, enum stage_kind stage, UINT first,
                                 UINT count, const float *data)
{
    if (UNLIKELY(device->lock.enabled || device->recording || !data ||
                 !range_fits(first, count, device->state.constants[stage].float_count)))
        return set_constants(device, stage, CONSTANT_FLOAT, first, count, data);
    change_floats(device, stage, first, count, data);
    return D3D_OK;
}

static HRESULT get_constants(struct device *device, enum stage_kind stage, enum constant_kind kind,
                             UINT first, UINT count, void *data)
{
    DEVICE_LOCK(device);
    const struct constant_range range = {stage, kind, first, count};
    CHECK(range_exists(&device->state, &range) && (data || !count));
    if (count)
        memcpy(data, state_constants(&device->state, &range), count * constant_size(kind));
    return D3D_OK;
}

HRESULT WINAPI device_SetVertexShaderConstantF(IDirect3DDevice9Ex *iface, UINT first,
                                               const float *data, UINT count)
{
    return set_floats(device_from(iface), STAGE_VERTEX, first, count, data);
}

HRESULT WINAPI device_GetVertexShaderConstantF(IDirect3DDevice9Ex *iface, UINT first, float *data,
                                               UINT count)
{
    return get_constants(device_from(iface), STAGE_VERTEX, CONSTANT_FLOAT, first, count, data);
}

HRESULT WINAPI device_SetVertexShaderConstantI(IDirect3DDevice9Ex *iface, UINT first,
                                               const int *data, UINT count)
{
    return set_constants(device_from(iface), STAGE_VERTEX, CONSTANT_INTEGER, first, count, data);
}

HRESULT WINAPI device_GetVertexShaderConstantI(IDirect3DDevice9Ex *iface, UINT first, int *data,
                                               UINT count)
{
    return get_constants(device_from(iface), STAGE_VERTEX, CONSTANT_INTEGER, first, count, data);
}

HRESULT WINAPI device_SetVertexShaderConstantB(IDirect3DDevice9Ex *iface, UINT first,
                                               const BOOL *data, UINT count)
{
    return set_constants(device_from(iface), STAGE_VERTEX, CONSTANT_BOOLEAN, first, count, data);
}

HRESULT WINAPI device_GetVertexShaderConstantB(IDirect3DDevice9Ex *iface, UINT first, BOOL *data,
                                               UINT count)
{
    return get_constants(device_from(iface), STAGE_VERTEX, CONSTANT_BOOLEAN, first, count, data);
}

HRESULT WINAPI device_SetPixelShaderConstantF(IDirect3DDevice9Ex *iface, UINT first,
                                              const float *data, UINT count)
{
    return set_floats(device_from(iface), STAGE_PIXEL, first, count, data);
}

HRESULT WINAPI device_GetPixelShaderConstantF(IDirect3DDevice9Ex *iface, UINT first, float *data,
                                              UINT count)
{
    return get_constants(device_from(iface), STAGE_PIXEL, CONSTANT_FLOAT, first, count, data);
}

HRESULT WINAPI device_SetPixelShaderConstantI(IDirect3DDevice9Ex *iface, UINT first,
                                              const int *data, UINT count)
{
    return set_constants(device_from(iface), STAGE_PIXEL, CONSTANT_INTEGER, first, count, data);
}

HRESULT WINAPI device_GetPixelShaderConstantI(IDirect3DDevice9Ex *iface, UINT first, int *data,
                                              UINT count)
{
    return get_constants(device_from(iface), STAGE_PIXEL, CONSTANT_INTEGER, first, count, data);
}

HRESULT WINAPI device_SetPixelShaderConstantB(IDirect3DDevice9Ex *iface, UINT first,
                                              const BOOL *data, UINT count)
{
    return set_constants(device_from(iface), STAGE_PIXEL, CONSTANT_BOOLEAN, first, count, data);
}

HRESULT WINAPI device_GetPixelShaderConstantB(IDirect3DDevice9Ex *iface, UINT first, BOOL *data,
                                              UINT count)
{
    return get_constants(device_from(iface), STAGE_PIXEL, CONSTANT_BOOLEAN, first, count, data);
}
