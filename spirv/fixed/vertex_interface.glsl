/* The vertex stage's inputs, outputs, state words and blocks. */

layout(location = FIXED_INPUT_TEXCOORD + 0) in vec4 in_texcoord0;
layout(location = FIXED_INPUT_TEXCOORD + 1) in vec4 in_texcoord1;
layout(location = FIXED_INPUT_TEXCOORD + 2) in vec4 in_texcoord2;
layout(location = FIXED_INPUT_TEXCOORD + 3) in vec4 in_texcoord3;
layout(location = FIXED_INPUT_TEXCOORD + 4) in vec4 in_texcoord4;
layout(location = FIXED_INPUT_TEXCOORD + 5) in vec4 in_texcoord5;
layout(location = FIXED_INPUT_TEXCOORD + 6) in vec4 in_texcoord6;
layout(location = FIXED_INPUT_TEXCOORD + 7) in vec4 in_texcoord7;
layout(location = FIXED_INPUT_COLOR) in vec4 in_diffuse;
layout(location = FIXED_INPUT_COLOR + 1) in vec4 in_specular;
layout(location = FIXED_INPUT_FOG) in vec4 in_fog;
layout(location = FIXED_INPUT_POSITION) in vec4 in_position;
layout(location = FIXED_INPUT_POINT_SIZE) in vec4 in_point_size;
layout(location = FIXED_INPUT_NORMAL) in vec4 in_normal;
layout(location = FIXED_INPUT_WEIGHTS) in vec4 in_weights;
layout(location = FIXED_INPUT_INDICES) in vec4 in_indices;
#define in_tween_position in_weights
#define in_tween_normal in_indices

layout(location = 0) out vec4 out0;
layout(location = 1) out vec4 out1;
layout(location = 2) out vec4 out2;
layout(location = 3) out vec4 out3;
layout(location = 4) out vec4 out4;
layout(location = 5) out vec4 out5;
layout(location = 6) out vec4 out6;
layout(location = 7) out vec4 out7;
layout(location = 8) out vec4 out8;
layout(location = 9) out vec4 out9;
layout(location = 10) out vec4 out10;

out gl_PerVertex
{
    invariant vec4 gl_Position;
    float gl_PointSize;
#ifdef CLIP_PLANES
    float gl_ClipDistance[NINEFOLD_CLIP_PLANES];
#endif
};

DECLARE_WORD(vertex, NINEFOLD_WORD_VERTEX);
DECLARE_WORD(routes0, NINEFOLD_WORD_ROUTES + 0);
DECLARE_WORD(routes1, NINEFOLD_WORD_ROUTES + 1);
DECLARE_WORD(routes2, NINEFOLD_WORD_ROUTES + 2);
DECLARE_WORD(routes3, NINEFOLD_WORD_ROUTES + 3);
DECLARE_WORD(routes4, NINEFOLD_WORD_ROUTES + 4);
DECLARE_WORD(routes5, NINEFOLD_WORD_ROUTES + 5);
DECLARE_WORD(geometry, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_GEOMETRY);
DECLARE_WORD(lighting, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_LIGHTING);
DECLARE_WORD(texcoords0, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_TEXCOORDS + 0);
DECLARE_WORD(texcoords1, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_TEXCOORDS + 1);
DECLARE_WORD(texcoords2, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_TEXCOORDS + 2);
DECLARE_WORD(texcoords3, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_TEXCOORDS + 3);
DECLARE_WORD(wrap, NINEFOLD_WORD_FIXED_VERTEX + FIXED_WORD_WRAP);

layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_VERTEX_FLOATS) uniform object_block
{
    fixed_object object;
};

layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_FIXED_SCENE) uniform scene_block
{
    fixed_scene scene;
};

/* ninefold_vertex_state */
layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_VERTEX_STATE) uniform state_block
{
    ivec4 integers[NINEFOLD_INTEGERS];
    vec4 clip_planes[NINEFOLD_CLIP_PLANES]; /* in camera space */
    float point_size;
    float point_size_min;
    float point_size_max;
}
state;

layout(set = NINEFOLD_SET_BLOCKS, binding = NINEFOLD_BLOCK_SOFTWARE) readonly buffer palette_block
{
    mat4 world_matrices[];
};
