/* The process's own settings, from its files and environment. */
#include "table.h"

#include "base/file.h"
#include "base/thread.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <strings.h>

void settings_read_environment(struct settings *settings)
{
    for (size_t i = 0; i < setting_row_count; i++) {
        char variable[64];
        snprintf(variable, sizeof(variable), "NINEFOLD_%s", setting_rows[i].name);
        for (char *letter = variable; *letter; letter++)
            *letter = (char)toupper((unsigned char)*letter);

        char *text = environment_variable(variable);
        if (text)
            setting_apply(&setting_rows[i], text, variable, settings);
        free(text);
    }
}

static char *path_beside(const char *program, const char *name)
{
    return path_format("%.*s%s", (int)(path_name(program) - program), program, name);
}

/* False if there is no such file. */
static bool read_file(struct settings *settings, const char *program, const char *name,
                      enum settings_dialect dialect)
{
    char *spelled = path_beside(program, name);
    char *path = spelled ? path_in_any_case(spelled) : NULL;
    free(spelled);
    bool exists = path && file_kind(path) == FILE_KIND_REGULAR;
    if (exists) {
        struct settings_file file = {.name = name, .dialect = dialect};
        void *data = file_read(path, &file.size);
        file.data = data;
        if (data)
            settings_read_file(settings, &file, path_name(program));
        else
            LOG_WARNING("%s is ignored: %s", path, strerror(errno));
        free(data);
    }
    free(path);
    return exists;
}

void settings_load(struct settings *settings, const char *program)
{
    settings_set_defaults(settings);
    if (program) {
        settings_apply_profiles(settings, program);
        read_file(settings, program, "dxvk.conf", SETTINGS_DXVK);
        settings_read_dxvk_environment(settings, path_name(program));
        /* Notepad adds ".txt", and Explorer hides it. */
        if (!read_file(settings, program, "ninefold.conf", SETTINGS_NINEFOLD))
            read_file(settings, program, "ninefold.conf.txt", SETTINGS_NINEFOLD);
    }
    settings_read_environment(settings);
}

static void start_log(const struct settings *settings, const char *program)
{
#ifdef _WIN32
    /* A game has no console. */
    const bool wants_file = true;
#else
    const bool wants_file = false;
#endif
    log_threshold = settings->log;
    if (strcasecmp(settings->log_file, "auto") == 0) {
        char *path = wants_file && program ? path_beside(program, "ninefold.log") : NULL;
        log_set_file(path);
        free(path);
    } else if (*settings->log_file && strcasecmp(settings->log_file, "none") != 0) {
        log_set_file(settings->log_file);
    }
}

static void log_changes(const struct settings *settings)
{
    char value[SETTING_TEXT_SIZE];
    for (size_t i = 0; i < setting_row_count; i++) {
        setting_format(&setting_rows[i], settings, value);
        if (strcmp(value, setting_rows[i].default_text) != 0)
            LOG_INFO("setting %s = %s, from %s", setting_rows[i].name, value, settings->origins[i]);
    }
}

static struct settings in_force;
static atomic_bool loaded;

void settings_adopt(const char *program)
{
    settings_load(&in_force, program);
    loaded = true;
}

const struct settings *settings_get(void)
{
    static struct mutex mutex = MUTEX_INIT;

    if (LIKELY(atomic_load_explicit(&loaded, memory_order_acquire)))
        return &in_force;
    mutex_lock(&mutex);
    if (!loaded) {
        /* Twice, since the settings say where complaints about them go. */
        char *program = path_of_program();
        log_threshold = LOG_LEVEL_NONE;
        settings_load(&in_force, program);
        start_log(&in_force, program);
        LOG_INFO("Ninefold %s in %s", NINEFOLD_VERSION, program ? path_name(program) : "a program");
        settings_load(&in_force, program);
        log_changes(&in_force);
        free(program);
        loaded = true;
    }
    mutex_unlock(&mutex);
    return &in_force;
}
