/*
 * Objects made on the current device. The test owns each (scope.h), and fails and ends if one
 * cannot be made. Arguments are in the order of the Direct3D method.
 */
#pragma once

#include "expect.h"

#define make_texture(width, height, levels, usage, format, pool) \
    HERE(objects_texture(width, height, levels, usage, format, pool))
#define make_cube_texture(size, levels, usage, format, pool) \
    HERE(objects_cube_texture(size, levels, usage, format, pool))
#define make_volume_texture(width, height, depth, levels, usage, format, pool) \
    HERE(objects_volume_texture(width, height, depth, levels, usage, format, pool))
#define make_plain_surface(width, height, format, pool) \
    HERE(objects_plain_surface(width, height, format, pool))
#define make_target(width, height, format, samples) \
    HERE(objects_target(width, height, format, samples))
#define make_depth(width, height, format, samples) \
    HERE(objects_depth(width, height, format, samples))

/* A managed texture of one level, holding `size` bytes of rows (of blocks) with no padding. */
#define make_texture_from(width, height, format, data, size) \
    HERE(objects_texture_from(width, height, format, data, size))
/* A managed 1x1 A8R8G8B8 texture. */
#define make_color_texture(color) \
    make_texture_from(1, 1, D3DFMT_A8R8G8B8, &(D3DCOLOR){color}, sizeof(D3DCOLOR))

/* Copies such rows into a surface that can be locked. */
#define write_surface(surface, data, size) HERE(objects_write_surface(surface, data, size))
/* Gives one value to every texel of a 32-bit surface that can be locked. */
#define fill_surface(surface, texel) HERE(objects_fill_surface(surface, texel))

/* Owned references to surfaces that exist. */
#define texture_level(texture, level) HERE(objects_texture_level(texture, level))
#define cube_face(texture, face, level) HERE(objects_cube_face(texture, face, level))
#define current_target() HERE(objects_current_target())
#define current_depth() HERE(objects_current_depth())
#define back_buffer() HERE(objects_back_buffer())

/*
 * Makes a render target, skipping the test if the format is not offered, binds it at index 0 with
 * no depth buffer, and clears it to zero.
 */
#define use_target(width, height, format) HERE(objects_use_target(width, height, format))

/* `data` may be NULL. */
#define make_vertex_buffer(data, size, usage, pool) \
    HERE(objects_vertex_buffer(data, size, usage, pool))
#define make_index_buffer(data, size, usage, format, pool) \
    HERE(objects_index_buffer(data, size, usage, format, pool))

/* The elements end with D3DDECL_END(). Each `use_` form makes the object and sets it. */
#define make_declaration(elements) HERE(objects_declaration(elements, false))
#define use_declaration(elements) HERE(objects_declaration(elements, true))

/* Shaders from assembly text, one instruction a line. */
#define assemble(text) HERE(objects_assemble(text))
#define make_pixel_shader(text) HERE(objects_pixel_shader(text, false))
#define use_vertex_shader(text) HERE(objects_vertex_shader(text))
#define use_pixel_shader(text) HERE(objects_pixel_shader(text, true))

/* Skips the test if the device lacks the type. */
#define make_query(type) HERE(objects_query(type))
/* Polls GetData, flushing, until the query has its result. */
#define wait_for_query(query, data, size) HERE(objects_wait_for_query(query, data, size))

#define make_state_block(type) HERE(objects_state_block(type))

IDirect3DTexture9 *objects_texture(UINT width, UINT height, UINT levels, DWORD usage,
                                   D3DFORMAT format, D3DPOOL pool);
IDirect3DCubeTexture9 *objects_cube_texture(UINT size, UINT levels, DWORD usage, D3DFORMAT format,
                                            D3DPOOL pool);
IDirect3DVolumeTexture9 *objects_volume_texture(UINT width, UINT height, UINT depth, UINT levels,
                                                DWORD usage, D3DFORMAT format, D3DPOOL pool);
IDirect3DSurface9 *objects_plain_surface(UINT width, UINT height, D3DFORMAT format, D3DPOOL pool);
IDirect3DSurface9 *objects_target(UINT width, UINT height, D3DFORMAT format,
                                  D3DMULTISAMPLE_TYPE samples);
IDirect3DSurface9 *objects_depth(UINT width, UINT height, D3DFORMAT format,
                                 D3DMULTISAMPLE_TYPE samples);
IDirect3DTexture9 *objects_texture_from(UINT width, UINT height, D3DFORMAT format, const void *data,
                                        size_t size);
void objects_write_surface(IDirect3DSurface9 *surface, const void *data, size_t size);
void objects_fill_surface(IDirect3DSurface9 *surface, uint32_t texel);
IDirect3DSurface9 *objects_texture_level(IDirect3DTexture9 *texture, UINT level);
IDirect3DSurface9 *objects_cube_face(IDirect3DCubeTexture9 *texture, D3DCUBEMAP_FACES face,
                                     UINT level);
IDirect3DSurface9 *objects_current_target(void);
IDirect3DSurface9 *objects_current_depth(void);
IDirect3DSurface9 *objects_back_buffer(void);
IDirect3DSurface9 *objects_use_target(UINT width, UINT height, D3DFORMAT format);
IDirect3DVertexBuffer9 *objects_vertex_buffer(const void *data, size_t size, DWORD usage,
                                              D3DPOOL pool);
IDirect3DIndexBuffer9 *objects_index_buffer(const void *data, size_t size, DWORD usage,
                                            D3DFORMAT format, D3DPOOL pool);
IDirect3DVertexDeclaration9 *objects_declaration(const D3DVERTEXELEMENT9 *elements, bool bind);
const DWORD *objects_assemble(const char *text);
IDirect3DVertexShader9 *objects_vertex_shader(const char *text);
IDirect3DPixelShader9 *objects_pixel_shader(const char *text, bool bind);
IDirect3DQuery9 *objects_query(D3DQUERYTYPE type);
void objects_wait_for_query(IDirect3DQuery9 *query, void *data, DWORD size);
IDirect3DStateBlock9 *objects_state_block(D3DSTATEBLOCKTYPE type);
