/* A growing document, with the escapes of JSON and of XML. */
#pragma once

#include "base/common.h"

struct writer {
    char *text; /* For free(). */
    size_t length, capacity;
};

void put(struct writer *out, const char *format, ...) PRINTF_LIKE(2, 3);

/* Both take `size` bytes, and turn those that are not UTF-8 into the replacement character. */
void put_json_string(struct writer *out, const char *text, size_t size);
void put_markup(struct writer *out, const char *text, size_t size);

/* Spreads a string into the two arguments above. NULL is the empty string. */
#define WHOLE(text) (text), ((text) ? strlen(text) : 0)

void put_base64(struct writer *out, const uint8_t *data, size_t size);
