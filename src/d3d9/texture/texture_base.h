/* The methods that the three kinds of texture share, for the files that hold their vtables. */
#pragma once

#include "texture/texture.h"

extern IDirect3DTexture9Vtbl texture_2d_vtable;
extern IDirect3DCubeTexture9Vtbl texture_cube_vtable;
extern IDirect3DVolumeTexture9Vtbl texture_volume_vtable;

/* NULL for a face or level that the texture lacks. */
struct image_part *texture_part(const struct texture *texture, UINT face, UINT level);

/* These take the device's lock. */
DWORD texture_set_priority(struct texture *texture, DWORD priority);
DWORD texture_get_priority(struct texture *texture);
void texture_preload(struct texture *texture);
DWORD texture_set_lod(struct texture *texture, DWORD lod);
DWORD texture_get_lod(struct texture *texture);
HRESULT texture_set_level_filter(struct texture *texture, D3DTEXTUREFILTERTYPE filter);
D3DTEXTUREFILTERTYPE texture_get_level_filter(struct texture *texture);
void texture_generate_levels(struct texture *texture);
HRESULT texture_add_dirty(struct texture *texture, UINT face, const struct box *box);
HRESULT texture_add_dirty_rect(struct texture *texture, UINT face, const RECT *rect);
HRESULT texture_get_surface(struct texture *texture, UINT face, UINT level,
                            IDirect3DSurface9 **out);

#define TEXTURE_OF(iface_pointer) OBJECT_OF(iface_pointer, struct texture, iface)

/* Defines every method of IDirect3DBaseTexture9, typed for `Interface`. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type. */
#define TEXTURE_BASE_METHODS(Interface)                                               \
    OBJECT_CHILD_METHODS(texture, Interface, struct texture, object)                  \
    OBJECT_PRIVATE_DATA_METHODS(texture, Interface, struct texture, object)           \
    static DWORD WINAPI texture_SetPriority(Interface *iface, DWORD priority)         \
    {                                                                                 \
        return texture_set_priority(TEXTURE_OF(iface), priority);                     \
    }                                                                                 \
    static DWORD WINAPI texture_GetPriority(Interface *iface)                         \
    {                                                                                 \
        return texture_get_priority(TEXTURE_OF(iface));                               \
    }                                                                                 \
    static void WINAPI texture_PreLoad(Interface *iface)                              \
    {                                                                                 \
        texture_preload(TEXTURE_OF(iface));                                           \
    }                                                                                 \
    static D3DRESOURCETYPE WINAPI texture_GetType(Interface *iface)                   \
    {                                                                                 \
        return TEXTURE_OF(iface)->image.desc.type;                                    \
    }                                                                                 \
    static DWORD WINAPI texture_SetLOD(Interface *iface, DWORD lod)                   \
    {                                                                                 \
        return texture_set_lod(TEXTURE_OF(iface), lod);                               \
    }                                                                                 \
    static DWORD WINAPI texture_GetLOD(Interface *iface)                              \
    {                                                                                 \
        return texture_get_lod(TEXTURE_OF(iface));                                    \
    }                                                                                 \
    static DWORD WINAPI texture_GetLevelCount(Interface *iface)                       \
    {                                                                                 \
        return TEXTURE_OF(iface)->image.desc.levels;                                  \
    }                                                                                 \
    static HRESULT WINAPI texture_SetAutoGenFilterType(Interface *iface,              \
                                                       D3DTEXTUREFILTERTYPE filter)   \
    {                                                                                 \
        return texture_set_level_filter(TEXTURE_OF(iface), filter);                   \
    }                                                                                 \
    static D3DTEXTUREFILTERTYPE WINAPI texture_GetAutoGenFilterType(Interface *iface) \
    {                                                                                 \
        return texture_get_level_filter(TEXTURE_OF(iface));                           \
    }                                                                                 \
    static void WINAPI texture_GenerateMipSubLevels(Interface *iface)                 \
    {                                                                                 \
        texture_generate_levels(TEXTURE_OF(iface));                                   \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#define TEXTURE_BASE_ROWS                                                                 \
    OBJECT_CHILD_ROWS(texture), OBJECT_PRIVATE_DATA_ROWS(texture),                        \
        .SetPriority = texture_SetPriority, .GetPriority = texture_GetPriority,           \
        .PreLoad = texture_PreLoad, .GetType = texture_GetType, .SetLOD = texture_SetLOD, \
        .GetLOD = texture_GetLOD, .GetLevelCount = texture_GetLevelCount,                 \
        .SetAutoGenFilterType = texture_SetAutoGenFilterType,                             \
        .GetAutoGenFilterType = texture_GetAutoGenFilterType,                             \
        .GenerateMipSubLevels = texture_GenerateMipSubLevels
