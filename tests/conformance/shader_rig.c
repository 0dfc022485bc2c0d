/* A vertex shader draws one point, and a pixel shader one triangle whose inputs have the given
 * slopes. The missing stage is written here, to pass values on to float targets unchanged. */
#include "shader_rig.h"

#include "harness/conform.h"

#include "shader/decode.h"
#include "shader/disassemble.h"

enum {
    WIDTH = 2 * SCENE_PIXEL_X,
    HEIGHT = 2 * SCENE_PIXEL_Y,
    ATTRIBUTES = 16,
    POSITION_INPUT = 15, /* of the vertex shader that feeds a pixel shader */
    COLOR_INPUT = 8,
};

#define FORMAT D3DFMT_A32B32G32R32F
#define UNDRAWN ((D3DCOLOR)0x5b17c3e9)

struct rig {
    bool ready, software;
    unsigned float_count, integer_count, boolean_count; /* of the vertex stage, so far */
    IDirect3DSurface9 *targets[SCENE_MAX_PROBES], *depth;
    IDirect3DBaseTexture9 *patterns[SHADER_INPUTS_SAMPLERS][SHADER_SAMPLER_VOLUME + 1];
    struct bound_shader {
        const uint32_t *code;
        char text[1024]; /* if it was written here */
    } bound[SHADER_STAGE_COUNT];
};

struct rig *rig_make(void)
{
    return scratch(sizeof(struct rig));
}

static bool needs_software(const struct scene *scene)
{
    const struct shader_program *vertex = &scene->programs[SHADER_VERTEX];
    struct shader_error error;
    return vertex->size && (vertex->version == SHADER_2_SW || vertex->version == SHADER_3_SW ||
                            !shader_validate(vertex, false, &error));
}

static void prepare(struct rig *rig, const struct scene *scene)
{
    bool software = needs_software(scene);
    if (rig->ready && rig->software == software)
        return;
    if (software || rig->ready)
        use_device(.behavior = software ? D3DCREATE_SOFTWARE_VERTEXPROCESSING : 0);
    *rig = (struct rig){.ready = true,
                        .software = software,
                        .float_count = 256,
                        .integer_count = 16,
                        .boolean_count = 16};
    rig->targets[0] = use_target(WIDTH, HEIGHT, FORMAT);
    set_render(D3DRS_CULLMODE, D3DCULL_NONE);
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
}

static void fill(void *bits, int row_pitch, int slice_pitch, enum shader_sampler_type type,
                 unsigned sampler, unsigned level, unsigned face)
{
    unsigned size = SCENE_TEXTURE_SIZE >> level;
    unsigned slices = type == SHADER_SAMPLER_VOLUME ? size : 1;
    for (unsigned i = 0; i < size * size * slices; i++) {
        unsigned position[3] = {i % size, i / size % size, i / size / size};
        float *row = (float *)((char *)bits + (size_t)position[1] * row_pitch +
                               (size_t)position[2] * slice_pitch);
        position[2] += face;
        pattern_texel(type, sampler, level, position, row + (size_t)4 * position[0]);
    }
}

static void *make_pattern(enum shader_sampler_type type, unsigned sampler)
{
    const unsigned size = SCENE_TEXTURE_SIZE, levels = SCENE_TEXTURE_LEVELS;
    D3DLOCKED_RECT rect;
    if (type == SHADER_SAMPLER_CUBE) {
        need_format(0, D3DRTYPE_CUBETEXTURE, FORMAT);
        IDirect3DCubeTexture9 *cube = make_cube_texture(size, 1, 0, FORMAT, D3DPOOL_MANAGED);
        for (unsigned face = 0; face < 6; face++) {
            DO(cube, LockRect, face, 0, &rect, NULL, 0);
            fill(rect.pBits, rect.Pitch, 0, type, sampler, 0, face);
            DO(cube, UnlockRect, face, 0);
        }
        return cube;
    }
    if (type == SHADER_SAMPLER_VOLUME) {
        need_format(0, D3DRTYPE_VOLUMETEXTURE, FORMAT);
        IDirect3DVolumeTexture9 *volume =
            make_volume_texture(size, size, size, levels, 0, FORMAT, D3DPOOL_MANAGED);
        for (unsigned level = 0; level < levels; level++) {
            D3DLOCKED_BOX box;
            DO(volume, LockBox, level, &box, NULL, 0);
            fill(box.pBits, box.RowPitch, box.SlicePitch, type, sampler, level, 0);
            DO(volume, UnlockBox, level);
        }
        return volume;
    }
    IDirect3DTexture9 *texture = make_texture(size, size, levels, 0, FORMAT, D3DPOOL_MANAGED);
    for (unsigned level = 0; level < levels; level++) {
        DO(texture, LockRect, level, &rect, NULL, 0);
        fill(rect.pBits, rect.Pitch, 0, type, sampler, level, 0);
        DO(texture, UnlockRect, level);
    }
    return texture;
}

static void set_textures(struct rig *rig, const struct scene *scene)
{
    for (unsigned slot = 0; slot < SHADER_INPUTS_SAMPLERS + 4; slot++) {
        bool vertex = slot >= SHADER_INPUTS_SAMPLERS;
        unsigned index = slot % SHADER_INPUTS_SAMPLERS;
        DWORD sampler = vertex ? D3DVERTEXTEXTURESAMPLER0 + index : index;
        enum shader_sampler_type type = scene->patterns[index];
        void *texture = NULL;
        if (vertex != scene_has(scene, SHADER_PIXEL) && type) {
            if (!rig->patterns[index][type])
                rig->patterns[index][type] = make_pattern(type, index);
            texture = rig->patterns[index][type];
        } else if (vertex != scene_has(scene, SHADER_PIXEL) &&
                   (scene->inputs.color_mask >> index & 1)) {
            texture =
                make_texture_from(1, 1, FORMAT, scene->inputs.colors[index], 4 * sizeof(float));
        }
        set_texture(sampler, texture);
        set_sampler(sampler, D3DSAMP_MIPFILTER, D3DTEXF_POINT);
        for (unsigned state = D3DSAMP_ADDRESSU; state <= D3DSAMP_ADDRESSW; state++)
            set_sampler(sampler, state, D3DTADDRESS_CLAMP);
    }
    for (unsigned i = 0; i < INTERPRETER_STAGES; i++) {
        const struct interpreter_stage *stage = &scene->inputs.stages[i];
        for (unsigned element = 0; element < 4; element++)
            set_stage_float(i, D3DTSS_BUMPENVMAT00 + element, stage->bump_matrix[element]);
        set_stage_float(i, D3DTSS_BUMPENVLSCALE, stage->luminance_scale);
        set_stage_float(i, D3DTSS_BUMPENVLOFFSET, stage->luminance_offset);
        set_stage(i, D3DTSS_TEXTURETRANSFORMFLAGS, stage->projected ? D3DTTFF_PROJECTED : 0);
    }
}

static bool any_bit(const void *data, size_t start, size_t end)
{
    while (start < end && !((const char *)data)[start])
        start++;
    return start < end;
}

/* Only a case that needs them fails on a library that lacks the registers of software. */
static void widen_for_software(struct rig *rig, const struct shader_inputs *inputs)
{
    if (any_bit(inputs->floats, 256 * sizeof(*inputs->floats), sizeof(inputs->floats)))
        rig->float_count = SHADER_INPUTS_FLOATS;
    if (any_bit(inputs->integers, 16 * sizeof(*inputs->integers), sizeof(inputs->integers)))
        rig->integer_count = SHADER_INPUTS_INTEGERS;
    if (any_bit(inputs->booleans, 16 / 8, sizeof(inputs->booleans)))
        rig->boolean_count = SHADER_INPUTS_BOOLEANS;
}

static void set_constants(struct rig *rig, const struct shader_inputs *inputs, bool pixel_3)
{
    if (rig->software)
        widen_for_software(rig, inputs);
    BOOL booleans[SHADER_INPUTS_BOOLEANS];
    for (unsigned i = 0; i < rig->boolean_count; i++)
        booleans[i] = (BOOL)(inputs->booleans[i / 32] >> i % 32 & 1);
    const int *integers = (const int *)inputs->integers;

    DEVICE(SetVertexShaderConstantF, 0, inputs->floats[0], rig->float_count);
    DEVICE(SetVertexShaderConstantI, 0, integers, rig->integer_count);
    DEVICE(SetVertexShaderConstantB, 0, booleans, rig->boolean_count);
    DEVICE(SetPixelShaderConstantF, 0, inputs->floats[0], pixel_3 ? 224 : 32);
    DEVICE(SetPixelShaderConstantI, 0, integers, 16);
    DEVICE(SetPixelShaderConstantB, 0, booleans, 16);
}

#define APPEND(text, ...) snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__)

/* The same dcl for a register of the other stage. */
static struct shader_text mirror(const struct shader_program *program,
                                 struct shader_instruction dcl)
{
    dcl.dst.reg.file = program->stage == SHADER_PIXEL ? SHADER_FILE_OUTPUT : SHADER_FILE_INPUT;
    dcl.dst.modifiers = 0;
    return shader_format_instruction(program, &dcl);
}

static void write_feeder(const struct shader_program *pixel, struct bound_shader *shader)
{
    bool model_3 = pixel->version >= SHADER_3_0;
    char moves[512] = "";
    APPEND(shader->text, "%s dcl_position v%d ", model_3 ? "vs_3_0 dcl_position o11" : "vs_2_0",
           POSITION_INPUT);
    APPEND(moves, "mov %s, v%d ", model_3 ? "o11" : "oPos", POSITION_INPUT);
    for (unsigned i = 0; i < 10; i++) {
        APPEND(shader->text, "dcl_texcoord%u v%u ", i, i);
        if (!model_3)
            APPEND(moves, "mov o%c%u, v%u ", i < COLOR_INPUT ? 'T' : 'D', i % COLOR_INPUT, i);
    }
    for (uint32_t i = 0; model_3 && i < pixel->count; i++) {
        const struct shader_instruction *dcl = &pixel->instructions[i];
        if (dcl->opcode != SHADER_OP_DCL || dcl->dst.reg.file != SHADER_FILE_INPUT)
            continue;
        APPEND(shader->text, "%.32s ", mirror(pixel, *dcl).text);
        APPEND(moves, "mov o%u%.5s, v%u ", dcl->dst.reg.index,
               shader_format_mask(dcl->dst.mask).text, dcl->dst.reg.index);
    }
    APPEND(shader->text, "%.511s", moves);
}

static void write_reader(const struct shader_program *vertex, const struct probe *probes,
                         unsigned count, struct bound_shader *shader)
{
    bool model_3 = vertex->version >= SHADER_3_0;
    char moves[256] = "";
    uint32_t declared[2] = {0};
    APPEND(shader->text, "%s def c0, 1, 1, 1, 1 ", model_3 ? "ps_3_0" : "ps_2_0");
    if (!probe_is_vector(&probes[0])) {
        APPEND(shader->text, "mov oC0, c0");
        return;
    }
    for (unsigned p = 0; p < count; p++) {
        unsigned index = probes[p].index;
        bool color = probes[p].file == SHADER_FILE_COLOR_VARYING;
        bool fresh = !(declared[color] >> index & 1);
        declared[color] |= 1u << index;
        if (!model_3 && fresh)
            APPEND(shader->text, "dcl %c%u ", color ? 'v' : 't', index);
        if (!model_3)
            APPEND(moves, "mov oC%u, %c%u ", p, color ? 'v' : 't', index);
        for (uint32_t i = 0; model_3 && i < vertex->count; i++) {
            struct shader_instruction dcl = vertex->instructions[i];
            if (dcl.opcode != SHADER_OP_DCL || dcl.dst.reg.file != SHADER_FILE_OUTPUT ||
                dcl.dst.reg.index != index)
                continue;
            /* Probes of one register share the input of the first of them. */
            for (dcl.dst.reg.index = 0; probes[dcl.dst.reg.index].index != index;)
                dcl.dst.reg.index++;
            if (fresh)
                APPEND(shader->text, "%.32s ", mirror(vertex, dcl).text);
            APPEND(moves, "mov oC%u%.5s, v%u ", p, shader_format_mask(dcl.dst.mask).text,
                   dcl.dst.reg.index);
        }
    }
    APPEND(shader->text, "%s", moves);
}

static void declare_inputs(const uint32_t *code)
{
    D3DVERTEXELEMENT9 elements[ATTRIBUTES + 1];
    unsigned count = 0;
    struct shader_program program;
    struct shader_error error;
    REQUIRE(shader_decode(code, shader_measure(code, SIZE_MAX), &program, &error), "%s",
            error.message);
    for (unsigned index = 0; index < ATTRIBUTES; index++) {
        for (uint32_t i = 0; i < program.count; i++) {
            const struct shader_instruction *dcl = &program.instructions[i];
            if (dcl->opcode != SHADER_OP_DCL || dcl->dst.reg.file != SHADER_FILE_INPUT ||
                dcl->dst.reg.index != index)
                continue;
            elements[count++] = (D3DVERTEXELEMENT9){0,
                                                    (WORD)(index * sizeof(struct vec4)),
                                                    D3DDECLTYPE_FLOAT4,
                                                    0,
                                                    dcl->dcl.usage,
                                                    dcl->dcl.usage_index};
            break;
        }
    }
    shader_program_free(&program);
    if (!count)
        elements[count++] =
            (D3DVERTEXELEMENT9){0, 0, D3DDECLTYPE_FLOAT4, 0, D3DDECLUSAGE_POSITION, 0};
    elements[count] = (D3DVERTEXELEMENT9)D3DDECL_END();
    release(use_declaration(elements));
}

static void set_shaders(struct rig *rig, const struct scene *scene, const struct probe *probes,
                        unsigned count)
{
    need_shader_model(MAX(scene_last(scene)->version >> 8, 2));
    for (unsigned stage = 0; stage < SHADER_STAGE_COUNT; stage++) {
        struct bound_shader wanted = {.code = scene->code[stage]};
        if (!wanted.code && stage == SHADER_VERTEX)
            write_feeder(scene_last(scene), &wanted);
        else if (!wanted.code)
            write_reader(scene_last(scene), probes, count, &wanted);
        struct bound_shader *bound = &rig->bound[stage];
        if (bound->code == wanted.code && !strcmp(bound->text, wanted.text))
            continue;
        *bound = wanted;

        const DWORD *code = wanted.code ? (const DWORD *)wanted.code : assemble(wanted.text);
        if (stage == SHADER_VERTEX) {
            IDirect3DVertexShader9 *shader;
            DEVICE(CreateVertexShader, code, &shader);
            DEVICE(SetVertexShader, own(shader));
            declare_inputs((const uint32_t *)code);
        } else {
            IDirect3DPixelShader9 *shader;
            DEVICE(CreatePixelShader, code, &shader);
            DEVICE(SetPixelShader, own(shader));
        }
    }
}

static void place(float *attribute, const struct shader_varying *varying, const float offset[2])
{
    for (unsigned i = 0; i < 4; i++)
        attribute[i] =
            varying->value[i] + varying->ddx[i] * offset[0] + varying->ddy[i] * offset[1];
}

/* The triangle's sides are a power of two long, so that slopes survive interpolation. */
static const struct picture *draw(const struct scene *scene)
{
    static const float corners[3][2] = {{-2, -2}, {6, -2}, {-2, 6}};
    const struct shader_inputs *inputs = &scene->inputs;
    float vertices[3][ATTRIBUTES][4] = {{{0}}};
    clear_target(UNDRAWN);

    if (scene_has(scene, SHADER_VERTEX)) {
        for (unsigned i = 0; i < ATTRIBUTES; i++)
            memcpy(vertices[0][i], inputs->inputs[i].value, sizeof(vertices[0][i]));
        HERE(draw_array(D3DPT_POINTLIST, 0, vertices, 1, sizeof(vertices[0])));
        return read_target();
    }
    bool backward = inputs->misc[SHADER_MISC_FACE][0] < 0;
    bool model_3 = scene_last(scene)->version >= SHADER_3_0;
    for (unsigned v = 0; v < 3; v++) {
        const float *corner = corners[backward ? 2 - v : v];
        for (unsigned i = 0; i < 10; i++) {
            const struct shader_varying *early =
                i < COLOR_INPUT ? &inputs->texcoords[i] : &inputs->inputs[i - COLOR_INPUT];
            place(vertices[v][i], model_3 ? &inputs->inputs[i] : early, corner);
        }
        const float position[4] = {corner[0] / SCENE_PIXEL_X, -corner[1] / SCENE_PIXEL_Y, 0.5f, 1};
        memcpy(vertices[v][POSITION_INPUT], position, sizeof(position));
    }
    HERE(draw_array(D3DPT_TRIANGLELIST, 0, vertices, 3, sizeof(vertices[0])));
    return read_target();
}

static bool is_drawn(const struct picture *picture, unsigned x)
{
    return picture_color(picture, x, SCENE_PIXEL_Y) != UNDRAWN;
}

/* Direct3D 9 cannot read a depth buffer, so the depth test finds the value, a bit at a time. */
static void search_depth(struct rig *rig, const struct scene *scene, struct probe *probe)
{
    if (!rig->depth)
        rig->depth = make_depth(WIDTH, HEIGHT, D3DFMT_D24S8, D3DMULTISAMPLE_NONE);
    DEVICE(SetDepthStencilSurface, rig->depth);
    set_render(D3DRS_ZENABLE, D3DZB_TRUE);
    set_render(D3DRS_ZFUNC, D3DCMP_GREATEREQUAL);
    probe->value[0] = 0;
    for (int bit = 1; bit <= 20; bit++) {
        float guess = probe->value[0] + ldexpf(1, -bit);
        clear_depth(guess);
        if (is_drawn(draw(scene), SCENE_PIXEL_X))
            probe->value[0] = guess;
    }
    set_render(D3DRS_ZENABLE, D3DZB_FALSE);
    DEVICE(SetDepthStencilSurface, NULL);
}

static unsigned target_of(const struct scene *scene, const struct probe *probes, unsigned index)
{
    return scene_has(scene, SHADER_PIXEL) ? probes[index].index : index;
}

void rig_evaluate(struct rig *rig, const struct scene *scene, struct probe *probes, unsigned count)
{
    set_context("%s", shader_profile_name(scene_last(scene)->stage, scene_last(scene)->version));
    prepare(rig, scene);
    unsigned target_count = 1;
    for (unsigned i = 0; i < count; i++)
        target_count = MAX(target_count, target_of(scene, probes, i) + 1);
    SKIP_UNLESS(target_count <= caps.NumSimultaneousRTs, "too few render targets at once");
    for (unsigned i = 1; i < MIN(SCENE_MAX_PROBES, caps.NumSimultaneousRTs); i++) {
        if (i < target_count && !rig->targets[i])
            rig->targets[i] = make_target(WIDTH, HEIGHT, FORMAT, D3DMULTISAMPLE_NONE);
        DEVICE(SetRenderTarget, i, i < target_count ? rig->targets[i] : NULL);
    }
    set_shaders(rig, scene, probes, count);
    set_textures(rig, scene);
    set_constants(rig, &scene->inputs, scene_last(scene)->version >= SHADER_3_0);

    /* White, fogged towards black, shows the fog factor. */
    bool raster = probes[0].file == SHADER_FILE_RASTER_OUT;
    bool fog = raster && probes[0].index == SHADER_RASTER_FOG;
    if (fog)
        need_format(D3DUSAGE_RENDERTARGET | D3DUSAGE_QUERY_POSTPIXELSHADER_BLENDING,
                    D3DRTYPE_TEXTURE, FORMAT);
    set_render(D3DRS_FOGENABLE, fog);
    const struct picture *first = draw(scene);
    for (unsigned i = 0; i < count; i++) {
        unsigned target = target_of(scene, probes, i);
        struct vec4 value = picture_value(target ? read_surface(rig->targets[target]) : first,
                                          SCENE_PIXEL_X, SCENE_PIXEL_Y);
        memcpy(probes[i].value, &value, sizeof(value));
        probes[i].killed = !is_drawn(first, SCENE_PIXEL_X);
    }
    if (raster && probes[0].index == SHADER_RASTER_POINT_SIZE) {
        probes[0].value[0] = 0;
        for (unsigned x = 0; x < WIDTH; x++)
            probes[0].value[0] += (float)is_drawn(first, x);
    }
    if (probes[0].file == SHADER_FILE_DEPTH_OUT)
        search_depth(rig, scene, &probes[0]);
}
