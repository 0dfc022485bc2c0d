/* Brings text files, however they were saved, into one form. */
#pragma once

#include <stddef.h>

/* Returns the text from malloc as NUL-terminated UTF-8 with \n line ends, or NULL when out of
 * memory. Byte-order marks go and no-break spaces become plain ones. The bytes of a legacy code
 * page pass through, since only comments can hold them. */
char *shader_text_decode(const void *data, size_t size, size_t *length);
