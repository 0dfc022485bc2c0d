/* The methods for lights, and their form in the shader. */
#include "fixed/lights.h"

#include "base/common.h"
#include "core/check.h"
#include "fixed/fixed.h"
#include "state/state_block.h"

/* What GetLightEnable gives on Windows. */
enum {
    LIGHT_ENABLED = 128
};

/* Where the light is in the list, or belongs. */
static uint32_t light_place(const struct lights *lights, DWORD index)
{
    if (index < lights->count && lights->all[index].index == index)
        return index;
    uint32_t low = 0;
    uint32_t high = lights->count;
    while (low < high) {
        const uint32_t middle = low + (high - low) / 2;
        if (lights->all[middle].index < index)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static struct light *find_light(const struct lights *lights, DWORD index)
{
    const uint32_t place = light_place(lights, index);
    return place < lights->count && lights->all[place].index == index ? &lights->all[place] : NULL;
}

/* A new light is white and shines along z. Returns NULL when memory has run out. */
static struct light *find_or_add_light(struct lights *lights, DWORD index)
{
    struct light *found = find_light(lights, index);
    if (found)
        return found;
    if (!ARRAY_RESERVE(lights->all, lights->capacity, lights->count + 1))
        return NULL;
    const uint32_t place = light_place(lights, index);
    struct light *light = &lights->all[place];
    memmove(light + 1, light, (lights->count++ - place) * sizeof *light);
    *light = (struct light){
        .index = index,
        .values = {.Type = D3DLIGHT_DIRECTIONAL, .Diffuse = {1, 1, 1, 0}, .Direction = {0, 0, 1}},
    };
    return light;
}

static uint32_t active_place(const struct lights *lights, uint32_t count, DWORD index)
{
    uint32_t place = 0;
    while (place < count && lights->active[place] != index)
        place++;
    return place;
}

static void activate(struct lights *lights, DWORD index)
{
    if (lights->enabled_count < FIXED_MAX_LIGHTS)
        lights->active[lights->enabled_count] = index;
    lights->enabled_count++;
}

/* A light that had no room takes the place that this frees. */
static void deactivate(struct lights *lights, DWORD index)
{
    const uint32_t count = MIN(lights->enabled_count, FIXED_MAX_LIGHTS);
    const uint32_t place = active_place(lights, count, index);
    lights->enabled_count--;
    if (place == count)
        return;
    const uint32_t last = count - 1;
    memmove(&lights->active[place], &lights->active[place + 1], (last - place) * sizeof(DWORD));
    if (lights->enabled_count < FIXED_MAX_LIGHTS)
        return;
    for (const struct light *light = lights->all; light < lights->all + lights->count; light++) {
        if (light->enabled && active_place(lights, last, light->index) == last) {
            lights->active[last] = light->index;
            return;
        }
    }
}

HRESULT WINAPI device_SetLight(IDirect3DDevice9Ex *iface, DWORD index, const D3DLIGHT9 *light)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    CHECK(light);
    /* Recording a light brings it into being too, with the default values. */
    struct light *slot = find_or_add_light(&device->fixed.lights, index);
    CHECK_OR(slot, E_OUTOFMEMORY);
    if (UNLIKELY(device->recording))
        return state_block_record_light(device->recording, index, light);
    if (memcmp(&slot->values, light, sizeof *light) == 0)
        return D3D_OK;

    if (slot->enabled) {
        device->fixed.stale |= FIXED_STALE_SCENE;
        device->dirty |= slot->values.Type == light->Type ? DIRTY_TRANSFORMS : DIRTY_LIGHTS;
    }
    slot->values = *light;
    if (light->Type == D3DLIGHT_SPOT) {
        slot->inner_cosine = cosf(light->Theta / 2);
        slot->outer_cosine = cosf(light->Phi / 2);
    }
    return D3D_OK;
}

HRESULT WINAPI device_GetLight(IDirect3DDevice9Ex *iface, DWORD index, D3DLIGHT9 *light)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct light *slot = find_light(&device->fixed.lights, index);
    CHECK(slot);
    CHECK(light);
    *light = slot->values;
    return D3D_OK;
}

HRESULT WINAPI device_LightEnable(IDirect3DDevice9Ex *iface, DWORD index, BOOL enable)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    struct lights *lights = &device->fixed.lights;
    struct light *slot = find_or_add_light(lights, index);
    CHECK_OR(slot, E_OUTOFMEMORY);
    if (UNLIKELY(device->recording))
        return state_block_record_light_enable(device->recording, index, enable);
    if (slot->enabled == (enable != 0))
        return D3D_OK;

    slot->enabled = enable != 0;
    if (enable)
        activate(lights, index);
    else
        deactivate(lights, index);
    device->dirty |= DIRTY_LIGHTS;
    return D3D_OK;
}

HRESULT WINAPI device_GetLightEnable(IDirect3DDevice9Ex *iface, DWORD index, BOOL *enable)
{
    struct device *device = device_from(iface);
    DEVICE_LOCK(device);
    const struct light *slot = find_light(&device->fixed.lights, index);
    CHECK(slot);
    CHECK(enable);
    *enable = slot->enabled ? LIGHT_ENABLED : FALSE;
    return D3D_OK;
}

uint32_t fixed_light_count(const struct device *device)
{
    return device->fixed.lights.count;
}

DWORD fixed_light_index(const struct device *device, uint32_t n)
{
    return device->fixed.lights.all[n].index;
}

void lights_find_shining(const struct device *device, bool software, struct shining_lights *shining)
{
    const struct lights *lights = &device->fixed.lights;
    const uint32_t count =
        MIN(lights->enabled_count, software ? FIXED_MAX_LIGHTS : FIXED_HARDWARE_LIGHTS);
    shining->count = 0;
    shining->directional_count = 0;
    shining->spots = false;
    for (uint32_t i = 0; i < count; i++) {
        const struct light *light = &lights->all[light_place(lights, lights->active[i])];
        const DWORD type = light->values.Type;
        if (type < D3DLIGHT_POINT || type > D3DLIGHT_DIRECTIONAL)
            continue;
        uint32_t place = shining->count++;
        if (type == D3DLIGHT_DIRECTIONAL) {
            for (; place > shining->directional_count; place--)
                shining->lights[place] = shining->lights[place - 1];
            shining->directional_count++;
        }
        shining->lights[place] = light;
        shining->spots |= type == D3DLIGHT_SPOT;
    }
}

void light_to_camera(const struct light *light, const mat4 *view, struct fixed_light *result)
{
    const D3DLIGHT9 *values = &light->values;
    const vec4 position = {values->Position.x, values->Position.y, values->Position.z, 1};
    const vec4 direction = {values->Direction.x, values->Direction.y, values->Direction.z, 0};
    const float penumbra = light->inner_cosine - light->outer_cosine;
    *result = (struct fixed_light){
        .diffuse = vector_with_w(vector_load(&values->Diffuse), light->outer_cosine),
        .specular =
            vector_with_w(vector_load(&values->Specular), penumbra > 0 ? 1 / penumbra : FIXED_HUGE),
        .ambient = vector_load(&values->Ambient),
        .position = vector_with_w(vector_transform(position, view), values->Range),
        .direction = vector_with_w(-vector_unit(vector_transform3(direction, view->rows)),
                                   values->Type == D3DLIGHT_SPOT ? 1 : 0),
        .attenuation = {values->Attenuation0, values->Attenuation1, values->Attenuation2,
                        values->Falloff},
    };
}
