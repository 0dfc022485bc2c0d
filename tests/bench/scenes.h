/* The benchmark's scenes: each repeats one pattern of calls that games make before a draw. */
#pragma once

#include "assets.h"

struct scene {
    const char *name;
    void (*prepare)(struct assets *assets); /* may be NULL */
    void (*draw)(const struct assets *assets, uint32_t number);
    bool multithreaded;
};

extern const struct scene scenes[];
extern const size_t scene_count;

/* Clears, makes `draws` draws and presents. */
void scene_frame(const struct scene *scene, const struct assets *assets, uint32_t draws);
