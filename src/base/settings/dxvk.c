/* The settings of DXVK that have a counterpart here, for players who bring them along. */
#include "table.h"

#include "base/file.h"

#include <stdlib.h>
#include <strings.h>

typedef void converter(const char *value, char text[SETTING_TEXT_SIZE]);

static void as_it_is(const char *value, char text[SETTING_TEXT_SIZE])
{
    snprintf(text, SETTING_TEXT_SIZE, "%s", value);
}

static void from_hexadecimal(const char *value, char text[SETTING_TEXT_SIZE])
{
    snprintf(text, SETTING_TEXT_SIZE, "%s%s", strncasecmp(value, "0x", 2) == 0 ? "" : "0x", value);
}

/* A negative number leaves the choice to the game. */
static void from_override(const char *value, char text[SETTING_TEXT_SIZE])
{
    as_it_is(*value == '-' ? "0" : value, text);
}

static void from_interval(const char *value, char text[SETTING_TEXT_SIZE])
{
    if (*value == '-')
        value = "auto";
    else if (*value >= '0' && *value <= '9')
        value = *value == '0' ? "off" : "on";
    as_it_is(value, text);
}

static void from_opposite(const char *value, char text[SETTING_TEXT_SIZE])
{
    const int index = settings_find_word("false|true", "|", value);
    as_it_is(index < 0 ? value : index ? "false" : "true", text);
}

static void from_aspect_ratio(const char *value, char text[SETTING_TEXT_SIZE])
{
    as_it_is(*value ? value : "all", text);
}

static void from_mode_count(const char *value, char text[SETTING_TEXT_SIZE])
{
    const int index = settings_find_word("false|true", "|", value);
    as_it_is(index < 0 ? value : index ? "few" : "all", text);
}

static void from_hud_items(const char *value, char text[SETTING_TEXT_SIZE])
{
    static const char *const items[][2] = {
        {"1", "gpu,fps"},           {"full", "full"},
        {"devinfo", "gpu"},         {"fps", "fps"},
        {"drawcalls", "draws"},     {"frametimes", "frametimes"},
        {"pipelines", "pipelines"}, {"memory", "memory"},
        {"compiler", "pipelines"},
    };
    int length = 0;
    text[0] = '\0';
    for (size_t i = 0; i < ARRAY_COUNT(items); i++) {
        if (settings_list_has(value, items[i][0]))
            length += sprintf(text + length, "%s%s", length ? "," : "", items[i][1]);
    }
}

static const struct counterpart {
    const char *key, *variable; /* the variable may be NULL */
    const char *setting;
    converter *convert;
} counterparts[] = {
    {"d3d9.allowDiscard", NULL, "discard_keeps_contents", from_opposite},
    {"d3d9.countLosableResources", NULL, "strict_reset", as_it_is},
    {"d3d9.customDeviceDesc", NULL, "device_name", as_it_is},
    {"d3d9.customDeviceId", NULL, "device_id", from_hexadecimal},
    {"d3d9.customVendorId", NULL, "vendor_id", from_hexadecimal},
    {"d3d9.deviceLossOnFocusLoss", NULL, "device_loss", as_it_is},
    {"d3d9.disableA8RT", NULL, "a8_targets", from_opposite},
    {"d3d9.forceAspectRatio", NULL, "display_modes", from_aspect_ratio},
    {"d3d9.forceSwapchainMSAA", NULL, "samples", from_override},
    {"d3d9.ignoreDefaultBufferLockRange", NULL, "whole_buffer_locks", as_it_is},
    {"d3d9.maxAvailableMemory", NULL, "video_memory", as_it_is},
    {"d3d9.maxFrameRate", "DXVK_FRAME_RATE", "frame_limit", from_override},
    {"d3d9.modeCountCompatibility", NULL, "display_modes", from_mode_count},
    {"d3d9.presentInterval", NULL, "vsync", from_interval},
    {"d3d9.samplerAnisotropy", NULL, "anisotropy", from_override},
    {"d3d9.samplerLodBias", NULL, "lod_bias", as_it_is},
    {"d3d9.supportCubeDepthFormats", NULL, "depth_cubes", as_it_is},
    {"d3d9.supportDFFormats", NULL, "df_formats", as_it_is},
    {"d3d9.supportX4R4G4B4", NULL, "x4r4g4b4", as_it_is},
    {"d3d9.textureMemory", NULL, "mapped_textures", as_it_is},
    {"dxvk.deviceFilter", "DXVK_FILTER_DEVICE_NAME", "gpu", as_it_is},
    {"dxvk.hud", "DXVK_HUD", "hud", from_hud_items},
};

static const struct setting *convert(const struct counterpart *counterpart, const char *value,
                                     char text[SETTING_TEXT_SIZE])
{
    counterpart->convert(value, text);
    return setting_nearest(counterpart->setting);
}

const struct setting *settings_from_dxvk(const char *key, const char *value,
                                         char text[SETTING_TEXT_SIZE])
{
    for (size_t i = 0; i < ARRAY_COUNT(counterparts); i++) {
        if (strcasecmp(key, counterparts[i].key) == 0)
            return convert(&counterparts[i], value, text);
    }
    return NULL;
}

/* The variable holds lines of a dxvk.conf, with semicolons between them. */
static void read_inline_file(struct settings *settings, const char *program)
{
    char *lines = environment_variable("DXVK_CONFIG");
    if (!lines)
        return;
    for (char *end = lines; (end = strchr(end, ';'));)
        *end = '\n';
    const struct settings_file file = {
        .name = "DXVK_CONFIG", .dialect = SETTINGS_DXVK, .data = lines, .size = strlen(lines)};
    settings_read_file(settings, &file, program);
    free(lines);
}

void settings_read_dxvk_environment(struct settings *settings, const char *program)
{
    read_inline_file(settings, program);
    for (size_t i = 0; i < ARRAY_COUNT(counterparts); i++) {
        const char *variable = counterparts[i].variable;
        char *value = variable ? environment_variable(variable) : NULL;
        char text[SETTING_TEXT_SIZE];
        if (value)
            setting_apply(convert(&counterparts[i], value, text), text, variable, settings);
        free(value);
    }
}
