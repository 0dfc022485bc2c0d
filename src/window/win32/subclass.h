/* Puts a handler in front of a program's window procedure. */
#pragma once

#include "win32.h"

struct subclass;

/* Returns true, with a result, to keep the message from the program. Runs on the window's thread.
 */
typedef bool (*subclass_handler)(void *context, const MSG *message, LRESULT *result);

struct subclass_desc {
    HWND window;
    subclass_handler handler;
    void *context;
    /* Called once the handler is removed and no call of it is running. May be NULL. */
    void (*free_context)(void *context);
};

/* Returns NULL for a window that is gone or belongs to another process. */
struct subclass *subclass_install(const struct subclass_desc *desc);

/* May be called from inside a message, and after the window is destroyed. Accepts NULL. */
void subclass_remove(struct subclass *subclass);

/* What the system does with a message that nobody handles. */
LRESULT subclass_default(const MSG *message);
