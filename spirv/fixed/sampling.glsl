/* A texture stage's look-up: sprites, projection, bump mapping and the kinds of texture. */

/* A triangle crosses one of the two seams at most. The coordinate that it does not cross changes
 * more slowly, and is the one that took the short way round. */
vec4 take_short_way(vec4 coordinates)
{
    vec4 change = fwidth(coordinates);
    return vec4(mix(coordinates.xy, coordinates.zw, lessThan(change.zw, 0.99 * change.xy)), 0.0,
                1.0);
}

/* `before` is the texel of the stage before. */
vec3 stage_position(uint stage, uint color, vec4 coordinates, vec4 before)
{
    uint pixel = WORD(pixel);
    if (FIELD(WORD(wrap), stage * FIXED_WRAP_BITS, FIXED_WRAP_BITS) != 0)
        coordinates = take_short_way(coordinates);
    if (FLAG(pixel, 1u << NINEFOLD_SPRITE_SHIFT))
        coordinates = vec4(gl_PointCoord, 0.0, 1.0);

    uint shift = NINEFOLD_PROJECTION_SHIFT + stage * NINEFOLD_PROJECTION_BITS;
    uint divisor = FIELD(pixel, shift, NINEFOLD_PROJECTION_BITS);
    vec3 at = coordinates.xyz;
    if (divisor != 0)
        at *= coordinates[divisor] != 0.0 ? 1.0 / coordinates[divisor] : 0.0;

    if (stage > 0 && FLAG(color, FIXED_BUMPED)) {
        vec4 matrix = state.bump_matrices[stage - 1];
        at.xy += before.x * matrix.xy + before.y * matrix.zw;
    }
    return at;
}

float stage_luminance(uint stage, uint color, vec4 before)
{
    if (stage == 0 || !FLAG(color, FIXED_LUMINANCE))
        return 1.0;
    vec2 luminance = state.bump_luminance[stage - 1].xy;
    return clamp(before.z * luminance.x + luminance.y, 0.0, 1.0);
}

/* No other function may take a sampler: see spirv/samplers.h. */
vec4 sample_stage(uint stage, vec3 at, sampler2D plane, sampler2DShadow shadow, samplerCube cube,
                  sampler3D volume)
{
    uint field = FIELD(WORD(samplers), stage * NINEFOLD_SAMPLER_BITS, NINEFOLD_SAMPLER_BITS);
    vec4 texel;
    if ((field & NINEFOLD_SAMPLER_KIND_MASK) == NINEFOLD_SAMPLER_CUBE) {
        texel = texture(cube, at);
    } else if ((field & NINEFOLD_SAMPLER_KIND_MASK) == NINEFOLD_SAMPLER_VOLUME) {
        texel = texture(volume, at);
    } else if (FLAG(field, NINEFOLD_SAMPLER_SHADOW)) {
        texel = vec4(texture(shadow, vec3(at.xy, clamp(at.z, 0.0, 1.0))));
    } else if (FLAG(field, NINEFOLD_SAMPLER_FETCH4)) {
        /* The four texels start at the one that point sampling would read. */
        texel = textureGather(plane, at.xy + (127.0 / 256.0) / vec2(textureSize(plane, 0))).zxyw;
    } else {
        texel = texture(plane, at.xy);
    }
    return texel;
}
