/* Direct3D's fixed-function vertex stage. CLIP_PLANES builds it with clip distances. */
#version 450
#extension GL_GOOGLE_include_directive : require

#include "common.glsl"

#include "vertex_interface.glsl"

#include "geometry.glsl"
#include "lighting.glsl"
#include "texcoords.glsl"

float vertex_fog(uint geometry, vec3 eye_position)
{
    uint mode = FIELD(geometry, FIXED_FOG_SHIFT, FIXED_FOG_BITS);
    if (mode == NINEFOLD_FOG_OFF)
        return 1.0;
    if (mode == FIXED_FOG_SPECULAR)
        return in_specular.a;
    if (mode == FIXED_FOG_INPUT)
        return in_fog.x;
    float depth = FLAG(geometry, FIXED_RANGE_FOG) ? length(eye_position) : abs(eye_position.z);
    return fog_factor(mode, depth, scene.fog.x, scene.fog.y, scene.fog.z);
}

float point_size(uint geometry, vec3 eye_position)
{
    float size = FLAG(geometry, FIXED_HAS_POINT_SIZE) ? in_point_size.x : state.point_size;
    if (FLAG(geometry, FIXED_POINT_SCALE)) {
        float range = length(eye_position);
        float attenuation = dot(scene.point_scale.xyz, vec3(1.0, range, range * range));
        size *= scene.point_scale.w * inversesqrt(max(attenuation, 1.0 / HUGE));
    }
    return min(max(size, state.point_size_min), state.point_size_max);
}

void write_varyings(vec4 values[NINEFOLD_VARYING_COUNT])
{
    out0 = values[0];
    out1 = values[1];
    out2 = values[2];
    out3 = values[3];
    out4 = values[4];
    out5 = values[5];
    out6 = values[6];
    out7 = values[7];
    out8 = values[8];
    out9 = values[9];
    out10 = values[10];
}

/* Moves each component to where a shader model 3 pixel shader reads it. */
void write_routed(vec4 values[NINEFOLD_VARYING_COUNT])
{
    uint routes[] = {WORD(routes0), WORD(routes1), WORD(routes2),
                     WORD(routes3), WORD(routes4), WORD(routes5)};
    vec4 routed[NINEFOLD_VARYING_COUNT];
    for (uint location = 0; location < NINEFOLD_VARYING_COUNT; location++) {
        for (uint component = 0; component < 4; component++) {
            uint shift = (location % 2 * 4 + component) * NINEFOLD_ROUTE_BITS;
            uint route = FIELD(routes[location / 2], shift, NINEFOLD_ROUTE_BITS);
            routed[location][component] = route < NINEFOLD_VARYING_COUNT
                                              ? values[route][component]
                                              : float(route == NINEFOLD_ROUTE_ONE);
        }
    }
    write_varyings(routed);
}

void main()
{
    uint geometry = WORD(geometry);
    uint lighting = WORD(lighting);
    placed_vertex vertex = place_vertex(geometry);

    gl_Position = vertex.clip;
    gl_PointSize = 1.0;
    if (FLAG(geometry, FIXED_POINTS)) {
        float size = point_size(geometry, vertex.eye.xyz);
        /* Vulkan leaves a point of no size undefined, while Direct3D draws nothing. */
        if (size > 0.0)
            gl_PointSize = size;
        else
            gl_Position = vec4(0.0, 0.0, 0.0, -1.0);
    }

#ifdef CLIP_PLANES
    uint planes = FIELD(WORD(vertex), NINEFOLD_CLIP_COUNT_SHIFT, NINEFOLD_CLIP_COUNT_BITS);
#define CLIP(n) gl_ClipDistance[n] = n < planes ? dot(state.clip_planes[n], vertex.eye) : 0.0
    CLIP(0);
    CLIP(1);
    CLIP(2);
    CLIP(3);
    CLIP(4);
    CLIP(5);
#endif

    vec4 values[NINEFOLD_VARYING_COUNT] = {in_texcoord0, in_texcoord1, in_texcoord2, in_texcoord3,
                                           in_texcoord4, in_texcoord5, in_texcoord6, in_texcoord7,
                                           in_diffuse,   in_specular,  in_fog};
    if (!FLAG(geometry, FIXED_PASS_INPUTS)) {
        generated_coordinates generated = generate_coordinates(geometry, vertex);
#define STAGE(n, word) \
    values[n] =        \
        stage_coordinates(n, WORD(word) >> (n % 2 * FIXED_TEXCOORD_BITS), values[n], generated)
        STAGE(0, texcoords0);
        STAGE(1, texcoords0);
        STAGE(2, texcoords1);
        STAGE(3, texcoords1);
        STAGE(4, texcoords2);
        STAGE(5, texcoords2);
        STAGE(6, texcoords3);
        STAGE(7, texcoords3);

        vec4 diffuse = FLAG(geometry, FIXED_HAS_DIFFUSE) ? in_diffuse : vec4(1.0);
        vec4 specular = in_specular;
        if (FLAG(lighting, FIXED_LIGHTING))
            light_vertex(geometry, lighting, vertex, diffuse, specular);
        values[NINEFOLD_VARYING_COLOR] = clamp(diffuse, 0.0, 1.0);
        values[NINEFOLD_VARYING_COLOR + 1] = clamp(specular, 0.0, 1.0);
        values[NINEFOLD_VARYING_FOG] = vec4(vertex_fog(geometry, vertex.eye.xyz), 0.0, 0.0, 0.0);
    }

    if (FLAG(WORD(vertex), 1u << NINEFOLD_ROUTED_SHIFT))
        write_routed(values);
    else
        write_varyings(values);
}
