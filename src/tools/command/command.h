/* What a subcommand of `ninefold` is, and what it is given. */
#pragma once

#include "base/common.h"

enum exit_status {
    STATUS_OK = 0,
    STATUS_FAILED = 1, /* an input was bad, or a file could not be read or written */
    STATUS_USAGE = 2,
};

enum option {
    OPTION_OUTPUT,
    OPTION_SHADER,
    OPTION_SINCOS,
    OPTION_SAMPLERS,
    OPTION_TRACE,
    OPTION_QUIET,
    OPTION_PREFIX,
    OPTION_ARCH,
    OPTION_COUNT,
};

#define OPTION_BIT(name) (1u << OPTION_##name)

struct arguments {
    const struct command *command;
    const char *options[OPTION_COUNT]; /* NULL when absent, "" for a switch that is present */
    char **operands;
    size_t operand_count;
};

struct command {
    const char *name;
    const char *operands; /* for the usage line */
    const char *summary;
    const char *details;
    unsigned options; /* OPTION_BITs */
    bool needs_operand;
    enum exit_status (*run)(const struct arguments *arguments);
};

extern const struct command command_install, command_uninstall, command_doctor;
extern const struct command command_translate, command_dis, command_asm, command_check, command_run;

/* Whether --sincos asks for the macro. */
bool arguments_want_macro(const struct arguments *arguments);

/* Each writes a line to standard error. The second starts it with "PATH: error: " and returns
 * false; the third adds where to find help. */
PRINTF_LIKE(1, 2) void command_message(const char *format, ...);
PRINTF_LIKE(2, 3) bool command_refuse(const char *path, const char *format, ...);
PRINTF_LIKE(2, 3)
enum exit_status command_misuse(const struct command *command, const char *format, ...);

/* Ends the program, having said why, if `memory` is NULL. */
void *command_must(void *memory);

/* The strings of these four last until the program ends. */
PRINTF_LIKE(1, 2) char *command_format(const char *format, ...);
/* Takes over a string from malloc(), or passes NULL on. */
char *command_keep(char *text);
/* As one word for a Unix shell, with no control character in it. */
const char *command_quote(const char *word);
/* As it is, unless it has a control character: then quoted. */
const char *command_show(const char *text);
