/* Decoding of text files, their lines, and the distance between words. */
#include "base/text.h"

#include <stdlib.h>

enum {
    BYTE_ORDER_MARK = 0xfeff,
    REPLACEMENT = 0xfffd,
};

struct reader {
    const uint8_t *next, *end;
    size_t unit; /* bytes: 1, 2 or 4 */
    bool big_endian;
    bool guessed;
};

static uint32_t peek_unit(const struct reader *reader)
{
    uint32_t value = 0;
    for (size_t i = 0; i < reader->unit; i++)
        value = value << 8 | reader->next[reader->big_endian ? i : reader->unit - 1 - i];
    return value;
}

static bool has_unit(const struct reader *reader)
{
    return (size_t)(reader->end - reader->next) >= reader->unit;
}

/* Wide text starts with a mark or an ASCII character, and either shows its width and order. */
static struct reader detect_encoding(const uint8_t *data, size_t size)
{
    for (size_t unit = 4; unit > 1; unit /= 2) {
        for (int order = 0; order < 2; order++) {
            struct reader reader = {data, data + size, unit, .big_endian = order};
            uint32_t first = has_unit(&reader) ? peek_unit(&reader) : 0;
            if (first == BYTE_ORDER_MARK || (first && first < 0x80))
                return reader;
        }
    }
    return (struct reader){data, data + size, .unit = 1};
}

static uint32_t from_windows_1252(struct reader *reader, uint8_t byte)
{
    static const uint16_t from_0x80[32] = {
        0x20ac, 0xfffd, 0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021, 0x02c6, 0x2030, 0x0160,
        0x2039, 0x0152, 0xfffd, 0x017d, 0xfffd, 0xfffd, 0x2018, 0x2019, 0x201c, 0x201d, 0x2022,
        0x2013, 0x2014, 0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0xfffd, 0x017e, 0x0178,
    };
    reader->guessed |= byte >= 0x80;
    return byte >= 0x80 && byte < 0xa0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t finish_utf8(struct reader *reader, uint8_t first)
{
    if (first < 0xc2 || first > 0xf4)
        return from_windows_1252(reader, first);
    size_t more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1;
    uint32_t letter = first & (0x3fu >> more);
    for (size_t i = 0; i < more; i++) {
        if (reader->next + i == reader->end || (reader->next[i] & 0xc0) != 0x80)
            return from_windows_1252(reader, first);
        letter = letter << 6 | (reader->next[i] & 0x3f);
    }
    reader->next += more;
    return letter;
}

static uint32_t read_letter(struct reader *reader)
{
    uint32_t letter = peek_unit(reader);
    reader->next += reader->unit;
    if (reader->unit == 1)
        letter = finish_utf8(reader, (uint8_t)letter);
    if (reader->unit == 2 && letter >> 10 == 0x36 && has_unit(reader) &&
        peek_unit(reader) >> 10 == 0x37) {
        letter = 0x10000 + ((letter & 0x3ff) << 10 | (peek_unit(reader) & 0x3ff));
        reader->next += 2;
    }
    bool is_surrogate = letter >> 11 == 0x1b;
    return is_surrogate || letter > 0x10ffff ? REPLACEMENT : letter;
}

static char *write_utf8(char *output, uint32_t letter)
{
    static const uint8_t marks[] = {0, 0xc0, 0xe0, 0xf0};
    int more = (letter >= 0x80) + (letter >= 0x800) + (letter >= 0x10000);
    *output++ = (char)(marks[more] | letter >> 6 * more);
    while (more--)
        *output++ = (char)(0x80 | (letter >> 6 * more & 0x3f));
    return output;
}

char *text_decode(const void *data, size_t size)
{
    /* One byte of Windows-1252 can take three. */
    char *text = size < SIZE_MAX / 4 ? malloc(size * 3 + 1) : NULL;
    if (!text)
        return NULL;
    char *output = text;
    for (struct reader reader = detect_encoding(data, size); has_unit(&reader);) {
        uint32_t letter = read_letter(&reader);
        if (letter && letter != BYTE_ORDER_MARK)
            output = write_utf8(output, letter);
    }
    *output = '\0';
    return text;
}

bool text_is_unicode(const void *data, size_t size)
{
    struct reader reader = detect_encoding(data, size);
    while (has_unit(&reader))
        read_letter(&reader);
    return !reader.guessed;
}

bool text_is_ascii(const char *text)
{
    while (*text && !(*text & 0x80))
        text++;
    return !*text;
}

char *text_next_line(char **text)
{
    char *line = *text, *end = line + strcspn(line, "\r\n");
    if (!*line)
        return NULL;
    *text = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
    *end = '\0';
    return line;
}

bool text_is_blank(char letter)
{
    return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\v';
}

char *text_trim(char *text)
{
    while (text_is_blank(*text))
        text++;
    for (char *end = text + strlen(text); end > text && text_is_blank(end[-1]);)
        *--end = '\0';
    return text;
}

uint32_t text_distance(const char *a, const char *b)
{
    uint32_t row[64];
    size_t a_length = MIN(strlen(a), ARRAY_COUNT(row) - 1);
    size_t b_length = MIN(strlen(b), ARRAY_COUNT(row) - 1);
    for (uint32_t j = 0; j < ARRAY_COUNT(row); j++)
        row[j] = j;
    for (size_t i = 0; i < a_length; i++) {
        uint32_t diagonal = row[0]++;
        for (size_t j = 0; j < b_length; j++) {
            uint32_t changed = diagonal + (a[i] != b[j]);
            diagonal = row[j + 1];
            row[j + 1] = MIN(changed, MIN(row[j], diagonal) + 1);
        }
    }
    return row[b_length];
}
