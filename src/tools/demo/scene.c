/* Draws the knot upside down into a texture, then the sky, the sea and the knot. */
#include "scene.h"

#include "shaders.h"

#include <math.h>
#include <stdlib.h>

#define KNOT_HEIGHT 1.8f

static void create_model(struct model *model, const struct app *app,
                         const struct shader_pair *shaders, uint32_t columns, uint32_t rows)
{
    model->vertex_count = (columns + 1) * (rows + 1);
    model->triangle_count = columns * rows * 2;
    float(*points)[2] = calloc(model->vertex_count, sizeof(*points));
    uint16_t(*triangles)[3] = calloc(model->triangle_count, sizeof(*triangles));
    if (!points || !triangles)
        app_fail("out of memory");

    for (uint32_t point = 0, triangle = 0; point < model->vertex_count; point++) {
        uint32_t column = point / (rows + 1), row = point % (rows + 1), beside = point + rows + 1;
        points[point][0] = (float)column / (float)columns;
        points[point][1] = (float)row / (float)rows;
        if (column < columns && row < rows) {
            const uint16_t cell[2][3] = {{point, point + 1, beside},
                                         {beside, point + 1, beside + 1}};
            memcpy(triangles[triangle], cell, sizeof(cell));
            triangle += 2;
        }
    }
    model->vertices = app_vertex_buffer(app, points, model->vertex_count * sizeof(*points));
    model->indices = app_index_buffer(app, triangles, model->triangle_count * sizeof(*triangles));
    model->vertex_shader = app_vertex_shader(app, shaders->vertex);
    model->pixel_shader = app_pixel_shader(app, shaders->pixel);
    free(points);
    free(triangles);
}

static void release_model(struct model *model)
{
    IDirect3DVertexBuffer9_Release(model->vertices);
    IDirect3DIndexBuffer9_Release(model->indices);
    IDirect3DVertexShader9_Release(model->vertex_shader);
    IDirect3DPixelShader9_Release(model->pixel_shader);
}

void scene_create(struct scene *scene, const struct app *app)
{
    static const D3DVERTEXELEMENT9 elements[] = {
        {.Type = D3DDECLTYPE_FLOAT2, .Usage = D3DDECLUSAGE_POSITION},
        D3DDECL_END(),
    };
    *scene = (struct scene){.app = app};
    APP_CHECK(IDirect3DDevice9_CreateVertexDeclaration(app->device, elements, &scene->declaration));
    create_model(&scene->sky, app, &sky_shaders, 1, 1);
    create_model(&scene->sea, app, &sea_shaders, 64, 48);
    create_model(&scene->knot, app, &knot_shaders, 720, 16);
}

void scene_release_targets(struct scene *scene)
{
    if (!scene->mirror)
        return;
    IDirect3DTexture9_Release(scene->mirror);
    IDirect3DSurface9_Release(scene->mirror_depth);
    scene->mirror = NULL;
}

void scene_release(struct scene *scene)
{
    scene_release_targets(scene);
    release_model(&scene->sky);
    release_model(&scene->sea);
    release_model(&scene->knot);
    IDirect3DVertexDeclaration9_Release(scene->declaration);
}

static void create_targets(struct scene *scene)
{
    const struct app *app = scene->app;
    UINT width = app->parameters.BackBufferWidth, height = app->parameters.BackBufferHeight;
    APP_CHECK(IDirect3DDevice9_CreateTexture(app->device, width, height, 1, D3DUSAGE_RENDERTARGET,
                                             D3DFMT_A8R8G8B8, D3DPOOL_DEFAULT, &scene->mirror,
                                             NULL));
    APP_CHECK(IDirect3DDevice9_CreateDepthStencilSurface(app->device, width, height, D3DFMT_D24S8,
                                                         D3DMULTISAMPLE_NONE, 0, TRUE,
                                                         &scene->mirror_depth, NULL));
}

/* A level camera that drifts round the knot, with its picture shifted up to keep verticals true. */
static struct constants frame_constants(float seconds, float aspect)
{
    const float distance = 7.4f, half_height = 0.36f, shift = 0.03f, nearest = 0.2f;
    float heading = 0.2f * sinf(seconds * 0.11f), sway = 0.55f * sinf(seconds * 0.23f);
    float across = cosf(heading), ahead = sinf(heading), half_width = half_height * aspect;
    float eye_height = 0.95f + 0.15f * sinf(seconds * 0.17f);

    return (struct constants){
        .view_projection =
            {
                {across / half_width, 0, -ahead / half_width, 0},
                {-shift * ahead / half_height, 1 / half_height, -shift * across / half_height,
                 -(eye_height + shift * distance) / half_height},
                {ahead, 0, across, distance - nearest},
                {ahead, 0, across, distance},
            },
        .eye = {-distance * ahead, eye_height, -distance * across},
        .time = seconds,
        .knot_to_world =
            {
                {cosf(sway), 0, sinf(sway), 0},
                {0, 1, 0, KNOT_HEIGHT},
                {-sinf(sway), 0, cosf(sway), 0},
            },
        .screen_to_ray =
            {
                {across * half_width, 0, -ahead * half_width},
                {0, half_height, 0},
                {ahead, shift, across},
            },
    };
}

static struct constants seen_from_below(struct constants constants)
{
    for (size_t row = 0; row < 4; row++)
        constants.view_projection[row][1] *= -1;
    constants.eye[1] *= -1;
    return constants;
}

static void begin_pass(IDirect3DDevice9 *device, IDirect3DSurface9 *target,
                       IDirect3DSurface9 *depth, struct constants constants)
{
    const UINT count = sizeof(constants) / sizeof(float[4]);
    APP_CHECK(IDirect3DDevice9_SetRenderTarget(device, 0, target));
    APP_CHECK(IDirect3DDevice9_SetDepthStencilSurface(device, depth));
    APP_CHECK(IDirect3DDevice9_Clear(device, 0, NULL, D3DCLEAR_TARGET | D3DCLEAR_ZBUFFER, 0, 1, 0));
    APP_CHECK(IDirect3DDevice9_SetVertexShaderConstantF(device, 0, (float *)&constants, count));
    APP_CHECK(IDirect3DDevice9_SetPixelShaderConstantF(device, 0, (float *)&constants, count));
}

static void draw_model(IDirect3DDevice9 *device, const struct model *model)
{
    IDirect3DDevice9_SetStreamSource(device, 0, model->vertices, 0, sizeof(float[2]));
    IDirect3DDevice9_SetIndices(device, model->indices);
    IDirect3DDevice9_SetVertexShader(device, model->vertex_shader);
    IDirect3DDevice9_SetPixelShader(device, model->pixel_shader);
    APP_CHECK(IDirect3DDevice9_DrawIndexedPrimitive(device, D3DPT_TRIANGLELIST, 0, 0,
                                                    model->vertex_count, 0, model->triangle_count));
}

void scene_draw(struct scene *scene, float seconds)
{
    IDirect3DDevice9 *device = scene->app->device;
    const D3DPRESENT_PARAMETERS *size = &scene->app->parameters;
    struct constants constants =
        frame_constants(seconds, (float)size->BackBufferWidth / (float)size->BackBufferHeight);
    if (!scene->mirror)
        create_targets(scene);

    IDirect3DSurface9 *screen, *screen_depth, *mirror;
    APP_CHECK(IDirect3DDevice9_GetRenderTarget(device, 0, &screen));
    APP_CHECK(IDirect3DDevice9_GetDepthStencilSurface(device, &screen_depth));
    APP_CHECK(IDirect3DTexture9_GetSurfaceLevel(scene->mirror, 0, &mirror));

    APP_CHECK(IDirect3DDevice9_BeginScene(device));
    IDirect3DDevice9_SetVertexDeclaration(device, scene->declaration);
    IDirect3DDevice9_SetRenderState(device, D3DRS_CULLMODE, D3DCULL_NONE);
    IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_MINFILTER, D3DTEXF_LINEAR);
    IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_MAGFILTER, D3DTEXF_LINEAR);
    IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_ADDRESSU, D3DTADDRESS_CLAMP);
    IDirect3DDevice9_SetSamplerState(device, 0, D3DSAMP_ADDRESSV, D3DTADDRESS_CLAMP);

    begin_pass(device, mirror, scene->mirror_depth, seen_from_below(constants));
    draw_model(device, &scene->knot);

    begin_pass(device, screen, screen_depth, constants);
    draw_model(device, &scene->knot);
    IDirect3DDevice9_SetTexture(device, 0, (IDirect3DBaseTexture9 *)scene->mirror);
    draw_model(device, &scene->sea);
    IDirect3DDevice9_SetTexture(device, 0, NULL);
    draw_model(device, &scene->sky);
    APP_CHECK(IDirect3DDevice9_EndScene(device));

    IDirect3DSurface9_Release(mirror);
    IDirect3DSurface9_Release(screen_depth);
    IDirect3DSurface9_Release(screen);
}
