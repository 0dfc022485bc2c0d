/* The uniform blocks of the fixed vertex stage. */
#include "base/common.h"
#include "fixed/common_state.h"
#include "fixed/lights.h"
#include "fixed/vertex.h"

static bool reads_whole_object(const uint32_t *words)
{
    const uint32_t readers =
        FIXED_HAS_NORMAL | FIXED_TWEEN | word_mask(FIXED_BLEND_COUNT_SHIFT, FIXED_BLEND_COUNT_BITS);
    return words[FIXED_WORD_LIGHTING] || words[FIXED_WORD_GEOMETRY] & readers;
}

uint32_t vertex_object_size(const uint32_t *words)
{
    return reads_whole_object(words) ? sizeof(struct fixed_object)
                                     : offsetof(struct fixed_object, normal_to_eye);
}

/* Undoes the viewport's mapping of x and y. Depth is used as it comes. */
static mat4 screen_to_clip(const D3DVIEWPORT9 *viewport)
{
    const float x_scale = 2 / (float)MAX(viewport->Width, 1);
    const float y_scale = -2 / (float)MAX(viewport->Height, 1);
    return (mat4){{
        {x_scale, 0, 0, 0},
        {0, y_scale, 0, 0},
        {0, 0, 1, 0},
        {-1 - (float)viewport->X * x_scale, 1 - (float)viewport->Y * y_scale, 0, 1},
    }};
}

void vertex_write_object(const struct device *device, const uint32_t *words,
                         struct fixed_object *object)
{
    const struct fixed_state *fixed = &device->fixed;
    const DWORD *render = device->state.render;
    if (words[FIXED_WORD_GEOMETRY] & FIXED_PRETRANSFORMED) {
        object->to_clip = screen_to_clip(&device->state.viewport);
        object->to_eye = matrix_identity;
        return;
    }

    /* (world * view) * projection is the order in which programs make a shader's matrix. */
    const bool blends = vertex_blend_count(words) != 0;
    const mat4 to_eye = blends ? fixed->view : matrix_multiply(&fixed->worlds[0], &fixed->view);
    object->to_clip = matrix_multiply(&to_eye, &fixed->projection);
    object->to_eye = to_eye;
    if (!reads_whole_object(words))
        return;

    if (words[FIXED_WORD_GEOMETRY] & FIXED_HAS_NORMAL)
        matrix_for_normals(&to_eye, object->normal_to_eye);
    memcpy(object->material, &fixed->material, sizeof object->material);
    object->ambient = vector_from_color(render[D3DRS_AMBIENT]);
    object->power = fixed->material.Power;
    object->tween = state_float(render[D3DRS_TWEENFACTOR]);
    object->last_matrix = blends ? vertex_palette_count(fixed, words) - 1 : 0;
    object->unused = 0;
}

static uint32_t transform_count(const uint32_t *words, uint32_t stage)
{
    return word_field(vertex_texcoord_word(words, stage), FIXED_TEXCOORD_COUNT_SHIFT,
                      FIXED_TEXCOORD_SIZE_BITS);
}

uint32_t vertex_scene_size(const uint32_t *words)
{
    return offsetof(struct fixed_scene, lights) +
           vertex_light_count(words) * sizeof(struct fixed_light);
}

void vertex_write_scene(const struct device *device, const uint32_t *words, bool software,
                        struct fixed_scene *scene)
{
    const struct fixed_state *fixed = &device->fixed;
    const DWORD *render = device->state.render;

    /* Vertex fog with no length hides everything. */
    scene->fog = (vec4){state_float(render[D3DRS_FOGEND]), fog_linear_scale(render, 0),
                        state_float(render[D3DRS_FOGDENSITY])};
    scene->point_scale =
        (vec4){state_float(render[D3DRS_POINTSCALE_A]), state_float(render[D3DRS_POINTSCALE_B]),
               state_float(render[D3DRS_POINTSCALE_C]), (float)device->state.viewport.Height};
    for (uint32_t stage = 0; stage < STAGE_COUNT; stage++) {
        if (transform_count(words, stage))
            scene->texture_matrices[stage] = fixed->texture_matrices[stage];
    }

    if (!vertex_light_count(words))
        return;
    struct shining_lights shining;
    lights_find_shining(device, software, &shining);
    for (uint32_t i = 0; i < MIN(shining.count, vertex_light_count(words)); i++)
        light_to_camera(shining.lights[i], &fixed->view, &scene->lights[i]);
}

uint32_t vertex_palette_count(const struct fixed_state *fixed, const uint32_t *words)
{
    if (words[FIXED_WORD_GEOMETRY] & FIXED_BLEND_INDEXED)
        return MIN(fixed->world_count + 1, FIXED_WORLD_MATRICES);
    return vertex_blend_count(words);
}
