/* Installs into a Wine prefix. The override comes last and goes first, since with it and without
 * the DLLs no game would start. */
#include "prefix.h"

#include "command.h"
#include "folder.h"
#include "steps.h"

#include "base/clock.h"
#include "base/file.h"

#include <errno.h>
#include <stdlib.h>

#define RECORD_NAME "ninefold-override.txt"
#define NATIVE "\"native\""
#define ABSENT "none"

/* A server outlives its last program by three seconds. */
enum {
    SERVER_TRIES = 24,
    SERVER_PAUSE_MILLISECONDS = 250,
};

static const struct override {
    const char *name;
    bool only_if_set;
} overrides[] = {
    {"d3d9", false},
    /* Winetricks' spelling, which wins for a DLL beside a game. */
    {"*d3d9", true},
};

static bool has(const char *folder, const char *name, enum file_kind kind)
{
    return file_kind(path_join(folder, name)) == kind;
}

/* A shell leaves the tilde in --prefix=~/.wine alone. */
static const char *expand_home(const char *path)
{
    const char *home = command_keep(environment_variable("HOME"));
    return home && !strncmp(path, "~/", 2) ? path_join(home, path + 2) : path;
}

static bool wait_for_wine(const char *path)
{
    for (int i = 0; i < SERVER_TRIES; i++) {
        if (!system_wine_runs_in(path))
            return true;
        clock_sleep(SERVER_PAUSE_MILLISECONDS * NANOSECONDS_PER_MILLISECOND);
    }
    return command_refuse(path,
                          "Wine is running in this prefix, and would undo a change to its "
                          "registry. Close its programs, or end them all with:\n"
                          "  WINEPREFIX=%s wineserver -k",
                          command_quote(path));
}

bool prefix_open(struct prefix *prefix, const char *path)
{
    if (system_host() != HOST_LINUX)
        return command_refuse(path, "a Wine prefix is changed from outside, by the Linux command");
    const char *full = system_full_path(expand_home(path));
    if (!full)
        return command_refuse(path, "%s", strerror(errno));
    /* Steam's compatdata/NUMBER holds Proton's own files, and the prefix in pfx. */
    if (!has(full, "user.reg", FILE_KIND_REGULAR) && has(full, "pfx", FILE_KIND_FOLDER))
        full = path_join(full, "pfx");
    /* A new prefix has no registry on disk until its server ends, or half a minute has passed. */
    if (!has(full, "user.reg", FILE_KIND_REGULAR) && !wait_for_wine(full))
        return false;
    const char *system = path_join(full, "drive_c/windows/system32");
    if (!has(full, "user.reg", FILE_KIND_REGULAR) || file_kind(system) != FILE_KIND_FOLDER)
        return command_refuse(path, "this is not a Wine prefix, the folder that holds drive_c and "
                                    "user.reg. 'wineboot' makes one");

    *prefix = (struct prefix){
        .path = full,
        .is_protons = has(full, "tracked_files", FILE_KIND_REGULAR) ||
                      has(full, "../tracked_files", FILE_KIND_REGULAR),
    };
    if (!registry_read(&prefix->registry, path_join(full, "user.reg")))
        return false;
    const char *wow = path_join(full, "drive_c/windows/syswow64");
    prefix->folders[prefix->registry.is_64_bit ? ARCHITECTURE_X64 : ARCHITECTURE_X32] = system;
    if (prefix->registry.is_64_bit && system_entry_kind(wow) != ENTRY_MISSING)
        prefix->folders[ARCHITECTURE_X32] = wow;
    return true;
}

static bool is_native(const char *data)
{
    return data && !strcmp(data, NATIVE);
}

bool prefix_has_override(const struct prefix *prefix)
{
    return is_native(registry_get(&prefix->registry, overrides[0].name));
}

/* The registry is read again, as the server left it. */
static bool reread_after_wine(struct prefix *prefix)
{
    return wait_for_wine(prefix->path) && registry_read(&prefix->registry, prefix->registry.path);
}

static bool set_override(struct registry *registry, struct record *record)
{
    const char *text = registry->text;
    if (!registry_has_key(registry))
        record_set(record, "key", ABSENT);
    for (size_t i = 0; i < ARRAY_COUNT(overrides); i++) {
        const char *data = registry_get(registry, overrides[i].name);
        if (is_native(data) || (!data && overrides[i].only_if_set))
            continue;
        record_set(record, overrides[i].name, data ? data : ABSENT);
        registry_set(registry, overrides[i].name, NATIVE);
    }
    if (registry->text == text)
        return true;
    if (!record_write(record) || !registry_write(registry))
        return false;
    printf("Set d3d9 to native in %s\n", command_show(registry->path));
    return true;
}

/* An override that the user has changed since stays as they have it. */
static bool restore_override(struct registry *registry, const struct record *record)
{
    const char *text = registry->text;
    for (size_t i = 0; i < ARRAY_COUNT(overrides); i++) {
        const char *former = record_get(record, overrides[i].name);
        if (former && is_native(registry_get(registry, overrides[i].name)))
            registry_set(registry, overrides[i].name, strcmp(former, ABSENT) ? former : NULL);
    }
    if (record_get(record, "key"))
        registry_remove_key_if_empty(registry);
    if (registry->text != text) {
        if (!registry_write(registry))
            return false;
        printf("Put the d3d9 override back as it was in %s\n", command_show(registry->path));
    }
    return step_unstage(registry->path) && record_remove(record);
}

static bool uninstall(struct prefix *prefix)
{
    struct record record;
    bool done = reread_after_wine(prefix) &&
                record_read(&record, path_join(prefix->path, RECORD_NAME)) &&
                restore_override(&prefix->registry, &record);
    for (size_t i = 0; done && i < ARCHITECTURE_COUNT; i++)
        done = !prefix->folders[i] || folder_uninstall(prefix->folders[i]);
    return done;
}

/* Reads all that an install needs, so that most failures come before any change. */
static bool prepare(const struct prefix *prefix, struct release_dll *dlls, bool *is_upgrade)
{
    for (enum architecture i = 0; i < ARCHITECTURE_COUNT; i++) {
        struct folder folder;
        if (!prefix->folders[i])
            continue;
        const char *problem = release_dll_read(&dlls[i], i);
        if (problem)
            return command_refuse("ninefold", "%s", problem);
        if (!folder_read(&folder, prefix->folders[i]))
            return false;
        *is_upgrade |= folder.record.exists;
    }
    return true;
}

static bool install(struct prefix *prefix)
{
    struct release_dll dlls[ARCHITECTURE_COUNT] = {0};
    struct record record;
    bool is_upgrade = false;
    bool began = reread_after_wine(prefix) && prepare(prefix, dlls, &is_upgrade) &&
                 record_read(&record, path_join(prefix->path, RECORD_NAME));
    bool done = began;
    for (size_t i = 0; i < ARCHITECTURE_COUNT; i++) {
        done = done && (!prefix->folders[i] || folder_install(prefix->folders[i], &dlls[i]));
        free(dlls[i].data);
    }
    done = done && set_override(&prefix->registry, &record);
    if (began && !done && !is_upgrade)
        uninstall(prefix);
    return done;
}

static bool while_locked(struct prefix *prefix, bool (*change)(struct prefix *prefix))
{
    intptr_t lock;
    if (!step_lock(prefix->path, &lock))
        return false;
    bool done = change(prefix);
    system_unlock(lock);
    return done;
}

bool prefix_install(struct prefix *prefix)
{
    if (prefix->is_protons)
        return command_refuse(prefix->path,
                              "Proton copies its own d3d9.dll into this prefix each time that the "
                              "game starts. Install beside the game instead:\n"
                              "  ninefold install GAME.exe");
    return while_locked(prefix, install);
}

bool prefix_uninstall(struct prefix *prefix)
{
    return while_locked(prefix, uninstall);
}
