/* Boxes and regions. */
#include "texture/box.h"

#include "base/common.h"

struct box box_moved(const struct box *box, struct origin to)
{
    return (struct box){
        to.x,
        to.y,
        to.z,
        to.x + box_width(box),
        to.y + box_height(box),
        to.z + box->back - box->front,
    };
}

struct box box_intersection(const struct box *a, const struct box *b)
{
    return (struct box){
        MAX(a->left, b->left),   MAX(a->top, b->top),       MAX(a->front, b->front),
        MIN(a->right, b->right), MIN(a->bottom, b->bottom), MIN(a->back, b->back),
    };
}

static struct box box_around(const struct box *a, const struct box *b)
{
    return (struct box){
        MIN(a->left, b->left),   MIN(a->top, b->top),       MIN(a->front, b->front),
        MAX(a->right, b->right), MAX(a->bottom, b->bottom), MAX(a->back, b->back),
    };
}

static bool in_order(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
    return a <= b && b <= c && c <= d;
}

bool box_contains(const struct box *outer, const struct box *inner)
{
    return in_order(outer->left, inner->left, inner->right, outer->right) &&
           in_order(outer->top, inner->top, inner->bottom, outer->bottom) &&
           in_order(outer->front, inner->front, inner->back, outer->back);
}

bool box_same_size(const struct box *a, const struct box *b)
{
    return box_width(a) == box_width(b) && box_height(a) == box_height(b);
}

struct box box_on_blocks(const struct box *box, const struct pixel_layout *layout,
                         const struct box *level)
{
    const uint32_t x = layout->block_width - 1u, y = layout->block_height - 1u;
    const struct box blocks = {
        box->left & ~x,        box->top & ~y,          box->front,
        (box->right + x) & ~x, (box->bottom + y) & ~y, box->back,
    };

    return box_intersection(&blocks, level);
}

bool box_is_on_blocks(const struct box *box, const struct pixel_layout *layout,
                      const struct box *level)
{
    const struct box blocks = box_on_blocks(box, layout, level);

    return box_contains(box, &blocks);
}

static uint32_t scale_down(uint32_t edge, uint32_t from, uint32_t to)
{
    return (uint32_t)((uint64_t)edge * to / from);
}

static uint32_t scale_up(uint32_t edge, uint32_t from, uint32_t to)
{
    return (uint32_t)(((uint64_t)edge * to + from - 1) / from);
}

struct box box_scaled(const struct box *box, const struct box *from, const struct box *to)
{
    return (struct box){
        scale_down(box->left, from->right, to->right),
        scale_down(box->top, from->bottom, to->bottom),
        scale_down(box->front, from->back, to->back),
        scale_up(box->right, from->right, to->right),
        scale_up(box->bottom, from->bottom, to->bottom),
        scale_up(box->back, from->back, to->back),
    };
}

void region_add(struct region *region, const struct box *box, uint32_t levels)
{
    uint32_t kept = 0;

    region->levels |= levels;
    for (uint32_t i = 0; i < region->count; i++) {
        if (box_contains(&region->boxes[i], box))
            return;
    }
    for (uint32_t i = 0; i < region->count; i++) {
        if (!box_contains(box, &region->boxes[i]))
            region->boxes[kept++] = region->boxes[i];
    }
    if (kept == REGION_BOXES)
        region->boxes[kept - 1] = box_around(&region->boxes[kept - 1], box);
    else
        region->boxes[kept++] = *box;
    region->count = kept;
}
