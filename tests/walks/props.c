/* Shaders, vertices and textures that differ enough for a stale one to show. */
#include "props.h"

#include <stddef.h>

#include "choose.h"
#include "geometry.h"

/* Every one writes all that any pixel shader or texture stage reads. */
static const char *const vertex_shaders[VERTEX_SHADER_COUNT] = {
    NULL,
    "vs_1_1\n dcl_position v0\n dcl_color v1\n dcl_texcoord v2\n"
    "mov oPos, v0\n mad oD0, v1, c0, c1\n mov oD1, c1\n mov oT0, v2\n mad oT1, v2, c0, c1\n"
    "mov oFog, c0.x\n",
    "vs_2_0\n dcl_position v0\n dcl_color v1\n dcl_color1 v2\n dcl_texcoord1 v3\n"
    "def c1, 0.05, 0.1, 0, 100\n"
    "mov oPos, v0\n mova a0.x, c1.w\n mul r0, v1, c[a0.x + 100]\n"
    "rep i0\n add r0.xy, r0, c1\n endrep\n if b0\n mov r0, r0.yzxw\n endif\n"
    "mov oD0, r0\n mov oD1, v2\n mov oT0, v3\n mov oT1, v3.yxzw\n mov oFog, v2.w\n"
    "mov r1, c0\n mul oPts, r1.x, c1.w\n",
    "vs_3_0\n dcl_position v0\n dcl_color v1\n dcl_texcoord v2\n dcl_normal v3\n"
    "dcl_texcoord1 o0\n dcl_position o1\n dcl_color1 o2\n dcl_texcoord o3\n dcl_color o4\n"
    "dcl_fog o5.x\n"
    "mov o1, v0\n mul o4, v1, c200\n mul o2, v3, c1\n mov o3, v2\n add o0, v2, c0\n"
    "mov o5.x, c1.y\n",
};

static const char *const pixel_shaders[PIXEL_SHADER_COUNT] = {
    NULL,
    "ps_1_1\n tex t0\n texbeml t1, t0\n lrp r0, c0, t1, v0\n",
    "ps_1_4\n texld r0, t1\n texld r1, t0\n lrp r0, c1, r0, r1\n lrp r0, c0, r0, v0\n",
    "ps_2_0\n dcl v0\n dcl t0\n dcl_2d s0\n texld r0, t0, s0\n lrp r1, c0, r0, v0\n"
    "mov oC0, r1\n mul r1, r1, c20\n mov oC1, r1\n",
    "ps_2_0\n dcl v0\n dcl v1\n mad r0, v0, c20, v1\n mov oC0, r0\n mov oC1, v1\n"
    "mov oDepth, c1.x\n",
    "ps_3_0\n dcl_color v0\n dcl_texcoord1 v1.xyz\n dcl_cube s1\n dcl_2d s0\n"
    "texld r0, v1, s1\n texld r1, v1, s0\n lrp r2, c0, r0, r1\n"
    "rep i0\n mul r2, r2, c20\n endrep\n if b0\n mov r2, r2.zxyw\n endif\n"
    "lrp oC0, c1, r2, v0\n mov oC1, r2\n",
};

/* clang-format off */
#define ELEMENT(stream, member, type, usage, index) \
    {stream, offsetof(struct vertex, member), D3DDECLTYPE_##type, 0, D3DDECLUSAGE_##usage, index}
#define DECLARATION(...) (const D3DVERTEXELEMENT9[]){__VA_ARGS__, D3DDECL_END()}
/* clang-format on */
#define POSITION ELEMENT(0, position, FLOAT3, POSITION, 0)
#define NORMAL ELEMENT(0, normal, FLOAT3, NORMAL, 0)
#define COLORS(stream) \
    ELEMENT(stream, diffuse, D3DCOLOR, COLOR, 0), ELEMENT(stream, specular, D3DCOLOR, COLOR, 1)
#define COORDS(stream, type) \
    ELEMENT(stream, coords[0], type, TEXCOORD, 0), ELEMENT(stream, coords[1], type, TEXCOORD, 1)

static const D3DVERTEXELEMENT9 *const declarations[DECLARATION_COUNT] = {
    DECLARATION(POSITION, NORMAL, COLORS(0), COORDS(0, FLOAT3)),
    DECLARATION(POSITION, NORMAL, COORDS(0, FLOAT2)),
    DECLARATION(POSITION, COLORS(1), COORDS(1, FLOAT2)),
    DECLARATION(POSITION, ELEMENT(0, weight, FLOAT1, BLENDWEIGHT, 0),
                ELEMENT(0, size, FLOAT1, PSIZE, 0), NORMAL, COLORS(1)),
    DECLARATION(ELEMENT(0, screen, FLOAT4, POSITIONT, 0), COLORS(0), COORDS(0, FLOAT2)),
    DECLARATION(POSITION, ELEMENT(0, specular, UBYTE4N, COLOR, 0),
                ELEMENT(1, coords[1], FLOAT2, TEXCOORD, 0)),
};

static float between(float low, float high)
{
    return low + (high - low) * (float)below(1001) / 1000;
}

/* The two triangles of a quad face opposite ways. */
static struct vertex make_vertex(unsigned number)
{
    static const unsigned corners[QUAD_VERTICES] = {0, 1, 2, 1, 2, 3};
    const unsigned corner = corners[number % QUAD_VERTICES];
    const RECT area = tile(number % COPY_VERTICES / QUAD_VERTICES);
    const float x = (float)area.left + (corner & 1 ? 15.3f : 0.3f);
    const float y = (float)area.top + (corner & 2 ? 7.3f : 0.3f), z = between(0.1f, 0.9f);
    struct vertex vertex = {
        .position = {x * 2 / TARGET_SIZE - 1, 1 - y * 2 / TARGET_SIZE, z},
        .screen = {x, y, z, 1},
        .size = 3,
        .normal = {0.3f, 0.2f, -0.7f},
    };
    vertex.weight = between(0, 1);
    vertex.diffuse = any_bits();
    vertex.specular = any_bits() & 0xff3f3f3f;
    for (unsigned i = 0; i < 6; i++)
        vertex.coords[i / 3][i % 3] = between(-1, 2);
    return vertex;
}

static void make_buffers(struct props *props)
{
    static const struct {
        DWORD usage;
        D3DPOOL pool;
    } kinds[] = {{0, D3DPOOL_MANAGED}, {D3DUSAGE_DYNAMIC, D3DPOOL_DEFAULT}, {0, D3DPOOL_DEFAULT}};
    uint16_t shorts[COPY_VERTICES];
    uint32_t longs[COPY_VERTICES];

    for (unsigned kind = 0; kind < ARRAY_COUNT(kinds); kind++) {
        const DWORD usage = kinds[kind].usage;
        const D3DPOOL pool = kinds[kind].pool;
        for (unsigned i = 0; i < ARRAY_COUNT(props->vertices); i++)
            props->vertices[i] = make_vertex(i);
        props->vertex_buffers[kind] =
            make_vertex_buffer(props->vertices, sizeof props->vertices, usage, pool);

        /* Each takes a quad's vertices in another order. */
        for (unsigned i = 0; i < COPY_VERTICES; i++)
            longs[i] = shorts[i] = (uint16_t)(i - i % 3 + (i + kind) % 3);
        props->index_buffers[kind] =
            pool == D3DPOOL_MANAGED
                ? make_index_buffer(longs, sizeof longs, usage, D3DFMT_INDEX32, pool)
                : make_index_buffer(shorts, sizeof shorts, usage, D3DFMT_INDEX16, pool);
    }
}

static const uint32_t *noise(void)
{
    uint32_t *words = scratch(64 * sizeof *words);
    for (unsigned i = 0; i < 64; i++)
        words[i] = any_bits();
    return words;
}

static void make_textures(struct props *props)
{
    IDirect3DTexture9 *flat[] = {
        make_texture(8, 8, 4, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED),
        make_texture(4, 4, 1, D3DUSAGE_DYNAMIC, D3DFMT_X8R8G8B8, D3DPOOL_DEFAULT),
        make_texture(TARGET_SIZE, TARGET_SIZE, 1, D3DUSAGE_RENDERTARGET, D3DFMT_A8R8G8B8,
                     D3DPOOL_DEFAULT),
        make_texture_from(4, 4, D3DFMT_A8L8, noise(), 32),
        make_texture_from(8, 8, D3DFMT_DXT1, noise(), 32),
        make_texture_from(4, 4, D3DFMT_V8U8, noise(), 32),
    };
    IDirect3DCubeTexture9 *cube = make_cube_texture(2, 1, 0, D3DFMT_A8R8G8B8, D3DPOOL_MANAGED);

    for (unsigned level = 0; level < 4; level++)
        write_surface(texture_level(flat[0], level), noise(), 256 >> 2 * level);
    for (unsigned face = 0; face < 6; face++)
        write_surface(cube_face(cube, face, 0), noise(), 16);
    props->managed = texture_level(flat[0], 0);
    props->dynamic = texture_level(flat[1], 0);
    props->drawn = texture_level(flat[2], 0);
    write_surface(props->dynamic, noise(), 64);

    for (unsigned i = 0; i < ARRAY_COUNT(flat); i++)
        props->textures[1 + i] = (IDirect3DBaseTexture9 *)flat[i];
    props->textures[TEXTURE_COUNT - 1] = (IDirect3DBaseTexture9 *)cube;
}

static void make_targets(struct props *props)
{
    static const D3DFORMAT depths[DEPTH_COUNT] = {D3DFMT_UNKNOWN, D3DFMT_D24S8, D3DFMT_D16};
    props->aside = make_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE);
    props->targets[0] = make_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE);
    props->targets[1] = make_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_X8R8G8B8, D3DMULTISAMPLE_NONE);
    props->targets[2] = props->drawn;
    props->targets[3] = make_target(TARGET_SIZE, TARGET_SIZE, D3DFMT_A8R8G8B8, D3DMULTISAMPLE_NONE);

    for (unsigned i = 0; i < TARGET_COUNT; i++)
        DEVICE(ColorFill, props->targets[i], NULL, 0x80604020);
    for (unsigned i = 1; i < DEPTH_COUNT; i++) {
        props->depths[i] = make_depth(TARGET_SIZE, TARGET_SIZE, depths[i], D3DMULTISAMPLE_NONE);
        DEVICE(SetDepthStencilSurface, props->depths[i]);
        clear_depth(0.7f);
        if (depths[i] == D3DFMT_D24S8)
            clear_stencil(2);
    }
}

const struct props *make_props(void)
{
    struct props *props = scratch(sizeof *props);
    choose_seed(0);
    for (unsigned i = 1; i < VERTEX_SHADER_COUNT; i++)
        props->vertex_shaders[i] = use_vertex_shader(vertex_shaders[i]);
    for (unsigned i = 1; i < PIXEL_SHADER_COUNT; i++)
        props->pixel_shaders[i] = make_pixel_shader(pixel_shaders[i]);
    for (unsigned i = 0; i < DECLARATION_COUNT; i++)
        props->declarations[i] = make_declaration(declarations[i]);
    make_buffers(props);
    make_textures(props);
    make_targets(props);
    return props;
}
