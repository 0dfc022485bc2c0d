/* The table of settings, and their values as text. */
#include "table.h"

#include "base/text.h"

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
#define SETTING_REAL(field, fallback, low, high, text) \
    {ROW(field, REAL, fallback, text), .least = (low), .greatest = (high)},
#define SETTING_TEXT(field, fallback, text) {ROW(field, TEXT, fallback, text)},

const struct setting setting_rows[] = {
#include "base/settings_table.h"
};
const size_t setting_row_count = ARRAY_COUNT(setting_rows);
_Static_assert(ARRAY_COUNT(setting_rows) <= SETTING_MOST_ROWS, "each row has an origin");

int settings_find_word(const char *list, const char *separators, const char *word)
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

const struct setting *setting_nearest(const char *name)
{
    const struct setting *nearest = setting_rows;
    for (size_t i = 1; i < setting_row_count; i++) {
        if (text_distance(name, setting_rows[i].name) < text_distance(name, nearest->name))
            nearest = &setting_rows[i];
    }
    return nearest;
}

bool settings_list_has(const char *list, const char *word)
{
    return settings_find_word(list, ",; \t", word) >= 0;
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

/* Not strtod(): the game may have set a locale, and players write either kind of point. */
static bool parse_real(const struct setting *row, const char *text, float *field)
{
    double value = 0, scale = *text == '-' ? -1 : 1;
    bool has_digit = false, has_point = false;
    for (text += *text == '-' || *text == '+'; *text; text++) {
        if (*text >= '0' && *text <= '9') {
            value = value * 10 + (*text - '0');
            scale *= has_point ? 10 : 1;
            has_digit = true;
        } else if ((*text == '.' || *text == ',') && !has_point) {
            has_point = true;
        } else {
            return false;
        }
    }
    value /= scale;
    if (!has_digit || !(value >= row->least && value <= row->greatest))
        return false;
    *field = (float)value;
    return true;
}

/* 1 for on, 0 for off, and -1 for any other word. */
static int parse_switch(const char *text)
{
    const int index = settings_find_word("false|true|0|1|off|on|no|yes", "|", text);
    return index < 0 ? index : index % 2;
}

/* Players switch on and off whatever can be. Returns the row's own word for that, or else `text`.
 */
static const char *own_word(const struct setting *row, const char *text)
{
    const int on = parse_switch(text);
    if (on < 0)
        return text;
    if (row->type == SETTING_TYPE_TEXT && strcmp(row->default_text, "auto") == 0)
        return on ? "auto" : "none";
    if (row->type == SETTING_TYPE_CHOICE && on)
        return "on";
    if (row->type == SETTING_TYPE_CHOICE)
        return settings_find_word(row->values, "|", "off") < 0 ? "none" : "off";
    return row->type == SETTING_TYPE_TEXT || on ? text : "0";
}

bool setting_parse(const struct setting *row, const char *text, struct settings *settings)
{
    void *field = (char *)settings + row->offset;
    int index;
    text = own_word(row, text);

    switch (row->type) {
    case SETTING_TYPE_CHOICE:
        index = settings_find_word(row->values, "|", text);
        if (index >= 0)
            memcpy(field, &index, sizeof(index));
        return index >= 0;
    case SETTING_TYPE_BOOL:
        index = parse_switch(text);
        if (index >= 0)
            *(bool *)field = index;
        return index >= 0;
    case SETTING_TYPE_NUMBER:
        return parse_number(row, text, field);
    case SETTING_TYPE_REAL:
        return parse_real(row, text, field);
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
    memset(settings->origins, 0, sizeof(settings->origins));
    for (size_t i = 0; i < setting_row_count; i++)
        setting_parse(&setting_rows[i], setting_rows[i].default_text, settings);
}

void setting_apply(const struct setting *row, const char *text, const char *where,
                   struct settings *settings)
{
    if (setting_parse(row, text, settings))
        snprintf(settings->origins[row - setting_rows], SETTING_ORIGIN_SIZE, "%s", where);
    else if (row->values)
        LOG_WARNING("%s: \"%s\" is ignored; for %s use one of %s", where, text, row->name,
                    row->values);
    else if (row->type != SETTING_TYPE_TEXT)
        LOG_WARNING("%s: \"%s\" is ignored; for %s use a %snumber from %d to %d", where, text,
                    row->name, row->type == SETTING_TYPE_NUMBER ? "whole " : "", row->least,
                    row->greatest);
    else
        LOG_WARNING("%s: %s is ignored; use fewer than %d bytes", where, row->name,
                    SETTING_TEXT_SIZE);
}

void setting_format(const struct setting *row, const struct settings *settings,
                    char text[SETTING_TEXT_SIZE])
{
    const void *field = (const char *)settings + row->offset;
    if (row->type == SETTING_TYPE_TEXT) {
        snprintf(text, SETTING_TEXT_SIZE, "%s", (const char *)field);
        return;
    }
    if (row->type == SETTING_TYPE_REAL) {
        snprintf(text, SETTING_TEXT_SIZE, "%g", *(const float *)field);
        return;
    }
    int32_t number;
    if (row->type == SETTING_TYPE_BOOL)
        number = *(const bool *)field;
    else
        memcpy(&number, field, sizeof(number));
    if (!row->values) {
        snprintf(text, SETTING_TEXT_SIZE, "%d", number);
        return;
    }
    const char *word = row->values;
    while (number--)
        word += strcspn(word, "|") + 1;
    snprintf(text, SETTING_TEXT_SIZE, "%.*s", (int)strcspn(word, "|"), word);
}
