/* The types of vertex elements, converted by the code that converts pixels. */
#include "process/element.h"

#include "base/common.h"
#include "draw/buffer.h"
#include "draw/declaration.h"
#include "draw/fvf.h"
#include "format/codecs.h"

struct coding {
    enum pixel_type type;
    uint8_t bits;
    /* The components are whole numbers, not fractions. */
    bool whole;
};

static const struct coding codings[D3DDECLTYPE_UNUSED] = {
    [D3DDECLTYPE_FLOAT1] = {PIXEL_FLOAT, 32},       [D3DDECLTYPE_FLOAT2] = {PIXEL_FLOAT, 32},
    [D3DDECLTYPE_FLOAT3] = {PIXEL_FLOAT, 32},       [D3DDECLTYPE_FLOAT4] = {PIXEL_FLOAT, 32},
    [D3DDECLTYPE_D3DCOLOR] = {PIXEL_UNORM, 8},      [D3DDECLTYPE_UBYTE4] = {PIXEL_UNORM, 8, true},
    [D3DDECLTYPE_SHORT2] = {PIXEL_SNORM, 16, true}, [D3DDECLTYPE_SHORT4] = {PIXEL_SNORM, 16, true},
    [D3DDECLTYPE_UBYTE4N] = {PIXEL_UNORM, 8},       [D3DDECLTYPE_SHORT2N] = {PIXEL_SNORM, 16},
    [D3DDECLTYPE_SHORT4N] = {PIXEL_SNORM, 16},      [D3DDECLTYPE_USHORT2N] = {PIXEL_UNORM, 16},
    [D3DDECLTYPE_USHORT4N] = {PIXEL_UNORM, 16},     [D3DDECLTYPE_UDEC3] = {PIXEL_UNORM, 10, true},
    [D3DDECLTYPE_DEC3N] = {PIXEL_SNORM, 10},        [D3DDECLTYPE_FLOAT16_2] = {PIXEL_FLOAT, 16},
    [D3DDECLTYPE_FLOAT16_4] = {PIXEL_FLOAT, 16},
};

/* Whole numbers are laid out as unsigned fractions of their largest bit pattern. */
static struct pixel_layout layout_of(BYTE type)
{
    const struct coding *coding = &codings[type];
    struct pixel_layout layout = {
        .coding = PIXEL_FIELDS,
        .block_bytes = (uint8_t)element_size(type),
        .fields = {{PIXEL_ZERO}, {PIXEL_ZERO}, {PIXEL_ZERO}, {PIXEL_ONE}},
    };
    for (uint32_t i = 0; i < element_components(type); i++) {
        const uint32_t place = type == D3DDECLTYPE_D3DCOLOR && i != 3 ? 2 - i : i;
        layout.fields[i] = (struct pixel_field){coding->whole ? PIXEL_UNORM : coding->type,
                                                (uint8_t)(place * coding->bits), coding->bits};
    }
    return layout;
}

static float to_whole(const struct coding *coding, float fraction)
{
    const float span = (float)(1u << coding->bits);
    const float number = roundf(fraction * (span - 1));
    return coding->type == PIXEL_SNORM && number >= span / 2 ? number - span : number;
}

static float from_whole(const struct coding *coding, float number)
{
    const float span = (float)(1u << coding->bits);
    const float lowest = coding->type == PIXEL_SNORM ? -span / 2 : 0;
    number = roundf(fminf(fmaxf(number, lowest), lowest + span - 1));
    return (number < 0 ? number + span : number) / (span - 1);
}

static vec4 element_read(BYTE type, const uint8_t *bytes)
{
    float value[4] = {0, 0, 0, 1};
    if (type <= D3DDECLTYPE_FLOAT4) {
        memcpy(value, bytes, element_size(type));
        return vector_load(value);
    }
    const struct pixel_layout layout = layout_of(type);
    fields_read(&layout, bytes, value);
    for (uint32_t i = 0; codings[type].whole && i < element_components(type); i++)
        value[i] = to_whole(&codings[type], value[i]);
    return vector_load(value);
}

void element_write(BYTE type, uint8_t *bytes, vec4 value, uint32_t mask)
{
    mask &= (1u << element_components(type)) - 1;
    if (type <= D3DDECLTYPE_FLOAT4) {
        FOR_EACH_BIT (i, mask)
            memcpy(bytes + i * sizeof(float), &(float){value[i]}, sizeof(float));
        return;
    }
    const struct pixel_layout layout = layout_of(type);
    float merged[4];
    fields_read(&layout, bytes, merged);
    FOR_EACH_BIT (i, mask)
        merged[i] = codings[type].whole ? from_whole(&codings[type], value[i]) : value[i];
    fields_write(&layout, bytes, merged);
}

struct element_source element_stream_open(struct device *device, uint32_t index)
{
    const struct stream *stream = &device->state.streams[index];
    const struct emulation *emulation = &device->draw.emulation;
    if (index == 0 && emulation->memory)
        return (struct element_source){.data = emulation->memory,
                                       .size = emulation->memory_size,
                                       .stride = device->draw.memory_stride};
    return (struct element_source){
        .data = stream->source ? buffer_read(stream->source) : NULL,
        .offset = stream->offset,
        .size = stream->source ? stream->source->size : 0,
        .stride = stream->stride,
    };
}

struct element_source element_source_open(struct device *device, uint32_t usage, uint32_t index)
{
    const D3DVERTEXELEMENT9 *element = declaration_find(device->state.declaration, usage, index);
    if (!element || element->Type >= D3DDECLTYPE_UNUSED || element->Stream >= STREAM_COUNT)
        return (struct element_source){.type = D3DDECLTYPE_UNUSED};
    struct element_source source = element_stream_open(device, element->Stream);
    source.offset += element->Offset;
    source.type = element->Type;
    return source;
}

vec4 element_source_read(const struct element_source *source, uint64_t vertex)
{
    static const uint8_t zeros[sizeof(vec4)];
    if (source->type == D3DDECLTYPE_UNUSED)
        return (vec4){0, 0, 0, 1};
    const uint64_t start = source->offset + vertex * source->stride;
    const bool inside =
        source->data && start < source->size && element_size(source->type) <= source->size - start;
    return element_read(source->type, inside ? source->data + start : zeros);
}
