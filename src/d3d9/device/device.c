/* The life of a device's state: its storage, its defaults and what it holds. */
#include "device/device.h"

#include "draw/declaration.h"
#include "draw/emulate.h"
#include "draw/wrong_textures.h"
#include "fixed/fixed.h"
#include "gpu/adapter.h"
#include "resource/eviction.h"
#include "state/entry.h"
#include "state/rules.h"

#include <stdlib.h>

static size_t constants_size(const struct constants *constants)
{
    return constants->float_count * sizeof *constants->floats +
           constants->integer_count * sizeof *constants->integers +
           constants->boolean_count * sizeof *constants->booleans;
}

/* The three arrays share one allocation. */
static bool constants_init(struct constants *constants, UINT floats, UINT integers, UINT booleans)
{
    *constants = (struct constants){
        .float_count = floats, .integer_count = integers, .boolean_count = booleans};
    constants->floats = calloc(1, constants_size(constants));
    if (!constants->floats)
        return false;
    constants->integers = (void *)(constants->floats + floats);
    constants->booleans = (void *)(constants->integers + integers);
    return true;
}

/* Mods find the vtable by searching the 32-bit DLL for the instructions of Microsoft's constructor:
 * a store of its address through esi, then two stores of eax at long offsets. */
static void set_vtable(struct device *device)
{
#ifdef __i386__
    __asm__ volatile("movl %0, (%%esi)\n\t"
                     "movl %%eax, %c1(%%esi)\n\t"
                     "movl %%eax, %c2(%%esi)"
                     :
                     : "ri"(&device_vtable), "i"(offsetof(struct device, reset_blockers)),
                       "i"(offsetof(struct device, behaviour)), "S"(device), "a"(0)
                     : "memory");
#else
    device->iface.lpVtbl = &device_vtable;
#endif
}

bool device_init(struct device *device, const struct device_params *params)
{
    set_vtable(device);
    device->gpu = params->gpu;
    device->adapter = params->adapter;
    device->behaviour = params->behaviour;
    device->ex = params->ex;
    device->lock.enabled = params->behaviour & D3DCREATE_MULTITHREADED;
    recursive_mutex_init(&device->lock.mutex);
    eviction_start(device);

    struct constants *constants = device->state.constants;
    if (!constants_init(&constants[STAGE_PIXEL], PIXEL_FLOAT_COUNT, INTEGER_COUNT, BOOLEAN_COUNT))
        return false;
    if (params->behaviour &
        (D3DCREATE_SOFTWARE_VERTEXPROCESSING | D3DCREATE_MIXED_VERTEXPROCESSING))
        return constants_init(&constants[STAGE_VERTEX], SOFTWARE_FLOAT_COUNT,
                              SOFTWARE_INTEGER_COUNT, SOFTWARE_BOOLEAN_COUNT);
    return constants_init(&constants[STAGE_VERTEX], VERTEX_FLOAT_COUNT, INTEGER_COUNT,
                          BOOLEAN_COUNT);
}

void device_mark_all_dirty(struct device *device)
{
    device->dirty = DIRTY_ALL;
    device->dirty_textures = device->dirty_samplers = device->dirty_streams = UINT32_MAX;
    device->fixed.stale = FIXED_STALE_ALL;
}

void device_unbind_all(struct device *device)
{
    state_block_abandon(device);
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++)
        state_change_texture(device, slot, NULL);
    for (uint32_t i = 0; i < STREAM_COUNT; i++) {
        state_change_stream(device, i, NULL, 0, 0);
        device->state.streams[i].source = NULL;
    }
    state_change_indices(device, NULL);
    device->state.index_source = NULL;
    state_change_declaration(device, NULL);
    state_change_shader(device, STAGE_VERTEX, NULL);
    state_change_shader(device, STAGE_PIXEL, NULL);
    for (uint32_t i = 0; i < TARGET_COUNT; i++)
        state_change_target(device, i, NULL);
    state_change_depth_stencil(device, NULL);
    device_mark_all_dirty(device);
}

static void set_initial(DWORD *values, const struct state_rule *rules, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        values[i] = rules[i].initial;
}

void device_reset_state(struct device *device, bool depth_enabled)
{
    device_unbind_all(device);
    struct state *state = &device->state;
    *state = (struct state){
        .constants = {state->constants[STAGE_VERTEX], state->constants[STAGE_PIXEL]},
        .clip_status = {.ClipIntersection = UINT32_MAX},
        .point_size = render_rules[D3DRS_POINTSIZE].initial,
        .software_vertices = device->behaviour & D3DCREATE_SOFTWARE_VERTEXPROCESSING,
    };
    for (size_t stage = 0; stage < ARRAY_COUNT(state->constants); stage++) {
        memset(state->constants[stage].floats, 0, constants_size(&state->constants[stage]));
        state->constants[stage].floats_written = 0;
    }
    for (uint32_t i = 0; i < STREAM_COUNT; i++)
        state->streams[i].frequency = 1;

    set_initial(state->render, render_rules, RENDER_STATE_COUNT);
    state->render[D3DRS_ZENABLE] = depth_enabled ? D3DZB_TRUE : D3DZB_FALSE;
    state->render[D3DRS_POINTSIZE_MAX] =
        float_to_bits(gpu_adapter_info(device->adapter)->max_point_size);
    for (uint32_t slot = 0; slot < SLOT_COUNT; slot++)
        set_initial(state->samplers[slot], sampler_rules, SAMPLER_STATE_COUNT);
    for (uint32_t stage = 0; stage < STAGE_COUNT; stage++) {
        set_initial(state->stages[stage], stage_rules, STAGE_STATE_COUNT);
        state->stages[stage][D3DTSS_TEXCOORDINDEX] = stage;
    }
    state->stages[0][D3DTSS_COLOROP] = D3DTOP_MODULATE;
    state->stages[0][D3DTSS_ALPHAOP] = D3DTOP_SELECTARG1;
    fixed_reset(device);
}

void device_finish(struct device *device)
{
    device_unbind_all(device);
    declaration_drop_fvfs(device);
    wrong_textures_finish(device);
    fixed_finish(device);
    for (uint32_t i = 0; i < STREAM_COUNT; i++)
        free(device->draw.widened[i].bytes);
    emulate_finish(&device->draw.emulation);
    free(device->state.constants[STAGE_VERTEX].floats);
    free(device->state.constants[STAGE_PIXEL].floats);
    recursive_mutex_finish(&device->lock.mutex);
}
