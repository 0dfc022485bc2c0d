/* The syntax of ninefold.conf and dxvk.conf. */
#include "table.h"

#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#define FORMAT_VERSION "1"

struct parser {
    const struct settings_file *file;
    const char *program;
    struct settings *settings;
    bool section_applies;
    char where[96];
};

/* What word processors and web pages put in place of plain characters, and DOS's end of file. */
static void straighten(char *text)
{
    static const struct {
        const char *typeset;
        char plain;
    } forms[] = {
        {"\u00a0", ' '},  {"\u202f", ' '},  {"\u3000", ' '}, {"\u200b", ' '},
        {"\x1a", ' '},    {"\u201c", '"'},  {"\u201d", '"'}, {"\u201e", '"'},
        {"\u2018", '\''}, {"\u2019", '\''}, {"\u2212", '-'}, {"\uff1d", '='},
    };
    char *output = text;
    while (*text) {
        size_t i = 0;
        while (i < ARRAY_COUNT(forms) &&
               strncmp(text, forms[i].typeset, strlen(forms[i].typeset)) != 0)
            i++;
        if (i < ARRAY_COUNT(forms)) {
            text += strlen(forms[i].typeset);
            *output++ = forms[i].plain;
        } else {
            *output++ = *text++;
        }
    }
    *output = '\0';
}

static bool starts_comment(const char *text)
{
    return *text == '#' || *text == ';' || strncmp(text, "//", 2) == 0;
}

/* Strips quotes, or else a comment that follows a space. NULL if the quotes are broken. */
static char *bare_value(char *text)
{
    char *quote = text + strspn(text, " \t");
    if (*quote == '"' || *quote == '\'') {
        char *closing = strchr(quote + 1, *quote);
        const char *rest = closing ? text_trim(closing + 1) : NULL;
        if (!rest || (*rest && !starts_comment(rest)))
            return NULL;
        *closing = '\0';
        return text_trim(quote + 1);
    }
    for (char *letter = text; *letter; letter++) {
        if (text_is_blank(*letter) && starts_comment(letter + 1)) {
            *letter = '\0';
            break;
        }
    }
    return text_trim(text);
}

static bool names_program(const char *section, const char *program)
{
    size_t length = strlen(section);
    if (strcmp(section, "*") == 0)
        return true;
    return strncasecmp(section, program, length) == 0 &&
           (!program[length] || strcasecmp(program + length, ".exe") == 0);
}

static void read_section(struct parser *parser, char *text)
{
    char *closing = strrchr(text, ']');
    parser->section_applies = false;
    if (!closing) {
        LOG_WARNING("%s: this section is ignored; end its name with ]", parser->where);
        return;
    }
    *closing = '\0';
    const char *name = bare_value(text);
    parser->section_applies = name && names_program(name, parser->program);
    if (name && !parser->section_applies && !strchr(name, '.'))
        LOG_WARNING("%s: [%s] is skipped, since a section is named after a program, such as [%s]",
                    parser->where, name, parser->program);
}

/* "NINEFOLD_LOG_FILE", "Log File" and "log-file" are all log_file. */
static const char *plain_name(char *name)
{
    for (char *letter = name; *letter; letter++)
        *letter = strchr(" -.", *letter) ? '_' : (char)tolower((unsigned char)*letter);
    return strncmp(name, "ninefold_", 9) == 0 ? name + 9 : name;
}

static void apply(const struct parser *parser, const struct setting *row, const char *value)
{
    if (!text_is_ascii(value) && !text_is_unicode(parser->file->data, parser->file->size))
        LOG_WARNING("%s: read as \"%s\"; if that is wrong, save the file as UTF-8", parser->where,
                    value);
    /* Lines for other programs are checked all the same. */
    struct settings unused;
    setting_apply(row, value, parser->where, parser->section_applies ? parser->settings : &unused);
}

static void read_own_pair(const struct parser *parser, const char *name, const char *value)
{
    const struct setting *row = setting_nearest(name);
    if (strcmp(name, row->name) == 0)
        apply(parser, row, value);
    else if (strcmp(name, "version") != 0)
        LOG_WARNING("%s: \"%s\" is no setting; the nearest is %s", parser->where, name, row->name);
    else if (strcmp(value, FORMAT_VERSION) != 0)
        LOG_WARNING("%s: version %s is read as version " FORMAT_VERSION, parser->where, value);
}

static void read_dxvk_pair(const struct parser *parser, const char *name, const char *value)
{
    char text[SETTING_TEXT_SIZE];
    const struct setting *row = settings_from_dxvk(name, value, text);
    if (row)
        apply(parser, row, text);
    else
        LOG_INFO("%s: %s has no counterpart here", parser->where, name);
}

static void read_line(struct parser *parser, char *line)
{
    if (!*line || starts_comment(line))
        return;
    if (*line == '[') {
        read_section(parser, line + 1);
        return;
    }
    char *sign = strpbrk(line, "=:");
    if (!sign) {
        LOG_WARNING("%s: \"%s\" is ignored; write name = value", parser->where, line);
        return;
    }
    *sign = '\0';
    char *name = bare_value(line), *value = bare_value(sign + 1);
    if (!name || !value)
        LOG_WARNING("%s: this line is ignored; its quotes do not match", parser->where);
    else if (parser->file->dialect == SETTINGS_DXVK)
        read_dxvk_pair(parser, name, value);
    else
        read_own_pair(parser, plain_name(name), value);
}

void settings_read_file(struct settings *settings, const struct settings_file *file,
                        const char *program)
{
    char *text = settings_decode(file, program);
    if (!text)
        return;
    straighten(text);

    struct parser parser = {file, program, settings, .section_applies = true};
    char *next = text, *line;
    for (unsigned number = 1; (line = text_next_line(&next)); number++) {
        snprintf(parser.where, sizeof(parser.where), file->is_built_in ? "%s" : "%s line %u",
                 file->name, number);
        read_line(&parser, text_trim(line));
    }
    free(text);
}
