/* What the readers of settings share. */
#pragma once

#include "base/settings.h"

/* As setting_parse(), but a bad value is logged with `where` and the values allowed. */
void setting_apply(const struct setting *row, const char *text, const char *where,
                   struct settings *settings);
