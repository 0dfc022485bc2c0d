/* Code pages through iconv. */
#include "code_page.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    WESTERN = 1252,
    TRADITIONAL_CHINESE = 950,
    /* The most bytes of UTF-8 that one of a code page becomes. */
    MOST_GROWTH = 3,
};

static const struct {
    uint32_t page;
    const char *languages;
} pages[] = {
    {874, "th"},
    {932, "ja"},
    {936, "zh"},
    {949, "ko"},
    {1250, "bs cs hr hu pl ro sk sl sq"},
    {1251, "be bg kk ky mk mn ru sr tt uk"},
    {1253, "el"},
    {1254, "az tr"},
    {1255, "he"},
    {1256, "ar fa ur"},
    {1257, "et lt lv"},
    {1258, "vi"},
};

/* From the environment, since the process's own locale is the game's to set. */
static const char *locale_name(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_CTYPE", "LANG"};
    for (size_t i = 0; i < ARRAY_COUNT(variables); i++) {
        const char *name = getenv(variables[i]);
        if (name && *name)
            return name;
    }
    return "C";
}

uint32_t code_page_of_system(void)
{
    const char *locale = locale_name();
    if (strcspn(locale, "_.@") != 2)
        return WESTERN;
    if (!strncmp(locale, "zh_TW", 5) || !strncmp(locale, "zh_HK", 5))
        return TRADITIONAL_CHINESE;
    const char language[] = {locale[0], locale[1], '\0'};
    for (size_t i = 0; i < ARRAY_COUNT(pages); i++) {
        if (strstr(pages[i].languages, language))
            return pages[i].page;
    }
    return WESTERN;
}

char *code_page_to_utf8(uint32_t page, const void *data, size_t size)
{
    char name[16];
    snprintf(name, sizeof(name), "CP%u", page);
    iconv_t converter = iconv_open("UTF-8", name);
    if ((intptr_t)converter == -1)
        return NULL;
    char *text = calloc(size + 1, MOST_GROWTH);
    char *input = (char *)data, *output = text;
    size_t room = size * MOST_GROWTH;
    /* The second call gives up a letter that was held back for a possible accent. */
    if (text && (iconv(converter, &input, &size, &output, &room) == SIZE_MAX ||
                 iconv(converter, NULL, NULL, &output, &room) == SIZE_MAX)) {
        free(text);
        text = NULL;
    }
    iconv_close(converter);
    return text;
}
