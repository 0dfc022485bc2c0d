/* The demo's scene: its meshes, its camera and the passes of a frame. */
#pragma once

#include "app/app.h"

struct model {
    IDirect3DVertexBuffer9 *vertices;
    IDirect3DIndexBuffer9 *indices;
    uint32_t vertex_count, triangle_count;
    IDirect3DVertexShader9 *vertex_shader;
    IDirect3DPixelShader9 *pixel_shader;
};

struct scene {
    const struct app *app;
    IDirect3DVertexDeclaration9 *declaration;
    struct model sky, sea, knot;
    IDirect3DTexture9 *mirror; /* the knot as the water sees it */
    IDirect3DSurface9 *mirror_depth;
};

void scene_create(struct scene *scene, const struct app *app);
void scene_release(struct scene *scene);

/* Frees what stands in the way of Reset. The next frame makes it again. */
void scene_release_targets(struct scene *scene);

void scene_draw(struct scene *scene, float seconds);
