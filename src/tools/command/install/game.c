/* Finds a game's folder and architecture, and helps a player who named something else. */
#include "game.h"

#include "steps.h"

#include "base/file.h"

#include <strings.h>

struct suggestions {
    const char *command, *folder, *lines;
};

const char *game_command_line(const char *words, const char *path)
{
    if (*path == '-')
        path = path_join(".", path);
    /* A name on Windows cannot hold a double quote. */
    if (system_host() != HOST_LINUX)
        return command_format("ninefold %s \"%s\"", words, command_show(path));
    return command_format("ninefold %s %s", words, command_quote(path));
}

static void suggest(void *context, const char *name)
{
    struct suggestions *suggestions = context;
    const char *ending = strrchr(name, '.');
    if (ending && !strcasecmp(ending, ".exe"))
        suggestions->lines = command_format(
            "%s\n  %s", suggestions->lines,
            game_command_line(suggestions->command, path_join(suggestions->folder, name)));
}

/* A folder often holds a launcher and an uninstaller too, and either may differ from the game. */
static bool refuse_folder(const char *path, const char *command)
{
    struct suggestions suggestions = {command, path, ""};
    if (file_kind(path_join(path, "drive_c")) == FILE_KIND_FOLDER)
        suggestions.lines = command_format(
            "\n  %s", game_command_line(command_format("%s --prefix", command), path));
    folder_visit(path, suggest, &suggestions);
    return command_refuse(path, "this is a folder; name the game's .exe%s%s",
                          *suggestions.lines ? ". Perhaps:" : ", which is not directly in it",
                          suggestions.lines);
}

bool game_open(struct game *game, const char *path, const struct arguments *arguments)
{
    if (file_kind(path) == FILE_KIND_FOLDER)
        return refuse_folder(path, arguments->command->name);
    struct executable executable;
    const char *problem = executable_read(path, &executable);
    if (problem)
        return command_refuse(path, "%s", problem);
    if (executable.is_library)
        return command_refuse(path, "this is a DLL; name the game's .exe");

    /* A link to a program stays as it is: DLLs are looked for beside the link. */
    *game = (struct game){
        .folder = system_full_path(path_folder(path)),
        .name = path_name(path),
        .architecture = executable.architecture,
        .is_guessed = executable.is_any_cpu,
    };
    const char *wanted = arguments->options[OPTION_ARCH];
    for (enum architecture i = 0; wanted && i < ARCHITECTURE_COUNT; i++) {
        if (!strcmp(wanted, architecture_names[i]))
            game->architecture = i;
        game->is_guessed = false;
    }
    return game->folder || step_failed(path_folder(path), "find");
}
