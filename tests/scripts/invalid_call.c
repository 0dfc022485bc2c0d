/* Makes one harmless invalid Vulkan call, to prove that the scripts notice validation messages. */
#include <volk.c>

int main(void)
{
    const VkInstanceCreateInfo info = {
        .sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
        .pApplicationInfo = &(VkApplicationInfo){.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO},
    };
    VkInstance instance;
    if (volkInitialize() == VK_SUCCESS && vkCreateInstance(&info, NULL, &instance) == VK_SUCCESS) {
        volkLoadInstance(instance);
        vkDestroyInstance(instance, NULL);
    }
    return 0;
}
