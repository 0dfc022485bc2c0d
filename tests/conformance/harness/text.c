/* Allocation that ends the program when it fails, and strings that grow. */
#include "text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void conform_abandon(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("ninefold-conform: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
    exit(2);
}

void *must_resize(void *memory, size_t size)
{
    void *resized = realloc(memory, size ? size : 1);
    if (!resized)
        conform_abandon("out of memory");
    return resized;
}

char *text_copy(const char *text)
{
    return text_append(NULL, "%s", text);
}

char *text_append(char *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t added = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    const size_t length = text ? strlen(text) : 0;
    text = must_resize(text, length + added + 1);
    va_start(arguments, format);
    vsnprintf(text + length, added + 1, format, arguments);
    va_end(arguments);
    return text;
}

char *text_one_line(char *text)
{
    for (char *at = text; *at; at++)
        if ((unsigned char)*at < ' ')
            *at = ' ';
    return text;
}
