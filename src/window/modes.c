/* Orders lists of display modes. */
#include "modes.h"

#include <stdlib.h>

enum {
    USUAL_REFRESH_RATE = 60
};

const struct window_mode modes_stand_in = {.size = {1920, 1080},
                                           .refresh_rate = USUAL_REFRESH_RATE};

uint32_t modes_refresh_rate(uint32_t reported)
{
    /* Both 0 and 1 mean "the hardware's default". */
    return reported > 1 ? reported : USUAL_REFRESH_RATE;
}

static int compare_modes(const void *left, const void *right)
{
    const struct window_mode *a = left;
    const struct window_mode *b = right;

    if (a->size.width != b->size.width)
        return a->size.width < b->size.width ? -1 : 1;
    if (a->size.height != b->size.height)
        return a->size.height < b->size.height ? -1 : 1;
    /* Games take the first mode of the size they want, so the fastest comes first. */
    if (a->refresh_rate != b->refresh_rate)
        return a->refresh_rate > b->refresh_rate ? -1 : 1;
    return (int)a->interlaced - (int)b->interlaced;
}

size_t modes_sort(struct window_mode *modes, size_t count)
{
    size_t kept = 0;

    qsort(modes, count, sizeof(*modes), compare_modes);
    for (size_t i = 0; i < count; i++) {
        if (!kept || compare_modes(&modes[kept - 1], &modes[i]) != 0)
            modes[kept++] = modes[i];
    }
    return kept;
}
