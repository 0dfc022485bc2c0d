/* The values by which games switch on AMD's, NVIDIA's and Intel's extensions. */
#pragma once

#include <d3d9.h>

#include <stdbool.h>

struct device;

/* In D3DRS_POINTSIZE. */
#define VENDOR_RESOLVE_DEPTH 0x7fa05000u
#define VENDOR_COVERAGE_ON MAKEFOURCC('A', '2', 'M', '1')
#define VENDOR_COVERAGE_OFF MAKEFOURCC('A', '2', 'M', '0')
/* In D3DRS_ADAPTIVETESS_Y, with the alpha test on. */
#define VENDOR_COVERAGE MAKEFOURCC('A', 'T', 'O', 'C')
/* In D3DRS_ADAPTIVETESS_X; the bounds are in _Z and _W. */
#define VENDOR_DEPTH_BOUNDS MAKEFOURCC('N', 'V', 'D', 'B')
/* In D3DSAMP_MIPMAPLODBIAS. */
#define VENDOR_FETCH4_ON MAKEFOURCC('G', 'E', 'T', '4')
#define VENDOR_FETCH4_OFF MAKEFOURCC('G', 'E', 'T', '1')

/* Commands in D3DRS_POINTSIZE that ask for what we always do. */
static inline bool vendor_is_ignored_command(DWORD value)
{
    return value == MAKEFOURCC('I', 'N', 'S', 'T') || value == MAKEFOURCC('C', 'E', 'N', 'T') ||
           value == MAKEFOURCC('C', 'O', 'P', 'M');
}

/* RESZ: copies the first sample of the depth buffer into the depth texture of sampler 0. */
void vendor_resolve_depth(struct device *device);
