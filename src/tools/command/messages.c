/* The command's strings and messages, in which a user's text stays text. */
#include "command.h"

#include "base/arena.h"

#include <stdio.h>
#include <stdlib.h>

static struct arena strings;

void *command_must(void *memory)
{
    if (!memory) {
        command_message("ninefold: out of memory");
        exit(STATUS_FAILED);
    }
    return memory;
}

char *command_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = arena_vprintf(&strings, format, arguments);
    va_end(arguments);
    return command_must(text);
}

char *command_keep(char *text)
{
    char *kept = text ? command_format("%s", text) : NULL;
    free(text);
    return kept;
}

/* How many bytes at `text` would steer a terminal: a C0 control, or a C1 control in UTF-8. */
static size_t control_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    if (bytes[0] == 0xc2 && bytes[1] >= 0x80 && bytes[1] < 0xa0)
        return 2;
    return bytes[0] < ' ' || bytes[0] == 0x7f;
}

static bool has_controls(const char *text)
{
    while (*text && !control_length(text))
        text++;
    return *text;
}

const char *command_quote(const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789+,-./:@_";
    if (*word && !word[strspn(word, plain)])
        return word;

    bool escapes = has_controls(word);
    char *quoted = command_must(arena_alloc(&strings, 4 * strlen(word) + sizeof("$''")));
    char *end = quoted + sprintf(quoted, escapes ? "$'" : "'");
    for (size_t controls = 0; *word; word++) {
        controls = controls ? controls : control_length(word);
        if (controls || (escapes && (*word == '\'' || *word == '\\')))
            end += sprintf(end, "\\%03o", (unsigned char)*word);
        else if (*word == '\'')
            end += sprintf(end, "'\\''");
        else
            *end++ = *word;
        controls -= controls > 0;
    }
    *end = '\'';
    return quoted;
}

const char *command_show(const char *text)
{
    return has_controls(text) ? command_quote(text) : text;
}

PRINTF_LIKE(2, 0) static void write_message(const char *start, const char *format, va_list values)
{
    fflush(stdout);
    fputs(start, stderr);
    vfprintf(stderr, format, values);
    fputc('\n', stderr);
    fflush(stderr);
}

void command_message(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message("", format, arguments);
    va_end(arguments);
}

bool command_refuse(const char *path, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message(command_format("%s: error: ", command_show(path)), format, arguments);
    va_end(arguments);
    return false;
}

enum exit_status command_misuse(const struct command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    write_message("ninefold: ", format, arguments);
    va_end(arguments);
    command_message("Try 'ninefold %s%s--help'.", command ? command->name : "", command ? " " : "");
    return STATUS_USAGE;
}
