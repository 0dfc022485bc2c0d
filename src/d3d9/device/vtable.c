/* The device's table of methods, grouped by the folder that implements them. */
#include "device/device.h"

OBJECT_UNKNOWN_METHODS(device, IDirect3DDevice9Ex, struct device, object)

IDirect3DDevice9ExVtbl device_vtable = {
    OBJECT_UNKNOWN_ROWS(device),

    /* present */

    /* resource */

    /* fixed */

    /* state */

    /* draw */
};
