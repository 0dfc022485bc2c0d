/* Transforming and lighting one vertex. The functions follow those of spirv/fixed. */
#include "process/cpu_vertex.h"

#include "base/common.h"
#include "fixed/vertex.h"

/* In camera space. */
struct placed {
    vec4 eye;
    vec4 normal;
    vec4 viewer;
};

struct light_sum {
    vec4 ambient, diffuse, specular;
};

static float length_of(vec4 vector)
{
    return sqrtf(vector_dot3(vector, vector));
}

static float falloff(vec4 coefficients, float range)
{
    return vector_dot3(coefficients, (vec4){1, range, range * range});
}

static void blend(const struct cpu_stage *stage, const vec4 *inputs, vec4 *position, vec4 *normal)
{
    const uint32_t geometry = stage->words[FIXED_WORD_GEOMETRY];
    const uint32_t count = vertex_blend_count(stage->words);
    const vec4 given = inputs[FIXED_INPUT_INDICES];
    vec4 indices = {0, 1, 2, 3};
    if (geometry & FIXED_COLOR_INDICES)
        indices = (vec4){given[2], given[1], given[0], given[3]} * 255 + 0.5f;
    else if (geometry & FIXED_BLEND_INDEXED)
        indices = given;

    vec4 position_sum = {0};
    vec4 normal_sum = {0};
    float rest = 1;
    for (uint32_t i = 0; i < count; i++) {
        const mat4 *world =
            &stage->worlds[(uint32_t)fminf(fmaxf(indices[i], 0), (float)stage->object.last_matrix)];
        const float weight = i + 1 < count ? inputs[FIXED_INPUT_WEIGHTS][i] : rest;
        rest -= weight;
        position_sum += weight * vector_transform(*position, world);
        if (geometry & FIXED_HAS_NORMAL) {
            vec4 rows[3];
            matrix_for_normals(world, rows);
            normal_sum += weight * vector_transform3(*normal, rows);
        }
    }
    *position = position_sum;
    *normal = normal_sum;
}

static struct placed place(const struct cpu_stage *stage, const vec4 *inputs, vec4 *clip)
{
    const uint32_t geometry = stage->words[FIXED_WORD_GEOMETRY];
    const struct fixed_object *object = &stage->object;
    vec4 position = inputs[FIXED_INPUT_POSITION];
    vec4 normal = inputs[FIXED_INPUT_NORMAL];
    if (geometry & FIXED_TWEEN) {
        position =
            position * (1 - object->tween) + inputs[FIXED_INPUT_TWEEN_POSITION] * object->tween;
        normal = normal * (1 - object->tween) + inputs[FIXED_INPUT_TWEEN_NORMAL] * object->tween;
    }
    position[3] = 1;
    if (vertex_blend_count(stage->words))
        blend(stage, inputs, &position, &normal);

    *clip = vector_transform(position, &object->to_clip);
    struct placed placed = {.eye = vector_transform(position, &object->to_eye),
                            .viewer = {0, 0, -1}};
    if (geometry & FIXED_HAS_NORMAL)
        placed.normal = vector_transform3(normal, object->normal_to_eye);
    if (geometry & FIXED_NORMALIZE)
        placed.normal = vector_unit(placed.normal);
    if (geometry & FIXED_LOCAL_VIEWER)
        placed.viewer = -vector_unit(placed.eye);
    return placed;
}

/* How much of a point light or spotlight arrives, and from where. */
static float light_strength(const struct fixed_light *light, vec4 eye, vec4 *direction)
{
    const vec4 offset = light->position - eye;
    const float range = length_of(offset);
    *direction = vector_unit(offset);
    if (range > light->position[3])
        return 0;
    const float strength =
        fminf(fmaxf(1 / falloff(light->attenuation, range), -FIXED_HUGE), FIXED_HUGE);
    if (light->direction[3] == 0)
        return strength;
    const float inside = vector_dot3(*direction, light->direction) - light->diffuse[3];
    if (inside <= 0)
        return 0;
    return strength * powf(fminf(inside * light->specular[3], 1), light->attenuation[3]);
}

static struct light_sum sum_lights(const struct cpu_stage *stage, const struct placed *placed)
{
    struct light_sum sum = {.ambient = stage->object.ambient};
    for (uint32_t i = 0; i < vertex_light_count(stage->words); i++) {
        const struct fixed_light *light = &stage->scene.lights[i];
        vec4 direction = light->direction;
        const float strength = i < vertex_directional_count(stage->words)
                                   ? 1
                                   : light_strength(light, placed->eye, &direction);
        const float facing = vector_dot3(placed->normal, direction);
        sum.ambient += light->ambient * strength;
        if (facing <= 0)
            continue;
        sum.diffuse += light->diffuse * (fminf(facing, 1) * strength);
        if (!(stage->words[FIXED_WORD_LIGHTING] & FIXED_SPECULAR))
            continue;
        const float highlight =
            vector_dot3(placed->normal, vector_unit(direction + placed->viewer));
        if (highlight > 0)
            sum.specular += light->specular * (powf(highlight, stage->object.power) * strength);
    }
    return sum;
}

static void light(const struct cpu_stage *stage, const vec4 *inputs, const struct placed *placed,
                  struct cpu_vertex *vertex)
{
    const uint32_t lighting = stage->words[FIXED_WORD_LIGHTING];
    vec4 material[FIXED_MATERIAL_COLORS];
    for (uint32_t i = 0; i < FIXED_MATERIAL_COLORS; i++) {
        const uint32_t source =
            word_field(lighting, FIXED_SOURCES_SHIFT + i * FIXED_SOURCE_BITS, FIXED_SOURCE_BITS);
        material[i] = source ? inputs[FIXED_INPUT_COLOR + source - 1] : stage->object.material[i];
    }

    const struct light_sum sum = sum_lights(stage, placed);
    const vec4 diffuse = material[FIXED_MATERIAL_DIFFUSE];
    vertex->diffuse =
        vector_with_w(diffuse * sum.diffuse + material[FIXED_MATERIAL_AMBIENT] * sum.ambient +
                          material[FIXED_MATERIAL_EMISSIVE],
                      diffuse[3]);
    if (lighting & FIXED_SPECULAR)
        vertex->specular = material[FIXED_MATERIAL_SPECULAR] * vector_with_w(sum.specular, 1);
}

static vec4 generate(uint32_t source, const struct placed *placed)
{
    if (source == FIXED_TEXCOORD_NORMAL)
        return placed->normal;
    if (source == FIXED_TEXCOORD_POSITION)
        return placed->eye;
    const vec4 reflection =
        2 * vector_dot3(placed->viewer, placed->normal) * placed->normal - placed->viewer;
    if (source == FIXED_TEXCOORD_REFLECTION)
        return reflection;
    return vector_unit(reflection - (vec4){0, 0, 1}) * 0.5f + 0.5f;
}

/* Projection is left to the draw that uses the result. */
static vec4 stage_coordinates(uint32_t word, const mat4 *matrix, vec4 value,
                              const struct placed *placed)
{
    const uint32_t source =
        word_field(word, FIXED_TEXCOORD_SOURCE_SHIFT, FIXED_TEXCOORD_SOURCE_BITS);
    const uint32_t size = word_field(word, FIXED_TEXCOORD_SIZE_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    const bool transformed = word_field(word, FIXED_TEXCOORD_COUNT_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    if (source != FIXED_TEXCOORD_INPUT)
        value = generate(source, placed);
    for (uint32_t i = size; i < 4; i++)
        value[i] = transformed && i == size ? 1 : 0;
    return transformed ? vector_transform(value, matrix) : value;
}

static float fog_factor(const struct cpu_stage *stage, const vec4 *inputs, vec4 eye)
{
    const uint32_t geometry = stage->words[FIXED_WORD_GEOMETRY];
    const float depth = geometry & FIXED_RANGE_FOG ? length_of(eye) : fabsf(eye[2]);
    const vec4 fog = stage->scene.fog;
    const float exponent = depth * fog[2];
    switch (word_field(geometry, FIXED_FOG_SHIFT, FIXED_FOG_BITS)) {
    case NINEFOLD_FOG_EXP:
        return fminf(expf(-exponent), 1);
    case NINEFOLD_FOG_EXP2:
        return expf(-exponent * exponent);
    case NINEFOLD_FOG_LINEAR:
        return fminf(fmaxf((fog[0] - depth) * fog[1], 0), 1);
    case FIXED_FOG_SPECULAR:
        return inputs[FIXED_INPUT_COLOR + 1][3];
    case FIXED_FOG_INPUT:
        return inputs[FIXED_INPUT_FOG][0];
    default:
        return 1;
    }
}

static float point_size(const struct cpu_stage *stage, const vec4 *inputs, vec4 eye)
{
    const uint32_t geometry = stage->words[FIXED_WORD_GEOMETRY];
    const vec4 scale = stage->scene.point_scale;
    float size =
        geometry & FIXED_HAS_POINT_SIZE ? inputs[FIXED_INPUT_POINT_SIZE][0] : stage->point_size;
    if (geometry & FIXED_POINT_SCALE)
        size *= scale[3] / sqrtf(fmaxf(falloff(scale, length_of(eye)), 1 / FIXED_HUGE));
    return fminf(fmaxf(size, stage->point_size_min), stage->point_size_max);
}

void cpu_vertex_run(const struct cpu_stage *stage, const vec4 inputs[FIXED_INPUT_COUNT],
                    struct cpu_vertex *vertex)
{
    const uint32_t geometry = stage->words[FIXED_WORD_GEOMETRY];
    const struct placed placed = place(stage, inputs, &vertex->clip);
    vertex->eye = placed.eye;

    vertex->diffuse = geometry & FIXED_HAS_DIFFUSE ? inputs[FIXED_INPUT_COLOR] : (vec4){1, 1, 1, 1};
    vertex->specular = inputs[FIXED_INPUT_COLOR + 1];
    if (stage->words[FIXED_WORD_LIGHTING])
        light(stage, inputs, &placed, vertex);
    vertex->diffuse = vector_saturate(vertex->diffuse);
    vertex->specular = vector_saturate(vertex->specular);

    for (uint32_t i = 0; i < STAGE_COUNT; i++)
        vertex->texcoords[i] = stage_coordinates(vertex_texcoord_word(stage->words, i),
                                                 &stage->scene.texture_matrices[i],
                                                 inputs[FIXED_INPUT_TEXCOORD + i], &placed);
    vertex->fog = fog_factor(stage, inputs, placed.eye);
    vertex->point_size = geometry & FIXED_POINTS ? point_size(stage, inputs, placed.eye) : 1;
}
