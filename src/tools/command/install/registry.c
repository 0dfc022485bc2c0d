/* Edits one key of Wine's registry in its text form. */
#include "registry.h"

#include "command.h"
#include "steps.h"

#include "base/file.h"

#include <strings.h>

#define HEADER "WINE REGISTRY Version 2"
#define KEY "[Software\\\\Wine\\\\DllOverrides]"
#define BLANKS " \t\r\n"

/* Some lines, from the end of the text before them to the end of their own. */
struct span {
    const char *start, *end;
};

/* Where a key or a value stands twice, Wine takes the later. */
struct place {
    struct span key, value;
    const char *data; /* within the value */
    bool key_has_values;
    const char *end; /* of the last line that is not blank */
};

static bool starts_with(const char *text, const char *start)
{
    return !strncasecmp(text, start, strlen(start));
}

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " \t");
}

/* The data of a line such as "name"="data", if it has this name. */
static const char *data_of(const char *line, const char *quoted_name)
{
    if (!starts_with(line, quoted_name))
        return NULL;
    line = skip_spaces(line + strlen(quoted_name));
    return *line == '=' ? skip_spaces(line + 1) : NULL;
}

static struct place locate(const struct registry *registry, const char *name)
{
    const char *quoted_name = command_format("\"%s\"", name);
    struct place place = {.end = registry->text};
    bool in_key = false;
    for (const char *line; *(line = place.end + strspn(place.end, BLANKS));) {
        struct span span = {place.end, line + strcspn(line, "\r\n")};
        while (strchr(BLANKS, span.end[-1]))
            span.end--;
        place.end = span.end;
        if (*line == '[') {
            in_key = starts_with(line, KEY);
            if (in_key) {
                place.key = span;
                place.key_has_values = false;
            }
        } else if (in_key) {
            place.key.end = span.end;
            place.key_has_values |= *line != '#';
            if (data_of(line, quoted_name)) {
                place.value = span;
                place.data = data_of(line, quoted_name);
            }
        }
    }
    return place;
}

static void replace(struct registry *registry, const char *start, const char *end, const char *with)
{
    registry->text =
        command_format("%.*s%s%s", (int)(start - registry->text), registry->text, with, end);
}

bool registry_read(struct registry *registry, const char *path)
{
    size_t size = 0;
    /* If it is a link, the file that it leads to is the one to replace. */
    *registry = (struct registry){.path = system_full_path(path)};
    if (registry->path)
        registry->text = command_keep(file_read(registry->path, &size));
    if (!registry->text)
        return step_failed(path, "read");
    if (strlen(registry->text) != size || strncmp(registry->text, HEADER, strlen(HEADER)) != 0 ||
        !strchr(registry->text, '\n'))
        return command_refuse(path, "Wine cannot read this file. It must start with \"" HEADER
                                    "\", with no byte-order mark, and have Unix line ends");
    registry->is_64_bit = strstr(registry->text, "\n#arch=win64") != NULL;
    return true;
}

bool registry_write(const struct registry *registry)
{
    return step_write(registry->path, registry->text);
}

const char *registry_get(const struct registry *registry, const char *name)
{
    struct place place = locate(registry, name);
    if (!place.data)
        return NULL;
    return command_format("%.*s", (int)(place.value.end - place.data), place.data);
}

void registry_set(struct registry *registry, const char *name, const char *data)
{
    struct place place = locate(registry, name);
    const char *line_end = registry->text[strlen(HEADER)] == '\r' ? "\r\n" : "\n";
    if (place.data) {
        replace(registry, data ? place.data : place.value.start, place.value.end, data ? data : "");
    } else if (data) {
        const char *line = command_format("%s\"%s\"=%s", line_end, name, data);
        if (place.key.start)
            replace(registry, place.key.end, place.key.end, line);
        else
            replace(registry, place.end, place.end,
                    command_format("%s%s" KEY "%s", line_end, line_end, line));
    }
}

bool registry_has_key(const struct registry *registry)
{
    return locate(registry, "").key.start != NULL;
}

void registry_remove_key_if_empty(struct registry *registry)
{
    struct place place = locate(registry, "");
    if (place.key.start && !place.key_has_values)
        replace(registry, place.key.start, place.key.end, "");
}
