/* The entries of a state block: each is one piece of state with a value. */
#pragma once

#include "state/change.h"
#include "state/state_block.h"

enum entry_kind {
    /* Words. */
    ENTRY_RENDER,
    ENTRY_SAMPLER,
    ENTRY_STAGE,
    ENTRY_FREQUENCY,
    ENTRY_LIGHT_ENABLE,
    ENTRY_PALETTE,
    /* Objects. A stream also has bytes. */
    ENTRY_TEXTURE,
    ENTRY_SHADER,
    ENTRY_DECLARATION,
    ENTRY_INDICES,
    ENTRY_STREAM,
    /* Bytes. */
    ENTRY_CONSTANTS,
    ENTRY_TRANSFORM,
    ENTRY_MATERIAL,
    ENTRY_LIGHT,
    ENTRY_VIEWPORT,
    ENTRY_SCISSOR,
    ENTRY_CLIP_PLANE,
    ENTRY_PATCH_SEGMENTS,
    ENTRY_KIND_COUNT,
};

struct entry {
    uint8_t kind;
    /* The sampler slot or texture stage. For constants, the stage and the kind of register. */
    uint8_t unit;
    /* Constant registers. */
    uint16_t count;
    /* The state, or the number of the stream, light, plane, slot or first register. */
    uint32_t index;
    /* The value of a word, or where the value lies in the block's bytes. */
    uint32_t word;
    /* Held. */
    struct object *object;
};

struct stream_place {
    UINT offset;
    UINT stride;
};

struct state_block {
    IDirect3DStateBlock9 iface;
    struct object object;
    struct entry *entries;
    size_t entry_count, entry_capacity;
    unsigned char *bytes;
    size_t byte_count, byte_capacity;
    /* Windows never captures stream offsets again into a block from CreateStateBlock. */
    bool keeps_offsets;
    /* An entry could not be added. */
    bool out_of_memory;
};

/* Adds an entry with no value yet. Returns NULL when out of memory. */
struct entry *state_block_add(struct state_block *block, struct entry key);
struct entry *state_block_add_constants(struct state_block *block,
                                        const struct constant_range *range);

HRESULT state_block_record_word(struct state_block *block, enum entry_kind kind, uint32_t unit,
                                uint32_t index, DWORD value);
HRESULT state_block_record_object(struct state_block *block, enum entry_kind kind, uint32_t index,
                                  struct object *object);
HRESULT state_block_record_bytes(struct state_block *block, enum entry_kind kind, uint32_t index,
                                 const void *value);
HRESULT state_block_record_stream(struct state_block *block, uint32_t index, struct object *buffer,
                                  UINT offset, UINT stride);
HRESULT state_block_record_constants(struct state_block *block, const struct constant_range *range,
                                     const void *data);

/* Each costs one step an entry. */
void state_block_capture(struct state_block *block);
void state_block_apply(const struct state_block *block);

/* Drops the block that is being recorded, if there is one. */
void state_block_abandon(struct device *device);
