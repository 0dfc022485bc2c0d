/* The settings in force: a field for each row of settings_table.h. */
#pragma once

#include "base/log.h"

enum setting_sincos {
    SETTING_SINCOS_NATIVE,
    SETTING_SINCOS_MACRO,
};

enum setting_tier {
    SETTING_TIER_AUTO,
    SETTING_TIER_BASELINE,
};

enum setting_specialise {
    SETTING_SPECIALISE_AUTO,
    SETTING_SPECIALISE_ALWAYS,
    SETTING_SPECIALISE_NEVER,
    SETTING_SPECIALISE_BACKGROUND,
};

enum setting_wrong_textures {
    SETTING_WRONG_TEXTURES_SAMPLE,
    SETTING_WRONG_TEXTURES_ZERO,
};

enum setting_vsync {
    SETTING_VSYNC_AUTO,
    SETTING_VSYNC_ON,
    SETTING_VSYNC_OFF,
};

enum setting_display_modes {
    SETTING_DISPLAY_MODES_ALL,
    SETTING_DISPLAY_MODES_FEW,
    SETTING_DISPLAY_MODES_WIDE,
};

#define SETTING_TEXT_SIZE 1024
#define SETTING_ORIGIN_SIZE 48
#define SETTING_MOST_ROWS 64

struct settings {
#define SETTING_CHOICE(name, tag, ...) enum tag name;
#define SETTING_BOOL(name, ...) bool name;
#define SETTING_NUMBER(name, ...) int32_t name;
#define SETTING_REAL(name, ...) float name;
#define SETTING_TEXT(name, ...) char name[SETTING_TEXT_SIZE];
#include "base/settings_table.h"
#undef SETTING_CHOICE
#undef SETTING_BOOL
#undef SETTING_NUMBER
#undef SETTING_REAL
#undef SETTING_TEXT
    /* By row, where the value came from, such as "ninefold.conf line 3"; empty for a default. */
    char origins[SETTING_MOST_ROWS][SETTING_ORIGIN_SIZE];
};

/* The process's settings. The first call reads them and sets the log's level; they never change
 * after it. Thread-safe. */
const struct settings *settings_get(void);

/* Gives the process the settings of the program at this path, or with NULL those of the
 * environment alone, and leaves the log as it is. Call it before settings_get(). */
void settings_adopt(const char *program);

/* Whether a text setting that lists words between commas or spaces holds this word. */
bool settings_list_has(const char *list, const char *word);

enum setting_type {
    SETTING_TYPE_CHOICE,
    SETTING_TYPE_BOOL,
    SETTING_TYPE_NUMBER,
    SETTING_TYPE_REAL,
    SETTING_TYPE_TEXT,
};

/* A row of the table. */
struct setting {
    const char *name;
    enum setting_type type;
    size_t offset; /* of the field in struct settings */
    const char *default_text;
    const char *values; /* "a|b" for a choice or a boolean */
    int32_t least, greatest;
    const char *help;
};

extern const struct setting setting_rows[];
extern const size_t setting_row_count;

void settings_set_defaults(struct settings *settings);

/* Stores a value given as text. False, with nothing changed, if the row does not allow it. */
bool setting_parse(const struct setting *row, const char *text, struct settings *settings);

/* The value as a user would write it. */
void setting_format(const struct setting *row, const struct settings *settings,
                    char text[SETTING_TEXT_SIZE]);

enum settings_dialect {
    SETTINGS_NINEFOLD,
    SETTINGS_DXVK,
};

struct settings_file {
    const char *name; /* for messages */
    enum settings_dialect dialect;
    const void *data;
    size_t size;
    bool is_built_in; /* so its line numbers mean nothing to a user */
};

/* These log what they cannot use, and apply the rest. `program` is a file name, for sections. */
void settings_read_file(struct settings *settings, const struct settings_file *file,
                        const char *program);
void settings_read_environment(struct settings *settings);

struct game_profile {
    const char *programs; /* ends of paths between |, where * stands for any part of a name */
    const char *settings; /* lines of ninefold.conf */
    const char *reason;
};

extern const struct game_profile game_profiles[];
extern const size_t game_profile_count;

/* What the program at this path gets: the defaults, its profiles, the files beside it, then the
 * environment. With NULL, no file is read. */
void settings_load(struct settings *settings, const char *program);
