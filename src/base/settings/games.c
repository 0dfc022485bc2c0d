/* Games that need a setting changed. The reasons come from public bug reports. */
#include "table.h"

const struct game_profile game_profiles[] = {
    {"BF2.exe|eoa.exe|Sid Meier's Pirates!.exe|"
     "SupremeRuler2020.exe|SupremeRuler2020GC.exe|SupremeRulerCW.exe|SupremeRulerGreatWar.exe|"
     "SupremeRulerUltimate.exe",
     "strict_reset = false", "it resets the device while it holds default-pool objects"},
    {"DLords.exe|DS.exe|ffxiv.exe|SR2_pc.exe", "mapped_textures = 0",
     "it crashes when unlocked textures are unmapped"},
    {"GHWT.exe", "mapped_textures = 16", "it needs the smaller limit"},
    {"PH.exe|StarWarsG.exe|sweaw.exe|swfoc.exe|Sims2.exe|Sims2EP1.exe|Sims2EP2.exe|Sims2EP3.exe|"
     "Sims2EP4.exe|Sims2EP5.exe|Sims2EP6.exe|Sims2EP7.exe|Sims2EP8.exe|Sims2EP9.exe",
     "video_memory = 2047", "it cannot cope with more"},
    {"vampire.exe", "video_memory = 1024", "it cannot cope with more"},
    {"Gothic3.exe", "depth_cubes = false", "depth cube maps break it"},
    {"Sims2.exe|Sims2EP1.exe|Sims2EP2.exe|Sims2EP3.exe|Sims2EP4.exe|Sims2EP5.exe|Sims2EP6.exe|"
     "Sims2EP7.exe|Sims2EP8.exe|Sims2EP9.exe",
     "a8_targets = false", "it needs them hidden"},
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
                                           game->settings, strlen(game->settings),
                                           .is_built_in = true};
        settings_read_file(settings, &file, program);
    }
}
