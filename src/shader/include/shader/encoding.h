/* Brings text files, however they were saved, into one form. */
#pragma once

#include <stddef.h>

/* As text_decode, with \n for every line end and plain spaces for no-break ones. */
char *shader_text_decode(const void *data, size_t size, size_t *length);
