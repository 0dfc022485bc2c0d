/* The harness's system layer on Windows. */
#include "system.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "base/wide.h"
#include "text.h"

struct child {
    HANDLE process;
};

static HMODULE library;
static void (*fault_report)(const char *fault);
static atomic_bool interrupted;
static UINT former_code_page;

static WCHAR *widen(const char *text)
{
    WCHAR *wide = wide_from_utf8(text);
    if (!wide)
        conform_abandon("'%s' is not valid text", text);
    return wide;
}

static char *narrow(const WCHAR *wide)
{
    char *text = wide_to_utf8(wide);
    if (!text)
        conform_abandon("an argument or path is not valid text");
    return text;
}

static char *module_path(HMODULE module)
{
    static WCHAR path[32768];
    GetModuleFileNameW(module, path, ARRAYSIZE(path));
    return narrow(path);
}

static void restore_code_page(void)
{
    fflush(NULL);
    SetConsoleOutputCP(former_code_page);
}

char **system_start(int argc, char **argv)
{
    /* On a scaled display, windows and modes would otherwise be measured in different pixels. */
    SetProcessDPIAware();
    /* A display that sleeps loses devices, and Windows swaps a busy window for a ghost. */
    SetThreadExecutionState(ES_CONTINUOUS | ES_DISPLAY_REQUIRED | ES_SYSTEM_REQUIRED);
    DisableProcessWindowsGhosting();
    former_code_page = GetConsoleOutputCP();
    if (former_code_page && SetConsoleOutputCP(CP_UTF8))
        atexit(restore_code_page);
    _setmode(STDOUT_FILENO, _O_BINARY);
    int count = 0;
    WCHAR **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = 0; wide && i < argc && i < count; i++)
        argv[i] = narrow(wide[i]);
    LocalFree(wide);
    return argv;
}

/* Wine marks its own DLLs just after the DOS header. */
static bool is_wines(const void *image)
{
    static const char mark[] = "Wine builtin DLL";
    return !memcmp((const char *)image + sizeof(IMAGE_DOS_HEADER), mark, sizeof(mark));
}

/* Unless told otherwise, Wine loads its own d3d9 and gives it the path of the one asked for. */
static void refuse_stand_in(const char *path)
{
    if (!is_wines(library))
        return;
    char start[128] = {0};
    FILE *file = file_open(path, "rb");
    if (!file)
        return;
    fread(start, 1, sizeof(start), file);
    fclose(file);
    if (!is_wines(start))
        conform_abandon("Wine loaded its own d3d9 in place of %s; set WINEDLLOVERRIDES=d3d9=n",
                        path);
}

const char *system_load_library(const char *path)
{
    if (path) {
        static WCHAR full[32768];
        WCHAR *wide = widen(path);
        GetFullPathNameW(wide, ARRAYSIZE(full), full, NULL);
        free(wide);
        library = LoadLibraryExW(full, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
    } else {
        library = LoadLibraryW(L"d3d9.dll");
    }
    if (!library)
        conform_abandon("cannot load %s (error %lu); it must exist and be a %u-bit DLL",
                        path ? path : "d3d9.dll", GetLastError(), (unsigned)sizeof(void *) * 8);
    const char *loaded = module_path(library);
    refuse_stand_in(loaded);
    return loaded;
}

void system_library_function(void *pointer, const char *name)
{
    const FARPROC address = GetProcAddress(library, name);
    memcpy(pointer, &address, sizeof(address));
}

static RECT outer_rect(unsigned width, unsigned height)
{
    RECT rect = {0, 0, (LONG)width, (LONG)height};
    AdjustWindowRect(&rect, WS_OVERLAPPEDWINDOW, FALSE);
    return rect;
}

/* Windows would otherwise widen a small window to fit its caption's buttons. */
static LRESULT CALLBACK window_procedure(HWND handle, UINT message, WPARAM wparam, LPARAM lparam)
{
    if (message == WM_GETMINMAXINFO) {
        ((MINMAXINFO *)lparam)->ptMinTrackSize = (POINT){1, 1};
        return 0;
    }
    return DefWindowProcW(handle, message, wparam, lparam);
}

HWND system_open_window(unsigned width, unsigned height, bool visible)
{
    const WNDCLASSW class = {
        .lpfnWndProc = window_procedure,
        .hInstance = GetModuleHandleW(NULL),
        .lpszClassName = L"ninefold-conform",
    };
    RegisterClassW(&class);
    const RECT rect = outer_rect(width, height);
    HWND handle = CreateWindowW(
        class.lpszClassName, class.lpszClassName, WS_OVERLAPPEDWINDOW | (visible ? WS_VISIBLE : 0),
        32, 32, rect.right - rect.left, rect.bottom - rect.top, NULL, NULL, class.hInstance, NULL);
    if (handle && visible) {
        SetForegroundWindow(handle);
        pump_messages(100);
    }
    return handle;
}

void system_close_window(HWND handle)
{
    DestroyWindow(handle);
}

void resize_window(HWND handle, unsigned width, unsigned height)
{
    const RECT rect = outer_rect(width, height);
    SetWindowPos(handle, NULL, 0, 0, rect.right - rect.left, rect.bottom - rect.top,
                 SWP_NOMOVE | SWP_NOZORDER | SWP_NOACTIVATE);
    pump_messages(0);
}

void pump_messages(unsigned milliseconds)
{
    const uint64_t end = system_milliseconds() + milliseconds;
    for (;;) {
        MSG message;
        while (PeekMessageW(&message, NULL, 0, 0, PM_REMOVE))
            DispatchMessageW(&message);
        if (system_milliseconds() >= end)
            return;
        Sleep(5);
    }
}

static LONG WINAPI on_exception(EXCEPTION_POINTERS *exception)
{
    /* Static, since the stack may be what has run out. */
    static char module[MAX_PATH] = "no module", fault[MAX_PATH + 64];
    const void *address = exception->ExceptionRecord->ExceptionAddress;
    MEMORY_BASIC_INFORMATION range = {0};
    if (VirtualQuery(address, &range, sizeof(range)) && range.Type == MEM_IMAGE)
        GetModuleFileNameA(range.AllocationBase, module, sizeof(module) - 1);
    snprintf(fault, sizeof(fault), "exception %#lx at %s+%#zx",
             exception->ExceptionRecord->ExceptionCode, path_name(module),
             (size_t)((uintptr_t)address - (uintptr_t)range.AllocationBase));
    fault_report(fault);
    TerminateProcess(GetCurrentProcess(), exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

void system_catch_faults(void (*report)(const char *fault))
{
    fault_report = report;
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(on_exception);
}

static BOOL WINAPI on_interrupt(DWORD event)
{
    atomic_store(&interrupted, true);
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

void system_catch_interrupts(void)
{
    SetConsoleCtrlHandler(on_interrupt, TRUE);
}

bool system_interrupted(void)
{
    return atomic_load(&interrupted);
}

char *system_temporary_file(void)
{
    WCHAR folder[MAX_PATH + 1];
    WCHAR path[MAX_PATH];
    if (!GetTempPathW(ARRAYSIZE(folder), folder) || !GetTempFileNameW(folder, L"nfc", 0, path))
        conform_abandon("cannot make a file in the TEMP folder (error %lu)", GetLastError());
    return narrow(path);
}

/* A hung child would otherwise outlive a supervisor that is killed, perhaps in fullscreen. */
static void tie_to_this_process(HANDLE process)
{
    static HANDLE job;
    if (!job) {
        JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits = {
            .BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
        };
        job = CreateJobObjectW(NULL, NULL);
        SetInformationJobObject(job, JobObjectExtendedLimitInformation, &limits, sizeof(limits));
    }
    AssignProcessToJobObject(job, process);
}

struct child *system_spawn(const char *const *extra)
{
    /* The extra arguments are numbers and paths of files, so quotes around them are enough. */
    char *line = narrow(GetCommandLineW());
    for (; *extra; extra++)
        line = text_append(line, " \"%s\"", *extra);
    char *program = module_path(NULL);
    WCHAR *wide_line = widen(line);
    WCHAR *wide_program = widen(program);

    STARTUPINFOW start = {
        .cb = sizeof(start),
        .dwFlags = STARTF_USESTDHANDLES,
        .hStdInput = GetStdHandle(STD_INPUT_HANDLE),
        .hStdOutput = GetStdHandle(STD_OUTPUT_HANDLE),
        .hStdError = GetStdHandle(STD_ERROR_HANDLE),
    };
    PROCESS_INFORMATION started;
    if (!CreateProcessW(wide_program, wide_line, NULL, NULL, TRUE, 0, NULL, NULL, &start, &started))
        conform_abandon("cannot start a child (error %lu); try --single-process", GetLastError());
    CloseHandle(started.hThread);
    tie_to_this_process(started.hProcess);
    AllowSetForegroundWindow(started.dwProcessId);
    free(wide_program);
    free(wide_line);
    free(program);
    free(line);

    struct child *child = must_resize(NULL, sizeof(*child));
    child->process = started.hProcess;
    return child;
}

bool system_wait(struct child *child, unsigned milliseconds, uint32_t *status)
{
    if (WaitForSingleObject(child->process, milliseconds) == WAIT_TIMEOUT)
        return false;
    DWORD code = 1;
    GetExitCodeProcess(child->process, &code);
    *status = code;
    /* The child may have died in another display mode. */
    if (code)
        ChangeDisplaySettingsW(NULL, 0);
    CloseHandle(child->process);
    free(child);
    return true;
}

void system_kill(struct child *child)
{
    TerminateProcess(child->process, 1);
}
