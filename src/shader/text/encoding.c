/* Evens out the line ends and invisible characters that editors and web pages leave in text. */
#include "shader/encoding.h"

#include "base/text.h"

char *shader_text_decode(const void *data, size_t size, size_t *length)
{
    static const struct {
        char from[4];
        char to; /* zero for nothing */
    } rewrites[] = {
        {"\r\r\n", '\n'},    {"\r\n", '\n'}, {"\r", '\n'}, {"\xc2\xa0", ' '}, /* no-break space */
        {"\xe2\x80\x8b", 0},                                                  /* zero-width space */
        {"\x1a", 0}, /* DOS's end of file */
    };

    char *text = text_decode(data, size);
    if (!text)
        return NULL;
    char *out = text;
    for (const char *at = text; *at;) {
        char put = *at;
        size_t taken = 1;
        for (size_t i = 0; i < ARRAY_COUNT(rewrites); i++) {
            const char *from = rewrites[i].from;
            if (put == from[0] && !strncmp(at, from, strlen(from))) {
                taken = strlen(from);
                put = rewrites[i].to;
                break;
            }
        }
        if (put)
            *out++ = put;
        at += taken;
    }
    *out = 0;
    *length = (size_t)(out - text);
    return text;
}
