/* The `ninefold` command: its table of subcommands, their options, and help. */
#include "command.h"

#include "base/console.h"

#include <errno.h>
#include <stdio.h>

static const struct command *const commands[] = {
    &command_install, &command_uninstall, &command_doctor, &command_translate,
    &command_dis,     &command_asm,       &command_check,  &command_run,
};

static const struct option_row {
    char letter;
    const char *name;
    const char *value; /* NULL for a switch; with a |, the only values allowed */
    const char *help;
} options[OPTION_COUNT] = {
    [OPTION_OUTPUT] = {'o', "output", "PATH", "a file, - for standard output, or a folder"},
    [OPTION_SHADER] = {0, "shader", "NAME", "take only this shader out of an effect"},
    [OPTION_SINCOS] = {0, "sincos", "native|macro",
                       "true sines (the default), or Microsoft's series"},
    [OPTION_SAMPLERS] = {0, "samplers", "any|declared",
                         "any texture (the default), or one kind, for Metal"},
    [OPTION_TRACE] = {'t', "trace", NULL, "print each instruction with the register it wrote"},
    [OPTION_QUIET] = {'q', "quiet", NULL, "print errors only"},
    [OPTION_PREFIX] = {0, "prefix", "FOLDER", "a Wine prefix, such as ~/.wine"},
    [OPTION_ARCH] = {0, "arch", "x32|x64", "the game's DLL, if its .exe misleads"},
};

bool arguments_want_macro(const struct arguments *arguments)
{
    const char *choice = arguments->options[OPTION_SINCOS];
    return choice && !strcmp(choice, "macro");
}

static void print_overview(FILE *stream)
{
    fputs("Usage: ninefold COMMAND [OPTION]... FILE...\n"
          "Installs Ninefold for games, and works with Direct3D 9 shaders: bytecode, assembly\n"
          "text or compiled fx_2_0 effects. A shader FILE of - is standard input.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < ARRAY_COUNT(commands); i++)
        fprintf(stream, "  %-11s%s\n", commands[i]->name, commands[i]->summary);
    fputs("\n'ninefold COMMAND --help' tells more, and 'ninefold --version' the version.\n"
          "The exit status is 0 for success, 1 for a failure, and 2 for wrong usage.\n",
          stream);
}

static void print_help(const struct command *command)
{
    printf("Usage: ninefold %s [OPTION]... %s\n%s.\n\n%s\nOptions:\n", command->name,
           command->operands, command->summary, command->details);
    FOR_EACH_BIT (index, command->options) {
        const struct option_row *option = &options[index];
        int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
        width += printf("--%s%s%s", option->name, option->value ? "=" : "",
                        option->value ? option->value : "");
        printf("%*s%s\n", MAX(31 - width, 1), "", option->help);
    }
    printf("  -h, --help                   print this help\n");
}

static bool is_help(const char *word)
{
    return !strcmp(word, "--help") || !strcmp(word, "-h");
}

static bool is_allowed(const char *choices, const char *value)
{
    if (!strchr(choices, '|'))
        return *value;
    for (size_t length; *choices; choices += length + (choices[length] == '|')) {
        length = strcspn(choices, "|");
        if (length == strlen(value) && !strncmp(choices, value, length))
            return true;
    }
    return false;
}

/* Reads the option at **next, and its value, and steps over them. */
static enum exit_status parse_option(struct arguments *arguments, char ***next)
{
    const struct command *command = arguments->command;
    const char *word = *(*next)++;
    bool is_long = word[1] == '-';
    size_t length = is_long ? strcspn(word, "=") : 2;
    const char *value = word[length] ? word + length + is_long : NULL;

    FOR_EACH_BIT (index, command->options) {
        const struct option_row *option = &options[index];
        if (is_long ? strlen(option->name) != length - 2 ||
                          strncmp(option->name, word + 2, length - 2) != 0
                    : option->letter != word[1])
            continue;
        if (!option->value && value)
            return command_misuse(command, "--%s takes no value", option->name);
        if (option->value && !value && **next)
            value = *(*next)++;
        if (option->value && (!value || !is_allowed(option->value, value)))
            return command_misuse(command, "--%s needs %s", option->name, option->value);
        arguments->options[index] = value ? value : "";
        return STATUS_OK;
    }
    return command_misuse(command, "%s has no option '%s'", command->name, command_show(word));
}

/* Gathers the operands at the front of `words`, which ends with NULL. */
static enum exit_status run_command(const struct command *command, char **words)
{
    struct arguments arguments = {.command = command, .operands = words};
    bool takes_options = true;
    for (char **next = words; *next;) {
        if (!takes_options || (*next)[0] != '-' || !(*next)[1]) {
            words[arguments.operand_count++] = *next++;
        } else if (!strcmp(*next, "--")) {
            takes_options = false;
            next++;
        } else if (is_help(*next)) {
            print_help(command);
            return STATUS_OK;
        } else if (parse_option(&arguments, &next) != STATUS_OK) {
            return STATUS_USAGE;
        }
    }
    if (command->needs_operand && !arguments.operand_count)
        return command_misuse(command, "%s needs a file, or - for standard input", command->name);
    return command->run(&arguments);
}

static enum exit_status dispatch(char **words)
{
    if (!words[0]) {
        print_overview(stderr);
        return STATUS_USAGE;
    }
    if (!strcmp(words[0], "--version") || !strcmp(words[0], "-V")) {
        puts("ninefold " NINEFOLD_VERSION);
        return STATUS_OK;
    }
    bool wants_help = is_help(words[0]) || !strcmp(words[0], "help");
    const char *name = words[wants_help];
    if (!name) {
        print_overview(stdout);
        return STATUS_OK;
    }
    for (size_t i = 0; i < ARRAY_COUNT(commands); i++) {
        if (strcmp(name, commands[i]->name) != 0)
            continue;
        if (!wants_help)
            return run_command(commands[i], words + 1);
        print_help(commands[i]);
        return STATUS_OK;
    }
    return command_misuse(NULL, "there is no command '%s'", command_show(name));
}

int main(int argc, char **argv)
{
    argv = console_start(&argc, argv);
    enum exit_status status = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        command_message("ninefold: cannot write to standard output: %s", strerror(errno));
        return STATUS_FAILED;
    }
    return (int)status;
}
