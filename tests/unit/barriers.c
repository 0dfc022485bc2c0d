/* The barriers that only a real GPU would miss: the validation layer follows neither the host's
 * reads nor hazards between command buffers. */
#include "gpu_room.h"

#include "gpu/buffer.h"

/* What the last copy's writes have been made visible to. The worker sets it. */
static struct visibility {
    VkPipelineStageFlags stages;
    VkAccessFlags accesses;
} visible;
static unsigned copies, ordered_copies;
static struct VolkDeviceTable real;

static VKAPI_ATTR void VKAPI_CALL barrier(VkCommandBuffer commands, VkPipelineStageFlags from,
                                          VkPipelineStageFlags to, VkDependencyFlags flags,
                                          uint32_t memory_count, const VkMemoryBarrier *memory,
                                          uint32_t buffer_count,
                                          const VkBufferMemoryBarrier *buffers,
                                          uint32_t image_count, const VkImageMemoryBarrier *images)
{
    for (uint32_t i = 0; i < memory_count; i++) {
        if ((from & VK_PIPELINE_STAGE_TRANSFER_BIT) &&
            (memory[i].srcAccessMask & VK_ACCESS_TRANSFER_WRITE_BIT)) {
            visible.stages |= to;
            visible.accesses |= memory[i].dstAccessMask;
        }
    }
    real.vkCmdPipelineBarrier(commands, from, to, flags, memory_count, memory, buffer_count,
                              buffers, image_count, images);
}

static bool is_visible_to(VkPipelineStageFlags stage, VkAccessFlags accesses)
{
    return (visible.stages & stage) && (visible.accesses & accesses) == accesses;
}

static void note_copy(void)
{
    copies++;
    ordered_copies += is_visible_to(VK_PIPELINE_STAGE_TRANSFER_BIT, VK_ACCESS_TRANSFER_WRITE_BIT);
    visible = (struct visibility){0};
}

static VKAPI_ATTR void VKAPI_CALL copy_buffer(VkCommandBuffer commands, VkBuffer from, VkBuffer to,
                                              uint32_t count, const VkBufferCopy *regions)
{
    note_copy();
    real.vkCmdCopyBuffer(commands, from, to, count, regions);
}

static VKAPI_ATTR void VKAPI_CALL copy_to_buffer(VkCommandBuffer commands, VkImage from,
                                                 VkImageLayout layout, VkBuffer to, uint32_t count,
                                                 const VkBufferImageCopy *regions)
{
    note_copy();
    real.vkCmdCopyImageToBuffer(commands, from, layout, to, count, regions);
}

static void start_watching(void)
{
    lifetimes_idle(gpu);
    real = gpu->vulkan.table;
    gpu->vulkan.table.vkCmdPipelineBarrier = barrier;
    gpu->vulkan.table.vkCmdCopyBuffer = copy_buffer;
    gpu->vulkan.table.vkCmdCopyImageToBuffer = copy_to_buffer;
    visible = (struct visibility){0};
    copies = ordered_copies = 0;
}

UNIT_TEST(a_download_is_made_visible_to_the_host)
{
    const struct gpu_surface target = make_target(1);
    start_watching();
    struct gpu_download *download = gpu_image_download(gpu, &target, &whole_image);
    gpu_download_read(gpu, download);

    assert_int_equal(copies, 1);
    assert_true(is_visible_to(VK_PIPELINE_STAGE_HOST_BIT, VK_ACCESS_HOST_READ_BIT));
    gpu_download_destroy(gpu, download);
    gpu_image_destroy(gpu, target.image);
}

UNIT_TEST(uploads_to_a_buffer_keep_their_order_and_are_made_visible_to_draws)
{
    static const uint8_t contents[256];
    struct gpu_buffer *buffer = gpu_buffer_create(gpu, sizeof(contents), GPU_BUFFER_STATIC);
    start_watching();
    for (unsigned i = 0; i < 2; i++)
        assert_true(gpu_buffer_upload(gpu, buffer, contents, 0, sizeof(contents)));
    finish_work();

    assert_int_equal(copies, 2);
    assert_int_equal(ordered_copies, 2);
    assert_true(is_visible_to(VK_PIPELINE_STAGE_VERTEX_INPUT_BIT,
                              VK_ACCESS_VERTEX_ATTRIBUTE_READ_BIT | VK_ACCESS_INDEX_READ_BIT));
    gpu_buffer_destroy(gpu, buffer);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        GPU_TEST(a_download_is_made_visible_to_the_host),
        GPU_TEST(uploads_to_a_buffer_keep_their_order_and_are_made_visible_to_draws),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
