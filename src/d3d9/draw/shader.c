/* Vertex and pixel shader objects, and their translations. */
#include "draw/shader.h"

#include "base/fpu.h"
#include "base/settings.h"
#include "device/device.h"
#include "draw/methods.h"
#include "draw/shader_files.h"
#include "draw/wrong_textures.h"
#include "gpu/adapter.h"

#include <stdlib.h>

#define SOFTWARE_MINOR_VERSION 0xff

static ninefold_options options_for(const struct device *device, uint32_t flags)
{
    const struct gpu_info *gpu = gpu_adapter_info(device->adapter);
    const bool macro = settings_get()->sincos == SETTING_SINCOS_MACRO;
    return (ninefold_options){
        .size = sizeof(ninefold_options),
        .sincos = macro ? NINEFOLD_SINCOS_MACRO : NINEFOLD_SINCOS_NATIVE,
        .flags = flags | NINEFOLD_PACK_CONSTANTS | NINEFOLD_COPY_DEFINITIONS |
                 (gpu->round_to_even ? NINEFOLD_ROUND_TO_EVEN : 0) |
                 (gpu->bounded_blocks ? NINEFOLD_BOUNDED_CONSTANTS : 0) |
                 (gpu->demote_to_helper ? NINEFOLD_DEMOTE : 0),
    };
}

/* Takes what draws need from the module, which it then owns. */
static struct translation *reflect(ninefold_module *module)
{
    uint32_t range_count = 0;
    while (ninefold_module_range(module, range_count))
        range_count++;
    struct translation *translation =
        calloc(1, sizeof *translation + range_count * sizeof *translation->ranges);
    if (!translation)
        return NULL;

    const ninefold_info *info = ninefold_module_info(module);
    translation->module = module;
    translation->targets = info->color_mask;
    translation->texture_kinds = wrong_textures_declared(module);
    translation->software = info->flags & NINEFOLD_SOFTWARE_CONSTANTS;
    translation->lacks_routes = info->flags & NINEFOLD_NO_ROUTES;
    translation->relative = info->relative_constants && info->stage == NINEFOLD_STAGE_VERTEX;
    translation->floats_named = info->direct_float_count;
    translation->float_count = info->float_count;
    translation->range_count = range_count;
    for (uint32_t i = 0; i < range_count; i++) {
        const ninefold_range *range = ninefold_module_range(module, i);
        translation->ranges[i] =
            (struct register_range){(uint16_t)range->first, (uint16_t)range->count};
        translation->floats_read = MAX(translation->floats_read, range->first + range->count);
    }

    const ninefold_sampler *sampler;
    for (size_t i = 0; (sampler = ninefold_module_sampler(module, i)); i++)
        if (info->sampler_mask & 1u << sampler->index)
            translation->slots |= 1u << sampler->binding;

    memset(&translation->inputs, SEMANTIC_NONE, sizeof translation->inputs);
    const ninefold_semantic *input;
    for (size_t i = 0; (input = ninefold_module_input(module, i)); i++)
        translation->inputs.at[input->location] = semantic_of(input->usage, input->usage_index);
    return translation;
}

static void translation_free(struct device *device, struct translation *translation)
{
    if (!translation)
        return;
    gpu_shader_destroy(device->gpu, translation->gpu);
    ninefold_module_free(translation->module);
    free(translation);
}

static struct gpu_shader *compile(struct device *device, enum stage_kind stage,
                                  const struct translation *translation)
{
    struct gpu_shader_desc desc = {
        .stage = stage == STAGE_VERTEX ? GPU_STAGE_VERTEX : GPU_STAGE_PIXEL,
        .samplers = translation->slots,
    };
    desc.words = ninefold_module_words(translation->module, &desc.word_count);
    for (uint32_t word = 0; word < NINEFOLD_WORD_COUNT; word++)
        desc.state_bits[word] = ninefold_module_state_mask(translation->module, word);
    return gpu_shader_create(device->gpu, &desc);
}

static HRESULT translate(struct device *device, const struct shader *shader, uint32_t flags,
                         struct translation **out)
{
    FPU_GUARD();
    const ninefold_options options = options_for(device, flags);
    ninefold_module *module = NULL;
    const ninefold_status status =
        ninefold_translate(shader->code, shader->size, &options, &module);
    if (!shader->plain && !shader->variant)
        shader_files_dump(shader->code, shader->size, module);
    if (status != NINEFOLD_OK) {
        const ninefold_diagnostic *why = module ? ninefold_module_diagnostic(module, 0) : NULL;
        LOG_WARNING("a shader was refused at byte %u: %s", why ? why->offset : 0,
                    why ? why->message : ninefold_status_text(status));
        ninefold_module_free(module);
        return status == NINEFOLD_ERROR_MEMORY ? E_OUTOFMEMORY : D3DERR_INVALIDCALL;
    }

    struct translation *translation = reflect(module);
    if (!translation) {
        ninefold_module_free(module);
        return E_OUTOFMEMORY;
    }
    translation->id = ++device->draw.last_id;
    translation->gpu = compile(device, shader->stage, translation);
    if (!translation->gpu) {
        translation_free(device, translation);
        return E_OUTOFMEMORY;
    }
    ninefold_module_free_words(module);
    *out = translation;
    return D3D_OK;
}

const struct translation *shader_variant(struct shader *shader)
{
    const uint32_t flag =
        shader->stage == STAGE_VERTEX ? NINEFOLD_SOFTWARE_CONSTANTS : NINEFOLD_FLAT_COLORS;
    if (!shader->variant)
        translate(shader->object.device, shader, flag, &shader->variant);
    return shader->variant;
}

const struct translation *shader_add_routes(struct shader *shader, const struct translation *old)
{
    struct translation **kept = old == shader->plain ? &shader->plain : &shader->variant;
    struct translation *routed = NULL;
    translate(shader->object.device, shader, 0, &routed);
    if (routed) {
        translation_free(shader->object.device, *kept);
        *kept = routed;
    }
    return *kept;
}

static HRESULT shader_get_function(const struct shader *shader, void *data, UINT *size)
{
    CHECK(size && (!data || *size >= shader->size));
    if (data)
        memcpy(data, shader->code, shader->size);
    *size = shader->size;
    return D3D_OK;
}

OBJECT_CHILD_METHODS(vertex, IDirect3DVertexShader9, struct shader, object)
OBJECT_CHILD_METHODS(pixel, IDirect3DPixelShader9, struct shader, object)

static HRESULT WINAPI vertex_GetFunction(IDirect3DVertexShader9 *iface, void *data, UINT *size)
{
    return shader_get_function(OBJECT_OF(iface, struct shader, iface), data, size);
}

static HRESULT WINAPI pixel_GetFunction(IDirect3DPixelShader9 *iface, void *data, UINT *size)
{
    return shader_get_function(OBJECT_OF(iface, struct shader, iface), data, size);
}

static IDirect3DVertexShader9Vtbl vertex_vtable = {
    OBJECT_CHILD_ROWS(vertex),
    .GetFunction = vertex_GetFunction,
};

static IDirect3DPixelShader9Vtbl pixel_vtable = {
    OBJECT_CHILD_ROWS(pixel),
    .GetFunction = pixel_GetFunction,
};

static void shader_destroy(struct object *object)
{
    struct shader *shader = OBJECT_OF(object, struct shader, object);
    struct device *device = object->device;
    /* The stage is dirty already, since the shader is no longer bound. */
    const struct translation **running = &device->draw.stages[shader->stage];
    if (*running == shader->plain || *running == shader->variant)
        *running = NULL;
    translation_free(device, shader->plain);
    translation_free(device, shader->variant);
    free(shader);
}

static const struct object_class shader_classes[] = {
    [STAGE_VERTEX] = {{&IID_IDirect3DVertexShader9}, shader_destroy},
    [STAGE_PIXEL] = {{&IID_IDirect3DPixelShader9}, shader_destroy},
};

/* A vertex shader beyond the hardware's limits is accepted where software could run it. */
static HRESULT translate_first(struct device *device, struct shader *shader)
{
    struct translation *translation = NULL;
    /* Only a ps_3_0 can need routes of an older vertex shader, and few games pair them. */
    const bool old = shader->stage == STAGE_VERTEX && D3DSHADER_VERSION_MAJOR(shader->code[0]) < 3;
    const HRESULT result = translate(device, shader, old ? NINEFOLD_NO_ROUTES : 0, &translation);
    if (!translation)
        return result;
    const bool has_software =
        device->state.constants[STAGE_VERTEX].float_count > VERTEX_FLOAT_COUNT;
    if (translation->software && !has_software) {
        LOG_WARNING("a shader was refused: it needs software vertex processing");
        translation_free(device, translation);
        return D3DERR_INVALIDCALL;
    }
    *(translation->software ? &shader->variant : &shader->plain) = translation;
    return D3D_OK;
}

static HRESULT shader_build(struct device *device, enum stage_kind stage, const void *code,
                            size_t size, struct shader **out)
{
    struct shader *shader = calloc(1, sizeof *shader + size);
    CHECK_OR(shader, E_OUTOFMEMORY);
    shader->stage = stage;
    shader->size = (UINT)size;
    memcpy(shader->code, code, size);
    const HRESULT result = translate_first(device, shader);
    if (FAILED(result)) {
        free(shader);
        return result;
    }
    object_init(&shader->object, &shader_classes[stage], &shader->iface, device);
    *out = shader;
    return D3D_OK;
}

static HRESULT shader_create(struct device *device, enum stage_kind stage, const DWORD *code,
                             struct shader **out)
{
    CHECK(code);
    /* Games pass bytecode from the middle of a file, at any address. */
    DWORD version;
    memcpy(&version, (const void *)code, sizeof version);
    CHECK((version & 0xffff0000) ==
          (stage == STAGE_VERTEX ? D3DVS_VERSION(0, 0) : D3DPS_VERSION(0, 0)));
    CHECK(stage == STAGE_VERTEX || D3DSHADER_VERSION_MINOR(version) != SOFTWARE_MINOR_VERSION);
    const size_t size = ninefold_bytecode_size(code, SIZE_MAX);
    CHECK(size != 0 && size <= INT32_MAX);

    size_t replacement_size = 0;
    uint32_t *replacement = shader_files_replacement(code, size, &replacement_size);
    const bool replaced =
        replacement && SUCCEEDED(shader_build(device, stage, replacement, replacement_size, out));
    free(replacement);
    return replaced ? D3D_OK : shader_build(device, stage, code, size, out);
}

HRESULT WINAPI device_CreateVertexShader(IDirect3DDevice9Ex *iface, const DWORD *code,
                                         IDirect3DVertexShader9 **shader)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(shader);
    *shader = NULL;
    struct shader *made = NULL;
    const HRESULT result = shader_create(device, STAGE_VERTEX, code, &made);
    if (made) {
        made->iface.vertex.lpVtbl = &vertex_vtable;
        *shader = &made->iface.vertex;
    }
    return result;
}

HRESULT WINAPI device_CreatePixelShader(IDirect3DDevice9Ex *iface, const DWORD *code,
                                        IDirect3DPixelShader9 **shader)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(shader);
    *shader = NULL;
    struct shader *made = NULL;
    const HRESULT result = shader_create(device, STAGE_PIXEL, code, &made);
    if (made) {
        made->iface.pixel.lpVtbl = &pixel_vtable;
        *shader = &made->iface.pixel;
    }
    return result;
}
