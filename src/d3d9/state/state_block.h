/* State blocks: lists of states with their values. */
#pragma once

#include <d3d9.h>

struct state_block;

/* While the device's `recording` is set, a setter passes its checked arguments to one of these in
 * place of changing state, and returns the result. Apply and Capture go through the device's
 * setters and getters. */
HRESULT state_block_record_transform(struct state_block *block, D3DTRANSFORMSTATETYPE state,
                                     const D3DMATRIX *matrix);
HRESULT state_block_record_material(struct state_block *block, const D3DMATERIAL9 *material);
HRESULT state_block_record_light(struct state_block *block, DWORD index, const D3DLIGHT9 *light);
HRESULT state_block_record_light_enable(struct state_block *block, DWORD index, BOOL enable);
HRESULT state_block_record_palette(struct state_block *block, UINT palette);
