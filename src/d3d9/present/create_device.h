/* The birth and death of a device. */
#pragma once

#include <d3d9.h>

struct direct3d;

/* Fills in what `parameters` leaves open. `mode` may be NULL. Writes `out` only on success. */
HRESULT create_device(struct direct3d *direct3d, const D3DDEVICE_CREATION_PARAMETERS *creation,
                      D3DPRESENT_PARAMETERS *parameters, const D3DDISPLAYMODEEX *mode,
                      IDirect3DDevice9Ex **out);
