/* ninefold-bench-shaders: draws once with each compiled shader that it is given, on any d3d9.dll,
 * so that a layer sees the pipeline that a game would get. */
#include "app/app.h"
#include "base/file.h"
#include "ninefold/shader.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_VARYINGS = 10,
    MAX_ELEMENTS = 16,
    VECTOR_SIZE = 4 * sizeof(float),
};

struct tokens {
    DWORD at[16 * MAX_VARYINGS];
    size_t count;
};

#define APPEND(tokens, ...) \
    append(tokens, (const DWORD[]){__VA_ARGS__}, ARRAY_COUNT(((const DWORD[]){__VA_ARGS__})))

static void append(struct tokens *tokens, const DWORD *instruction, size_t count)
{
    memcpy(&tokens->at[tokens->count], instruction, count * sizeof(DWORD));
    tokens->at[tokens->count] |= (DWORD)(count - 1) << D3DSI_INSTLENGTH_SHIFT;
    tokens->count += count;
}

static DWORD operand(DWORD file, DWORD index)
{
    return 1u << 31 | (file << D3DSP_REGTYPE_SHIFT & D3DSP_REGTYPE_MASK) |
           (file << D3DSP_REGTYPE_SHIFT2 & D3DSP_REGTYPE_MASK2) | index;
}

#define TO(file, index) (operand(file, index) | D3DSP_WRITEMASK_ALL)
#define FROM(file, index) (operand(file, index) | D3DSP_NOSWIZZLE)

static DWORD usage_token(DWORD usage, DWORD index)
{
    return 1u << 31 | usage | index << D3DSP_DCL_USAGEINDEX_SHIFT;
}

/* Writes each input of the pixel shader, and no two alike. */
static void make_vertex_partner(struct tokens *out, const ninefold_module *module)
{
    bool model_3 = ninefold_module_info(module)->major == 3;
    *out = (struct tokens){{D3DVS_VERSION(model_3 ? 3 : 2, 0)}, 1};
    APPEND(out, D3DSIO_DCL, usage_token(D3DDECLUSAGE_POSITION, 0), TO(D3DSPR_INPUT, 0));
    const ninefold_semantic *input;
    if (model_3) {
        APPEND(out, D3DSIO_DCL, usage_token(D3DDECLUSAGE_POSITION, 0), TO(D3DSPR_OUTPUT, 0));
        for (DWORD i = 0; i < MAX_VARYINGS && (input = ninefold_module_input(module, i)); i++)
            APPEND(out, D3DSIO_DCL, usage_token(input->usage, input->usage_index),
                   TO(D3DSPR_OUTPUT, i + 1));
    }
    APPEND(out, D3DSIO_MOV, TO(model_3 ? D3DSPR_OUTPUT : D3DSPR_RASTOUT, 0), FROM(D3DSPR_INPUT, 0));
    for (DWORD i = 0; i < MAX_VARYINGS && (input = ninefold_module_input(module, i)); i++) {
        DWORD file = input->usage == D3DDECLUSAGE_COLOR ? D3DSPR_ATTROUT : D3DSPR_TEXCRDOUT;
        if (model_3 || input->usage != D3DDECLUSAGE_FOG)
            APPEND(out, D3DSIO_ADD,
                   model_3 ? TO(D3DSPR_OUTPUT, i + 1) : TO(file, input->usage_index),
                   FROM(D3DSPR_INPUT, 0), FROM(D3DSPR_CONST, i));
    }
    APPEND(out, D3DSIO_END);
}

/* Adds up the outputs of the vertex shader. */
static void make_pixel_partner(struct tokens *out, const ninefold_module *module)
{
    bool model_3 = ninefold_module_info(module)->major == 3;
    *out = (struct tokens){{D3DPS_VERSION(model_3 ? 3 : 2, 0)}, 1};
    DWORD inputs[MAX_VARYINGS], count = 0;
    const ninefold_semantic *output;
    for (size_t i = 0; count < MAX_VARYINGS && (output = ninefold_module_output(module, i)); i++) {
        if (output->location == NINEFOLD_NO_LOCATION || output->usage == D3DDECLUSAGE_FOG)
            continue;
        DWORD file = model_3 || output->usage == D3DDECLUSAGE_COLOR ? D3DSPR_INPUT : D3DSPR_TEXTURE;
        DWORD index = model_3 ? count : output->usage_index;
        APPEND(out, D3DSIO_DCL,
               model_3 ? usage_token(output->usage, output->usage_index) : usage_token(0, 0),
               TO(file, index));
        inputs[count++] = FROM(file, index);
    }
    APPEND(out, D3DSIO_MOV, TO(D3DSPR_TEMP, 0), FROM(D3DSPR_CONST, 0));
    for (DWORD i = 0; i < count; i++)
        APPEND(out, D3DSIO_ADD, TO(D3DSPR_TEMP, 0), FROM(D3DSPR_TEMP, 0), inputs[i]);
    APPEND(out, D3DSIO_MOV, TO(D3DSPR_COLOROUT, 0), FROM(D3DSPR_TEMP, 0));
    APPEND(out, D3DSIO_END);
}

/* Four floats for each input of the vertex shader, or with none, for the position. */
static IDirect3DVertexDeclaration9 *declare(IDirect3DDevice9 *device, const ninefold_module *module)
{
    D3DVERTEXELEMENT9 elements[MAX_ELEMENTS + 1] = {{.Type = D3DDECLTYPE_FLOAT4}};
    WORD count = 0;
    for (const ninefold_semantic *input; module && (input = ninefold_module_input(module, count));
         count++)
        elements[count] = (D3DVERTEXELEMENT9){.Offset = count * VECTOR_SIZE,
                                              .Type = D3DDECLTYPE_FLOAT4,
                                              .Usage = (BYTE)input->usage,
                                              .UsageIndex = (BYTE)input->usage_index};
    elements[MAX(count, 1)] = (D3DVERTEXELEMENT9)D3DDECL_END();
    IDirect3DVertexDeclaration9 *declaration;
    APP_CHECK(IDirect3DDevice9_CreateVertexDeclaration(device, elements, &declaration));
    return declaration;
}

/* By ninefold_texture_type. A layer may leave out the sampling of a texture that is not bound. */
struct textures {
    union {
        IDirect3DBaseTexture9 *base;
        IDirect3DTexture9 *flat;
        IDirect3DCubeTexture9 *cube;
        IDirect3DVolumeTexture9 *volume;
    } at[NINEFOLD_TEXTURE_VOLUME + 1];
};

static void make_textures(IDirect3DDevice9 *device, struct textures *textures)
{
    const D3DFORMAT format = D3DFMT_A8R8G8B8;
    APP_CHECK(IDirect3DDevice9_CreateTexture(device, 1, 1, 1, 0, format, D3DPOOL_MANAGED,
                                             &textures->at[NINEFOLD_TEXTURE_2D].flat, NULL));
    APP_CHECK(IDirect3DDevice9_CreateCubeTexture(device, 1, 1, 0, format, D3DPOOL_MANAGED,
                                                 &textures->at[NINEFOLD_TEXTURE_CUBE].cube, NULL));
    APP_CHECK(IDirect3DDevice9_CreateVolumeTexture(device, 1, 1, 1, 1, 0, format, D3DPOOL_MANAGED,
                                                   &textures->at[NINEFOLD_TEXTURE_VOLUME].volume,
                                                   NULL));
}

static void draw(const struct app *app, const struct textures *textures,
                 const ninefold_module *module, const DWORD *code)
{
    static const float vertices[3][MAX_ELEMENTS][4];
    IDirect3DDevice9 *device = app->device;
    bool is_vertex = ninefold_module_info(module)->stage == NINEFOLD_STAGE_VERTEX;
    struct tokens partner;
    (is_vertex ? make_pixel_partner : make_vertex_partner)(&partner, module);
    IDirect3DVertexShader9 *vertex;
    IDirect3DPixelShader9 *pixel;
    if (FAILED(IDirect3DDevice9_CreateVertexShader(device, is_vertex ? code : partner.at, &vertex)))
        return;
    if (SUCCEEDED(
            IDirect3DDevice9_CreatePixelShader(device, is_vertex ? partner.at : code, &pixel))) {
        const ninefold_sampler *sampler;
        for (size_t i = 0; (sampler = ninefold_module_sampler(module, i)); i++)
            IDirect3DDevice9_SetTexture(device,
                                        sampler->index + (is_vertex ? D3DVERTEXTEXTURESAMPLER0 : 0),
                                        textures->at[MAX(sampler->type, NINEFOLD_TEXTURE_2D)].base);
        IDirect3DVertexDeclaration9 *declaration = declare(device, is_vertex ? module : NULL);
        IDirect3DDevice9_SetVertexDeclaration(device, declaration);
        IDirect3DDevice9_SetVertexShader(device, vertex);
        IDirect3DDevice9_SetPixelShader(device, pixel);
        IDirect3DDevice9_BeginScene(device);
        IDirect3DDevice9_DrawPrimitiveUP(device, D3DPT_TRIANGLELIST, 1, vertices,
                                         sizeof(*vertices));
        IDirect3DDevice9_EndScene(device);
        app_wait_for_gpu(app);
        IDirect3DVertexDeclaration9_Release(declaration);
        IDirect3DPixelShader9_Release(pixel);
    }
    IDirect3DVertexShader9_Release(vertex);
}

/* Takes a path from each line of standard input, and names the shader before it draws with it. */
int main(void)
{
    struct app app;
    struct textures textures = {0};
    app_start(&app, &(struct app_description){
                        .title = "ninefold-bench-shaders", .width = 32, .height = 32});
    make_textures(app.device, &textures);
    for (char path[4096]; fgets(path, sizeof(path), stdin);) {
        path[strcspn(path, "\r\n")] = 0;
        size_t size;
        DWORD *code = file_read(path, &size);
        ninefold_module *module = NULL;
        if (code && ninefold_translate(code, size, NULL, &module) == NINEFOLD_OK) {
            bool is_vertex = ninefold_module_info(module)->stage == NINEFOLD_STAGE_VERTEX;
            printf("shader %s %s\n", is_vertex ? "vertex" : "pixel", path);
            fflush(stdout);
            draw(&app, &textures, module, code);
        }
        ninefold_module_free(module);
        free(code);
    }
    for (size_t type = NINEFOLD_TEXTURE_2D; type < ARRAY_COUNT(textures.at); type++)
        IDirect3DBaseTexture9_Release(textures.at[type].base);
    app_finish(&app);
    return EXIT_SUCCESS;
}
