/* Text as users save and type it. Needs only libc. */
#pragma once

#include "base/common.h"

/* Converts UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, to UTF-8 with no mark and no
 * zero byte. A byte that is not UTF-8 is read as Windows-1252. To free(); NULL without memory. */
char *text_decode(const void *data, size_t size);

/* False if text_decode() would have to guess at a code page. */
bool text_is_unicode(const void *data, size_t size);
bool text_is_ascii(const char *text);

/* Cuts the next line off `*text`, whichever system's line end it has. NULL at the end. */
char *text_next_line(char **text);

bool text_is_blank(char letter);
/* Cuts off the blanks at the end, and returns where those at the start stop. */
char *text_trim(char *text);

/* How many letters must be added, dropped or changed to turn one word into the other. Only the
 * first 63 bytes of each count. */
uint32_t text_distance(const char *a, const char *b);
