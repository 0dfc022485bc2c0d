/* Threads and locks on Win32. */
#include "base/thread.h"

#include "base/library.h"

#include <stdlib.h>
#include <windows.h>

_Static_assert(sizeof(struct mutex) == sizeof(SRWLOCK), "a mutex is an SRWLOCK");
_Static_assert(sizeof(struct condition) == sizeof(CONDITION_VARIABLE), "and a condition likewise");

/* Drivers' compilers recurse deeply, and the default is whatever the game's header says. */
#define STACK_SIZE (sizeof(void *) == 4 ? 2u << 20 : 8u << 20)

#define THREAD_END_MILLISECONDS 200

struct thread {
    HANDLE handle;
    HANDLE finished;
    HMODULE module; /* a reference, so that FreeLibrary cannot unmap the code that it runs */
    void (*run)(void *context);
    void *context;
};

void mutex_init(struct mutex *mutex)
{
    InitializeSRWLock((SRWLOCK *)mutex);
}

void mutex_finish(struct mutex *mutex)
{
    (void)mutex;
}

void mutex_lock(struct mutex *mutex)
{
    AcquireSRWLockExclusive((SRWLOCK *)mutex);
}

bool mutex_try_lock(struct mutex *mutex)
{
    return TryAcquireSRWLockExclusive((SRWLOCK *)mutex);
}

void mutex_unlock(struct mutex *mutex)
{
    ReleaseSRWLockExclusive((SRWLOCK *)mutex);
}

void condition_init(struct condition *condition)
{
    InitializeConditionVariable((CONDITION_VARIABLE *)condition);
}

void condition_finish(struct condition *condition)
{
    (void)condition;
}

void condition_wait(struct condition *condition, struct mutex *mutex)
{
    SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex, INFINITE, 0);
}

bool condition_wait_for(struct condition *condition, struct mutex *mutex, uint64_t nanoseconds)
{
    uint64_t milliseconds = nanoseconds / 1000000 + (nanoseconds % 1000000 != 0);
    return SleepConditionVariableSRW((CONDITION_VARIABLE *)condition, (SRWLOCK *)mutex,
                                     (DWORD)MIN(milliseconds, INFINITE - 1), 0);
}

void condition_signal(struct condition *condition)
{
    WakeConditionVariable((CONDITION_VARIABLE *)condition);
}

void condition_broadcast(struct condition *condition)
{
    WakeAllConditionVariable((CONDITION_VARIABLE *)condition);
}

static DWORD WINAPI thread_main(void *argument)
{
    const struct thread *thread = argument;
    HMODULE module = thread->module;
    thread->run(thread->context);
    SetEvent(thread->finished);
    FreeLibraryAndExitThread(module, 0);
}

/* Threads have names from Windows 10 on. */
static void set_name(HANDLE handle, const char *name)
{
    typedef HRESULT(WINAPI * set_description_function)(HANDLE, const WCHAR *);
    set_description_function set_description =
        (set_description_function)(library_function)GetProcAddress(
            GetModuleHandleW(L"kernel32.dll"), "SetThreadDescription");

    WCHAR wide[16] = {0};
    for (size_t i = 0; name[i] && i + 1 < ARRAY_COUNT(wide); i++)
        wide[i] = (unsigned char)name[i];
    if (set_description)
        set_description(handle, wide);
}

struct thread *thread_start(const char *name, enum thread_priority priority,
                            void (*run)(void *context), void *context)
{
    struct thread *thread = malloc(sizeof(*thread));
    if (!thread)
        return NULL;
    *thread = (struct thread){.run = run, .context = context};
    static const WCHAR in_this_module;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS, &in_this_module, &thread->module);
    thread->finished = CreateEventW(NULL, TRUE, FALSE, NULL);
    if (thread->finished)
        thread->handle = CreateThread(NULL, STACK_SIZE, thread_main, thread,
                                      STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    if (!thread->handle) {
        if (thread->finished)
            CloseHandle(thread->finished);
        FreeLibrary(thread->module);
        free(thread);
        return NULL;
    }
    set_name(thread->handle, name);
    if (priority == THREAD_BACKGROUND)
        SetThreadPriority(thread->handle, THREAD_PRIORITY_LOWEST);
    return thread;
}

void thread_join(struct thread *thread)
{
    if (!thread)
        return;
    /* A thread cannot end while its joiner is inside DllMain, so its work is waited for, and its
     * end only briefly. A thread that process exit has killed ends without finishing. */
    const HANDLE either[] = {thread->handle, thread->finished};
    WaitForMultipleObjects(ARRAY_COUNT(either), either, FALSE, INFINITE);
    WaitForSingleObject(thread->handle, THREAD_END_MILLISECONDS);
    CloseHandle(thread->finished);
    CloseHandle(thread->handle);
    free(thread);
}

/* In ntdll since Windows XP, and documented, but missing from MinGW's headers. */
BOOLEAN NTAPI RtlDllShutdownInProgress(void);

bool process_is_exiting(void)
{
    return RtlDllShutdownInProgress();
}

uintptr_t thread_current_id(void)
{
    return GetCurrentThreadId();
}

uint32_t thread_processor_count(void)
{
    DWORD_PTR process, system;
    if (!GetProcessAffinityMask(GetCurrentProcess(), &process, &system) || !process)
        return 1;
    return bit_count(process);
}

void thread_yield(void)
{
    SwitchToThread();
}

uint64_t process_address_space(void)
{
    MEMORYSTATUSEX status = {.dwLength = sizeof(status)};
    return GlobalMemoryStatusEx(&status) ? status.ullTotalVirtual - status.ullAvailVirtual : 0;
}
