/* Time on Win32. */
#include "base/clock.h"

#include "base/library.h"

#include <windows.h>

uint64_t clock_now(void)
{
    LARGE_INTEGER counter, frequency;
    QueryPerformanceCounter(&counter);
    QueryPerformanceFrequency(&frequency);
    uint64_t ticks = (uint64_t)counter.QuadPart, rate = (uint64_t)frequency.QuadPart;
    return ticks / rate * NANOSECONDS_PER_SECOND + ticks % rate * NANOSECONDS_PER_SECOND / rate;
}

uint64_t clock_counter(void)
{
    LARGE_INTEGER counter;
    QueryPerformanceCounter(&counter);
    return (uint64_t)counter.QuadPart;
}

/* Wine's timers go through its server and end on whole milliseconds, but its plain delay is exact.
 * On Windows it is the other way round. */
static bool sleep_under_wine(uint64_t nanoseconds)
{
    typedef LONG(NTAPI * delay_function)(BOOLEAN alertable, const LARGE_INTEGER *time);
    if (!library_system_is_wine())
        return false;
    HMODULE ntdll = GetModuleHandleW(L"ntdll.dll");
    const delay_function delay =
        (delay_function)(void (*)(void))GetProcAddress(ntdll, "NtDelayExecution");
    return delay && delay(FALSE, &(LARGE_INTEGER){.QuadPart = -(LONGLONG)(nanoseconds / 100)}) >= 0;
}

void clock_sleep(uint64_t nanoseconds)
{
    if (sleep_under_wine(nanoseconds))
        return;
    /* CREATE_WAITABLE_TIMER_HIGH_RESOLUTION, which Windows before 10 refuses. */
    HANDLE timer = CreateWaitableTimerExW(NULL, NULL, 0x2, TIMER_ALL_ACCESS);
    const LARGE_INTEGER from_now = {.QuadPart = -(LONGLONG)(nanoseconds / 100)};
    const bool slept = timer && SetWaitableTimer(timer, &from_now, 0, NULL, NULL, FALSE) &&
                       WaitForSingleObject(timer, INFINITE) == WAIT_OBJECT_0;
    if (timer)
        CloseHandle(timer);
    if (!slept)
        Sleep(
            (DWORD)((nanoseconds + NANOSECONDS_PER_MILLISECOND - 1) / NANOSECONDS_PER_MILLISECOND));
}

static uint64_t to_nanoseconds(FILETIME time)
{
    return ((uint64_t)time.dwHighDateTime << 32 | time.dwLowDateTime) * 100;
}

uint64_t clock_thread_time(void)
{
    FILETIME created, ended, kernel, user;
    if (!GetThreadTimes(GetCurrentThread(), &created, &ended, &kernel, &user))
        return 0;
    return to_nanoseconds(kernel) + to_nanoseconds(user);
}

uint64_t clock_process_time(void)
{
    FILETIME created, ended, kernel, user;
    if (!GetProcessTimes(GetCurrentProcess(), &created, &ended, &kernel, &user))
        return 0;
    return to_nanoseconds(kernel) + to_nanoseconds(user);
}
