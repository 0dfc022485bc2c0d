/* ninefold doctor: what a game will get on this machine, and what to do about what is missing. */
#include "drivers32.h"
#include "findings.h"
#include "install/steps.h"
#include "installed.h"

#include "base/settings.h"
#include "gpu/survey.h"

#include <stdio.h>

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
        finding_add(LOG_LEVEL_WARNING,
                    "Games get a software driver, which is slow. If this machine has "
                    "a GPU, install its Vulkan driver.");
    else if (gpu->is_chosen && gpu->info->tier != GPU_TIER_FAST)
        finding_add(LOG_LEVEL_WARNING,
                    "On the baseline tier a game may stutter the first time that it "
                    "draws something. A newer driver may reach the fast tier.");
}

static void show_gpus(bool serves_32_bits)
{
    puts("\nGPUs");
    struct gpu_adapter *adapter = gpu_adapter_open();
    if (!adapter) {
        puts("  None is usable");
        finding_add(LOG_LEVEL_WARNING, "If a driver is installed, run this again with "
                                       "VK_LOADER_DEBUG=error to see why it does not load.");
        return;
    }
    gpu_survey(adapter, show_gpu, NULL);
    struct drivers32 drivers = drivers32_find(gpu_adapter_info(adapter)->vendor_id);
    printf("  32-bit driver: %s\n", drivers.found ? command_show(drivers.found) : "none found");
    if (drivers.advice && serves_32_bits)
        finding_add(LOG_LEVEL_WARNING, drivers.advice);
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

    log_set_reader(finding_add);
    settings_adopt(has_game ? path_join(game.folder, game.name) : NULL);
    installed_show(has_game ? &game : NULL, prefix_path ? &prefix : NULL);
    /* A driver that crashes leaves the report so far. */
    fflush(stdout);
    show_gpus(!has_game || game.architecture == ARCHITECTURE_X32);
    show_settings(has_game);
    return findings_show() ? STATUS_OK : STATUS_FAILED;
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
