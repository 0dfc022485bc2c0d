/* IDirect3DStateBlock9, and what each of the three ready-made kinds holds. */
#include "fixed/fixed.h"
#include "state/entry.h"
#include "state/methods.h"
#include "state/rules.h"

#include <stdlib.h>

OBJECT_CHILD_METHODS(block, IDirect3DStateBlock9, struct state_block, object)

static HRESULT WINAPI block_Capture(IDirect3DStateBlock9 *iface)
{
    struct state_block *block = OBJECT_OF(iface, struct state_block, iface);
    DEVICE_LOCK(block->object.device);
    CHECK(!block->object.device->recording);
    state_block_capture(block);
    return D3D_OK;
}

static HRESULT WINAPI block_Apply(IDirect3DStateBlock9 *iface)
{
    struct state_block *block = OBJECT_OF(iface, struct state_block, iface);
    DEVICE_LOCK(block->object.device);
    CHECK(!block->object.device->recording);
    state_block_apply(block);
    return D3D_OK;
}

static IDirect3DStateBlock9Vtbl block_vtable = {
    OBJECT_CHILD_ROWS(block),
    .Capture = block_Capture,
    .Apply = block_Apply,
};

static void block_destroy(struct object *object)
{
    struct state_block *block = OBJECT_OF(object, struct state_block, object);
    for (size_t i = 0; i < block->entry_count; i++)
        object_drop(block->entries[i].object);
    free(block->entries);
    free(block->bytes);
    free(block);
}

static const struct object_class block_class = {{&IID_IDirect3DStateBlock9}, block_destroy};

/* The block has one hold and no reference. */
static struct state_block *block_create(struct device *device)
{
    struct state_block *block = calloc(1, sizeof *block);
    if (!block)
        return NULL;
    block->iface.lpVtbl = &block_vtable;
    object_init_held(&block->object, &block_class, &block->iface, device);
    return block;
}

/* Turns the hold of block_create into the application's reference. */
static HRESULT block_hand_over(struct state_block *block, IDirect3DStateBlock9 **out)
{
    const bool whole = !block->out_of_memory;
    if (whole) {
        object_block_reset(&block->object);
        *out = object_give(&block->object);
    }
    object_drop(&block->object);
    return whole ? D3D_OK : E_OUTOFMEMORY;
}

static void add_each(struct state_block *block, enum entry_kind kind, uint32_t first,
                     uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        state_block_add(block, (struct entry){.kind = (uint8_t)kind, .index = first + i});
}

static void add_numbered(struct state_block *block, enum block_kind wanted, enum entry_kind kind,
                         const struct state_rule *rules, uint32_t rule_count, uint8_t unit_count)
{
    for (uint8_t unit = 0; unit < unit_count; unit++)
        for (uint32_t state = 0; state < rule_count; state++)
            if (rules[state].blocks & wanted)
                state_block_add(
                    block, (struct entry){.kind = (uint8_t)kind, .unit = unit, .index = state});
}

static void add_stage(struct state_block *block, enum stage_kind stage)
{
    const struct constants *constants = &block->object.device->state.constants[stage];
    const struct constant_range ranges[] = {
        {stage, CONSTANT_FLOAT, 0, constants->float_count},
        {stage, CONSTANT_INTEGER, 0, constants->integer_count},
        {stage, CONSTANT_BOOLEAN, 0, constants->boolean_count},
    };
    add_each(block, ENTRY_SHADER, stage, 1);
    for (size_t i = 0; i < ARRAY_COUNT(ranges); i++)
        state_block_add_constants(block, &ranges[i]);
}

static void add_vertex_state(struct state_block *block)
{
    struct device *device = block->object.device;
    add_stage(block, STAGE_VERTEX);
    add_each(block, ENTRY_DECLARATION, 0, 1);
    add_each(block, ENTRY_FREQUENCY, 0, STREAM_COUNT);
    add_each(block, ENTRY_PATCH_SEGMENTS, 0, 1);
    for (uint32_t n = 0; n < fixed_light_count(device); n++) {
        add_each(block, ENTRY_LIGHT, fixed_light_index(device, n), 1);
        add_each(block, ENTRY_LIGHT_ENABLE, fixed_light_index(device, n), 1);
    }
}

static void add_other_state(struct state_block *block)
{
    add_each(block, ENTRY_TEXTURE, 0, SLOT_COUNT);
    add_each(block, ENTRY_STREAM, 0, STREAM_COUNT);
    add_each(block, ENTRY_INDICES, 0, 1);
    add_each(block, ENTRY_VIEWPORT, 0, 1);
    add_each(block, ENTRY_SCISSOR, 0, 1);
    add_each(block, ENTRY_CLIP_PLANE, 0, CLIP_PLANE_COUNT);
    add_each(block, ENTRY_MATERIAL, 0, 1);
    add_each(block, ENTRY_TRANSFORM, D3DTS_VIEW, 1);
    add_each(block, ENTRY_TRANSFORM, D3DTS_PROJECTION, 1);
    add_each(block, ENTRY_TRANSFORM, D3DTS_TEXTURE0, STAGE_COUNT);
    add_each(block, ENTRY_TRANSFORM, D3DTS_WORLD, FIXED_WORLD_MATRICES);
    add_each(block, ENTRY_PALETTE, 0, 1);
}

HRESULT WINAPI device_CreateStateBlock(IDirect3DDevice9Ex *iface, D3DSTATEBLOCKTYPE type,
                                       IDirect3DStateBlock9 **block)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(block && !device->recording);
    CHECK(type == D3DSBT_ALL || type == D3DSBT_VERTEXSTATE || type == D3DSBT_PIXELSTATE);
    struct state_block *made = block_create(device);
    CHECK_OR(made, E_OUTOFMEMORY);

    const enum block_kind kind = type == D3DSBT_ALL           ? BLOCK_ALL
                                 : type == D3DSBT_VERTEXSTATE ? BLOCK_VERTEX
                                                              : BLOCK_PIXEL;
    add_numbered(made, kind, ENTRY_RENDER, render_rules, RENDER_STATE_COUNT, 1);
    add_numbered(made, kind, ENTRY_SAMPLER, sampler_rules, SAMPLER_STATE_COUNT, SLOT_COUNT);
    add_numbered(made, kind, ENTRY_STAGE, stage_rules, STAGE_STATE_COUNT, STAGE_COUNT);
    if (kind != BLOCK_PIXEL)
        add_vertex_state(made);
    if (kind != BLOCK_VERTEX)
        add_stage(made, STAGE_PIXEL);
    if (kind == BLOCK_ALL)
        add_other_state(made);
    state_block_capture(made);
    made->keeps_offsets = true;
    return block_hand_over(made, block);
}

HRESULT WINAPI device_BeginStateBlock(IDirect3DDevice9Ex *iface)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(!device->recording);
    device->recording = block_create(device);
    return device->recording ? D3D_OK : E_OUTOFMEMORY;
}

HRESULT WINAPI device_EndStateBlock(IDirect3DDevice9Ex *iface, IDirect3DStateBlock9 **block)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct state_block *recorded = device->recording;
    CHECK(block && recorded);
    device->recording = NULL;
    return block_hand_over(recorded, block);
}

void state_block_abandon(struct device *device)
{
    if (device->recording)
        object_drop(&device->recording->object);
    device->recording = NULL;
}
