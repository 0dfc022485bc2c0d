/* Generating and transforming texture coordinates. */

struct generated_coordinates {
    vec3 normal;
    vec3 position;
    vec3 reflection;
    vec3 sphere;
};

generated_coordinates generate_coordinates(uint geometry, placed_vertex vertex)
{
    vec3 reflection = reflect(-viewer_direction(geometry, vertex), vertex.normal);
    vec2 sphere = unit(reflection - vec3(0.0, 0.0, 1.0)).xy * 0.5 + 0.5;
    return generated_coordinates(vertex.normal, vertex.eye.xyz, reflection, vec3(sphere, 0.0));
}

vec4 stage_coordinates(uint stage, uint word, vec4 value, generated_coordinates generated)
{
    if (FIELD(word, 0, FIXED_TEXCOORD_BITS) == 0)
        return vec4(0.0);

    uint source = FIELD(word, FIXED_TEXCOORD_SOURCE_SHIFT, FIXED_TEXCOORD_SOURCE_BITS);
    if (source == FIXED_TEXCOORD_NORMAL)
        value.xyz = generated.normal;
    else if (source == FIXED_TEXCOORD_POSITION)
        value.xyz = generated.position;
    else if (source == FIXED_TEXCOORD_REFLECTION)
        value.xyz = generated.reflection;
    else if (source == FIXED_TEXCOORD_SPHERE)
        value.xyz = generated.sphere;

    const uvec4 components = uvec4(0, 1, 2, 3);
    uint size = FIELD(word, FIXED_TEXCOORD_SIZE_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    uint count = FIELD(word, FIXED_TEXCOORD_COUNT_SHIFT, FIXED_TEXCOORD_SIZE_BITS);
    if (count != 0) {
        /* The 1 follows the last component, so a 2D translation is in the matrix's third row. */
        vec4 padding = vec4(equal(components, uvec4(size)));
        value =
            scene.texture_matrices[stage] * mix(padding, value, lessThan(components, uvec4(size)));
        size = count;
    }
    value = mix(vec4(0.0), value, lessThan(components, uvec4(size)));
    if (FLAG(word, FIXED_TEXCOORD_PROJECTED))
        value.w = value[(size - 1) % 4];
    uint wrap = FIELD(WORD(wrap), stage * FIXED_WRAP_BITS, FIXED_WRAP_BITS);
    if (wrap != 0)
        value.zw = value.xy - floor(value.xy + 0.5) * vec2(wrap & 1u, wrap >> 1);
    return value;
}
