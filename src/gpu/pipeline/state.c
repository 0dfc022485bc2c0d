/* The one table that says whether a piece of state is dynamic or part of the pipeline key. */
#include "pipeline/state.h"

#include "gpu/draw.h"

#define SAME(ours, theirs) ((int)(ours) == (int)(theirs))
_Static_assert(SAME(GPU_COMPARE_LESS_EQUAL, VK_COMPARE_OP_LESS_OR_EQUAL) &&
                   SAME(GPU_COMPARE_ALWAYS, VK_COMPARE_OP_ALWAYS) &&
                   SAME(GPU_STENCIL_DECREMENT_WRAP, VK_STENCIL_OP_DECREMENT_AND_WRAP) &&
                   SAME(GPU_BLEND_INVERSE_CONSTANT, VK_BLEND_FACTOR_ONE_MINUS_CONSTANT_COLOR) &&
                   SAME(GPU_BLEND_SOURCE_ALPHA_SATURATE, VK_BLEND_FACTOR_SRC_ALPHA_SATURATE) &&
                   SAME(GPU_BLEND_MAX, VK_BLEND_OP_MAX) &&
                   SAME(GPU_CULL_CLOCKWISE, VK_CULL_MODE_FRONT_BIT) &&
                   SAME(GPU_FILL_POINTS, VK_POLYGON_MODE_POINT) &&
                   SAME(GPU_ADDRESS_MIRROR_ONCE, VK_SAMPLER_ADDRESS_MODE_MIRROR_CLAMP_TO_EDGE) &&
                   SAME(GPU_TRIANGLE_FAN, VK_PRIMITIVE_TOPOLOGY_TRIANGLE_FAN),
               "the state enums have Vulkan's values");
#undef SAME

/* Defines a function that records one piece of `state`. */
#define SETTER(name, call, ...)                                             \
    static void name(const struct vulkan *vulkan, VkCommandBuffer commands, \
                     const struct draw_state *state)                        \
    {                                                                       \
        vulkan->table.call(commands, __VA_ARGS__);                          \
    }
#define DEPTH_STENCIL state->fixed.depth_stencil
#define BOTH_FACES VK_STENCIL_FACE_FRONT_AND_BACK

SETTER(set_viewport, vkCmdSetViewport, 0, 1, &state->values.viewport)
SETTER(set_scissor, vkCmdSetScissor, 0, 1, &state->values.scissor)
SETTER(set_bounds, vkCmdSetDepthBounds, state->values.depth_bounds[0],
       state->values.depth_bounds[1])
SETTER(set_blend_color, vkCmdSetBlendConstants, state->values.blend_color)
SETTER(set_reference, vkCmdSetStencilReference, BOTH_FACES, DEPTH_STENCIL.stencil_reference)
SETTER(set_read_mask, vkCmdSetStencilCompareMask, BOTH_FACES, DEPTH_STENCIL.stencil_read_mask)
SETTER(set_write_mask, vkCmdSetStencilWriteMask, BOTH_FACES, DEPTH_STENCIL.stencil_write_mask)
SETTER(set_topology, vkCmdSetPrimitiveTopologyEXT, state->fixed.topology)
SETTER(set_cull, vkCmdSetCullModeEXT, state->fixed.raster.cull)
SETTER(set_depth_test, vkCmdSetDepthTestEnableEXT, DEPTH_STENCIL.depth_test)
SETTER(set_depth_write, vkCmdSetDepthWriteEnableEXT, DEPTH_STENCIL.depth_write)
SETTER(set_depth_compare, vkCmdSetDepthCompareOpEXT, DEPTH_STENCIL.depth_compare)
SETTER(set_bounds_test, vkCmdSetDepthBoundsTestEnableEXT, DEPTH_STENCIL.bounds_test)
SETTER(set_stencil_test, vkCmdSetStencilTestEnableEXT, DEPTH_STENCIL.stencil_test)
SETTER(set_fill, vkCmdSetPolygonModeEXT, state->fixed.raster.fill)
SETTER(set_depth_clamp, vkCmdSetDepthClampEnableEXT, state->fixed.raster.depth_clamp)

static void set_bias(const struct vulkan *vulkan, VkCommandBuffer commands,
                     const struct draw_state *state)
{
    static const VkDepthBiasRepresentationInfoEXT in_depth = {
        .sType = VK_STRUCTURE_TYPE_DEPTH_BIAS_REPRESENTATION_INFO_EXT,
        .depthBiasRepresentation = VK_DEPTH_BIAS_REPRESENTATION_FLOAT_EXT,
    };
    const struct gpu_depth_bias *bias = &state->values.bias;
    const VkDepthBiasInfoEXT info = {VK_STRUCTURE_TYPE_DEPTH_BIAS_INFO_EXT, &in_depth,
                                     bias->constant, 0, bias->slope};
    if (vulkan_has(vulkan, EXTENSION_DEPTH_BIAS))
        vulkan->vkCmdSetDepthBias2EXT(commands, &info);
    else
        vulkan->table.vkCmdSetDepthBias(commands, bias->constant, 0, bias->slope);
}

static void set_stencil_ops(const struct vulkan *vulkan, VkCommandBuffer commands,
                            const struct draw_state *state)
{
    const struct VolkDeviceTable *vk = &vulkan->table;
    const struct gpu_stencil_face *front = &DEPTH_STENCIL.front;
    const struct gpu_stencil_face *back = &DEPTH_STENCIL.back;
    bool alike = !memcmp(front, back, sizeof(*front));
    vk->vkCmdSetStencilOpEXT(commands, alike ? BOTH_FACES : VK_STENCIL_FACE_FRONT_BIT, front->fail,
                             front->pass, front->depth_fail, front->compare);
    if (!alike)
        vk->vkCmdSetStencilOpEXT(commands, VK_STENCIL_FACE_BACK_BIT, back->fail, back->pass,
                                 back->depth_fail, back->compare);
}

struct state_row {
    uint8_t offset, size;
    VkDynamicState dynamic;
    uint32_t extensions; /* dynamic where the device has these */
    void (*set)(const struct vulkan *vulkan, VkCommandBuffer commands,
                const struct draw_state *state);
};

#define ROW(member, name, extensions, set)                                             \
    {                                                                                  \
        offsetof(struct draw_state, member), sizeof(((struct draw_state *)0)->member), \
            VK_DYNAMIC_STATE_##name, extensions, set                                   \
    }
#define CORE 0
#define EXTENDED EXTENSION_BIT(EXTENSION_DYNAMIC_STATE)
#define RASTER EXTENSION_BIT(EXTENSION_DYNAMIC_RASTER)

/* Whatever has no row, as blending, is always part of the key. */
static const struct state_row rows[] = {
    ROW(values.viewport, VIEWPORT, CORE, set_viewport),
    ROW(values.scissor, SCISSOR, CORE, set_scissor),
    ROW(values.bias, DEPTH_BIAS, CORE, set_bias),
    ROW(values.depth_bounds, DEPTH_BOUNDS, CORE, set_bounds),
    ROW(values.blend_color, BLEND_CONSTANTS, CORE, set_blend_color),
    ROW(fixed.depth_stencil.stencil_reference, STENCIL_REFERENCE, CORE, set_reference),
    ROW(fixed.depth_stencil.stencil_read_mask, STENCIL_COMPARE_MASK, CORE, set_read_mask),
    ROW(fixed.depth_stencil.stencil_write_mask, STENCIL_WRITE_MASK, CORE, set_write_mask),
    ROW(fixed.topology, PRIMITIVE_TOPOLOGY, EXTENDED, set_topology),
    ROW(fixed.raster.cull, CULL_MODE, EXTENDED, set_cull),
    ROW(fixed.depth_stencil.depth_test, DEPTH_TEST_ENABLE, EXTENDED, set_depth_test),
    ROW(fixed.depth_stencil.depth_write, DEPTH_WRITE_ENABLE, EXTENDED, set_depth_write),
    ROW(fixed.depth_stencil.depth_compare, DEPTH_COMPARE_OP, EXTENDED, set_depth_compare),
    ROW(fixed.depth_stencil.bounds_test, DEPTH_BOUNDS_TEST_ENABLE, EXTENDED, set_bounds_test),
    ROW(fixed.depth_stencil.stencil_test, STENCIL_TEST_ENABLE, EXTENDED, set_stencil_test),
    {offsetof(struct draw_state, fixed.depth_stencil.front), 2 * sizeof(struct gpu_stencil_face),
     VK_DYNAMIC_STATE_STENCIL_OP, EXTENDED, set_stencil_ops},
    ROW(fixed.raster.fill, POLYGON_MODE_EXT, RASTER, set_fill),
    ROW(fixed.raster.depth_clamp, DEPTH_CLAMP_ENABLE_EXT, RASTER, set_depth_clamp),
};
_Static_assert(ARRAY_COUNT(rows) <= MAX_STATE_ROWS, "every row may be dynamic");

void dynamic_states_init(struct dynamic_states *dynamic, const struct vulkan *vulkan)
{
    memset(&dynamic->key_mask, 0xff, sizeof(dynamic->key_mask));
    for (uint32_t i = 0; i < ARRAY_COUNT(rows); i++) {
        const struct state_row *row = &rows[i];
        if (row->extensions & ~vulkan->adapter->extensions)
            continue;
        dynamic->states[dynamic->count++] = row->dynamic;
        if (row->offset >= offsetof(struct draw_state, values)) {
            dynamic->value_rows |= 1u << i;
        } else {
            dynamic->fixed_rows |= 1u << i;
            memset((char *)&dynamic->key_mask + row->offset, 0, row->size);
        }
    }
}

struct fixed_state dynamic_states_strip(const struct dynamic_states *dynamic,
                                        const struct fixed_state *state)
{
    struct fixed_state stripped;
    for (size_t i = 0; i < sizeof(stripped); i++)
        ((uint8_t *)&stripped)[i] =
            ((const uint8_t *)state)[i] & ((const uint8_t *)&dynamic->key_mask)[i];
    return stripped;
}

void dynamic_states_record(const struct vulkan *vulkan, VkCommandBuffer commands,
                           uint32_t wanted_rows, bool force, const struct draw_state *state,
                           struct draw_state *recorded)
{
    FOR_EACH_BIT (index, wanted_rows) {
        const struct state_row *row = &rows[index];
        const char *now = (const char *)state + row->offset;
        char *before = (char *)recorded + row->offset;
        if (force || (row->size == 1 ? *now != *before : memcmp(now, before, row->size) != 0)) {
            row->set(vulkan, commands, state);
            memcpy(before, now, row->size);
        }
    }
}
