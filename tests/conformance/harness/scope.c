/* The stack of things to undo when a test ends. */
#define CONFORM_HARNESS
#include "scope.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "expect.h"

struct deferred {
    void (*clean_up)(void *data);
    void *data;
};

static struct deferred *stack;
static size_t depth;

void defer(void (*clean_up)(void *data), void *data)
{
    stack = must_resize(stack, (depth + 1) * sizeof(*stack));
    stack[depth++] = (struct deferred){clean_up, data};
}

static struct deferred take(const void *data)
{
    for (size_t i = depth; i-- > 0;) {
        if (stack[i].data == data) {
            const struct deferred found = stack[i];
            memmove(&stack[i], &stack[i + 1], (--depth - i) * sizeof(*stack));
            return found;
        }
    }
    FAIL("the test releases something that it does not own");
}

void undefer(void *data)
{
    take(data).clean_up(data);
}

/* Every Direct3D interface begins with the methods of IUnknown. */
static void release_object(void *object)
{
    CALL((IUnknown *)object, Release);
}

void *own(void *object)
{
    if (object)
        defer(release_object, object);
    return object;
}

unsigned release(void *object)
{
    take(object);
    return CALL((IUnknown *)object, Release);
}

unsigned reference_count(void *object)
{
    CALL((IUnknown *)object, AddRef);
    return CALL((IUnknown *)object, Release);
}

void *scratch(size_t size)
{
    void *memory = memset(must_resize(NULL, size), 0, size);
    defer(free, memory);
    return memory;
}

const char *format_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);

    char *text = scratch(size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void scope_close(void)
{
    while (depth) {
        depth--;
        stack[depth].clean_up(stack[depth].data);
    }
}
