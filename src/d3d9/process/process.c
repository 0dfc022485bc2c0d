/* The ProcessVertices method. */
#include "process/process.h"

#include "base/common.h"
#include "base/fpu.h"
#include "core/check.h"
#include "draw/buffer.h"
#include "draw/declaration.h"
#include "draw/fvf.h"
#include "draw/shader.h"
#include "fixed/fixed.h"
#include "process/element.h"

/* A vertex outside the frustum is mapped like any other, and its rhw lets a draw clip it. */
static vec4 clip_to_screen(const D3DVIEWPORT9 *viewport, vec4 clip)
{
    const float rhw = 1 / clip[3];
    return (vec4){
        (float)viewport->X + (1 + clip[0] * rhw) * (float)viewport->Width / 2,
        (float)viewport->Y + (1 - clip[1] * rhw) * (float)viewport->Height / 2,
        viewport->MinZ + clip[2] * rhw * (viewport->MaxZ - viewport->MinZ),
        rhw,
    };
}

void process_store(const struct process_job *job, uint32_t n, const D3DVERTEXELEMENT9 *element,
                   vec4 value, uint32_t mask)
{
    if (element->Usage == D3DDECLUSAGE_POSITIONT)
        value = clip_to_screen(&job->device->state.viewport, value);
    element_write(element->Type, job->target + (size_t)n * job->stride + element->Offset, value,
                  mask);
}

/* Returns zero unless the elements make one stream. */
static uint32_t vertex_size(const D3DVERTEXELEMENT9 *elements, uint32_t count)
{
    uint32_t size = 0;
    for (const D3DVERTEXELEMENT9 *element = elements; element < elements + count; element++) {
        if (element->Stream != 0 || element->Type >= D3DDECLTYPE_UNUSED)
            return 0;
        size = MAX(size, element->Offset + element_size(element->Type));
    }
    return size;
}

HRESULT WINAPI device_ProcessVertices(IDirect3DDevice9Ex *iface, UINT source_start,
                                      UINT target_start, UINT count, IDirect3DVertexBuffer9 *target,
                                      IDirect3DVertexDeclaration9 *declaration, DWORD flags)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct buffer *buffer = buffer_from_vertices(target);
    const struct declaration *output = declaration_from(declaration);
    const struct shader *shader = device->state.shaders[STAGE_VERTEX];
    CHECK(buffer && object_belongs(&buffer->object, device));
    CHECK(device->state.declaration && !device->state.declaration->pretransformed);
    CHECK(output || !shader || D3DSHADER_VERSION_MAJOR(shader->code[0]) < 3);
    CHECK(output || shader || (buffer->fvf & D3DFVF_POSITION_MASK) == D3DFVF_XYZRHW);

    D3DVERTEXELEMENT9 fvf_elements[FVF_MAX_ELEMENTS];
    struct process_job job = {
        .device = device,
        .first = source_start,
        .count = count,
        .elements = output ? output->elements : fvf_elements,
        .element_count = output ? output->count : fvf_to_elements(buffer->fvf, fvf_elements),
        .copy_data = !(flags & D3DPV_DONOTCOPYDATA),
    };
    job.stride = vertex_size(job.elements, job.element_count);
    CHECK(job.stride);
    CHECK(range_fits(target_start, count, buffer->size / job.stride));
    if (!count)
        return D3D_OK;

    /* A vertex may divide by zero, and the program may have asked for a trap on that. */
    FPU_GUARD();
    const uint32_t offset = target_start * job.stride;
    job.target = buffer_write(buffer, offset, count * job.stride);
    CHECK_OR(job.target, E_OUTOFMEMORY);
    job.target += offset;
    job.clipper = clipper_start(device, shader != NULL);
    if (shader)
        return process_shader(&job, shader);
    process_fixed(&job);
    return D3D_OK;
}
