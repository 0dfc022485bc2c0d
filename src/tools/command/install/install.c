/* ninefold install and ninefold uninstall. */
#include "folder.h"
#include "game.h"
#include "prefix.h"
#include "steps.h"

#include "base/file.h"

#include <stdlib.h>

#define OVERRIDE "WINEDLLOVERRIDES=d3d9=n"

static void advise_for_game(const struct game *game)
{
    if (system_host() == HOST_WINDOWS) {
        puts("Nothing is left to do: start the game as usual.");
        return;
    }
    const char *move = system_host() == HOST_LINUX
                           ? command_format("cd %s && ", command_quote(game->folder))
                           : "in the game's folder, ";
    printf("\nOne step is left: tell Wine to use this DLL.\n"
           "  Wine:    %s" OVERRIDE " wine %s\n"
           "  Steam:   under Properties, Launch Options, enter " OVERRIDE " %%command%%\n"
           "  Lutris:  under Configure, Runner options, DLL overrides, add d3d9 with the value n\n",
           move, command_quote(command_format("./%s", game->name)));
    if (game->architecture == ARCHITECTURE_X32)
        puts("A 32-bit game needs the 32-bit Vulkan driver; 'ninefold doctor' looks for it.");
}

static bool install_game(const struct arguments *arguments, const char *path, bool has_override)
{
    struct game game;
    struct release_dll dll;
    if (!game_open(&game, path, arguments))
        return false;
    const char *problem = release_dll_read(&dll, game.architecture);
    bool done =
        problem ? command_refuse("ninefold", "%s", problem) : folder_install(game.folder, &dll);
    free(dll.data);
    if (done && game.is_guessed)
        puts("This .NET program is as wide as the system. On a 32-bit one, add --arch=x32.");
    if (done && !has_override)
        advise_for_game(&game);
    return done;
}

static bool install_prefix(struct prefix *prefix)
{
    if (!prefix_install(prefix))
        return false;
    puts("\nGames in this prefix now use Ninefold, unless they have a d3d9.dll of their own.\n"
         "If Lutris or Bottles runs the prefix, switch its DXVK off, or that will come back.");
    return true;
}

/* The folder is enough here, since the game itself may be gone. */
static bool uninstall_game(const char *path)
{
    enum file_kind kind = file_kind(path);
    if (kind == FILE_KIND_MISSING)
        return command_refuse(path, "there is no such file; name the game's .exe or its folder");
    if (kind == FILE_KIND_FOLDER && file_kind(path_join(path, "drive_c")) == FILE_KIND_FOLDER)
        return command_refuse(path, "this is a Wine prefix. Perhaps:\n  %s",
                              game_command_line("uninstall --prefix", path));
    const char *folder = system_full_path(kind == FILE_KIND_FOLDER ? path : path_folder(path));
    return folder ? folder_uninstall(folder) : step_failed(path, "find");
}

/* Leaves the prefix's path NULL if none is named. */
static enum exit_status open_prefix(const struct arguments *arguments, struct prefix *prefix)
{
    const char *path = arguments->options[OPTION_PREFIX];
    *prefix = (struct prefix){0};
    if (!arguments->operand_count && !path)
        return command_misuse(arguments->command, "%s needs a game's .exe, or --prefix",
                              arguments->command->name);
    return !path || prefix_open(prefix, path) ? STATUS_OK : STATUS_FAILED;
}

static enum exit_status run_install(const struct arguments *arguments)
{
    struct prefix prefix;
    enum exit_status status = open_prefix(arguments, &prefix);
    if (status != STATUS_OK)
        return status;
    if (prefix.is_protons && arguments->operand_count) {
        puts("Proton keeps its prefix's DLLs itself, so Ninefold only goes beside the game.");
        prefix.path = NULL;
    }
    bool done = true;
    for (size_t i = 0; i < arguments->operand_count; i++)
        done &= install_game(arguments, arguments->operands[i], prefix.path != NULL);
    return done && (!prefix.path || install_prefix(&prefix)) ? STATUS_OK : STATUS_FAILED;
}

static enum exit_status run_uninstall(const struct arguments *arguments)
{
    struct prefix prefix;
    enum exit_status status = open_prefix(arguments, &prefix);
    if (status != STATUS_OK)
        return status;
    bool done = !prefix.path || prefix_uninstall(&prefix);
    for (size_t i = 0; i < arguments->operand_count; i++)
        done &= uninstall_game(arguments->operands[i]);
    if (done && arguments->operand_count && system_host() != HOST_WINDOWS)
        puts("If you gave the game " OVERRIDE " for Ninefold, take that away too.");
    return done ? STATUS_OK : STATUS_FAILED;
}

const struct command command_install = {
    .name = "install",
    .operands = "[GAME.exe]...",
    .summary = "Put Ninefold's d3d9.dll beside a game, or into a Wine prefix",
    .details = "The game decides between the x32 and the x64 DLL. A d3d9.dll that is there\n"
               "already is kept under another name. Installing again upgrades.\n"
               "With --prefix, the prefix gets both DLLs and the override that they need.\n",
    .options = OPTION_BIT(PREFIX) | OPTION_BIT(ARCH),
    .run = run_install,
};

const struct command command_uninstall = {
    .name = "uninstall",
    .operands = "[GAME.exe or FOLDER]...",
    .summary = "Take Ninefold out again, and bring back what it replaced",
    .details = "Only what 'ninefold install' put there is removed. A DLL or an override that\n"
               "has been changed since stays as it is.\n",
    .options = OPTION_BIT(PREFIX),
    .run = run_uninstall,
};
