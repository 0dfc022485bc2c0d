/* Finds the encoding of a file of settings. */
#include "table.h"

#include "base/text.h"
#include "code_page.h"

#include <stdlib.h>
#include <strings.h>

/* Those of Notepad in each language, then those of the command prompt. */
static const uint16_t other_pages[] = {1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258,
                                       874,  932,  936,  949,  950,  437,  850,  852,  866};

static bool is_in_code_page(const struct settings_file *file)
{
    const bool has_mark = file->size >= 3 && memcmp(file->data, "\xef\xbb\xbf", 3) == 0;
    return !has_mark && !memchr(file->data, 0, file->size) &&
           !text_is_unicode(file->data, file->size);
}

static bool mentions(const char *text, const char *program)
{
    const char *extension = strrchr(program, '.');
    const size_t length = extension ? (size_t)(extension - program) : strlen(program);
    while (*text && strncasecmp(text, program, length) != 0)
        text++;
    return *text;
}

/* NULL unless the file names the program when it is read in this page. */
static char *decode_if_named(uint32_t page, const struct settings_file *file, const char *program)
{
    char *text = code_page_to_utf8(page, file->data, file->size);
    if (text && mentions(text, program))
        return text;
    free(text);
    return NULL;
}

char *settings_decode(const struct settings_file *file, const char *program)
{
    if (!is_in_code_page(file))
        return text_decode(file->data, file->size);

    /* A name that is not ASCII comes out right only in the page that the file was saved in. */
    char *text = NULL;
    if (!text_is_ascii(program)) {
        text = decode_if_named(code_page_of_system(), file, program);
        for (size_t i = 0; !text && i < ARRAY_COUNT(other_pages); i++)
            text = decode_if_named(other_pages[i], file, program);
    }
    if (!text)
        text = code_page_to_utf8(code_page_of_system(), file->data, file->size);
    return text ? text : text_decode(file->data, file->size);
}
