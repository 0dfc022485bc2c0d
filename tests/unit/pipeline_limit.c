/* The bound on specialised pipelines, with a stand-in for the driver. */
#include "unit.h"

#include "pipeline/cache.h"

enum {
    LIMIT = 20,
    BATCHES = 500,
    IN_FLIGHT = 3,
};

/* A pipeline's handle is the address of the last batch that drew with it. */
static uint64_t last_uses[BATCHES + 1], passed;
static size_t compiled, destroyed;

static VKAPI_ATTR void VKAPI_CALL destroy_pipeline(VkDevice device, VkPipeline pipeline,
                                                   const VkAllocationCallbacks *allocator)
{
    (void)device;
    (void)allocator;
    assert_true(*(const uint64_t *)pipeline <= passed);
    destroyed++;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap needs this name. */
VkPipeline __wrap_pipeline_compile(const struct vulkan *vulkan,
                                   const struct dynamic_states *dynamic,
                                   const struct pipeline_key *key, VkRenderPass render_pass);
VkPipeline __wrap_pipeline_compile(const struct vulkan *vulkan,
                                   const struct dynamic_states *dynamic,
                                   const struct pipeline_key *key, VkRenderPass render_pass)
{
    (void)vulkan;
    (void)dynamic;
    (void)render_pass;
    compiled++;
    return (VkPipeline)&last_uses[key->words[0]];
}
/* NOLINTEND(bugprone-reserved-identifier) */

static void draw(struct pipelines *pipelines, uint32_t state, uint64_t batch)
{
    const struct pipeline_key key = {.kind = PIPELINE_SPECIALISED, .words = {state}};
    assert_ptr_equal(pipelines_get(pipelines, &key), &last_uses[state]);
    last_uses[state] = batch;
}

UNIT_TEST(idle_pipelines_go_and_one_in_use_stays)
{
    static struct gpu_adapter adapter;
    static struct vulkan vulkan = {.adapter = &adapter,
                                   .table.vkDestroyPipeline = destroy_pipeline};
    static struct history history;
    static struct pipelines pipelines;
    adapter.extensions = 1u << EXTENSION_DYNAMIC_RENDERING;
    pipelines_init(&pipelines, &vulkan, &history);
    pipelines.specialised_limit = LIMIT;

    for (uint32_t batch = 1; batch <= BATCHES; batch++) {
        passed = batch > IN_FLIGHT ? batch - IN_FLIGHT : 0;
        pipelines_begin_batch(&pipelines, batch, passed);
        assert_in_range(compiled - destroyed, 0, LIMIT);
        draw(&pipelines, 0, batch);
        draw(&pipelines, batch, batch);
    }
    assert_int_equal(compiled, BATCHES + 1);

    passed = BATCHES;
    pipelines_finish(&pipelines);
    assert_int_equal(destroyed, compiled);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(idle_pipelines_go_and_one_in_use_stays)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
