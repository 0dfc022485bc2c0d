/* Games that need a setting changed. The reasons come from public bug reports. */
#include "table.h"

const struct game_profile game_profiles[] = {
    {"BF2.exe|eoa.exe|Sid Meier's Pirates!.exe|"
     "SupremeRuler2020.exe|SupremeRuler2020GC.exe|SupremeRulerCW.exe|SupremeRulerGreatWar.exe|"
     "SupremeRulerUltimate.exe",
     "strict_reset = false", "it resets the device while it holds default-pool objects"},
    {"FarCry.exe|prototypef.exe|SplinterCell4.exe", "vendor_id = 0x10de",
     "its path for AMD's cards looks worse"},
    {"csgo.exe|GTAIV.exe|TESV.exe", "vendor_id = 0x1002",
     "on NVIDIA's cards it calls NVAPI, which knows only NVIDIA's own Direct3D"},
    {"halo.exe|haloce.exe|splintercell3.exe", "whole_buffer_locks = true",
     "it writes outside the ranges that it locks"},
    {"Scarface.exe|RRU.exe", "discard_keeps_contents = true",
     "it draws from parts of a buffer that it did not write after a discard"},
};
const size_t game_profile_count = ARRAY_COUNT(game_profiles);

void settings_apply_profiles(struct settings *settings, const char *program)
{
    for (size_t i = 0; i < game_profile_count; i++) {
        const struct game_profile *game = &game_profiles[i];
        if (settings_find_word(game->programs, "|", program) < 0)
            continue;
        LOG_INFO("%s gets %s, since %s", program, game->settings, game->reason);
        const struct settings_file file = {"the built-in profile", SETTINGS_NINEFOLD,
                                           game->settings, strlen(game->settings)};
        settings_read_file(settings, &file, program);
    }
}
