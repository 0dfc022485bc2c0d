/* Games that need a setting changed. The reasons come from public bug reports. */
#include "table.h"

#include "base/file.h"

#include <ctype.h>

const struct game_profile game_profiles[] = {
    /* Resetting the device */
    {"BF2.exe|BF2142.exe|eoa.exe|Pirates!.exe|SupremeRuler*.exe", "strict_reset = false",
     "Resets the device while it holds default-pool objects"},
    /* Memory */
    {"dlords.exe|DLSteamEdition.exe|DS.exe|ffxiv.exe|SR2_pc.exe", "mapped_textures = 0",
     "Crashes when unlocked textures are unmapped"},
    {"GHWT.exe|GHWT_Definitive.exe", "mapped_textures = 16", "Runs out of address space"},
    {"PH.exe|StarWarsG.exe|sweaw.exe|swfoc.exe|Sims2*.exe|TS2BodyShop.exe", "video_memory = 2047",
     "Cannot cope with more video memory"},
    {"vampire.exe", "video_memory = 1024", "Cannot cope with more video memory"},
    /* Buffers */
    {"halo.exe|haloce.exe|splintercell3.exe", "whole_buffer_locks = true",
     "Writes outside the ranges that it locks"},
    {"RRU.exe|Scarface.exe|W40k.exe|W40k_gog.exe", "discard_keeps_contents = true",
     "Draws from parts of a buffer that it did not write after a discard"},
    {"injustice.exe", "discard_keeps_contents = true",
     "Writes to vertices that the GPU is still reading"},
    /* Formats and textures */
    {"SCSDestinations.exe", "depth_cubes = true", "Crashes without depth cube maps"},
    {"Sims2*.exe|TS2BodyShop.exe", "a8_targets = false\nx4r4g4b4 = false",
     "Draws wrongly in these formats"},
    {"Borderlands2.exe|Dead Space.exe|EFLC.exe|Gothic3*.exe|GTAIV.exe", "df_formats = false",
     "Takes a worse path when it finds DF16 or DF24"},
    {"APGame.exe", "wrong_textures = zero",
     "Binds cube maps to 2D samplers, and expects NVIDIA's zeros"},
    /* The identity of the GPU */
    {"FarCry.exe|prototypef.exe|SCDA_online.exe|SplinterCell4.exe", "vendor_id = 0x10de",
     "Looks worse on its path for AMD's cards"},
    {"csgo.exe|EFLC.exe|FalloutNV.exe|GTAIV.exe|Perilous "
     "Warp/system*/game.exe|RRRE.exe|RRRE64.exe|TESV.exe",
     "vendor_id = 0x1002",
     "On NVIDIA's cards it or a mod calls NVAPI, which knows only NVIDIA's own Direct3D"},
    {"Sims2*.exe|TS2BodyShop.exe",
     "vendor_id = 0x10de\ndevice_id = 0x0091\ndevice_name = GeForce 7800 GTX",
     "Knows only the cards of its day"},
    {"TS3.exe|TS3W.exe", "vendor_id = 0x10de\ndevice_id = 0x1080\ndevice_name = GeForce GTX 580",
     "Knows only the cards of its day"},
    {"halo.exe|haloce.exe", "vendor_id = 0x1002\ndevice_id = 0x4172",
     "Knows only the cards of its day"},
    {"mafia2.exe", "vendor_id = 0x10de\ndevice_id = 0x0402", "Knows only the cards of its day"},
    {"ARageMP.exe|ShippingPC-AFEARGame.exe", "vendor_id = 0x10de\ndevice_id = 0x05e0",
     "Knows only the cards of its day"},
    /* The display */
    {"AN2.dat", "display_modes = few", "Fails on a long list of modes"},
    {"Neptunia.exe|SKShinoviVersus.exe", "display_modes = 16:9", "Works only in wide modes"},
    {"bionic_commando.exe|Dead "
     "Space.exe|deadspace2.exe|kofxiii.exe|kof13_win32_Release.exe|sonic2app.exe",
     "frame_limit = 60", "Breaks above 60 frames a second"},
    {"FEAR.exe|FEARMP.exe|FEARXP.exe|FEARXP2.exe|witcher.exe", "frame_limit = 300",
     "Breaks at several hundred frames a second"},
};
const size_t game_profile_count = ARRAY_COUNT(game_profiles);

static bool is_separator(char letter)
{
    return letter == '/' || letter == '\\';
}

/* Whether the pattern, which ends at a | or with its string, is all of `path`. */
static bool matches(const char *pattern, const char *path)
{
    const char *after_star = NULL, *star_end = NULL;
    while (*path) {
        if (*pattern == '*') {
            after_star = ++pattern;
            star_end = path;
        } else if (is_separator(*path) ? *pattern == '/'
                                       : *pattern != '|' && tolower((unsigned char)*pattern) ==
                                                                tolower((unsigned char)*path)) {
            pattern++;
            path++;
        } else if (after_star && !is_separator(*star_end)) {
            pattern = after_star;
            path = ++star_end;
        } else {
            return false;
        }
    }
    return !*pattern || *pattern == '|';
}

static bool is_for(const struct game_profile *game, const char *program)
{
    for (const char *pattern = game->programs; *pattern; pattern += *pattern == '|') {
        for (const char *part = program; *part; part++) {
            if ((part == program || is_separator(part[-1])) && matches(pattern, part))
                return true;
        }
        pattern += strcspn(pattern, "|");
    }
    return false;
}

void settings_apply_profiles(struct settings *settings, const char *program)
{
    for (size_t i = 0; i < game_profile_count; i++) {
        const struct game_profile *game = &game_profiles[i];
        if (!is_for(game, program))
            continue;
        LOG_INFO("%s has a built-in profile: %s", path_name(program), game->reason);
        const struct settings_file file = {"the built-in profile", SETTINGS_NINEFOLD,
                                           game->settings, strlen(game->settings),
                                           .is_built_in = true};
        settings_read_file(settings, &file, path_name(program));
    }
}
