/* What the linker's --wrap puts in place of volk's loading functions. */
#include "entry_points.h"

#include "allocations.h"
#include "wrap.h"

#include <stdatomic.h>
#include <volk.h>

/* Copies of two small shaders, under other names than the gpu room's. */
#define quad_depth small_pixel
#define quad_vertex small_vertex
#include "quad_depth.spv.h"
#include "quad_vertex.spv.h"

enum {
    HEADER_WORDS = 5,
    OP_ENTRY_POINT = 15,
    /* Ninefold's own draws, for blits and presents, are one triangle. */
    QUAD_VERTICES = 3,
};

static bool dry;
static atomic_uint draws;
static PFN_vkCreateShaderModule create_module;
static PFN_vkEnumerateInstanceVersion enumerate_version;
static PFN_vkEnumerateInstanceExtensionProperties enumerate_extensions;

void entry_points_run_dry(void)
{
    dry = true;
}

unsigned entry_points_take_draws(void)
{
    return atomic_exchange(&draws, 0);
}

void entry_points_hold_driver(void)
{
    static VkInstance instance;
    vkCreateInstance(&(VkInstanceCreateInfo){.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO}, NULL,
                     &instance);
}

static VkResult VKAPI_CALL create_small_module(VkDevice device,
                                               const VkShaderModuleCreateInfo *info,
                                               const VkAllocationCallbacks *allocator,
                                               VkShaderModule *module)
{
    const uint32_t *word = info->pCode + HEADER_WORDS;
    while ((*word & UINT16_MAX) != OP_ENTRY_POINT)
        word += *word >> 16;
    const bool vertex = word[1] == 0;
    VkShaderModuleCreateInfo small = *info;
    small.pCode = vertex ? small_vertex : small_pixel;
    small.codeSize = vertex ? sizeof(small_vertex) : sizeof(small_pixel);
    return create_module(device, &small, allocator, module);
}

#pragma GCC diagnostic ignored "-Wunused-parameter"
static void VKAPI_CALL drop_draw(VkCommandBuffer commands, uint32_t count, uint32_t instances,
                                 uint32_t first, uint32_t first_instance)
{
    draws += count != QUAD_VERTICES;
}

static void VKAPI_CALL drop_indexed_draw(VkCommandBuffer commands, uint32_t count,
                                         uint32_t instances, uint32_t first, int32_t base,
                                         uint32_t first_instance)
{
    draws++;
}

static void VKAPI_CALL drop_blit(VkCommandBuffer commands, VkImage from, VkImageLayout from_layout,
                                 VkImage to, VkImageLayout to_layout, uint32_t count,
                                 const VkImageBlit *regions, VkFilter filter)
{
}

static void VKAPI_CALL drop_resolve(VkCommandBuffer commands, VkImage from,
                                    VkImageLayout from_layout, VkImage to, VkImageLayout to_layout,
                                    uint32_t count, const VkImageResolve *regions)
{
}

WRAP(void, volkLoadDeviceTable, (struct VolkDeviceTable * table, VkDevice device))
{
    __real_volkLoadDeviceTable(table, device);
    if (!dry)
        return;
    create_module = table->vkCreateShaderModule;
    table->vkCreateShaderModule = create_small_module;
    table->vkCmdDraw = drop_draw;
    table->vkCmdDrawIndexed = drop_indexed_draw;
    table->vkCmdBlitImage = drop_blit;
    table->vkCmdResolveImage = drop_resolve;
}

/* The loader answers these two before any layer could fail them, so they count as allocations. */
static VkResult VKAPI_CALL fallible_version(uint32_t *version)
{
    return allocations_refuse() ? VK_ERROR_OUT_OF_HOST_MEMORY : enumerate_version(version);
}

static VkResult VKAPI_CALL fallible_extensions(const char *layer, uint32_t *count,
                                               VkExtensionProperties *extensions)
{
    return allocations_refuse() ? VK_ERROR_OUT_OF_HOST_MEMORY
                                : enumerate_extensions(layer, count, extensions);
}

WRAP(VkResult, volkInitialize, (void))
{
    const VkResult result = __real_volkInitialize();
    enumerate_version = vkEnumerateInstanceVersion;
    enumerate_extensions = vkEnumerateInstanceExtensionProperties;
    vkEnumerateInstanceVersion = enumerate_version ? fallible_version : NULL;
    vkEnumerateInstanceExtensionProperties = fallible_extensions;
    return result;
}
