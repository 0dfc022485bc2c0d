/* A growing document, with the escapes of JSON and of XML. */
#include "writer.h"

#include <stdarg.h>
#include <stdio.h>

#include "../harness/text.h"

static const char replacement[] = "\xef\xbf\xbd";

void put(struct writer *out, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t added = (size_t)vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (!ARRAY_RESERVE(out->text, out->capacity, out->length + added + 1))
        conform_abandon("out of memory");

    va_start(arguments, format);
    vsnprintf(out->text + out->length, added + 1, format, arguments);
    va_end(arguments);
    out->length += added;
}

/* The length of the character at `text`, or 0 if it is malformed or one that XML forbids. */
static size_t character_length(const char *text, size_t size)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const uint8_t lead = (uint8_t)text[0];
    if (lead < 0x80)
        return lead >= ' ' || lead == '\n' || lead == '\t';
    const size_t length = lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : 2;
    if (lead < 0xc0 || lead > 0xf4 || length > size)
        return 0;
    uint32_t code = lead & (0x7fu >> length);
    for (size_t i = 1; i < length; i++) {
        if (((uint8_t)text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | ((uint8_t)text[i] & 0x3f);
    }
    const bool forbidden =
        (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
    return code < least[length] || forbidden ? 0 : length;
}

static void put_escaped(struct writer *out, const char *text, size_t size, bool json)
{
    for (size_t at = 0; at < size;) {
        const size_t length = character_length(text + at, size - at);
        if (!length)
            put(out, "%s", replacement);
        else if (!strchr(json ? "\"\\\n\t" : "<>&\"'\n", text[at]))
            put(out, "%.*s", (int)length, text + at);
        else if (!json)
            put(out, "&#%d;", text[at]);
        else if (text[at] < ' ')
            put(out, "\\u%04x", (unsigned)text[at]);
        else
            put(out, "\\%c", text[at]);
        at += length ? length : 1;
    }
}

void put_json_string(struct writer *out, const char *text, size_t size)
{
    put(out, "\"");
    put_escaped(out, text, size, true);
    put(out, "\"");
}

void put_markup(struct writer *out, const char *text, size_t size)
{
    put_escaped(out, text, size, false);
}

void put_base64(struct writer *out, const uint8_t *data, size_t size)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < size; at += 3) {
        const size_t count = MIN(size - at, 3);
        uint8_t bytes[3] = {0};
        memcpy(bytes, data + at, count);
        const uint32_t bits = (uint32_t)bytes[0] << 16 | (uint32_t)bytes[1] << 8 | bytes[2];
        put(out, "%c%c%c%c", digits[bits >> 18], digits[bits >> 12 & 63],
            count > 1 ? digits[bits >> 6 & 63] : '=', count > 2 ? digits[bits & 63] : '=');
    }
}
