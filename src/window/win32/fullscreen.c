/* Fullscreen on Win32: covers a display with a window, and follows the program's focus. */
#include "win32.h"

#include <stdatomic.h>
#include <stdlib.h>

#include "base/settings.h"
#include "subclass.h"

struct window_fullscreen {
    HWND focus_window;
    struct subclass *subclass; /* NULL for a window that cannot be followed */

    /* The game's thread writes the description, and the window's thread reads it. */
    SRWLOCK lock;
    struct window_fullscreen_desc desc;
    bool applied;

    _Atomic(enum window_fullscreen_status) status;
    /* Above zero while the messages that arrive are the echo of our own changes. */
    atomic_int changing;
    /* Like Windows, we undo the first move after an apply, and leave later ones to the program. */
    atomic_bool undoes_move;
    UINT undo_message;
    /* The focus moved during one of our changes, whose messages we hide. */
    atomic_bool focus_unsure;
    UINT check_message;
    bool still_hidden;
    bool made_topmost;
};

static bool read_desc(struct window_fullscreen *fullscreen, struct window_fullscreen_desc *desc)
{
    AcquireSRWLockShared(&fullscreen->lock);
    const bool applied = fullscreen->applied;
    *desc = fullscreen->desc;
    ReleaseSRWLockShared(&fullscreen->lock);
    return applied;
}

static void write_desc(struct window_fullscreen *fullscreen,
                       const struct window_fullscreen_desc *desc)
{
    AcquireSRWLockExclusive(&fullscreen->lock);
    fullscreen->applied = desc != NULL;
    if (desc)
        fullscreen->desc = *desc;
    ReleaseSRWLockExclusive(&fullscreen->lock);
}

static void end_change(struct window_fullscreen *fullscreen)
{
    if (!--fullscreen->changing && atomic_exchange(&fullscreen->focus_unsure, false))
        PostMessageW(fullscreen->focus_window, fullscreen->check_message, 0, 0);
}

/* Games read their window's style back, so the frame goes by giving the whole window to the client
 * area instead. Leaving the proposed rectangle as it is does that. */
static bool remove_frame(void *context, const MSG *message, LRESULT *result)
{
    (void)context;
    *result = 0;
    return message->message == WM_NCCALCSIZE && !IsIconic(message->hwnd);
}

static void cover_display(const struct window_fullscreen *fullscreen,
                          const struct window_fullscreen_desc *desc, bool topmost)
{
    HWND window = win32_handle(desc->device_window);
    const RECT rect = win32_display_rect(&desc->display);
    struct subclass *frameless = NULL;

    /* Only the focus window's procedure is ours to keep. */
    if (window != fullscreen->focus_window)
        frameless =
            subclass_install(&(struct subclass_desc){.window = window, .handler = remove_frame});
    SetWindowPos(window, HWND_TOPMOST, rect.left, rect.top, rect.right - rect.left,
                 rect.bottom - rect.top,
                 SWP_FRAMECHANGED | SWP_NOACTIVATE | (topmost ? 0 : SWP_NOZORDER));
    subclass_remove(frameless);
}

static void give_back_window(struct window_fullscreen *fullscreen,
                             const struct window_fullscreen_desc *desc)
{
    /* Windows leaves the window where it is, and topmost too unless the device was a 9Ex one. */
    const bool lower = fullscreen->made_topmost && desc->resumes;

    fullscreen->made_topmost = false;
    if (!desc->leave_window_alone)
        SetWindowPos(win32_handle(desc->device_window), HWND_NOTOPMOST, 0, 0, 0, 0,
                     SWP_FRAMECHANGED | SWP_NOMOVE | SWP_NOSIZE | SWP_NOACTIVATE |
                         (lower ? 0 : SWP_NOZORDER));
}

static void lose_focus(struct window_fullscreen *fullscreen,
                       const struct window_fullscreen_desc *desc)
{
    HWND window = win32_handle(desc->device_window);

    if (fullscreen->status == WINDOW_FULLSCREEN_AWAY)
        return;
    fullscreen->changing++;
    win32_restore_modes();
    if (!desc->leave_window_alone && IsWindowVisible(window))
        ShowWindow(window, SW_MINIMIZE);
    fullscreen->status = WINDOW_FULLSCREEN_AWAY;
    end_change(fullscreen);
}

static void regain_focus(struct window_fullscreen *fullscreen,
                         const struct window_fullscreen_desc *desc)
{
    if (fullscreen->status != WINDOW_FULLSCREEN_AWAY)
        return;
    fullscreen->changing++;
    const bool resumed = desc->resumes && win32_set_mode(&desc->display, &desc->mode);
    if (!desc->leave_window_alone) {
        if (desc->device_window != desc->focus_window && window_is_minimised(desc->device_window))
            ShowWindow(win32_handle(desc->device_window), SW_SHOWNOACTIVATE);
        cover_display(fullscreen, desc, false);
    }
    fullscreen->status = resumed ? WINDOW_FULLSCREEN_ACTIVE : WINDOW_FULLSCREEN_RETURNED;
    end_change(fullscreen);
}

static void notice_mode_change(struct window_fullscreen *fullscreen,
                               const struct window_fullscreen_desc *desc)
{
    const struct window_mode mode = window_display_mode(&desc->display);

    if (fullscreen->status == WINDOW_FULLSCREEN_ACTIVE &&
        !window_same_size(mode.size, desc->mode.size))
        fullscreen->status = WINDOW_FULLSCREEN_MODE_CHANGED;
}

static void notice_move(struct window_fullscreen *fullscreen,
                        const struct window_fullscreen_desc *desc)
{
    HWND window = fullscreen->focus_window;
    RECT rect;

    if (!fullscreen->undoes_move || window != win32_handle(desc->device_window) || IsIconic(window))
        return;
    const RECT display = win32_display_rect(&desc->display);
    if (GetWindowRect(window, &rect) && !EqualRect(&rect, &display)) {
        fullscreen->undoes_move = false;
        PostMessageW(window, fullscreen->undo_message, 0, 0);
    }
}

static void undo_move(struct window_fullscreen *fullscreen,
                      const struct window_fullscreen_desc *desc)
{
    if (fullscreen->status != WINDOW_FULLSCREEN_ACTIVE || IsIconic(fullscreen->focus_window))
        return;
    fullscreen->changing++;
    cover_display(fullscreen, desc, false);
    end_change(fullscreen);
}

/* Games call Reset from WM_SIZE and the like, so what our changes cause must not reach them. Input
 * and their own messages, which another thread may deliver meanwhile, must. */
static bool always_reaches_program(UINT message)
{
    switch (message) {
    case WM_DISPLAYCHANGE:
    case WM_CLOSE:
    case WM_DESTROY:
    case WM_NCDESTROY:
    case WM_COMMAND:
    case WM_COPYDATA:
    case WM_INPUT:
    case WM_TIMER:
        return true;
    default:
        return message >= WM_USER || (message >= WM_KEYFIRST && message <= WM_KEYLAST) ||
               (message >= WM_MOUSEFIRST && message <= WM_MOUSELAST);
    }
}

/* Minimising one window can hand the focus to the program's next, unseen by us; WM_ACTIVATEAPP then
 * never comes. */
static bool is_activation(const MSG *message)
{
    if (message->message == WM_ACTIVATE)
        return LOWORD(message->wParam) != WA_INACTIVE && !HIWORD(message->wParam);
    return message->message == WM_ACTIVATEAPP && message->wParam;
}

/* Sends the WM_ACTIVATEAPP that a change of ours swallowed, if it still holds. */
static void check_focus(const struct window_fullscreen *fullscreen)
{
    HWND window = fullscreen->focus_window, foreground = GetForegroundWindow();
    const DWORD thread = GetWindowThreadProcessId(foreground, NULL);

    if (fullscreen->status != WINDOW_FULLSCREEN_AWAY && thread != GetCurrentThreadId())
        SendMessageW(window, WM_ACTIVATEAPP, FALSE, (LPARAM)thread);
    else if (fullscreen->status == WINDOW_FULLSCREEN_AWAY && foreground == window &&
             !IsIconic(window))
        SendMessageW(window, WM_ACTIVATEAPP, TRUE, 0);
}

static bool handle_focus_message(void *context, const MSG *message, LRESULT *result)
{
    struct window_fullscreen *fullscreen = context;
    struct window_fullscreen_desc desc;
    const bool applied = read_desc(fullscreen, &desc);

    if (applied && !desc.leave_window_alone && message->hwnd == win32_handle(desc.device_window) &&
        remove_frame(NULL, message, result))
        return true;
    if (fullscreen->changing) {
        if (message->message == WM_ACTIVATEAPP || message->message == fullscreen->check_message)
            fullscreen->focus_unsure = true;
        if (always_reaches_program(message->message))
            return false;
        *result = subclass_default(message);
        return true;
    }
    if (!applied)
        return false;

    if (message->message == fullscreen->undo_message) {
        undo_move(fullscreen, &desc);
        return true;
    }
    if (message->message == fullscreen->check_message) {
        check_focus(fullscreen);
        return true;
    }
    /* A borderless window stays in place and active, whatever becomes of the focus. */
    if (settings_get()->borderless && message->message != WM_WINDOWPOSCHANGED)
        return false;
    if (is_activation(message))
        regain_focus(fullscreen, &desc);
    else if (message->message == WM_ACTIVATEAPP)
        lose_focus(fullscreen, &desc);
    else if (message->message == WM_WINDOWPOSCHANGED)
        notice_move(fullscreen, &desc);
    else if (message->message == WM_DISPLAYCHANGE)
        notice_mode_change(fullscreen, &desc);
    else if (message->message == WM_SYSCOMMAND && (message->wParam & 0xfff0) == SC_RESTORE)
        subclass_default(message); /* Some games swallow it and would stay minimised. */
    return false;
}

static void take_focus(HWND window)
{
    if (!window || GetForegroundWindow() == window)
        return;
    SetWindowPos(window, HWND_TOP, 0, 0, 0, 0, SWP_NOMOVE | SWP_NOSIZE);
    if (GetForegroundWindow() != window)
        SetForegroundWindow(window);
}

struct window_fullscreen *window_fullscreen_create(struct window *focus_window)
{
    struct window_fullscreen *fullscreen = calloc(1, sizeof(*fullscreen));

    if (!fullscreen)
        return NULL;
    InitializeSRWLock(&fullscreen->lock);
    fullscreen->focus_window = win32_handle(focus_window);
    fullscreen->undo_message = RegisterWindowMessageW(L"Ninefold undo move");
    fullscreen->check_message = RegisterWindowMessageW(L"Ninefold check focus");
    take_focus(fullscreen->focus_window);
    fullscreen->subclass = subclass_install(&(struct subclass_desc){
        .window = fullscreen->focus_window,
        .handler = handle_focus_message,
        .context = fullscreen,
        .free_context = free,
    });
    return fullscreen;
}

static void place_window(struct window_fullscreen *fullscreen,
                         const struct window_fullscreen_desc *desc)
{
    HWND window = win32_handle(desc->device_window);

    if (IsIconic(window))
        ShowWindow(window, SW_SHOWNOACTIVATE);
    cover_display(fullscreen, desc, desc->topmost);
    fullscreen->made_topmost |= desc->topmost;
    if (IsWindowVisible(window))
        return;
    if (desc->show)
        ShowWindow(window, SW_SHOW);
    else
        fullscreen->still_hidden = true;
}

bool window_fullscreen_apply(struct window_fullscreen *fullscreen,
                             const struct window_fullscreen_desc *desc)
{
    struct window_fullscreen_desc old;
    const bool was_applied = read_desc(fullscreen, &old);
    const bool was_away = fullscreen->status == WINDOW_FULLSCREEN_AWAY;

    fullscreen->changing++;
    const bool accepted = win32_set_mode(&desc->display, &desc->mode);
    if (accepted) {
        write_desc(fullscreen, desc);
        if (was_applied && old.device_window != desc->device_window)
            give_back_window(fullscreen, &old);
        fullscreen->still_hidden = false;
        fullscreen->undoes_move = !desc->leave_window_alone;
        if (!desc->leave_window_alone)
            place_window(fullscreen, desc);
        fullscreen->status = WINDOW_FULLSCREEN_ACTIVE;
    }
    end_change(fullscreen);
    if (accepted && was_away)
        take_focus(fullscreen->focus_window);
    return accepted;
}

void window_fullscreen_reveal(struct window_fullscreen *fullscreen)
{
    if (!fullscreen->still_hidden || fullscreen->status != WINDOW_FULLSCREEN_ACTIVE)
        return;
    fullscreen->still_hidden = false;
    fullscreen->changing++;
    ShowWindow(win32_handle(fullscreen->desc.device_window), SW_SHOW);
    end_change(fullscreen);
}

enum window_fullscreen_status window_fullscreen_status(const struct window_fullscreen *fullscreen)
{
    return fullscreen->status;
}

void window_fullscreen_destroy(struct window_fullscreen *fullscreen)
{
    struct window_fullscreen_desc desc;

    if (!fullscreen)
        return;
    if (read_desc(fullscreen, &desc)) {
        fullscreen->changing++;
        write_desc(fullscreen, NULL);
        win32_restore_modes();
        give_back_window(fullscreen, &desc);
        end_change(fullscreen);
    }
    /* A message that is being handled keeps the memory until it is done. */
    if (fullscreen->subclass)
        subclass_remove(fullscreen->subclass);
    else
        free(fullscreen);
}
