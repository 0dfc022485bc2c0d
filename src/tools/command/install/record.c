/* Reads and writes install records. docs/installing.md describes them. */
#include "record.h"

#include "command.h"
#include "steps.h"

#include "base/file.h"
#include "base/text.h"

#include <stdlib.h>
#include <strings.h>

#define RECORD_VERSION 1

const char *record_get(const struct record *record, const char *name)
{
    for (size_t i = 0; i < record->count; i++) {
        if (!strcasecmp(record->lines[i].name, name))
            return record->lines[i].value;
    }
    return NULL;
}

void record_set(struct record *record, const char *name, const char *value)
{
    size_t i = 0;
    while (i < record->count && strcasecmp(record->lines[i].name, name) != 0)
        i++;
    if (i == RECORD_MOST_LINES)
        return;
    record->lines[i] = (struct record_line){name, value};
    record->count = MAX(record->count, i + 1);
}

/* Returns the version, or zero for a damaged record. */
static long parse(struct record *record, char *text)
{
    long version = 0;
    for (char *line; version <= RECORD_VERSION && (line = text_next_line(&text));) {
        line = text_trim(line);
        if (!*line || *line == '#')
            continue;
        char *sign = strchr(line, '=');
        if (!sign)
            return 0;
        *sign = '\0';
        const char *name = text_trim(line), *value = text_trim(sign + 1);
        if (!strcasecmp(name, "version"))
            version = strtol(value, NULL, 10);
        else
            record_set(record, name, value);
    }
    return version;
}

bool record_read(struct record *record, const char *path)
{
    enum entry_kind kind = system_entry_kind(path);
    *record = (struct record){.path = path, .exists = kind != ENTRY_MISSING};
    if (!record->exists)
        return true;
    if (file_kind(path) == FILE_KIND_SPECIAL)
        return command_refuse(path, "this is a pipe or a device, not Ninefold's record");
    size_t size;
    void *data = file_read(path, &size);
    if (!data)
        return step_failed(path, "read");
    char *text = command_keep(command_must(text_decode(data, size)));
    free(data);

    long version = parse(record, text);
    if (version > RECORD_VERSION)
        return command_refuse(path, "a newer Ninefold wrote this; use that one's command");
    return version == RECORD_VERSION ||
           command_refuse(path, "this record is damaged. Delete it and try again; what it "
                                "recorded is then yours to undo");
}

bool record_write(const struct record *record)
{
    const char *text = command_format("# 'ninefold uninstall' needs this file, and removes it.\n"
                                      "version = %d\n",
                                      RECORD_VERSION);
    for (size_t i = 0; i < record->count; i++)
        text = command_format("%s%s = %s\n", text, record->lines[i].name, record->lines[i].value);
    return step_write(record->path, text);
}

bool record_remove(const struct record *record)
{
    return step_unstage(record->path) && step_remove(record->path);
}
