/* The D3DPERF functions, by which games talk to a profiler. */
#include "base/common.h"

#include <d3d9.h>
#include <stdatomic.h>

/* Events nest even with no profiler listening, and their depth is what a program sees of them. */
static atomic_int event_depth;

EXPORTED int WINAPI D3DPERF_BeginEvent(D3DCOLOR colour, const WCHAR *name)
{
    (void)colour, (void)name;
    return event_depth++;
}

EXPORTED int WINAPI D3DPERF_EndEvent(void)
{
    int depth = event_depth;

    while (depth > 0 && !atomic_compare_exchange_weak(&event_depth, &depth, depth - 1))
        continue;
    return depth - 1;
}

EXPORTED void WINAPI D3DPERF_SetMarker(D3DCOLOR colour, const WCHAR *name)
{
    (void)colour, (void)name;
}

EXPORTED void WINAPI D3DPERF_SetRegion(D3DCOLOR colour, const WCHAR *name)
{
    (void)colour, (void)name;
}

EXPORTED void WINAPI D3DPERF_SetOptions(DWORD options)
{
    (void)options;
}

EXPORTED BOOL WINAPI D3DPERF_QueryRepeatFrame(void)
{
    return FALSE;
}

/* No profiler is attached. */
EXPORTED DWORD WINAPI D3DPERF_GetStatus(void)
{
    return 0;
}
