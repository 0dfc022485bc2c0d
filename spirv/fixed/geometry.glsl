/* Where a vertex lies and which way it faces: tweening, blending and the transforms. */

/* Stands in for infinity where a later product with zero must not give NaN. */
const float HUGE = 1e18;

struct placed_vertex {
    vec4 clip;
    vec4 eye;
    vec3 normal; /* in camera space; zero if the vertex has none */
};

/* Rounds as a translated m4x4, dp4 or chain of mad does, so that a pass drawn with a shader meets
 * one drawn here at the same depth. */
vec4 transform(mat4 matrix, vec4 point)
{
    precise vec4 result =
        ((point.x * matrix[0] + point.y * matrix[1]) + point.z * matrix[2]) + point.w * matrix[3];
    return result;
}

/* Zero stays zero. */
vec3 unit(vec3 vector)
{
    return vector * min(inversesqrt(dot(vector, vector)), HUGE);
}

/* By the inverse transpose, or not at all if there is none. */
vec3 transform_normal(mat3 matrix, vec3 normal)
{
    mat3 cofactors =
        mat3(cross(matrix[1], matrix[2]), cross(matrix[2], matrix[0]), cross(matrix[0], matrix[1]));
    float scale = dot(matrix[0], cofactors[0]);
    return scale != 0.0 ? cofactors * normal / scale : normal;
}

/* Takes the vertex to world space. The last matrix gets the weight that the others leave. */
void blend(uint geometry, uint count, inout vec4 position, inout vec3 normal)
{
    uvec4 indices = uvec4(0, 1, 2, 3);
    if (FLAG(geometry, FIXED_COLOR_INDICES))
        indices = uvec4(in_indices.bgra * 255.0 + 0.5);
    else if (FLAG(geometry, FIXED_BLEND_INDEXED))
        indices = uvec4(max(in_indices, 0.0));

    precise vec4 position_sum = vec4(0.0);
    vec3 normal_sum = vec3(0.0);
    precise float rest = 1.0;
    vec4 weights = in_weights;
    for (uint i = 0; i < count; i++) {
        mat4 world = world_matrices[min(indices.x, object.last_matrix)];
        float weight = i + 1 < count ? weights.x : rest;
        rest -= weight;
        position_sum += weight * transform(world, position);
        normal_sum += weight * transform_normal(mat3(world), normal);
        indices = indices.yzwx;
        weights = weights.yzwx;
    }
    position = position_sum;
    normal = normal_sum;
}

placed_vertex place_vertex(uint geometry)
{
    placed_vertex vertex = placed_vertex(vec4(0.0), vec4(0.0), vec3(0.0));
    /* Direct3D ignores a w that comes with an untransformed position. */
    precise vec4 position = vec4(in_position.xyz, 1.0);

    if (FLAG(geometry, FIXED_PRETRANSFORMED)) {
        /* Programs that draw flat leave zero, or worse, in rhw. */
        float rhw = in_position.w;
        float w = abs(rhw) > 1.0 / HUGE && abs(rhw) < HUGE ? 1.0 / rhw : 1.0;
        vertex.clip = transform(object.to_clip, position) * w;
        return vertex;
    }

    vec3 normal = in_normal.xyz;
    if (FLAG(geometry, FIXED_TWEEN)) {
        position.xyz = position.xyz * (1.0 - object.tween) + in_tween_position.xyz * object.tween;
        normal = mix(normal, in_tween_normal.xyz, object.tween);
    }
    uint blend_count = FIELD(geometry, FIXED_BLEND_COUNT_SHIFT, FIXED_BLEND_COUNT_BITS);
    if (blend_count != 0)
        blend(geometry, blend_count, position, normal);

    vertex.clip = transform(object.to_clip, position);
    vertex.eye = object.to_eye * position;
    if (FLAG(geometry, FIXED_HAS_NORMAL)) {
        vertex.normal = mat3(object.normal_to_eye[0].xyz, object.normal_to_eye[1].xyz,
                             object.normal_to_eye[2].xyz) *
                        normal;
        if (FLAG(geometry, FIXED_NORMALIZE))
            vertex.normal = unit(vertex.normal);
    }
    return vertex;
}

/* From the vertex towards the viewer. */
vec3 viewer_direction(uint geometry, placed_vertex vertex)
{
    return FLAG(geometry, FIXED_LOCAL_VIEWER) ? -unit(vertex.eye.xyz) : vec3(0.0, 0.0, -1.0);
}
