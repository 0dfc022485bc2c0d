/* What a device keeps for presenting: creation parameters, swap chains, the cursor. */
#pragma once

#include <stdbool.h>

struct present_state {
    bool ready;
};
