/* Stretches a rectangle of one image over another: colour, DEPTH, or depth's FIRST_SAMPLE. */
#version 450
#extension GL_GOOGLE_include_directive : require

#define NINEFOLD_GLSL
#include "ninefold/layout.h"

layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_PIXEL_FLOATS) uniform Quad
{
    vec2 scale, offset;   /* from pixels in the area to the source's coordinates */
    vec2 lowest, highest; /* the centres of its outermost texels, so that none beyond bleed in */
    vec4 area;            /* left, top, right, bottom */
    bool apply_gamma, opaque;
};

#ifdef FIRST_SAMPLE
layout(set = NINEFOLD_SET_SAMPLERS, binding = 0) uniform sampler2DMS source;
#else
layout(set = NINEFOLD_SET_SAMPLERS, binding = 0) uniform sampler2D source;
#endif

vec4 read_source()
{
    vec2 place = clamp((gl_FragCoord.xy - area.xy) * scale + offset, lowest, highest);
#ifdef FIRST_SAMPLE
    return texelFetch(source, ivec2(place * vec2(textureSize(source))), 0);
#else
    return textureLod(source, place, 0);
#endif
}

#ifdef DEPTH
void main()
{
    gl_FragDepth = read_source().r;
}
#else
layout(set = NINEFOLD_SET_SAMPLERS, binding = 1) uniform sampler2D gamma;
layout(location = 0) out vec4 color;

vec4 ramp(float value)
{
    return textureLod(gamma, vec2((value * 255 + 0.5) / 256, 0.5), 0);
}

void main()
{
    color = read_source();
    if (apply_gamma)
        color.rgb = vec3(ramp(color.r).r, ramp(color.g).g, ramp(color.b).b);
    if (any(lessThan(gl_FragCoord.xy, area.xy)) || any(greaterThan(gl_FragCoord.xy, area.zw)))
        color = vec4(0);
    if (opaque)
        color.a = 1;
}
#endif
