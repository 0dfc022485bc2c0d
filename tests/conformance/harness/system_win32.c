/* The harness's system layer on Windows. */
#include "system.h"

#include <fcntl.h>
#include <io.h>
#include <shellapi.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/wide.h"
#include "text.h"

struct child {
    HANDLE process;
};

static HMODULE library;
static void (*fault_report)(uint32_t code);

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

char **system_start(int argc, char **argv)
{
    _setmode(STDOUT_FILENO, _O_BINARY);
    int count = 0;
    WCHAR **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    for (int i = 0; wide && i < argc && i < count; i++)
        argv[i] = narrow(wide[i]);
    LocalFree(wide);
    return argv;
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
    return module_path(library);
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
    fault_report(exception->ExceptionRecord->ExceptionCode);
    TerminateProcess(GetCurrentProcess(), exception->ExceptionRecord->ExceptionCode);
    return EXCEPTION_EXECUTE_HANDLER;
}

void system_catch_faults(void (*report)(uint32_t code))
{
    fault_report = report;
    SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
    SetUnhandledExceptionFilter(on_exception);
}

char *system_temporary_file(void)
{
    WCHAR folder[MAX_PATH + 1];
    WCHAR path[MAX_PATH];
    if (!GetTempPathW(ARRAYSIZE(folder), folder) || !GetTempFileNameW(folder, L"nfc", 0, path))
        conform_abandon("cannot make a file in the TEMP folder (error %lu)", GetLastError());
    return narrow(path);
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
    CloseHandle(child->process);
    free(child);
    return true;
}

void system_kill(struct child *child)
{
    TerminateProcess(child->process, 1);
}
