/* What the readers of settings share. */
#pragma once

#include "base/settings.h"

/* As setting_parse(), but a bad value is logged with `where` and the values allowed. */
void setting_apply(const struct setting *row, const char *text, const char *where,
                   struct settings *settings);

/* The position of a word in a list, in any case, or -1. */
int settings_find_word(const char *list, const char *separators, const char *word);

/* The file as UTF-8, to free(); NULL without memory. */
char *settings_decode(const struct settings_file *file, const char *program);

/* Applies the built-in profiles of a program, given its path. */
void settings_apply_profiles(struct settings *settings, const char *program);

/* The row of this name, or else of the most similar. */
const struct setting *setting_nearest(const char *name);

/* Our row for a key of dxvk.conf, with the value in our terms; NULL if there is none. */
const struct setting *settings_from_dxvk(const char *key, const char *value,
                                         char text[SETTING_TEXT_SIZE]);
void settings_read_dxvk_environment(struct settings *settings, const char *program);
