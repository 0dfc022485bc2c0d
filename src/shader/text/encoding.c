/* Detects and undoes the encodings and line ends that editors save text in. */
#include "shader/encoding.h"

#include "base/common.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum {
    BYTE_ORDER_MARK = 0xfeff,
    REPLACEMENT_CHARACTER = 0xfffd,
    DOS_END_OF_FILE = 0x1a,
};

struct encoding {
    unsigned width;
    bool big_endian;
};

static uint32_t read_unit(const uint8_t *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (unsigned i = 0; i < encoding.width; i++)
        unit = unit << 8 | bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* Without a mark, the first character tells: in every language we read it is ASCII. */
static struct encoding detect(const uint8_t *bytes, size_t size)
{
    static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < ARRAY_COUNT(wide); i++) {
        if (size < wide[i].width)
            continue;
        uint32_t first = read_unit(bytes, wide[i]);
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (struct encoding){1, false};
}

static char *put_utf8(char *out, uint32_t code)
{
    if (code < 0x80) {
        *out++ = (char)code;
        return out;
    }
    if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000))
        code = REPLACEMENT_CHARACTER;
    unsigned trailing = 1 + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(0xff80u >> trailing | code >> 6 * trailing);
    while (trailing--)
        *out++ = (char)(0x80 | (code >> 6 * trailing & 0x3f));
    return out;
}

static size_t narrow(const uint8_t *bytes, size_t size, struct encoding encoding, char *text)
{
    char *out = text;
    for (size_t at = 0; size - at >= encoding.width; at += encoding.width) {
        uint32_t code = read_unit(bytes + at, encoding);
        if (encoding.width == 2 && code >> 10 == 0x36 && size - at >= 4) {
            uint32_t low = read_unit(bytes + at + 2, encoding);
            if (low >> 10 == 0x37) {
                code = 0x10000 + ((code & 0x3ff) << 10 | (low & 0x3ff));
                at += 2;
            }
        }
        out = put_utf8(out, code);
    }
    return (size_t)(out - text);
}

static size_t tidy(char *text, size_t length)
{
    static const struct {
        char from[4];
        char to;
    } rewrites[] = {{"\r\r\n", '\n'},  {"\r\n", '\n'},      {"\r", '\n'},
                    {"\xc2\xa0", ' '}, {"\xef\xbb\xbf", 0}, {"\xe2\x80\x8b", 0}};

    /* D3DX leaves its terminator in the listings that it writes. */
    while (length && (text[length - 1] == 0 || text[length - 1] == DOS_END_OF_FILE))
        length--;
    text[length] = 0;

    size_t out = 0;
    for (size_t at = 0; at < length;) {
        char put = text[at];
        size_t taken = 1;
        bool keep = true;
        for (size_t i = 0; i < ARRAY_COUNT(rewrites); i++) {
            const char *from = rewrites[i].from;
            if (put == from[0] && !strncmp(text + at, from, strlen(from))) {
                taken = strlen(from);
                put = rewrites[i].to;
                keep = put != 0;
                break;
            }
        }
        if (keep)
            text[out++] = put;
        at += taken;
    }
    text[out] = 0;
    return out;
}

char *shader_text_decode(const void *data, size_t size, size_t *length)
{
    /* A two-byte unit grows to three bytes at most. */
    char *text = size < SIZE_MAX / 2 ? malloc(size + size / 2 + 1) : NULL;
    if (!text)
        return NULL;

    struct encoding encoding = detect(data, size);
    if (encoding.width > 1)
        size = narrow(data, size, encoding, text);
    else if (size)
        memcpy(text, data, size);
    *length = tidy(text, size);
    return text;
}
