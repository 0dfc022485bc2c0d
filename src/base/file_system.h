/* What file.c needs from each system, beyond the public functions. */
#pragma once

#include "base/file.h"

bool system_is_separator(char letter);
bool system_make_folder(const char *path);
uint32_t system_process_id(void);
/* Where a symbolic link leads, else a copy of the path; to free(). */
char *system_follow_link(const char *path);
