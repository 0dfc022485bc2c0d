/* Flexible vertex format codes, to and from the elements of a declaration. */
#pragma once

#include <d3d9.h>

#include <stdint.h>

enum {
    /* Position, weights, indices, normal, size, two colours and eight sets of coordinates. */
    FVF_MAX_ELEMENTS = 15,
};

/* The bytes that an element of a valid type takes. */
uint32_t element_size(D3DDECLTYPE type);
uint32_t element_components(D3DDECLTYPE type);

/* Writes the elements, with no end marker, and returns how many there are. */
uint32_t fvf_to_elements(DWORD fvf, D3DVERTEXELEMENT9 elements[FVF_MAX_ELEMENTS]);
/* The code that describes exactly these elements, or 0. Windows gives none without a position. */
DWORD fvf_from_elements(const D3DVERTEXELEMENT9 *elements, uint32_t count);
