/* Gathers findings, from the checks and from the log. */
#include "findings.h"

#include "command.h"

#include <stdio.h>

static const char *lines = "";
static bool has_error;

void finding_add(enum log_level level, const char *message)
{
    bool is_error = level == LOG_LEVEL_ERROR;
    has_error |= is_error;
    lines = command_format("%s  %s: %s\n", lines, is_error ? "Problem" : "Advice", message);
}

bool findings_show(void)
{
    printf("\n%s%s", *lines ? "To do\n" : "Nothing is missing.\n", lines);
    return !has_error;
}
