/* ProcessVertices: what its two kinds of vertex stage share. */
#pragma once

#include "process/clip_status.h"

enum {
    ALL_COMPONENTS = 0xf
};

struct process_job {
    struct device *device;
    uint64_t first; /* source vertex */
    uint32_t count;
    /* The vertices to fill. */
    const D3DVERTEXELEMENT9 *elements;
    uint32_t element_count;
    uint8_t *target;
    uint32_t stride;
    /* Whether fixed function also fills the elements that it does not compute. */
    bool copy_data;
    struct clipper clipper;
};

/* Writes some components of one element of the job's vertex `n`. A POSITIONT takes a position in
 * clip space, and gets it in screen space. */
void process_store(const struct process_job *job, uint32_t n, const D3DVERTEXELEMENT9 *element,
                   vec4 value, uint32_t mask);

void process_fixed(const struct process_job *job);
HRESULT process_shader(const struct process_job *job, const struct shader *shader);
