/* Arithmetic on boxes of pixels, and the sets of them that record what has changed. */
#pragma once

#include "format/pixels.h"

#include <d3d9.h>

enum {
    REGION_BOXES = 6
};

#define BOX_UNBOUNDED ((struct box){0, 0, 0, UINT32_MAX, UINT32_MAX, UINT32_MAX})

/* Boxes in the top level's coordinates, which stand for the same area of each level in `levels`. */
struct region {
    uint32_t levels;
    uint32_t count;
    struct box boxes[REGION_BOXES];
};

static inline uint32_t box_width(const struct box *box)
{
    return box->right - box->left;
}

static inline uint32_t box_height(const struct box *box)
{
    return box->bottom - box->top;
}

static inline struct origin box_origin(const struct box *box)
{
    return (struct origin){box->left, box->top, box->front};
}

/* A negative edge becomes one that lies outside every image. */
static inline struct box box_from_rect(const RECT *rect)
{
    return (struct box){(uint32_t)rect->left,  (uint32_t)rect->top,    0,
                        (uint32_t)rect->right, (uint32_t)rect->bottom, 1};
}

static inline struct box box_from_d3d(const D3DBOX *box)
{
    return (struct box){box->Left, box->Top, box->Front, box->Right, box->Bottom, box->Back};
}

/* A box of the same size at another place. */
struct box box_moved(const struct box *box, struct origin to);
struct box box_intersection(const struct box *a, const struct box *b);
/* False for a box whose edges are in the wrong order, but not for an empty one. */
bool box_contains(const struct box *outer, const struct box *inner);
bool box_same_size(const struct box *a, const struct box *b);

/* The smallest box of whole blocks around `box`, cut off at the edges of `level`. */
struct box box_on_blocks(const struct box *box, const struct pixel_layout *layout,
                         const struct box *level);
bool box_is_on_blocks(const struct box *box, const struct pixel_layout *layout,
                      const struct box *level);

/* The smallest box of `to` that covers what `box` covers of `from`. Both are whole levels. */
struct box box_scaled(const struct box *box, const struct box *from, const struct box *to);

/* When the region is full, its last box grows to take in the new one. */
void region_add(struct region *region, const struct box *box, uint32_t levels);
