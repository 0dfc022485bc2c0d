/* The formats of Direct3D: what each one is, what it may be used for, and how the GPU stores it. */
#pragma once

#include "format/pixels.h"
#include "gpu/format.h"

#include <d3d9.h>

#include <stdbool.h>
#include <stdint.h>

#define D3DFMT_ATI1 ((D3DFORMAT)MAKEFOURCC('A', 'T', 'I', '1'))
#define D3DFMT_ATI2 ((D3DFORMAT)MAKEFOURCC('A', 'T', 'I', '2'))
#define D3DFMT_ATOC ((D3DFORMAT)MAKEFOURCC('A', 'T', 'O', 'C'))
#define D3DFMT_DF16 ((D3DFORMAT)MAKEFOURCC('D', 'F', '1', '6'))
#define D3DFMT_DF24 ((D3DFORMAT)MAKEFOURCC('D', 'F', '2', '4'))
#define D3DFMT_INST ((D3DFORMAT)MAKEFOURCC('I', 'N', 'S', 'T'))
#define D3DFMT_INTZ ((D3DFORMAT)MAKEFOURCC('I', 'N', 'T', 'Z'))
#define D3DFMT_NULL ((D3DFORMAT)MAKEFOURCC('N', 'U', 'L', 'L'))
#define D3DFMT_NV12 ((D3DFORMAT)MAKEFOURCC('N', 'V', '1', '2'))
#define D3DFMT_NVDB ((D3DFORMAT)MAKEFOURCC('N', 'V', 'D', 'B'))
#define D3DFMT_RESZ ((D3DFORMAT)MAKEFOURCC('R', 'E', 'S', 'Z'))
#define D3DFMT_YV12 ((D3DFORMAT)MAKEFOURCC('Y', 'V', '1', '2'))

enum format_flag {
    /* What is offered, provided that the GPU can store it. */
    FORMAT_TEXTURE = 1 << 0,
    FORMAT_CUBE = 1 << 1,
    FORMAT_VOLUME = 1 << 2,
    FORMAT_PLAIN = 1 << 3,  /* an off-screen plain surface */
    FORMAT_TARGET = 1 << 4, /* a render target, or a depth buffer if it has depth */
    FORMAT_AUTOGEN = 1 << 5,
    FORMAT_SRGB = 1 << 6,
    FORMAT_BUMP = 1 << 7,
    FORMAT_FETCH4 = 1 << 8,
    FORMAT_DISPLAY = 1 << 9,
    FORMAT_BACK_BUFFER = 1 << 10,
    FORMAT_CONVERT_FROM = 1 << 11, /* the two sides of CheckDeviceFormatConversion */
    FORMAT_CONVERT_TO = 1 << 12,
    FORMAT_GDI = 1 << 13,

    /* How it behaves. */
    FORMAT_RAW_DEPTH = 1 << 14,  /* sampling returns the depth instead of comparing with it */
    FORMAT_LOCKABLE = 1 << 15,   /* can be locked in the default pool, whatever its usage */
    FORMAT_BYTE_PITCH = 1 << 16, /* locks describe it as one byte a pixel, though it has blocks */
    FORMAT_NO_STORAGE = 1 << 17, /* a target that keeps nothing */
    FORMAT_SWITCH = 1 << 18,     /* no format: games ask for it to detect a vendor's feature */
    FORMAT_NO_SURFACE = 1 << 19, /* a target only as a texture */
};

struct format {
    D3DFORMAT id;
    uint32_t flags; /* of enum format_flag */
    struct pixel_layout layout;
    /* The GPU format with the same bits, if there is one, and how to read it. */
    enum gpu_format gpu;
    uint8_t swizzle[4];
    /* The format to convert to where the GPU lacks that one, or cannot draw to it. */
    D3DFORMAT fallback;
    uint8_t depth_bits, stencil_bits;
};

/* NULL for a format that has no row. */
const struct format *format_find(D3DFORMAT id);

static inline bool format_has(const struct format *format, enum format_flag flag)
{
    return (format->flags & flag) != 0;
}

static inline bool format_is_depth(const struct format *format)
{
    return format->depth_bits != 0;
}

/* Whether sampling is a comparison with the third coordinate. */
static inline bool format_is_shadow(const struct format *format)
{
    return format_is_depth(format) && !format_has(format, FORMAT_RAW_DEPTH);
}

/* The row in whose layout and GPU format the adapter keeps `format`, given the features of enum
 * gpu_format_feature that it needs: the row itself or a fallback. NULL if there is none. */
const struct format *format_storage(const struct gpu_adapter *adapter, const struct format *format,
                                    uint32_t features);

/* The swizzle that makes `storage` read as `format`. */
void format_swizzle(const struct format *format, const struct format *storage, uint8_t swizzle[4]);

/* The GPU's sample count for a multisample type and quality, or zero if the format lacks it. */
uint32_t format_sample_count(const struct gpu_adapter *adapter, const struct format *format,
                             D3DMULTISAMPLE_TYPE type, DWORD quality);

/* The storage of a resource of this type and usage, or NULL if it is not offered. A format that
 * keeps nothing is its own storage. D3DUSAGE_AUTOGENMIPMAP is a hint and never refused. */
const struct format *format_offered(const struct gpu_adapter *adapter, const struct format *format,
                                    D3DRESOURCETYPE type, DWORD usage);

/* Whether a texture kept in `storage` gets its mipmaps made for it. */
bool format_generates_levels(const struct gpu_adapter *adapter, const struct format *format,
                             const struct format *storage);
