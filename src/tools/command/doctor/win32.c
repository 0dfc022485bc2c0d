/* The 32-bit Vulkan loader on Windows, which a driver installs with its own 32-bit part. */
#include "drivers32.h"

#include "command.h"
#include "install/steps.h"

#include "base/file.h"
#include "base/library.h"

struct drivers32 drivers32_find(uint32_t vendor_id)
{
    (void)vendor_id;
    if (sizeof(void *) == 4)
        return (struct drivers32){.found = "the one above, since this program is 32-bit"};
    if (system_host() == HOST_WINE)
        return (struct drivers32){
            .advice = "Under Wine the 32-bit driver is one of Linux. The Linux command's 'ninefold "
                      "doctor' looks for it, and x32\\ninefold.exe tries it.",
        };
    const char *windows = command_keep(environment_variable("SystemRoot"));
    const char *loader = path_join(windows ? windows : "C:\\Windows", "SysWOW64\\" LIBRARY_VULKAN);
    if (file_kind(loader) == FILE_KIND_REGULAR)
        return (struct drivers32){.found = loader};
    return (struct drivers32){
        .advice = "32-bit games have no Vulkan. Install the driver from your GPU's maker, since "
                  "the one from Windows Update may lack it.",
    };
}
