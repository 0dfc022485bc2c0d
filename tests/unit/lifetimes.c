/* What is destroyed keeps its memory while the GPU may still use it, and no longer. */
#include "gpu_room.h"

#include "gpu/buffer.h"

struct place {
    const void *block;
    uint32_t offset;
};

static struct place place_of(const struct range *range)
{
    return (struct place){range->block, range->offset};
}

static bool same_place(struct place a, struct place b)
{
    return a.block == b.block && a.offset == b.offset;
}

/* Each of these destroys a thing with work on it still unsubmitted, and tells where it was. */
static struct place uploaded_buffer(void)
{
    static const uint8_t contents[4096];
    struct gpu_buffer *buffer = gpu_buffer_create(gpu, sizeof(contents), GPU_BUFFER_STATIC);
    assert_true(gpu_buffer_upload(gpu, buffer, contents, 0, sizeof(contents)));
    const struct place place = place_of(buffer->range);
    gpu_buffer_destroy(gpu, buffer);
    return place;
}

static struct place cleared_image(void)
{
    struct gpu_image *image = make_target(1).image;
    const struct place place = place_of(image->memory);
    gpu_image_destroy(gpu, image);
    return place;
}

static struct place twin_of_a_resolved_image(void)
{
    const struct gpu_surface target = make_target(4);
    gpu_download_destroy(gpu, gpu_image_download(gpu, &target, &whole_image));
    const struct place place = place_of(target.image->twin->memory);
    gpu_image_destroy(gpu, target.image);
    return place;
}

static struct place (*const things[])(void) = {uploaded_buffer, cleared_image,
                                               twin_of_a_resolved_image};

UNIT_TEST(memory_is_not_reused_under_pending_work)
{
    for (size_t i = 0; i < ARRAY_COUNT(things); i++) {
        const struct place first = things[i]();
        if (same_place(first, things[i]()))
            fail_msg("thing %zu was given the memory of the one before", i);
        finish_work();
    }
}

static uint64_t memory_at_rest(void)
{
    finish_work();
    heap_trim(&gpu->heap);
    return gpu_statistics(gpu).memory;
}

UNIT_TEST(memory_comes_back_once_the_work_is_done)
{
    /* The first upload takes a staging chunk, which stays. */
    uploaded_buffer();
    const uint64_t before = memory_at_rest();
    for (size_t i = 0; i < ARRAY_COUNT(things); i++) {
        /* More than could hide in a block that is in use anyway. */
        for (unsigned n = 0; n < 16; n++)
            things[i]();
        assert_int_equal(memory_at_rest(), before);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GPU_TEST(memory_is_not_reused_under_pending_work),
        GPU_TEST(memory_comes_back_once_the_work_is_done),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
