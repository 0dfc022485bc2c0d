/* A cmocka fixture that gives each test a context of the gpu room, on the real driver. */
#pragma once

#include "unit.h"

#include "front/context.h"
#include "gpu/adapter.h"

enum {
    IMAGE_SIDE = 256
};

static struct gpu_adapter *adapter;
static struct gpu *gpu;

static inline int gpu_room_enter(void **state)
{
    (void)state;
    adapter = gpu_adapter_open();
    gpu = adapter ? gpu_create(adapter) : NULL;
    return gpu ? 0 : -1;
}

static inline int gpu_room_leave(void **state)
{
    (void)state;
    gpu_destroy(gpu);
    gpu_adapter_close(adapter);
    return 0;
}

#define GPU_TEST(name) cmocka_unit_test_setup_teardown(name, gpu_room_enter, gpu_room_leave)

static const struct gpu_box whole_image = {0, 0, 0, IMAGE_SIDE, IMAGE_SIDE, 1};

static inline struct gpu_surface make_target(uint32_t samples)
{
    const struct gpu_image_desc desc = {
        .format = GPU_FORMAT_RGBA8,
        .width = IMAGE_SIDE,
        .height = IMAGE_SIDE,
        .depth = 1,
        .levels = 1,
        .samples = samples,
        .usage = GPU_USAGE_TARGET | GPU_USAGE_ZEROED,
    };
    struct gpu_image *image = gpu_image_create(gpu, &desc);
    assert_non_null(image);
    return (struct gpu_surface){.image = image};
}

static inline void finish_work(void)
{
    gpu_wait(gpu, gpu_flush(gpu));
}
