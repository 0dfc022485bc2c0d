/* Reading and writing the elements of vertices on the CPU. */
#pragma once

#include "device/device.h"

/* An element of the bound declaration, in its stream. */
struct element_source {
    const uint8_t *data; /* NULL: the stream has no buffer */
    uint64_t offset;
    uint32_t size;
    uint32_t stride;
    BYTE type; /* D3DDECLTYPE_UNUSED: the declaration lacks the element */
};

/* The start of a stream's vertices, with no type. */
struct element_source element_stream_open(struct device *device, uint32_t index);

struct element_source element_source_open(struct device *device, uint32_t usage, uint32_t index);

/* As the GPU reads it: (0, 0, 0, 1) if it is not declared, and zero bytes past its buffer. */
vec4 element_source_read(const struct element_source *source, uint64_t vertex);

/* Leaves the components outside `mask` as they are. */
void element_write(BYTE type, uint8_t *bytes, vec4 value, uint32_t mask);
