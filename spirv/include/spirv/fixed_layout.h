/* The inputs, state words and blocks of the fixed-function shaders, for C and GLSL alike.
 * C defines vec4 and mat4 first. A matrix is Direct3D's, in memory order, so GLSL's `m * v` is
 * Direct3D's `v * m`. */
#ifndef NINEFOLD_FIXED_LAYOUT_H
#define NINEFOLD_FIXED_LAYOUT_H

#include "device_layout.h"

#ifdef NINEFOLD_GLSL
#define FIXED_STRUCT(name) name
#define FIXED_UINT uint
#else
#define FIXED_STRUCT(name) struct name
#define FIXED_UINT uint32_t
#endif

/* Vertex inputs. The first eleven have the locations of the varyings that they feed, and a stage's
 * coordinates are those that its D3DTSS_TEXCOORDINDEX names. Tweening excludes blending, so the two
 * share inputs. */
#define FIXED_INPUT_TEXCOORD 0
#define FIXED_INPUT_COLOR 8
#define FIXED_INPUT_FOG 10
#define FIXED_INPUT_POSITION 11
#define FIXED_INPUT_POINT_SIZE 12
#define FIXED_INPUT_NORMAL 13
#define FIXED_INPUT_WEIGHTS 14
#define FIXED_INPUT_INDICES 15
#define FIXED_INPUT_TWEEN_POSITION FIXED_INPUT_WEIGHTS
#define FIXED_INPUT_TWEEN_NORMAL FIXED_INPUT_INDICES
#define FIXED_INPUT_COUNT 16

/* The vertex words, counted from NINEFOLD_WORD_FIXED_VERTEX. A field that has no effect is zero, so
 * that it makes no new pipeline. */
#define FIXED_WORD_GEOMETRY 0
#define FIXED_WORD_LIGHTING 1
#define FIXED_WORD_TEXCOORDS 2 /* four words, two stages to each */
#define FIXED_WORD_WRAP 6      /* the pixel stage reads this one too */
#define FIXED_VERTEX_WORDS 7

/* FIXED_WORD_GEOMETRY */
#define FIXED_PRETRANSFORMED 0x1u
#define FIXED_PASS_INPUTS 0x2u /* with the above: every varying is its input */
#define FIXED_HAS_NORMAL 0x4u
#define FIXED_NORMALIZE 0x8u
#define FIXED_TWEEN 0x10u
#define FIXED_BLEND_INDEXED 0x20u
#define FIXED_COLOR_INDICES 0x40u /* the indices are a D3DCOLOR */
#define FIXED_HAS_DIFFUSE 0x80u
#define FIXED_LOCAL_VIEWER 0x100u
#define FIXED_POINTS 0x200u
#define FIXED_HAS_POINT_SIZE 0x400u
#define FIXED_POINT_SCALE 0x800u
#define FIXED_RANGE_FOG 0x1000u
#define FIXED_BLEND_COUNT_SHIFT 16 /* matrices to a vertex */
#define FIXED_BLEND_COUNT_BITS 3
#define FIXED_FOG_SHIFT 20
#define FIXED_FOG_BITS 3
/* Beside NINEFOLD_FOG_OFF, _EXP, _EXP2 and _LINEAR: */
#define FIXED_FOG_SPECULAR 4 /* the alpha of the second colour */
#define FIXED_FOG_INPUT 5

/* FIXED_WORD_LIGHTING. The scene's lights are the directional ones, then the others. */
#define FIXED_LIGHTING 0x1u
#define FIXED_SPECULAR 0x2u
#define FIXED_SPOTS 0x4u /* some light has a cone */
#define FIXED_DIRECTIONAL_COUNT_SHIFT 4
#define FIXED_POSITIONAL_COUNT_SHIFT 10
#define FIXED_LIGHT_COUNT_BITS 6
#define FIXED_SOURCES_SHIFT 16 /* a D3DMATERIALCOLORSOURCE for each colour of the material */
#define FIXED_SOURCE_BITS 2

/* The order of D3DMATERIAL9. */
#define FIXED_MATERIAL_DIFFUSE 0
#define FIXED_MATERIAL_AMBIENT 1
#define FIXED_MATERIAL_SPECULAR 2
#define FIXED_MATERIAL_EMISSIVE 3
#define FIXED_MATERIAL_COLORS 4

/* A stage's half of a FIXED_WORD_TEXCOORDS word. Components past the source's size, or past the
 * transform's count, are zero. */
#define FIXED_TEXCOORD_BITS 16
#define FIXED_TEXCOORD_SOURCE_SHIFT 0
#define FIXED_TEXCOORD_SOURCE_BITS 3
#define FIXED_TEXCOORD_INPUT 0 /* these are the D3DTSS_TCI_ values, shifted down */
#define FIXED_TEXCOORD_NORMAL 1
#define FIXED_TEXCOORD_POSITION 2
#define FIXED_TEXCOORD_REFLECTION 3
#define FIXED_TEXCOORD_SPHERE 4
#define FIXED_TEXCOORD_SIZE_SHIFT 4
#define FIXED_TEXCOORD_COUNT_SHIFT 8 /* zero for no transform */
#define FIXED_TEXCOORD_SIZE_BITS 3
#define FIXED_TEXCOORD_PROJECTED 0x1000u /* the last component is copied to w */

/* FIXED_WORD_WRAP has D3DWRAP_U and D3DWRAP_V for each stage. A stage with either gets (u, v) with
 * the seam at 0 and then, in z and w, with the seam at a half. */
#define FIXED_WRAP_BITS 2

/* The pixel words, counted from NINEFOLD_WORD_FIXED_PIXEL, are a colour word and an alpha word for
 * each stage. Both hold one of the operations below, to which Direct3D's are reduced. */
#define FIXED_PIXEL_WORDS 16
#define FIXED_OP_SHIFT 0
#define FIXED_OP_BITS 4
#define FIXED_OP_DISABLE 0
#define FIXED_OP_SELECT 1       /* a */
#define FIXED_OP_MODULATE 2     /* a * b */
#define FIXED_OP_ADD 3          /* a + b */
#define FIXED_OP_ADD_SIGNED 4   /* a + b - 0.5 */
#define FIXED_OP_SUBTRACT 5     /* a - b */
#define FIXED_OP_MULTIPLY_ADD 6 /* a * b + c */
#define FIXED_OP_LERP 7         /* a * c + b * (1 - c) */
#define FIXED_OP_DOT3 8
#define FIXED_SCALE_SHIFT 4 /* the result is doubled this many times */
#define FIXED_SCALE_BITS 2
#define FIXED_ARGUMENTS_SHIFT 6 /* a, b and c, as D3DTA_ values */
#define FIXED_ARGUMENT_BITS 6
#define FIXED_ARGUMENT_DIFFUSE 0u
#define FIXED_ARGUMENT_CURRENT 1u
#define FIXED_ARGUMENT_TEXTURE 2u
#define FIXED_ARGUMENT_FACTOR 3u
#define FIXED_ARGUMENT_SPECULAR 4u
#define FIXED_ARGUMENT_TEMP 5u
#define FIXED_ARGUMENT_CONSTANT 6u
#define FIXED_ARGUMENT_MASK 0xfu
#define FIXED_ARGUMENT_COMPLEMENT 0x10u
#define FIXED_ARGUMENT_ALPHA 0x20u
#define FIXED_PREMODULATED 0x1000000u /* `current` is read multiplied by the texture */
/* In the colour word only: */
#define FIXED_SAMPLES 0x2000000u /* otherwise the texture reads as zero */
#define FIXED_TO_TEMP 0x4000000u
#define FIXED_BUMPED 0x8000000u     /* the stage before holds a bump map */
#define FIXED_LUMINANCE 0x10000000u /* and it has luminance */
/* In the first stage's alpha word only: */
#define FIXED_ADD_SPECULAR 0x80000000u

#define FIXED_MAX_LIGHTS 32

/* NINEFOLD_BLOCK_VERTEX_FLOATS: what changes from one object to the next. A draw writes it only as
 * far as it is read. With vertex blending its matrices start from world space. */
struct fixed_object {
    mat4 to_clip;
    mat4 to_eye;
    vec4 normal_to_eye[3];
    vec4 material[FIXED_MATERIAL_COLORS];
    vec4 ambient;
    float power;
    float tween;
    FIXED_UINT last_matrix; /* of the palette in NINEFOLD_BLOCK_SOFTWARE */
    float unused;
};

/* Everything is in camera space. */
struct fixed_light {
    vec4 diffuse;  /* w: the cosine of half the outer angle */
    vec4 specular; /* w: one over the inner cosine less the outer */
    vec4 ambient;
    vec4 position;    /* w: range */
    vec4 direction;   /* towards the light, of unit length; w: nonzero for a spotlight */
    vec4 attenuation; /* constant, linear, quadratic; w: falloff */
};

/* NINEFOLD_BLOCK_FIXED_SCENE, written as far as the last light. */
struct fixed_scene {
    vec4 fog;         /* end, scale, density */
    vec4 point_scale; /* A, B, C, the viewport's height */
    mat4 texture_matrices[NINEFOLD_STAGES];
    FIXED_STRUCT(fixed_light) lights[FIXED_MAX_LIGHTS];
};

/* NINEFOLD_BLOCK_PIXEL_FLOATS holds D3DCOLORs: the stages' constants, then the texture factor. */
#define FIXED_COLOR_FACTOR NINEFOLD_STAGES
#define FIXED_COLOR_COUNT 12

#endif
