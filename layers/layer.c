/* The loader's layer interface, version 2. */
#include "layer.h"

#include "base/thread.h"

#include <stdlib.h>
#include <vulkan/vk_layer.h>

enum {
    MOST_CHAINS = 64
};

/* What lies below this layer for one instance or device. */
struct chain {
    _Atomic(void *) key; /* NULL in a free slot */
    VkInstance instance;
    PFN_vkGetInstanceProcAddr get_instance_function;
    PFN_vkGetDeviceProcAddr get_device_function;
    PFN_vkVoidFunction destroy;
    PFN_vkVoidFunction *next;
    atomic_bool flag;
};

static struct chain chains[MOST_CHAINS];
static struct mutex chains_mutex = MUTEX_INIT;

/* The loader starts each dispatchable object with a pointer that its children share. */
static void *key_of(const void *dispatchable)
{
    return *(void *const *)dispatchable;
}

static struct chain *find_chain(const void *key)
{
    for (size_t i = 0; i < MOST_CHAINS; i++) {
        if (atomic_load_explicit(&chains[i].key, memory_order_acquire) == key)
            return &chains[i];
    }
    abort();
}

static struct chain *add_chain(const void *dispatchable, const struct layer_hooks *hooks)
{
    mutex_lock(&chains_mutex);
    struct chain *chain = find_chain(NULL);
    chain->flag = false;
    chain->key = key_of(dispatchable);
    mutex_unlock(&chains_mutex);
    chain->next = calloc(hooks->count + 1, sizeof(*chain->next));
    if (!chain->next)
        abort();
    return chain;
}

/* Returns the next layer's function that destroys the object. */
static PFN_vkVoidFunction remove_chain(const void *dispatchable)
{
    struct chain *chain = find_chain(key_of(dispatchable));
    PFN_vkVoidFunction destroy = chain->destroy;
    free(chain->next);
    chain->key = NULL;
    return destroy;
}

PFN_vkVoidFunction layer_next(const void *dispatchable, size_t row)
{
    return find_chain(key_of(dispatchable))->next[row];
}

atomic_bool *layer_flag(const void *dispatchable)
{
    return &find_chain(key_of(dispatchable))->flag;
}

size_t layer_chain_count(void)
{
    size_t count = 0;
    for (size_t i = 0; i < MOST_CHAINS; i++)
        count += chains[i].key != NULL;
    return count;
}

/* Both kinds of loader structure begin with the same three members. */
static void *find_link(const void *extensions, VkStructureType type)
{
    const VkLayerInstanceCreateInfo *info = extensions;
    while (info->sType != type || info->function != VK_LAYER_LINK_INFO)
        info = info->pNext;
    return (void *)info;
}

static VkResult VKAPI_CALL create_instance(const VkInstanceCreateInfo *info,
                                           const VkAllocationCallbacks *allocator,
                                           VkInstance *instance)
{
    VkLayerInstanceCreateInfo *link =
        find_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_INSTANCE_CREATE_INFO);
    PFN_vkGetInstanceProcAddr get = link->u.pLayerInfo->pfnNextGetInstanceProcAddr;
    link->u.pLayerInfo = link->u.pLayerInfo->pNext;

    VkResult result = this_layer.start ? this_layer.start() : VK_SUCCESS;
    if (result == VK_SUCCESS)
        result = ((PFN_vkCreateInstance)get(NULL, "vkCreateInstance"))(info, allocator, instance);
    if (result != VK_SUCCESS)
        return result;

    struct chain *chain = add_chain(*instance, &this_layer.instance_hooks);
    chain->instance = *instance;
    chain->get_instance_function = get;
    chain->destroy = get(*instance, "vkDestroyInstance");
    for (size_t i = 0; i < this_layer.instance_hooks.count; i++)
        chain->next[i] = get(*instance, this_layer.instance_hooks.rows[i].name);
    return VK_SUCCESS;
}

static void VKAPI_CALL destroy_instance(VkInstance instance, const VkAllocationCallbacks *allocator)
{
    ((PFN_vkDestroyInstance)remove_chain(instance))(instance, allocator);
}

static VkResult VKAPI_CALL create_device(VkPhysicalDevice adapter, const VkDeviceCreateInfo *info,
                                         const VkAllocationCallbacks *allocator, VkDevice *device)
{
    VkLayerDeviceCreateInfo *link =
        find_link(info->pNext, VK_STRUCTURE_TYPE_LOADER_DEVICE_CREATE_INFO);
    const VkLayerDeviceLink *below = link->u.pLayerInfo;
    link->u.pLayerInfo = below->pNext;
    PFN_vkCreateDevice create = (PFN_vkCreateDevice)below->pfnNextGetInstanceProcAddr(
        find_chain(key_of(adapter))->instance, "vkCreateDevice");

    VkResult result = this_layer.check_device ? this_layer.check_device(adapter, info) : VK_SUCCESS;
    if (result == VK_SUCCESS)
        result = create(adapter, info, allocator, device);
    if (result != VK_SUCCESS)
        return result;

    struct chain *chain = add_chain(*device, &this_layer.device_hooks);
    chain->get_device_function = below->pfnNextGetDeviceProcAddr;
    chain->destroy = chain->get_device_function(*device, "vkDestroyDevice");
    for (size_t i = 0; i < this_layer.device_hooks.count; i++)
        chain->next[i] = chain->get_device_function(*device, this_layer.device_hooks.rows[i].name);
    return VK_SUCCESS;
}

static void VKAPI_CALL destroy_device(VkDevice device, const VkAllocationCallbacks *allocator)
{
    ((PFN_vkDestroyDevice)remove_chain(device))(device, allocator);
    if (this_layer.device_destroyed)
        this_layer.device_destroyed();
}

static PFN_vkVoidFunction find_hook(const struct layer_hook *hooks, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++) {
        if (strcmp(hooks[i].name, name) == 0)
            return hooks[i].function;
    }
    return NULL;
}

static PFN_vkVoidFunction VKAPI_CALL get_device_function(VkDevice device, const char *name)
{
    static const struct layer_hook own[] = {
        {"vkGetDeviceProcAddr", (PFN_vkVoidFunction)get_device_function},
        {"vkDestroyDevice", (PFN_vkVoidFunction)destroy_device},
    };
    PFN_vkVoidFunction hook = find_hook(own, ARRAY_COUNT(own), name);
    if (hook)
        return hook;
    PFN_vkVoidFunction next = find_chain(key_of(device))->get_device_function(device, name);
    hook = find_hook(this_layer.device_hooks.rows, this_layer.device_hooks.count, name);
    return next && hook ? hook : next;
}

static PFN_vkVoidFunction VKAPI_CALL get_instance_function(VkInstance instance, const char *name)
{
    static const struct layer_hook own[] = {
        {"vkGetInstanceProcAddr", (PFN_vkVoidFunction)get_instance_function},
        {"vkGetDeviceProcAddr", (PFN_vkVoidFunction)get_device_function},
        {"vkCreateInstance", (PFN_vkVoidFunction)create_instance},
        {"vkDestroyInstance", (PFN_vkVoidFunction)destroy_instance},
        {"vkCreateDevice", (PFN_vkVoidFunction)create_device},
    };
    PFN_vkVoidFunction hook = find_hook(own, ARRAY_COUNT(own), name);
    if (hook || !instance)
        return hook;
    PFN_vkVoidFunction next = find_chain(key_of(instance))->get_instance_function(instance, name);
    hook = find_hook(this_layer.instance_hooks.rows, this_layer.instance_hooks.count, name);
    return next && hook ? hook : next;
}

EXPORTED VkResult VKAPI_CALL
vkNegotiateLoaderLayerInterfaceVersion(VkNegotiateLayerInterface *pVersionStruct)
{
    if (pVersionStruct->loaderLayerInterfaceVersion < 2)
        return VK_ERROR_INITIALIZATION_FAILED;
    pVersionStruct->loaderLayerInterfaceVersion = 2;
    pVersionStruct->pfnGetInstanceProcAddr = get_instance_function;
    pVersionStruct->pfnGetDeviceProcAddr = get_device_function;
    pVersionStruct->pfnGetPhysicalDeviceProcAddr = NULL;
    return VK_SUCCESS;
}
