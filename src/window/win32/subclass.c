/* Puts a handler in front of a program's window procedure. */
#include "subclass.h"

#include <stdlib.h>

/* One for each window whose chain of procedures includes ours. It outlives its handlers when the
 * program has put a procedure of its own in front, because that one still calls ours. */
struct hook {
    struct hook *next;
    HWND window;
    WNDPROC program_proc;
    bool unicode;
};

struct subclass {
    struct subclass *next;
    struct subclass_desc desc;
    LONG references;
};

/* Never held while a message is sent or handled. */
static SRWLOCK lock = SRWLOCK_INIT;
static struct hook *hooks;
static struct subclass *subclasses;

static struct hook **find_hook(HWND window)
{
    struct hook **link = &hooks;

    while (*link && (*link)->window != window)
        link = &(*link)->next;
    return link;
}

/* The newest handler of a window is the one in charge. */
static struct subclass *find_subclass(HWND window)
{
    struct subclass *subclass = subclasses;

    while (subclass && subclass->desc.window != window)
        subclass = subclass->next;
    return subclass;
}

static void drop_hook(struct hook **link)
{
    struct hook *hook = *link;

    *link = hook->next;
    free(hook);
}

static void release(struct subclass *subclass)
{
    if (InterlockedDecrement(&subclass->references))
        return;
    if (subclass->desc.free_context)
        subclass->desc.free_context(subclass->desc.context);
    free(subclass);
}

LRESULT subclass_default(const MSG *message)
{
    if (IsWindowUnicode(message->hwnd))
        return DefWindowProcW(message->hwnd, message->message, message->wParam, message->lParam);
    return DefWindowProcA(message->hwnd, message->message, message->wParam, message->lParam);
}

static LRESULT CALLBACK hook_proc(HWND window, UINT id, WPARAM wparam, LPARAM lparam)
{
    const MSG message = {.hwnd = window, .message = id, .wParam = wparam, .lParam = lparam};
    struct hook hook = {0};
    LRESULT result = 0;

    AcquireSRWLockExclusive(&lock);
    struct hook **link = find_hook(window);
    struct subclass *subclass = find_subclass(window);
    if (*link) {
        hook = **link;
        if (id == WM_NCDESTROY)
            drop_hook(link);
    }
    if (subclass)
        InterlockedIncrement(&subclass->references);
    ReleaseSRWLockExclusive(&lock);

    if (subclass) {
        const bool handled = subclass->desc.handler(subclass->desc.context, &message, &result);

        release(subclass);
        if (handled)
            return result;
    }
    if (!hook.program_proc)
        return subclass_default(&message);
    if (hook.unicode)
        return CallWindowProcW(hook.program_proc, window, id, wparam, lparam);
    return CallWindowProcA(hook.program_proc, window, id, wparam, lparam);
}

static WNDPROC current_proc(const struct hook *hook)
{
    return (WNDPROC)(hook->unicode ? GetWindowLongPtrW(hook->window, GWLP_WNDPROC)
                                   : GetWindowLongPtrA(hook->window, GWLP_WNDPROC));
}

/* Setting a procedure also sets the window's character set, so the two must match. */
static void set_proc(const struct hook *hook, WNDPROC proc)
{
    if (hook->unicode)
        SetWindowLongPtrW(hook->window, GWLP_WNDPROC, (LONG_PTR)proc);
    else
        SetWindowLongPtrA(hook->window, GWLP_WNDPROC, (LONG_PTR)proc);
}

static bool is_our_window(HWND window)
{
    DWORD process = 0;

    return GetWindowThreadProcessId(window, &process) && process == GetCurrentProcessId();
}

/* Returns the hook if it is new and still has to be set on the window. */
static struct hook *add_subclass(struct subclass *subclass, struct hook *spare)
{
    AcquireSRWLockExclusive(&lock);
    struct hook **link = find_hook(subclass->desc.window);
    /* A program that put its first procedure back has taken ours out of the chain. */
    if (*link && (*link)->program_proc == spare->program_proc)
        drop_hook(link);
    const bool is_new = !*find_hook(subclass->desc.window);
    if (is_new) {
        spare->next = hooks;
        hooks = spare;
    }
    subclass->next = subclasses;
    subclasses = subclass;
    ReleaseSRWLockExclusive(&lock);
    return is_new ? spare : NULL;
}

struct subclass *subclass_install(const struct subclass_desc *desc)
{
    struct subclass *subclass = malloc(sizeof(*subclass));
    struct hook *hook = malloc(sizeof(*hook));

    if (!subclass || !hook || !is_our_window(desc->window)) {
        free(subclass);
        free(hook);
        return NULL;
    }
    *subclass = (struct subclass){.desc = *desc, .references = 1};
    *hook = (struct hook){.window = desc->window, .unicode = IsWindowUnicode(desc->window)};
    hook->program_proc = current_proc(hook);
    if (add_subclass(subclass, hook))
        set_proc(hook, hook_proc);
    else
        free(hook);
    return subclass;
}

/* Keeps this DLL loaded, since a window will go on calling into it. */
static void pin_module(void)
{
    HMODULE module;

    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                       (const WCHAR *)(void *)&hooks, &module);
}

static void unhook(const struct hook *hook)
{
    if (current_proc(hook) != hook_proc) {
        pin_module();
        return;
    }
    set_proc(hook, hook->program_proc);
    AcquireSRWLockExclusive(&lock);
    struct hook **link = find_hook(hook->window);
    if (*link)
        drop_hook(link);
    ReleaseSRWLockExclusive(&lock);
}

void subclass_remove(struct subclass *subclass)
{
    struct hook unused = {0};

    if (!subclass)
        return;
    AcquireSRWLockExclusive(&lock);
    struct subclass **link = &subclasses;
    while (*link != subclass)
        link = &(*link)->next;
    *link = subclass->next;
    const struct hook *hook = *find_hook(subclass->desc.window);
    if (hook && !find_subclass(hook->window))
        unused = *hook;
    ReleaseSRWLockExclusive(&lock);

    if (unused.window)
        unhook(&unused);
    release(subclass);
}
