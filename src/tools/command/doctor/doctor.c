/* ninefold doctor: what a game will get on this machine, and what to do about what is missing. */
#include "drivers32.h"

#include "install/folder.h"
#include "install/game.h"
#include "install/prefix.h"
#include "install/steps.h"

#include "base/settings.h"
#include "gpu/survey.h"

#include <stdio.h>
#include <stdlib.h>

/* Not a local, since the log adds to it. */
static struct {
    const char *lines;
    bool stops_games;
} findings = {.lines = ""};

static void find(enum log_level level, const char *message)
{
    bool stops_games = level == LOG_LEVEL_ERROR;
    findings.stops_games |= stops_games;
    findings.lines =
        command_format("%s  %s: %s\n", findings.lines, stops_games ? "Problem" : "Advice", message);
}

static void show_release(struct release_dll dlls[ARCHITECTURE_COUNT])
{
    puts("Ninefold " NINEFOLD_VERSION);
    for (enum architecture i = 0; i < ARCHITECTURE_COUNT; i++) {
        const char *problem = release_dll_read(&dlls[i], i);
        printf("  %s DLL: %s\n", architecture_names[i],
               problem ? "none" : command_show(dlls[i].path));
        if (problem)
            find(LOG_LEVEL_WARNING, problem);
    }
}

/* `install` is the command line that would set it right. */
static void show_folder(const char *path, const struct release_dll *dll, const char *install)
{
    const char *wanted = architecture_names[dll->architecture];
    struct folder folder;
    if (!folder_read(&folder, path)) {
        find(LOG_LEVEL_ERROR, command_format("%s could not be checked.", command_show(path)));
        return;
    }
    printf("  In %s:%s\n", command_show(path),
           folder.ours.count + folder.others.count ? "" : " no d3d9.dll");
    for (size_t i = 0; i < folder.ours.count; i++)
        printf("    %s is Ninefold %s\n", folder.ours.names[i], command_show(folder.installed));
    for (size_t i = 0; i < folder.others.count; i++)
        printf("    %s is not from 'ninefold install'\n", folder.others.names[i]);
    for (size_t i = 0; i < folder.kept.count; i++)
        printf("    An earlier %s is kept\n", folder.kept.names[i]);

    enum log_level level = LOG_LEVEL_ERROR;
    const char *problem = NULL;
    if (!folder.installed) {
        problem = folder.record.exists ? "Ninefold's DLL has been replaced or deleted"
                                       : "Ninefold is not installed there";
    } else if (strncmp(folder.installed, wanted, strlen(wanted)) != 0) {
        problem = command_format("The DLL there should be the %s one", wanted);
    } else if (folder.others.count) {
        problem = "Two DLLs there differ only in letter case, and a game may load either";
    } else if (dll->data && !folder_has(&folder, dll)) {
        problem = "The DLL there is from another release";
        level = LOG_LEVEL_WARNING;
    }
    if (problem)
        find(level, command_format("%s: %s. Run:\n    %s", command_show(path), problem, install));
}

static void show_game(const struct game *game, const struct release_dll *dlls)
{
    const char *path = path_join(game->folder, game->name);
    printf("\nGame\n  %s needs the %s DLL\n", command_show(game->name),
           architecture_names[game->architecture]);
    show_folder(game->folder, &dlls[game->architecture], game_command_line("install", path));
}

static void show_prefix(const struct prefix *prefix, const struct release_dll *dlls)
{
    const char *install = game_command_line("install --prefix", prefix->path);
    printf("\nPrefix\n  %s\n", command_show(prefix->path));
    if (prefix->is_protons) {
        puts("  This is Proton's, so Ninefold goes beside the game.");
        return;
    }
    for (size_t i = 0; i < ARCHITECTURE_COUNT; i++) {
        if (prefix->folders[i])
            show_folder(prefix->folders[i], &dlls[i], install);
    }
    printf("  The d3d9 override is %snative\n", prefix_has_override(prefix) ? "" : "not ");
    if (!prefix_has_override(prefix))
        find(LOG_LEVEL_ERROR,
             command_format("Wine is not told to use the DLLs. Run:\n    %s", install));
}

static void show_tier(const struct gpu_survey_entry *gpu)
{
    const struct settings *settings = settings_get();
    if (gpu->info->tier == GPU_TIER_FAST) {
        puts("    fast tier: it has dynamic rendering, dynamic state and pipeline libraries");
    } else if (settings->tier == SETTING_TIER_BASELINE) {
        puts("    baseline tier: the tier setting asks for it");
    } else {
        puts("    baseline tier: the fast one needs these");
        for (const char *const *name = gpu->fast_tier_lacks; *name; name++)
            printf("      %s, which %s\n", *name,
                   settings_list_has(settings->disable_extensions, *name)
                       ? "the disable_extensions setting names"
                       : "is missing, or lacks a feature or another extension");
    }
}

static void show_gpu(void *context, const struct gpu_survey_entry *gpu)
{
    (void)context;
    printf("  %s: Vulkan %u.%u, %u MiB%s\n", command_show(gpu->info->name), gpu->vulkan_major,
           gpu->vulkan_minor, (unsigned)(gpu->info->video_memory >> 20),
           gpu->is_chosen ? ", the one that games get" : "");
    show_tier(gpu);
    if (gpu->is_chosen && gpu->is_cpu)
        find(LOG_LEVEL_WARNING, "Games get a software driver, which is slow. If this machine has "
                                "a GPU, install its Vulkan driver.");
    else if (gpu->is_chosen && gpu->info->tier != GPU_TIER_FAST)
        find(LOG_LEVEL_WARNING, "On the baseline tier a game may stutter the first time that it "
                                "draws something. A newer driver may reach the fast tier.");
}

static void show_gpus(bool serves_32_bits)
{
    puts("\nGPUs");
    struct gpu_adapter *adapter = gpu_adapter_open();
    if (!adapter) {
        puts("  None is usable");
        return;
    }
    gpu_survey(adapter, show_gpu, NULL);
    struct drivers32 drivers = drivers32_find(gpu_adapter_info(adapter)->vendor_id);
    printf("  32-bit driver: %s\n", drivers.found ? command_show(drivers.found) : "none found");
    if (drivers.advice && serves_32_bits)
        find(LOG_LEVEL_WARNING, drivers.advice);
    gpu_adapter_close(adapter);
}

static void show_settings(bool for_game)
{
    const struct settings *settings = settings_get();
    printf("\nSettings%s\n", for_game ? "" : " (name a game to add its profile and its files)");
    for (size_t i = 0; i < setting_row_count; i++) {
        char value[SETTING_TEXT_SIZE];
        setting_format(&setting_rows[i], settings, value);
        printf("  %-38s %s\n", command_format("%s = %s", setting_rows[i].name, command_show(value)),
               *settings->origins[i] ? command_format("from %s", settings->origins[i]) : "default");
    }
}

static enum exit_status run(const struct arguments *arguments)
{
    const char *prefix_path = arguments->options[OPTION_PREFIX];
    bool has_game = arguments->operand_count > 0;
    struct game game = {0};
    struct prefix prefix;
    if (arguments->operand_count > 1)
        return command_misuse(arguments->command, "doctor takes one game at a time");
    if ((has_game && !game_open(&game, arguments->operands[0], arguments)) ||
        (prefix_path && !prefix_open(&prefix, prefix_path)))
        return STATUS_FAILED;

    log_set_reader(find);
    settings_adopt(has_game ? path_join(game.folder, game.name) : NULL);
    struct release_dll dlls[ARCHITECTURE_COUNT];
    show_release(dlls);
    if (has_game)
        show_game(&game, dlls);
    if (prefix_path)
        show_prefix(&prefix, dlls);
    for (size_t i = 0; i < ARCHITECTURE_COUNT; i++)
        free(dlls[i].data);
    /* A driver that crashes leaves the report so far. */
    fflush(stdout);
    show_gpus(!has_game || game.architecture == ARCHITECTURE_X32);
    show_settings(has_game);
    printf("\n%s%s", *findings.lines ? "To do\n" : "Nothing is missing.\n", findings.lines);
    return findings.stops_games ? STATUS_FAILED : STATUS_OK;
}

const struct command command_doctor = {
    .name = "doctor",
    .operands = "[GAME.exe]",
    .summary = "Show the GPUs and the settings, and what to do about anything missing",
    .details = "With a game or a prefix, it checks the DLL there too. It changes nothing.\n"
               "The exit status is 1 if it finds something that stops Ninefold from running.\n",
    .options = OPTION_BIT(PREFIX) | OPTION_BIT(ARCH),
    .run = run,
};
