/*
 * Draws with two Direct3D 9 shaders on plain Vulkan 1.1, using only libninefold-shader.
 *
 *     cc vulkan.c $(pkg-config --cflags --libs ninefold-shader vulkan) -lm
 */
#include <ninefold/layout.h>
#include <ninefold/shader.h>
#include <vulkan/vulkan.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CHECK(call)                                \
    do {                                           \
        if ((call) != VK_SUCCESS) {                \
            fprintf(stderr, "%s failed\n", #call); \
            exit(1);                               \
        }                                          \
    } while (0)

/* clang-format off */
static const uint32_t vertex_code[] = {
    0xfffe0300,                                     /* vs_3_0 */
    0x0200001f, 0x80000000, 0x900f0000,             /* dcl_position v0 */
    0x0200001f, 0x80000000, 0xe00f0000,             /* dcl_position o0 */
    0x0200001f, 0x80020005, 0xe00f0001,             /* dcl_texcoord2 o1 */
    0x02000001, 0xe00f0000, 0x90e40000,             /* mov o0, v0 */
    0x02000001, 0xe00f0001, 0xa0e40007,             /* mov o1, c7 */
    0x0000ffff,
};
static const uint32_t pixel_code[] = {
    0xffff0300,                                     /* ps_3_0 */
    0x0200001f, 0x80020005, 0x900f0004,             /* dcl_texcoord2 v4 */
    0x02000001, 0x800f0000, 0x90e40004,             /* mov r0, v4 */
    0x02000025, 0x80030000, 0x90000004,             /* sincos r0.xy, v4.x */
    0x03000005, 0x800f0800, 0x80e40000, 0xa0e40003, /* mul oC0, r0, c3 */
    0x0000ffff,
};
/* clang-format on */

/* What a game would pass to SetVertexShaderConstantF and SetPixelShaderConstantF. */
static const float vertex_floats[NINEFOLD_VERTEX_FLOATS][4] = {[7] = {1, 0, 0.5f, 1}};
static const float pixel_floats[NINEFOLD_PIXEL_FLOATS][4] = {[3] = {1, 0.5f, 0.5f, 1}};

enum {
    BLOCKS = NINEFOLD_BLOCK_STATE_WORDS + 1,
    BLOCK_SIZE = 4096
};

/* One host-visible buffer holds everything. */
struct memory {
    uint8_t blocks[BLOCKS][BLOCK_SIZE];
    float triangle[3][4];
    uint8_t pixel[4];
};

static VkInstance instance;
static VkPhysicalDevice gpu;
static VkDevice device;
static uint32_t family;
static VkDeviceMemory buffer_memory, image_memory;
static VkBuffer buffer;
static struct memory *mapped;
static VkImage image;
static VkImageView view;
static VkRenderPass pass;
static VkFramebuffer framebuffer;
static VkDescriptorSetLayout set_layout;
static VkDescriptorPool descriptor_pool;
static VkDescriptorSet set;
static VkPipelineLayout layout;
static VkPipeline pipeline;

/* The part that concerns Ninefold: translate, fill the blocks, describe them, make a pipeline. */

static ninefold_module *translate(const uint32_t *code, size_t size)
{
    /* With the shaderClipDistance feature enabled, leave the second flag out. */
    ninefold_options options = {.size = sizeof(options),
                                .flags = NINEFOLD_PACK_CONSTANTS | NINEFOLD_NO_CLIP_DISTANCES};
    ninefold_module *module;
    ninefold_status status = ninefold_translate(code, size, &options, &module);

    if (status != NINEFOLD_OK) {
        const ninefold_diagnostic *why = ninefold_module_diagnostic(module, 0);

        fprintf(stderr, "%s\n", why ? why->message : ninefold_status_text(status));
        exit(1);
    }
    return module;
}

static void copy_floats(const ninefold_module *module, const float (*registers)[4], uint8_t *block)
{
    const ninefold_range *range;

    for (size_t i = 0; (range = ninefold_module_range(module, i)); i++)
        memcpy(block + range->offset * sizeof(*registers), registers + range->first,
               range->count * sizeof(*registers));
}

/* Zero is the default of all other state: no alpha test, no fog, no clip planes. */
static void fill_blocks(const ninefold_module *vertex, const ninefold_module *pixel)
{
    ninefold_vertex_state state = {.float_count = NINEFOLD_VERTEX_FLOATS};
    uint32_t words[NINEFOLD_WORD_COUNT] = {0};

    ninefold_link(vertex, pixel, words);
    memcpy(mapped->blocks[NINEFOLD_BLOCK_STATE_WORDS], words, sizeof(words));
    memcpy(mapped->blocks[NINEFOLD_BLOCK_VERTEX_STATE], &state, sizeof(state));
    copy_floats(vertex, vertex_floats, mapped->blocks[NINEFOLD_BLOCK_VERTEX_FLOATS]);
    copy_floats(pixel, pixel_floats, mapped->blocks[NINEFOLD_BLOCK_PIXEL_FLOATS]);
}

static void create_descriptors(void)
{
    const VkDescriptorType type = VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER;
    VkDescriptorSetLayoutBinding bindings[BLOCKS];
    VkDescriptorBufferInfo blocks[BLOCKS];

    for (uint32_t i = 0; i < BLOCKS; i++) {
        bindings[i] = (VkDescriptorSetLayoutBinding){
            i, type, 1, VK_SHADER_STAGE_VERTEX_BIT | VK_SHADER_STAGE_FRAGMENT_BIT, NULL};
        blocks[i] = (VkDescriptorBufferInfo){buffer, (VkDeviceSize)i * BLOCK_SIZE, BLOCK_SIZE};
    }

    VkDescriptorSetLayoutCreateInfo set_info = {
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
        .bindingCount = BLOCKS,
        .pBindings = bindings};
    VkPipelineLayoutCreateInfo layout_info = {.sType =
                                                  VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                                              .setLayoutCount = 1,
                                              .pSetLayouts = &set_layout};
    VkDescriptorPoolCreateInfo pool_info = {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                            .maxSets = 1,
                                            .poolSizeCount = 1,
                                            .pPoolSizes = &(VkDescriptorPoolSize){type, BLOCKS}};
    CHECK(vkCreateDescriptorSetLayout(device, &set_info, NULL, &set_layout));
    CHECK(vkCreatePipelineLayout(device, &layout_info, NULL, &layout));
    CHECK(vkCreateDescriptorPool(device, &pool_info, NULL, &descriptor_pool));

    VkDescriptorSetAllocateInfo allocation = {.sType =
                                                  VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                              .descriptorPool = descriptor_pool,
                                              .descriptorSetCount = 1,
                                              .pSetLayouts = &set_layout};
    CHECK(vkAllocateDescriptorSets(device, &allocation, &set));

    VkWriteDescriptorSet write = {.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                  .dstSet = set,
                                  .descriptorCount = BLOCKS,
                                  .descriptorType = type,
                                  .pBufferInfo = blocks};
    vkUpdateDescriptorSets(device, 1, &write, 0, NULL);
}

static VkPipelineShaderStageCreateInfo create_stage(const ninefold_module *module,
                                                    VkShaderStageFlagBits bit)
{
    VkPipelineShaderStageCreateInfo stage = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
        .stage = bit,
        .pName = "main"};
    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);
    VkShaderModuleCreateInfo info = {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                     .codeSize = count * sizeof(*words),
                                     .pCode = words};

    CHECK(vkCreateShaderModule(device, &info, NULL, &stage.module));
    return stage;
}

static void create_pipeline(const ninefold_module *vertex, const ninefold_module *pixel)
{
    VkPipelineShaderStageCreateInfo stages[] = {create_stage(vertex, VK_SHADER_STAGE_VERTEX_BIT),
                                                create_stage(pixel, VK_SHADER_STAGE_FRAGMENT_BIT)};
    /* An engine matches each input's usage and usage_index with its vertex declaration. */
    VkVertexInputAttributeDescription position = {ninefold_module_input(vertex, 0)->location, 0,
                                                  VK_FORMAT_R32G32B32A32_SFLOAT, 0};
    VkVertexInputBindingDescription stream = {0, sizeof(mapped->triangle[0]),
                                              VK_VERTEX_INPUT_RATE_VERTEX};
    VkPipelineVertexInputStateCreateInfo input = {
        VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO,
        NULL,
        0,
        1,
        &stream,
        1,
        &position};
    VkPipelineInputAssemblyStateCreateInfo assembly = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
        .topology = VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
    /* Direct3D's y axis points up, hence the negative height. */
    VkViewport viewport = {0, 1, 1, -1, 0, 1};
    VkRect2D scissor = {.extent = {1, 1}};
    VkPipelineViewportStateCreateInfo viewports = {
        VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, NULL, 0, 1, &viewport, 1, &scissor};
    VkPipelineRasterizationStateCreateInfo raster = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO,
        .frontFace = VK_FRONT_FACE_CLOCKWISE,
        .lineWidth = 1};
    VkPipelineMultisampleStateCreateInfo samples = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
        .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
    VkPipelineColorBlendAttachmentState target = {.colorWriteMask = 15};
    VkPipelineColorBlendStateCreateInfo blend = {
        .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
        .attachmentCount = 1,
        .pAttachments = &target};
    VkGraphicsPipelineCreateInfo info = {.sType = VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                         .stageCount = 2,
                                         .pStages = stages,
                                         .pVertexInputState = &input,
                                         .pInputAssemblyState = &assembly,
                                         .pViewportState = &viewports,
                                         .pRasterizationState = &raster,
                                         .pMultisampleState = &samples,
                                         .pColorBlendState = &blend,
                                         .layout = layout,
                                         .renderPass = pass};

    CHECK(vkCreateGraphicsPipelines(device, VK_NULL_HANDLE, 1, &info, NULL, &pipeline));
    vkDestroyShaderModule(device, stages[0].module, NULL);
    vkDestroyShaderModule(device, stages[1].module, NULL);
}

/* The rest is ordinary Vulkan: a device, a target of one pixel, and one draw. */

static void create_device(void)
{
    VkApplicationInfo application = {.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                     .apiVersion = VK_API_VERSION_1_1};
    VkInstanceCreateInfo instance_info = {.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                          .pApplicationInfo = &application};
    VkQueueFamilyProperties families[16];
    uint32_t count = 1;

    CHECK(vkCreateInstance(&instance_info, NULL, &instance));
    vkEnumeratePhysicalDevices(instance, &count, &gpu);
    CHECK(gpu ? VK_SUCCESS : VK_ERROR_INCOMPATIBLE_DRIVER);
    count = 16;
    vkGetPhysicalDeviceQueueFamilyProperties(gpu, &count, families);
    while (family + 1 < count && !(families[family].queueFlags & VK_QUEUE_GRAPHICS_BIT))
        family++;

    VkDeviceQueueCreateInfo queue = {
        VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, NULL, 0, family, 1, &(float){1}};
    VkDeviceCreateInfo info = {.sType = VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                               .queueCreateInfoCount = 1,
                               .pQueueCreateInfos = &queue};
    CHECK(vkCreateDevice(gpu, &info, NULL, &device));
}

static VkDeviceMemory allocate(VkMemoryRequirements needs, VkMemoryPropertyFlags flags)
{
    VkMemoryAllocateInfo info = {.sType = VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO,
                                 .allocationSize = needs.size};
    VkPhysicalDeviceMemoryProperties types;
    VkDeviceMemory memory;

    vkGetPhysicalDeviceMemoryProperties(gpu, &types);
    while (!(needs.memoryTypeBits >> info.memoryTypeIndex & 1) ||
           (flags & ~types.memoryTypes[info.memoryTypeIndex].propertyFlags))
        info.memoryTypeIndex++;
    CHECK(vkAllocateMemory(device, &info, NULL, &memory));
    return memory;
}

static void create_buffer(void)
{
    VkBufferCreateInfo info = {.sType = VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO,
                               .size = sizeof(*mapped),
                               .usage = VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT |
                                        VK_BUFFER_USAGE_VERTEX_BUFFER_BIT |
                                        VK_BUFFER_USAGE_TRANSFER_DST_BIT};
    VkMemoryRequirements needs;
    void *data;

    CHECK(vkCreateBuffer(device, &info, NULL, &buffer));
    vkGetBufferMemoryRequirements(device, buffer, &needs);
    buffer_memory =
        allocate(needs, VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT);
    CHECK(vkBindBufferMemory(device, buffer, buffer_memory, 0));
    CHECK(vkMapMemory(device, buffer_memory, 0, VK_WHOLE_SIZE, 0, &data));
    mapped = data;
    *mapped = (struct memory){.triangle = {{-1, -1, 0, 1}, {-1, 3, 0, 1}, {3, -1, 0, 1}}};
}

static void create_target(void)
{
    const VkFormat format = VK_FORMAT_R8G8B8A8_UNORM;
    VkImageCreateInfo image_info = {.sType = VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO,
                                    .imageType = VK_IMAGE_TYPE_2D,
                                    .format = format,
                                    .extent = {1, 1, 1},
                                    .mipLevels = 1,
                                    .arrayLayers = 1,
                                    .samples = VK_SAMPLE_COUNT_1_BIT,
                                    .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT |
                                             VK_IMAGE_USAGE_TRANSFER_SRC_BIT};
    VkMemoryRequirements needs;

    CHECK(vkCreateImage(device, &image_info, NULL, &image));
    vkGetImageMemoryRequirements(device, image, &needs);
    image_memory = allocate(needs, 0);
    CHECK(vkBindImageMemory(device, image, image_memory, 0));

    VkImageViewCreateInfo view_info = {.sType = VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
                                       .image = image,
                                       .viewType = VK_IMAGE_VIEW_TYPE_2D,
                                       .format = format,
                                       .subresourceRange = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 1, 0, 1}};
    VkAttachmentDescription attachment = {.format = format,
                                          .samples = VK_SAMPLE_COUNT_1_BIT,
                                          .loadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                          .finalLayout = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL};
    VkAttachmentReference reference = {0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
    VkSubpassDescription subpass = {.colorAttachmentCount = 1, .pColorAttachments = &reference};
    VkSubpassDependency then_copy = {0,
                                     VK_SUBPASS_EXTERNAL,
                                     VK_PIPELINE_STAGE_COLOR_ATTACHMENT_OUTPUT_BIT,
                                     VK_PIPELINE_STAGE_TRANSFER_BIT,
                                     VK_ACCESS_COLOR_ATTACHMENT_WRITE_BIT,
                                     VK_ACCESS_TRANSFER_READ_BIT,
                                     0};
    VkRenderPassCreateInfo pass_info = {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO,
                                        NULL,
                                        0,
                                        1,
                                        &attachment,
                                        1,
                                        &subpass,
                                        1,
                                        &then_copy};
    CHECK(vkCreateImageView(device, &view_info, NULL, &view));
    CHECK(vkCreateRenderPass(device, &pass_info, NULL, &pass));

    VkFramebufferCreateInfo info = {
        VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, NULL, 0, pass, 1, &view, 1, 1, 1};
    CHECK(vkCreateFramebuffer(device, &info, NULL, &framebuffer));
}

static void record(VkCommandBuffer commands)
{
    VkCommandBufferBeginInfo begin = {.sType = VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO};
    VkRenderPassBeginInfo pass_begin = {.sType = VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                        .renderPass = pass,
                                        .framebuffer = framebuffer,
                                        .renderArea.extent = {1, 1}};
    VkBufferImageCopy copy = {.bufferOffset = offsetof(struct memory, pixel),
                              .imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                              .imageExtent = {1, 1, 1}};
    VkMemoryBarrier to_host = {VK_STRUCTURE_TYPE_MEMORY_BARRIER, NULL, VK_ACCESS_TRANSFER_WRITE_BIT,
                               VK_ACCESS_HOST_READ_BIT};

    CHECK(vkBeginCommandBuffer(commands, &begin));
    vkCmdBeginRenderPass(commands, &pass_begin, VK_SUBPASS_CONTENTS_INLINE);
    vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, pipeline);
    vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_GRAPHICS, layout, NINEFOLD_SET_BLOCKS,
                            1, &set, 0, NULL);
    vkCmdBindVertexBuffers(commands, 0, 1, &buffer,
                           &(VkDeviceSize){offsetof(struct memory, triangle)});
    vkCmdDraw(commands, 3, 1, 0, 0);
    vkCmdEndRenderPass(commands);
    vkCmdCopyImageToBuffer(commands, image, VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL, buffer, 1, &copy);
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_TRANSFER_BIT, VK_PIPELINE_STAGE_HOST_BIT, 0, 1,
                         &to_host, 0, NULL, 0, NULL);
    CHECK(vkEndCommandBuffer(commands));
}

static void draw(void)
{
    VkCommandPoolCreateInfo pool_info = {.sType = VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO,
                                         .queueFamilyIndex = family};
    VkCommandPool pool;
    VkCommandBuffer commands;
    VkQueue queue;

    CHECK(vkCreateCommandPool(device, &pool_info, NULL, &pool));

    VkCommandBufferAllocateInfo allocation = {.sType =
                                                  VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO,
                                              .commandPool = pool,
                                              .commandBufferCount = 1};
    VkSubmitInfo submit = {.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                           .commandBufferCount = 1,
                           .pCommandBuffers = &commands};
    CHECK(vkAllocateCommandBuffers(device, &allocation, &commands));
    record(commands);
    vkGetDeviceQueue(device, family, 0, &queue);
    CHECK(vkQueueSubmit(queue, 1, &submit, VK_NULL_HANDLE));
    CHECK(vkQueueWaitIdle(queue));
    vkDestroyCommandPool(device, pool, NULL);
}

static void destroy(void)
{
    vkDestroyPipeline(device, pipeline, NULL);
    vkDestroyPipelineLayout(device, layout, NULL);
    vkDestroyDescriptorPool(device, descriptor_pool, NULL);
    vkDestroyDescriptorSetLayout(device, set_layout, NULL);
    vkDestroyFramebuffer(device, framebuffer, NULL);
    vkDestroyRenderPass(device, pass, NULL);
    vkDestroyImageView(device, view, NULL);
    vkDestroyImage(device, image, NULL);
    vkDestroyBuffer(device, buffer, NULL);
    vkFreeMemory(device, image_memory, NULL);
    vkFreeMemory(device, buffer_memory, NULL);
    vkDestroyDevice(device, NULL);
    vkDestroyInstance(instance, NULL);
}

int main(void)
{
    ninefold_module *vertex = translate(vertex_code, sizeof(vertex_code));
    ninefold_module *pixel = translate(pixel_code, sizeof(pixel_code));
    const float expected[4] = {cosf(1), sinf(1) / 2, 0.25f, 1};
    int wrong = 0;

    create_device();
    create_buffer();
    create_target();
    create_descriptors();
    create_pipeline(vertex, pixel);
    fill_blocks(vertex, pixel);
    draw();
    for (int i = 0; i < 4; i++) {
        printf("%c: %3d, expected %5.1f\n", "rgba"[i], mapped -> pixel[i], expected[i] * 255);
        wrong |= fabsf((float)mapped->pixel[i] - expected[i] * 255) > 1;
    }
    destroy();
    ninefold_module_free(vertex);
    ninefold_module_free(pixel);
    return wrong;
}
