/* Recording, capturing and applying the entries of a state block. */
#include "state/entry.h"

#include "draw/buffer.h"
#include "draw/declaration.h"
#include "draw/shader.h"
#include "fixed/fixed.h"
#include "resource/methods.h"
#include "texture/texture.h"

static const uint8_t value_sizes[ENTRY_KIND_COUNT] = {
    [ENTRY_STREAM] = sizeof(struct stream_place), [ENTRY_TRANSFORM] = sizeof(D3DMATRIX),
    [ENTRY_MATERIAL] = sizeof(D3DMATERIAL9),      [ENTRY_LIGHT] = sizeof(D3DLIGHT9),
    [ENTRY_VIEWPORT] = sizeof(D3DVIEWPORT9),      [ENTRY_SCISSOR] = sizeof(RECT),
    [ENTRY_CLIP_PLANE] = 4 * sizeof(float),       [ENTRY_PATCH_SEGMENTS] = sizeof(float),
};

static struct constant_range range_of(const struct entry *entry)
{
    return (struct constant_range){entry->unit & 1, entry->unit >> 1, entry->index, entry->count};
}

static size_t value_size(const struct entry *entry)
{
    if (entry->kind == ENTRY_CONSTANTS)
        return entry->count * constant_size(range_of(entry).kind);
    return value_sizes[entry->kind];
}

static void *value_of(const struct state_block *block, const struct entry *entry)
{
    return block->bytes + entry->word;
}

struct entry *state_block_add(struct state_block *block, struct entry key)
{
    const size_t size = value_size(&key);
    if (size > INT32_MAX - block->byte_count ||
        !ARRAY_RESERVE(block->entries, block->entry_capacity, block->entry_count + 1) ||
        !ARRAY_RESERVE(block->bytes, block->byte_capacity, block->byte_count + size)) {
        block->out_of_memory = true;
        return NULL;
    }
    if (size) {
        key.word = (uint32_t)block->byte_count;
        block->byte_count += size;
    }
    block->entries[block->entry_count] = key;
    return &block->entries[block->entry_count++];
}

struct entry *state_block_add_constants(struct state_block *block,
                                        const struct constant_range *range)
{
    return state_block_add(block, (struct entry){.kind = ENTRY_CONSTANTS,
                                                 .unit = (uint8_t)(range->kind << 1 | range->stage),
                                                 .count = (uint16_t)range->count,
                                                 .index = range->first});
}

static struct entry *find_or_add(struct state_block *block, enum entry_kind kind, uint32_t unit,
                                 uint32_t index)
{
    for (size_t i = 0; i < block->entry_count; i++) {
        struct entry *entry = &block->entries[i];
        if (entry->kind == kind && entry->unit == unit && entry->index == index)
            return entry;
    }
    return state_block_add(
        block, (struct entry){.kind = (uint8_t)kind, .unit = (uint8_t)unit, .index = index});
}

static void replace_object(struct entry *entry, struct object *object)
{
    object_hold(object);
    object_drop(entry->object);
    entry->object = object;
}

HRESULT state_block_record_word(struct state_block *block, enum entry_kind kind, uint32_t unit,
                                uint32_t index, DWORD value)
{
    struct entry *entry = find_or_add(block, kind, unit, index);
    CHECK_OR(entry, E_OUTOFMEMORY);
    entry->word = value;
    return D3D_OK;
}

HRESULT state_block_record_object(struct state_block *block, enum entry_kind kind, uint32_t index,
                                  struct object *object)
{
    struct entry *entry = find_or_add(block, kind, 0, index);
    CHECK_OR(entry, E_OUTOFMEMORY);
    replace_object(entry, object);
    return D3D_OK;
}

HRESULT state_block_record_bytes(struct state_block *block, enum entry_kind kind, uint32_t index,
                                 const void *value)
{
    const struct entry *entry = find_or_add(block, kind, 0, index);
    CHECK_OR(entry, E_OUTOFMEMORY);
    memcpy(value_of(block, entry), value, value_size(entry));
    return D3D_OK;
}

HRESULT state_block_record_stream(struct state_block *block, uint32_t index, struct object *buffer,
                                  UINT offset, UINT stride)
{
    const struct stream_place place = {offset, stride};
    const HRESULT result = state_block_record_bytes(block, ENTRY_STREAM, index, &place);
    return FAILED(result) ? result : state_block_record_object(block, ENTRY_STREAM, index, buffer);
}

/* Ranges may overlap, so they are kept in the order of the calls and never merged. */
HRESULT state_block_record_constants(struct state_block *block, const struct constant_range *range,
                                     const void *data)
{
    const struct entry *entry = state_block_add_constants(block, range);
    CHECK_OR(entry, E_OUTOFMEMORY);
    memcpy(value_of(block, entry), data, value_size(entry));
    return D3D_OK;
}

HRESULT state_block_record_transform(struct state_block *block, D3DTRANSFORMSTATETYPE state,
                                     const D3DMATRIX *matrix)
{
    return state_block_record_bytes(block, ENTRY_TRANSFORM, state, matrix);
}

HRESULT state_block_record_material(struct state_block *block, const D3DMATERIAL9 *material)
{
    return state_block_record_bytes(block, ENTRY_MATERIAL, 0, material);
}

HRESULT state_block_record_light(struct state_block *block, DWORD index, const D3DLIGHT9 *light)
{
    return state_block_record_bytes(block, ENTRY_LIGHT, index, light);
}

HRESULT state_block_record_light_enable(struct state_block *block, DWORD index, BOOL enable)
{
    return state_block_record_word(block, ENTRY_LIGHT_ENABLE, 0, index, enable != 0);
}

HRESULT state_block_record_palette(struct state_block *block, UINT palette)
{
    return state_block_record_word(block, ENTRY_PALETTE, 0, 0, palette);
}

static void capture_stream(const struct state_block *block, struct entry *entry)
{
    const struct stream *stream = &block->object.device->state.streams[entry->index];
    struct stream_place *place = value_of(block, entry);
    replace_object(entry, OBJECT_IN(stream->buffer));
    place->stride = stream->stride;
    if (!block->keeps_offsets)
        place->offset = stream->offset;
}

/* A getter that fails, as for a light that was never set, leaves the entry as it was. */
static void capture_entry(const struct state_block *block, struct entry *entry)
{
    struct device *device = block->object.device;
    struct state *state = &device->state;
    switch ((enum entry_kind)entry->kind) {
    case ENTRY_RENDER:
        entry->word = state->render[entry->index];
        break;
    case ENTRY_SAMPLER:
        entry->word = state->samplers[entry->unit][entry->index];
        break;
    case ENTRY_STAGE:
        entry->word = state->stages[entry->unit][entry->index];
        break;
    case ENTRY_FREQUENCY:
        entry->word = state->streams[entry->index].frequency;
        break;
    case ENTRY_LIGHT_ENABLE: {
        BOOL enabled = FALSE;
        device_GetLightEnable(&device->iface, entry->index, &enabled);
        entry->word = enabled != 0;
        break;
    }
    case ENTRY_PALETTE:
        device_GetCurrentTexturePalette(&device->iface, &entry->word);
        break;
    case ENTRY_TEXTURE:
        replace_object(entry, OBJECT_IN(state->textures[entry->index]));
        break;
    case ENTRY_SHADER:
        replace_object(entry, OBJECT_IN(state->shaders[entry->index]));
        break;
    case ENTRY_DECLARATION:
        replace_object(entry, OBJECT_IN(state->declaration));
        break;
    case ENTRY_INDICES:
        replace_object(entry, OBJECT_IN(state->indices));
        break;
    case ENTRY_STREAM:
        capture_stream(block, entry);
        break;
    case ENTRY_CONSTANTS: {
        const struct constant_range range = range_of(entry);
        memcpy(value_of(block, entry), state_constants(state, &range), value_size(entry));
        break;
    }
    case ENTRY_TRANSFORM:
        device_GetTransform(&device->iface, entry->index, value_of(block, entry));
        break;
    case ENTRY_MATERIAL:
        device_GetMaterial(&device->iface, value_of(block, entry));
        break;
    case ENTRY_LIGHT:
        device_GetLight(&device->iface, entry->index, value_of(block, entry));
        break;
    case ENTRY_VIEWPORT:
        memcpy(value_of(block, entry), &state->viewport, sizeof state->viewport);
        break;
    case ENTRY_SCISSOR:
        memcpy(value_of(block, entry), &state->scissor, sizeof state->scissor);
        break;
    case ENTRY_CLIP_PLANE:
        memcpy(value_of(block, entry), state->clip_planes[entry->index], value_size(entry));
        break;
    case ENTRY_PATCH_SEGMENTS:
        memcpy(value_of(block, entry), &state->patch_segments, sizeof state->patch_segments);
        break;
    case ENTRY_KIND_COUNT:
        break;
    }
}

void state_block_capture(struct state_block *block)
{
    for (size_t i = 0; i < block->entry_count; i++)
        capture_entry(block, &block->entries[i]);
}

#define HELD(entry, type) ((entry)->object ? OBJECT_OF((entry)->object, type, object) : NULL)

static void apply_entry(const struct state_block *block, const struct entry *entry)
{
    struct device *device = block->object.device;
    switch ((enum entry_kind)entry->kind) {
    case ENTRY_RENDER:
        state_change_render(device, entry->index, entry->word);
        break;
    case ENTRY_SAMPLER:
        state_change_sampler(device, entry->unit, entry->index, entry->word);
        break;
    case ENTRY_STAGE:
        state_change_stage(device, entry->unit, entry->index, entry->word);
        break;
    case ENTRY_FREQUENCY:
        state_change_frequency(device, entry->index, entry->word);
        break;
    case ENTRY_LIGHT_ENABLE:
        device_LightEnable(&device->iface, entry->index, (BOOL)entry->word);
        break;
    case ENTRY_PALETTE:
        device_SetCurrentTexturePalette(&device->iface, entry->word);
        break;
    case ENTRY_TEXTURE:
        state_change_texture(device, entry->index, HELD(entry, struct texture));
        break;
    case ENTRY_SHADER:
        state_change_shader(device, entry->index, HELD(entry, struct shader));
        break;
    case ENTRY_DECLARATION:
        /* Windows does not apply a null declaration. */
        if (entry->object)
            state_change_declaration(device, HELD(entry, struct declaration));
        break;
    case ENTRY_INDICES:
        state_change_indices(device, HELD(entry, struct buffer));
        break;
    case ENTRY_STREAM: {
        const struct stream_place *place = value_of(block, entry);
        state_change_stream(device, entry->index, HELD(entry, struct buffer), place->offset,
                            place->stride);
        break;
    }
    case ENTRY_CONSTANTS: {
        const struct constant_range range = range_of(entry);
        state_change_constants(device, &range, value_of(block, entry));
        break;
    }
    case ENTRY_TRANSFORM:
        device_SetTransform(&device->iface, entry->index, value_of(block, entry));
        break;
    case ENTRY_MATERIAL:
        device_SetMaterial(&device->iface, value_of(block, entry));
        break;
    case ENTRY_LIGHT:
        device_SetLight(&device->iface, entry->index, value_of(block, entry));
        break;
    case ENTRY_VIEWPORT:
        state_change_viewport(device, value_of(block, entry));
        break;
    case ENTRY_SCISSOR:
        state_change_scissor(device, value_of(block, entry));
        break;
    case ENTRY_CLIP_PLANE:
        state_change_clip_plane(device, entry->index, value_of(block, entry));
        break;
    case ENTRY_PATCH_SEGMENTS:
        memcpy(&device->state.patch_segments, value_of(block, entry), sizeof(float));
        break;
    case ENTRY_KIND_COUNT:
        break;
    }
}

void state_block_apply(const struct state_block *block)
{
    for (size_t i = 0; i < block->entry_count; i++)
        apply_entry(block, &block->entries[i]);
}
