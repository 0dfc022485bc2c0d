/* Argument checks at the front door of every method. */
#pragma once

#include "base/log.h"

#include <d3d9.h>

/* Returns `result` from the calling method, and logs the condition, unless it holds. */
#define CHECK_OR(condition, result)              \
    do {                                         \
        if (UNLIKELY(!(condition))) {            \
            check_refused(__func__, #condition); \
            return (result);                     \
        }                                        \
    } while (0)

#define CHECK(condition) CHECK_OR(condition, D3DERR_INVALIDCALL)

/* Whether start..start+count lies within 0..limit; safe against wrap-around. */
static inline bool range_fits(UINT start, UINT count, UINT limit)
{
    return start <= limit && count <= limit - start;
}

__attribute__((cold)) void check_refused(const char *method, const char *condition);
