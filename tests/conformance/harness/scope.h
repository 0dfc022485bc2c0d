/* What a test owns. All of it is released, last first, however the test ends. */
#pragma once

#include <stddef.h>

#include "text.h"

/* Takes over one reference to a COM object, such as a getter gave. Returns it; NULL is let be. */
void *own(void *object);

/* Releases an owned reference now, and returns what Release returned. */
unsigned release(void *object);

/* The object's reference count, found by AddRef and Release. */
unsigned reference_count(void *object);

/* Zeroed memory. */
void *scratch(size_t size);

/* A formatted string, for instance shader text made from a table's row. */
const char *format_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* Calls clean_up(data) when the test ends, or at undefer(data) if that comes first. */
void defer(void (*clean_up)(void *data), void *data);
void undefer(void *data);

void scope_close(void);
