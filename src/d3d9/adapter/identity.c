/* Who an adapter says it is. Games choose render paths and settings by it. */
#include "adapter/adapter.h"

#include "base/hash.h"
#include "base/settings.h"
#include "gpu/adapter.h"

#include <stdio.h>

/* Games look for the vendors' own file names. */
static const struct {
    uint32_t vendor;
    const char *driver_32, *driver_64;
} drivers[] = {
    {0x1002, "aticfx32.dll", "aticfx64.dll"},
    {VENDOR_NVIDIA, "nvd3dum.dll", "nvd3dumx.dll"},
    {0x8086, "igdumdim32.dll", "igdumdim64.dll"},
};

static const struct gpu_info *info_of(const struct adapter *adapter)
{
    static const struct gpu_info no_gpu = {.name = "No Vulkan driver"};

    return adapter->gpu ? gpu_adapter_info(adapter->gpu) : &no_gpu;
}

static const char *driver_name(uint32_t vendor)
{
    for (size_t i = 0; i < ARRAY_COUNT(drivers); i++) {
        if (drivers[i].vendor == vendor)
            return sizeof(void *) == 4 ? drivers[i].driver_32 : drivers[i].driver_64;
    }
    return "ninefold.dll";
}

uint32_t adapter_vendor(const struct adapter *adapter)
{
    const int32_t chosen = settings_get()->vendor_id;

    return chosen ? (uint32_t)chosen : info_of(adapter)->vendor_id;
}

void adapter_identify(const struct adapter *adapter, D3DADAPTER_IDENTIFIER9 *identifier)
{
    const struct settings *settings = settings_get();
    const struct gpu_info *info = info_of(adapter);
    const char *name = settings->device_name[0] ? settings->device_name : info->name;

    memset(identifier, 0, sizeof(*identifier));
    identifier->VendorId = adapter_vendor(adapter);
    identifier->DeviceId = settings->device_id ? (DWORD)settings->device_id : info->device_id;
    strcpy(identifier->Driver, driver_name(identifier->VendorId));
    memcpy(identifier->Description, name, MIN(strlen(name), sizeof(identifier->Description) - 1));
    memcpy(identifier->DeviceName, adapter->display.name, sizeof(identifier->DeviceName));
    /* Games refuse drivers older than they know, and Vulkan's numbers are on another scale. */
    identifier->DriverVersion.QuadPart = 0x7fff7fff7fff7fff;
    memcpy(&identifier->DeviceIdentifier, info->uuid, sizeof(identifier->DeviceIdentifier));
    identifier->WHQLLevel = 1; /* certified, with no date */
}

LUID adapter_luid(const struct adapter *adapter)
{
    const struct gpu_info *info = info_of(adapter);
    const uint64_t made_up = hash_bytes(info->uuid, sizeof(info->uuid)) | 1;
    LUID luid;

    memcpy(&luid, info->has_luid ? (const void *)info->luid : &made_up, sizeof(luid));
    return luid;
}
