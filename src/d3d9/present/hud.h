/* The figures that the `hud` setting shows over the game. */
#pragma once

#include "gpu/context.h"
#include "gpu/present.h"

#define HUD_WIDTH 184
#define HUD_MAX_HEIGHT 144
#define HUD_GRAPH_FRAMES 172

enum hud_item {
    HUD_GPU = 1 << 0,
    HUD_FPS = 1 << 1,
    HUD_FRAME_TIMES = 1 << 2,
    HUD_DRAWS = 1 << 3,
    HUD_PIPELINES = 1 << 4,
    HUD_MEMORY = 1 << 5,
    HUD_ADDRESS_SPACE = 1 << 6,
    HUD_ALL = (1 << 7) - 1,
};

struct hud_figures {
    const char *gpu_name;
    float frames_per_second;
    float milliseconds[HUD_GRAPH_FRAMES]; /* oldest first */
    uint32_t draws;                       /* a frame */
    uint32_t pipelines_compiling;
    uint64_t memory;
    uint64_t address_space;
};

/* The items that a list of words asks for. Unknown words are logged. */
uint32_t hud_items(const char *list);

/* Paints A8R8G8B8 rows of HUD_WIDTH, and returns how many. */
uint32_t hud_paint(uint32_t items, const struct hud_figures *figures, uint32_t *pixels);

struct hud;

/* NULL if the setting asks for nothing. */
struct hud *hud_create(struct gpu *gpu, const char *gpu_name);
void hud_destroy(struct hud *hud);

/* Counts the frame, and adds the overlay to it. */
void hud_add_to_frame(struct hud *hud, struct gpu_present *frame);
