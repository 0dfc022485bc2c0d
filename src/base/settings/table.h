/* What the readers of settings share. */
#pragma once

#include "base/settings.h"

/* As setting_parse(), but a bad value is logged with `where` and the values allowed. */
void setting_apply(const struct setting *row, const char *text, const char *where,
                   struct settings *settings);

/* The position of a word in a list, in any case, or -1. */
int settings_find_word(const char *list, const char *separators, const char *word);

/* Applies the built-in profiles of a program, given its file name. */
void settings_apply_profiles(struct settings *settings, const char *program);
