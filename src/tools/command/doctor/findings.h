/* What `doctor` has found amiss, for the end of its report. */
#pragma once

#include "base/log.h"

/* An error stops Ninefold from running; anything else is advice. */
void finding_add(enum log_level level, const char *message);
/* Returns false if there was an error. */
bool findings_show(void);
