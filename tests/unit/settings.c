/* The table of settings, its page in the manual, and the files that players write. */
#include "scratch.h"

#include "base/file.h"
#include "base/settings.h"

static struct settings loaded;

static void write_text(const char *path, const char *text)
{
    assert_true(file_write(path, text, strlen(text)));
}

/* Loads the settings of Game.exe with this ninefold.conf, and checks all that is logged. */
static void load(const char *text, const char *complaints)
{
    write_text("ninefold.conf", text);
    write_text("log", "");
    log_set_file("log");
    settings_load(&loaded, "./Game.exe");
    log_set_file(NULL);
    size_t size;
    char *log = file_read("log", &size);
    assert_string_equal(log, complaints);
    free(log);
}

UNIT_TEST(each_default_is_a_value_of_its_row)
{
    for (size_t i = 0; i < setting_row_count; i++) {
        char text[SETTING_TEXT_SIZE];
        assert_true(setting_parse(&setting_rows[i], setting_rows[i].default_text, &loaded));
        setting_format(&setting_rows[i], &loaded, text);
        assert_string_equal(text, setting_rows[i].default_text);
    }
}

static char *manual_row(const struct setting *row)
{
    char values[256] = "text";
    if (row->least < row->greatest)
        snprintf(values, sizeof(values), "%d to %d", row->least, row->greatest);
    size_t length = 0;
    for (const char *letter = row->values; letter && *letter; letter++) {
        char plain[2] = {*letter};
        length += (size_t)snprintf(values + length, sizeof(values) - length, "%s",
                                   *letter == '|' ? ", " : plain);
    }
    return path_format("| `%s` | %s | %s | %s |\n", row->name, values, row->default_text,
                       row->help);
}

UNIT_TEST(the_manual_has_the_table)
{
    size_t size;
    char *page = file_read(DOCS "/settings.md", &size);
    assert_non_null(page);
    const char *line = strstr(page, "| `");
    for (size_t i = 0; i < setting_row_count; i++) {
        char *expected = manual_row(&setting_rows[i]);
        if (strncmp(line, expected, strlen(expected)) != 0)
            fail_msg("row %zu of the table in docs/settings.md should be:\n%s", i + 1, expected);
        line += strlen(expected);
        free(expected);
    }
    assert_int_equal(*line, '\n');
    free(page);
}

UNIT_TEST(a_line_may_be_typed_in_many_ways)
{
    static const char *const lines[] = {
        "strict_reset = false\n",
        "strict_reset=0",
        "\xef\xbb\xbf\tSTRICT_RESET\t=\tOFF \r\n",
        "# old Macintosh\rStrict Reset: No\r",
        "NINEFOLD_STRICT_RESET=\"False\"   # why",
        "; comment\n// comment\n\nstrict-reset = 'false' ; why\n\x1a",
        "strict_reset\u00a0=\u00a0\u201cfalse\u201d",
        "version = 1\nstrict_reset = true\nninefold.strict_reset = false // later wins",
    };
    for (size_t i = 0; i < ARRAY_COUNT(lines); i++) {
        load(lines[i], "");
        assert_false(loaded.strict_reset);
    }
}

UNIT_TEST(values_keep_their_meaning)
{
    load("device_name = \"Card #2; = 'fast'\"\ngpu = RX#1 Pro # why\nvendor_id = 0x10DE\n"
         "device_id = 010\nlog_file = C:\\logs\\a.txt\nspecialise = never\nlog = trace",
         "");
    assert_string_equal(loaded.device_name, "Card #2; = 'fast'");
    assert_string_equal(loaded.gpu, "RX#1 Pro");
    assert_string_equal(loaded.log_file, "C:\\logs\\a.txt");
    assert_int_equal(loaded.vendor_id, 0x10de);
    assert_int_equal(loaded.device_id, 10);
    assert_int_equal(loaded.specialise, SETTING_SPECIALISE_NEVER);
    assert_int_equal(loaded.log, LOG_LEVEL_TRACE);
}

#define LINE(number) "ninefold: warning: ninefold.conf line " #number ": "

UNIT_TEST(a_bad_line_is_named_and_the_rest_applies)
{
    /* clang-format off */
    load("specialize = never\r\n\r\ntier = fast\r\nvendor_id = 65536\r\nvalidate\r\ngpu = \"a\r\n"
         "version = 2\r\nsincos = macro\r\n[General]\r\n[Game.exe\r\ntier = baseline\r\n",
         LINE(1) "\"specialize\" is no setting; the nearest is specialise\n"
         LINE(3) "\"fast\" is ignored; for tier use one of auto|baseline\n"
         LINE(4) "\"65536\" is ignored; for vendor_id use a whole number from 0 to 65535\n"
         LINE(5) "\"validate\" is ignored; write name = value\n"
         LINE(6) "this line is ignored; its quotes do not match\n"
         LINE(7) "version 2 is read as version 1\n"
         LINE(9) "[General] is skipped, since a section is named after a program, such as [Game.exe]\n"
         LINE(10) "this section is ignored; end its name with ]\n");
    /* clang-format on */
    assert_int_equal(loaded.sincos, SETTING_SINCOS_MACRO);
    assert_int_equal(loaded.tier, SETTING_TIER_AUTO);
    assert_int_equal(loaded.vendor_id, 0);
}

UNIT_TEST(a_guess_at_the_code_page_is_logged)
{
    load("# \xe9\ngpu = a\ndevice_name = Caf\xe9",
         LINE(3) "read as \"Café\"; if that is wrong, save the file as UTF-8\n");
    load("device_name = Café", "");
}

UNIT_TEST(a_section_is_for_one_program)
{
    load("vendor_id = 1\n[ GAME.EXE ]\nvendor_id = 2\n[game2.exe]\nvendor_id = 3\n"
         "[game]\ndevice_id = 4\n[other.exe]\ngpu = a\n[*]\ndevice_name = b\n",
         "");
    assert_int_equal(loaded.vendor_id, 2);
    assert_int_equal(loaded.device_id, 4);
    assert_string_equal(loaded.gpu, "");
    assert_string_equal(loaded.device_name, "b");
}

UNIT_TEST(a_section_must_name_the_whole_program)
{
    static const char *const others[] = {"gam", "ame.exe", "game.ex", "game.exe.bak", "game.com"};
    for (size_t i = 0; i < ARRAY_COUNT(others); i++) {
        char *text = path_format("[%s]\nvendor_id = 1", others[i]);
        write_text("ninefold.conf", text);
        free(text);
        settings_load(&loaded, "./Game.exe");
        assert_int_equal(loaded.vendor_id, 0);
    }
}

UNIT_TEST(the_environment_beats_our_file_which_beats_dxvk_conf)
{
    write_text("dxvk.conf", "d3d9.customVendorId = 1002\nd3d9.customDeviceId = 10\n"
                            "dxvk.deviceFilter = \"a\"\nd3d9.deviceLossOnFocusLoss = False\n"
                            "dxgi.syncInterval = 1\n");
    setenv("NINEFOLD_GPU", "c", 1);
    load("device_id = 7\ngpu = b\n", "");
    unsetenv("NINEFOLD_GPU");
    assert_int_equal(loaded.vendor_id, 0x1002);
    assert_false(loaded.device_loss);
    assert_int_equal(loaded.device_id, 7);
    assert_string_equal(loaded.gpu, "c");
}

UNIT_TEST(dxvk_settings_are_put_in_our_terms)
{
    write_text("dxvk.conf", "d3d9.presentInterval = 0\nd3d9.samplerAnisotropy = 8\n"
                            "d3d9.forceSwapchainMSAA = -1\nd3d9.samplerLodBias = -0.5\n"
                            "d3d9.maxFrameRate = 30\nd3d9.countLosableResources = False\n"
                            "d3d9.customDeviceDesc = \"A card\"\ndxvk.hud = 1\n");
    load("", "");
    assert_int_equal(loaded.vsync, SETTING_VSYNC_OFF);
    assert_int_equal(loaded.anisotropy, 8);
    assert_int_equal(loaded.samples, 0);
    assert_true(loaded.lod_bias == -0.5f);
    assert_int_equal(loaded.frame_limit, 30);
    assert_false(loaded.strict_reset);
    assert_string_equal(loaded.device_name, "A card");
    assert_string_equal(loaded.hud, "gpu,fps");

    setenv("DXVK_FRAME_RATE", "60", 1);
    setenv("DXVK_HUD", "drawcalls,gpuload,scale=2,devinfo", 1);
    load("", "");
    assert_int_equal(loaded.frame_limit, 60);
    assert_string_equal(loaded.hud, "gpu,draws");
    load("frame_limit = 90", "");
    assert_int_equal(loaded.frame_limit, 90);

    setenv("DXVK_CONFIG", "d3d9.allowDiscard = False; d3d9.forceAspectRatio = \"16:9\"", 1);
    load("", "");
    assert_true(loaded.discard_keeps_contents);
    assert_int_equal(loaded.display_modes, SETTING_DISPLAY_MODES_WIDE);
    clearenv();
}

static const struct setting *row_named(const char *name)
{
    for (size_t i = 0; i < setting_row_count; i++) {
        if (strcmp(setting_rows[i].name, name) == 0)
            return &setting_rows[i];
    }
    fail_msg("%s is no setting", name);
    return setting_rows;
}

static void expect_dxvk_line(const char *key, const char *value, const struct setting *row,
                             const char *expected)
{
    char text[SETTING_TEXT_SIZE];
    snprintf(text, sizeof(text), "%s = %s", key, value);
    write_text("dxvk.conf", text);
    load("", "");
    setting_format(row, &loaded, text);
    if (strcmp(text, expected) != 0)
        fail_msg("%s = %s gives %s = %s", key, value, row->name, text);
}

UNIT_TEST(dxvk_switches_and_numbers_act_as_the_manual_says)
{
    size_t size, tried = 0;
    char *page = file_read(DOCS "/settings.md", &size);
    for (const char *line = page; (line = strstr(line + 1, "\n| `d3d9."));) {
        char key[64], name[64], after = 0;
        assert_int_equal(sscanf(line, "\n| `%63[^`]` |%*[^|]| `%63[^`]`%c", key, name, &after), 3);
        const struct setting *row = row_named(name);
        const bool reversed = after == ',';
        if (row->type == SETTING_TYPE_BOOL) {
            expect_dxvk_line(key, "True", row, reversed ? "false" : "true");
            expect_dxvk_line(key, "False", row, reversed ? "true" : "false");
            tried++;
        } else if (row->type == SETTING_TYPE_NUMBER) {
            char number[16];
            snprintf(number, sizeof(number), "%d", MAX(row->least, 8));
            expect_dxvk_line(key, number, row, number);
            tried++;
        }
    }
    assert_true(tried >= 15);
    free(page);
}

UNIT_TEST(each_limit_of_a_value_is_met_exactly)
{
    char text[SETTING_TEXT_SIZE + 1] = "";
    for (const struct setting *row = setting_rows; row < setting_rows + setting_row_count; row++) {
        for (int past = 0; past < 2; past++) {
            if (row->type == SETTING_TYPE_TEXT) {
                memset(text, 0, sizeof(text));
                memset(text, 'x', SETTING_TEXT_SIZE - 1 + (size_t)past);
                assert_int_equal(setting_parse(row, text, &loaded), !past);
            } else if (!row->values) {
                snprintf(text, sizeof(text), "%lld", (long long)row->least - past);
                assert_int_equal(setting_parse(row, text, &loaded), !past);
                snprintf(text, sizeof(text), "%lld", (long long)row->greatest + past);
                assert_int_equal(setting_parse(row, text, &loaded), !past);
            }
        }
    }
}

UNIT_TEST(a_file_that_notepad_named_is_found)
{
    write_text("ninefold.conf.txt", "device_id = 9");
    settings_load(&loaded, "Game.exe");
    assert_int_equal(loaded.device_id, 9);
}

UNIT_TEST(a_real_number_has_either_kind_of_point)
{
    /* Any field of four bytes will do. */
    const struct setting row = {.type = SETTING_TYPE_REAL, .least = -2, .greatest = 2};
    static const struct {
        const char *text;
        float value;
    } good[] = {{"-0.75", -0.75f}, {"+1,5", 1.5f}, {".25", 0.25f}, {"2", 2}, {"-2.", -2}};
    for (size_t i = 0; i < ARRAY_COUNT(good); i++) {
        assert_true(setting_parse(&row, good[i].text, &loaded));
        assert_memory_equal(&loaded, &good[i].value, sizeof(float));
    }
    static const char *const bad[] = {"", "-", ".", "2.01", "1.0.0", "nan", "1e0", "1 1"};
    for (size_t i = 0; i < ARRAY_COUNT(bad); i++)
        assert_false(setting_parse(&row, bad[i], &loaded));
}

UNIT_TEST(a_profile_is_for_its_games_and_yields_to_the_player)
{
    settings_load(&loaded, "./bf2.EXE");
    assert_false(loaded.strict_reset);
    settings_load(&loaded, "./mybf2.exe");
    assert_true(loaded.strict_reset);
    write_text("ninefold.conf", "strict_reset = true");
    settings_load(&loaded, "./BF2.exe");
    assert_true(loaded.strict_reset);
}

UNIT_TEST(a_profile_may_name_a_family_or_a_folder_and_several_add_up)
{
    settings_load(&loaded, "./Sims2EP9.exe");
    assert_int_equal(loaded.device_id, 0x91);
    assert_string_equal(loaded.device_name, "GeForce 7800 GTX");
    assert_int_equal(loaded.video_memory, 2047);
    assert_false(loaded.x4r4g4b4);
    settings_load(&loaded, "./Sims2/launcher.exe");
    assert_int_equal(loaded.device_id, 0);
    settings_load(&loaded, "C:\\Games\\Perilous Warp\\system64\\game.exe");
    assert_int_equal(loaded.vendor_id, 0x1002);
    settings_load(&loaded, "C:\\Games\\Another\\system64\\game.exe");
    assert_int_equal(loaded.vendor_id, 0);
    settings_load(&loaded, "./Dead Space.exe");
    assert_int_equal(loaded.frame_limit, 60);
    assert_false(loaded.df_formats);
}

UNIT_TEST(each_profile_is_valid_and_in_the_manual)
{
    size_t size;
    char *page = file_read(DOCS "/settings.md", &size);
    for (size_t i = 0; i < game_profile_count; i++) {
        load(game_profiles[i].settings, "");
        char *programs = strdup(game_profiles[i].programs);
        for (char *program = strtok(programs, "|"); program; program = strtok(NULL, "|")) {
            if (!strstr(page, program))
                fail_msg("docs/settings.md does not list %s", program);
        }
        free(programs);
    }
    free(page);
}

UNIT_TEST(a_list_holds_whole_words)
{
    assert_true(settings_list_has("VK_a, VK_bc;vk_d", "VK_d"));
    assert_false(settings_list_has("VK_a, VK_bc;vk_d", "VK_b"));
    assert_false(settings_list_has("", "VK_b"));
}

/* The bytes are from the code charts: Igra in 1251 and 866, and two kanji in 932, of which the
 * second ends in the byte of a ]. */
UNIT_TEST(a_section_finds_its_program_in_any_code_page)
{
    static const struct {
        const char *program, *text, *name;
    } files[] = {
        {"Игра.exe", "[\xc8\xe3\xf0\xe0.EXE]\ndevice_name = \xff", "я"},
        {"Игра.exe", "[\x88\xa3\xe0\xa0]\ndevice_name = \xef", "я"},
        {"表評.exe", "[\x95\x5c\x95\x5d.exe]\ndevice_name = \x95\x5c", "表"},
        {"Мост.exe", "[\xc8\xe3\xf0\xe0.exe]\ndevice_name = \xff", ""},
    };
    for (size_t i = 0; i < ARRAY_COUNT(files); i++) {
        write_text("ninefold.conf", files[i].text);
        settings_load(&loaded, files[i].program);
        assert_string_equal(loaded.device_name, files[i].name);
    }
}

UNIT_TEST(the_language_chooses_the_code_page_as_on_windows)
{
    static const char *const readings[][2] = {
        {"ru_RU.UTF-8", "ДЗ"}, {"el_GR", "ΔΗ"}, {"zh_CN.UTF-8", "那"}, {"de_DE", "ÄÇ"}, {"C", "ÄÇ"},
    };
    write_text("ninefold.conf", "device_name = \xc4\xc7");
    for (size_t i = 0; i < ARRAY_COUNT(readings); i++) {
        setenv("LANG", readings[i][0], 1);
        settings_load(&loaded, "Game.exe");
        assert_string_equal(loaded.device_name, readings[i][1]);
    }
    unsetenv("LANG");
}

UNIT_TEST(a_log_that_cannot_be_made_is_named_once)
{
    const int kept = dup(STDERR_FILENO);
    FILE *errors = file_open("errors", "w");
    dup2(fileno(errors), STDERR_FILENO);
    log_set_file("missing/log");
    LOG_ERROR("first");
    LOG_ERROR("second");
    dup2(kept, STDERR_FILENO);
    close(kept);
    fclose(errors);

    size_t size;
    char *text = file_read("errors", &size);
    assert_string_equal(text, "ninefold: warning: cannot write missing/log: No such file or "
                              "directory; set log_file to another path\n"
                              "ninefold: error: first\nninefold: error: second\n");
    free(text);
}

UNIT_TEST(whatever_can_be_switched_takes_the_words_for_it)
{
    load("vsync = 1\ncache = TRUE\nlog_file = yes\nframe_limit = 1", "");
    assert_int_equal(loaded.vsync, SETTING_VSYNC_ON);
    assert_string_equal(loaded.cache, "auto");
    assert_string_equal(loaded.log_file, "auto");
    assert_int_equal(loaded.frame_limit, 1);

    load("vsync = false\ncache = off\nlog_file = 0\nlog = no\nmapped_textures = Off\ngpu = 0", "");
    assert_int_equal(loaded.vsync, SETTING_VSYNC_OFF);
    assert_string_equal(loaded.cache, "none");
    assert_string_equal(loaded.log_file, "none");
    assert_int_equal(loaded.log, LOG_LEVEL_NONE);
    assert_int_equal(loaded.mapped_textures, 0);
    assert_string_equal(loaded.gpu, "0");

    load("tier = on", LINE(1) "\"on\" is ignored; for tier use one of auto|baseline\n");
}

int main(void)
{
    clearenv();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_default_is_a_value_of_its_row),
        cmocka_unit_test(the_manual_has_the_table),
        SCRATCH_TEST(a_line_may_be_typed_in_many_ways),
        SCRATCH_TEST(values_keep_their_meaning),
        SCRATCH_TEST(a_bad_line_is_named_and_the_rest_applies),
        SCRATCH_TEST(a_guess_at_the_code_page_is_logged),
        SCRATCH_TEST(a_section_is_for_one_program),
        SCRATCH_TEST(a_section_must_name_the_whole_program),
        SCRATCH_TEST(the_environment_beats_our_file_which_beats_dxvk_conf),
        SCRATCH_TEST(dxvk_settings_are_put_in_our_terms),
        SCRATCH_TEST(dxvk_switches_and_numbers_act_as_the_manual_says),
        cmocka_unit_test(each_limit_of_a_value_is_met_exactly),
        SCRATCH_TEST(a_file_that_notepad_named_is_found),
        cmocka_unit_test(a_real_number_has_either_kind_of_point),
        SCRATCH_TEST(a_profile_is_for_its_games_and_yields_to_the_player),
        SCRATCH_TEST(a_profile_may_name_a_family_or_a_folder_and_several_add_up),
        SCRATCH_TEST(each_profile_is_valid_and_in_the_manual),
        cmocka_unit_test(a_list_holds_whole_words),
        SCRATCH_TEST(a_section_finds_its_program_in_any_code_page),
        SCRATCH_TEST(the_language_chooses_the_code_page_as_on_windows),
        SCRATCH_TEST(a_log_that_cannot_be_made_is_named_once),
        SCRATCH_TEST(whatever_can_be_switched_takes_the_words_for_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
