/* The table of settings, their values as text, and the process's own set. */
#include "base/settings.h"

#include "base/thread.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define ROW(field, kind, fallback, text)                                                     \
    .name = #field, .type = SETTING_TYPE_##kind, .offset = offsetof(struct settings, field), \
    .default_text = (fallback), .help = (text)
#define SETTING_CHOICE(field, tag, fallback, choices, text) \
    {ROW(field, CHOICE, fallback, text), .values = (choices)},
#define SETTING_BOOL(field, fallback, text) \
    {ROW(field, BOOL, fallback, text), .values = "false|true"},
#define SETTING_NUMBER(field, fallback, low, high, text) \
    {ROW(field, NUMBER, fallback, text), .least = (low), .greatest = (high)},
#define SETTING_TEXT(field, fallback, text) {ROW(field, TEXT, fallback, text)},

const struct setting setting_rows[] = {
#include "base/settings_table.h"
};
const size_t setting_row_count = ARRAY_COUNT(setting_rows);

/* The position of a word in a list, in any case, or -1. */
static int find_word(const char *list, const char *separators, const char *word)
{
    size_t wanted = strlen(word);
    for (int index = 0; *(list += strspn(list, separators)); index++) {
        size_t length = strcspn(list, separators);
        if (length == wanted && strncasecmp(list, word, length) == 0)
            return index;
        list += length;
    }
    return -1;
}

bool settings_list_has(const char *list, const char *word)
{
    return find_word(list, ",; \t", word) >= 0;
}

static bool parse_number(const struct setting *row, const char *text, int32_t *field)
{
    char *end;
    errno = 0;
    bool hexadecimal = strncasecmp(text, "0x", 2) == 0;
    long long number = strtoll(text, &end, hexadecimal ? 16 : 10);
    if (errno || end == text || *end || number < row->least || number > row->greatest)
        return false;
    *field = (int32_t)number;
    return true;
}

bool setting_parse(const struct setting *row, const char *text, struct settings *settings)
{
    void *field = (char *)settings + row->offset;
    int index;

    switch (row->type) {
    case SETTING_TYPE_CHOICE:
        index = find_word(row->values, "|", text);
        if (index >= 0)
            memcpy(field, &index, sizeof(index));
        return index >= 0;
    case SETTING_TYPE_BOOL:
        index = find_word("false|true|0|1|off|on|no|yes", "|", text);
        if (index >= 0)
            *(bool *)field = index % 2;
        return index >= 0;
    case SETTING_TYPE_NUMBER:
        return parse_number(row, text, field);
    case SETTING_TYPE_TEXT:
        if (strlen(text) >= SETTING_TEXT_SIZE)
            return false;
        memcpy(field, text, strlen(text) + 1);
        return true;
    }
    return false;
}

void settings_set_defaults(struct settings *settings)
{
    for (size_t i = 0; i < setting_row_count; i++)
        setting_parse(&setting_rows[i], setting_rows[i].default_text, settings);
}

static void report_bad_value(const struct setting *row, const char *where, const char *text)
{
    if (row->values)
        LOG_WARNING("%s: \"%s\" is ignored; use one of %s", where, text, row->values);
    else if (row->type == SETTING_TYPE_NUMBER)
        LOG_WARNING("%s: \"%s\" is ignored; use a whole number from %d to %d", where, text,
                    row->least, row->greatest);
    else
        LOG_WARNING("%s is ignored; use fewer than %d bytes", where, SETTING_TEXT_SIZE);
}

void settings_read_environment(struct settings *settings)
{
    for (size_t i = 0; i < setting_row_count; i++) {
        const struct setting *row = &setting_rows[i];
        char variable[64];
        snprintf(variable, sizeof(variable), "NINEFOLD_%s", row->name);
        for (char *letter = variable; *letter; letter++)
            *letter = (char)toupper((unsigned char)*letter);

        const char *text = getenv(variable);
        if (text && *text && !setting_parse(row, text, settings))
            report_bad_value(row, variable, text);
    }
}

const struct settings *settings_get(void)
{
    static struct mutex mutex = MUTEX_INIT;
    static atomic_bool loaded;
    static struct settings settings;

    if (LIKELY(atomic_load_explicit(&loaded, memory_order_acquire)))
        return &settings;
    mutex_lock(&mutex);
    if (!loaded) {
        settings_set_defaults(&settings);
        settings_read_environment(&settings);
        log_threshold = settings.log;
        loaded = true;
    }
    mutex_unlock(&mutex);
    return &settings;
}
