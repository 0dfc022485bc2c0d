/* Puts the DLL into a folder and takes it out. A user's file is only ever renamed, and never over
 * another. What is set aside is known by its name alone, and the record names a DLL as ours only
 * while nothing of the user's is in its place, so that the folder makes sense after every step. */
#include "folder.h"

#include "command.h"
#include "steps.h"

#include "base/file.h"
#include "base/hash.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <strings.h>

#define DLL_NAME "d3d9.dll"
#define KEPT_ENDING ".before-ninefold"
#define RECORD_NAME "ninefold-dll.txt"

/* The algorithm is part of the record's format. */
static const char *hash_text(const void *data, size_t size)
{
    return command_format("%016" PRIx64, (uint64_t)XXH3_64bits(data, size));
}

static void add_spelling(struct spellings *spellings, const char *name)
{
    if (spellings->count < DLL_SPELLINGS)
        spellings->names[spellings->count++] = command_format("%.*s", (int)strlen(DLL_NAME), name);
}

static void sort_entry(void *context, const char *name)
{
    struct folder *folder = context;
    if (!strcasecmp(name, DLL_NAME))
        add_spelling(&folder->others, name);
    else if (!strncasecmp(name, DLL_NAME, strlen(DLL_NAME)) &&
             !strcmp(name + strlen(DLL_NAME), KEPT_ENDING))
        add_spelling(&folder->kept, name);
}

/* Adds a name to ours or to the others, and notes in `present` the record's line for it. */
static bool recognise(struct folder *folder, const char *name, struct record *present)
{
    const char *path = path_join(folder->path, name), *hash = NULL;
    enum entry_kind kind = system_entry_kind(path);
    if (kind == ENTRY_FILE) {
        size_t size;
        void *data = file_read(path, &size);
        hash = data ? hash_text(data, size) : NULL;
        free(data);
    }
    if (kind != ENTRY_OTHER && !hash)
        return step_failed(path, "read");

    const char *installed = hash ? record_get(&folder->record, hash) : NULL;
    add_spelling(installed ? &folder->ours : &folder->others, name);
    if (installed) {
        folder->installed = installed;
        record_set(present, hash, installed);
    }
    return true;
}

bool folder_read(struct folder *folder, const char *path)
{
    *folder = (struct folder){.path = path};
    if (!folder_visit(path, sort_entry, folder))
        return step_failed(path, "list");
    if (!record_read(&folder->record, path_join(path, RECORD_NAME)))
        return false;
    if (!folder->record.exists)
        return true;

    struct spellings found = folder->others;
    struct record present = {.path = folder->record.path, .exists = true};
    folder->others.count = 0;
    for (size_t i = 0; i < found.count; i++) {
        if (!recognise(folder, found.names[i], &present))
            return false;
    }
    folder->record = present;
    return true;
}

bool folder_has(const struct folder *folder, const struct release_dll *dll)
{
    return folder->record.count == 1 &&
           record_get(&folder->record, hash_text(dll->data, dll->size));
}

static const char *kept_path(const struct folder *folder, const char *name)
{
    return path_join(folder->path, command_format("%s" KEPT_ENDING, name));
}

/* Hands a kept file over to the user, since a newer one of theirs has its place. */
static bool give_up(const struct folder *folder, const char *name)
{
    for (unsigned number = 1;; number++) {
        const char *path = path_join(folder->path, command_format("%s.old-%u", name, number));
        if (system_rename_new(kept_path(folder, name), path)) {
            printf("The %s from before Ninefold has been replaced since. It is now %s\n", name,
                   command_show(path));
            return true;
        }
        if (errno != EEXIST)
            return step_failed(kept_path(folder, name), "rename");
    }
}

/* If the user has put in another DLL since the install, that is the one to come back to. */
static bool give_up_outdated(struct folder *folder)
{
    while (folder->record.exists && folder->others.count && folder->kept.count) {
        if (!give_up(folder, folder->kept.names[--folder->kept.count]))
            return false;
    }
    return true;
}

static bool set_aside(const struct folder *folder, const char *name)
{
    const char *path = path_join(folder->path, name), *kept = kept_path(folder, name);
    while (!system_rename_new(path, kept)) {
        if (errno != EEXIST)
            return step_failed(path, "rename");
        if (!give_up(folder, name))
            return false;
    }
    printf("Kept %s as %s, until you uninstall\n", command_show(path), path_name(kept));
    return true;
}

static bool bring_back(const struct folder *folder, const char *name)
{
    const char *path = path_join(folder->path, name);
    if (!system_rename_new(kept_path(folder, name), path))
        return errno == EEXIST ? give_up(folder, name) : step_failed(path, "bring back");
    printf("Brought back %s\n", command_show(path));
    return true;
}

static bool take_out(struct folder *folder)
{
    if (!step_unstage(path_join(folder->path, DLL_NAME)))
        return false;
    for (size_t i = 0; i < folder->ours.count; i++) {
        const char *path = path_join(folder->path, folder->ours.names[i]);
        if (!step_remove(path))
            return false;
        printf("Removed %s\n", command_show(path));
    }
    for (size_t i = 0; folder->record.exists && i < folder->others.count; i++)
        printf("Left %s, which is not the one that Ninefold installed\n",
               command_show(path_join(folder->path, folder->others.names[i])));
    if (!give_up_outdated(folder) || !record_remove(&folder->record))
        return false;
    for (size_t i = 0; i < folder->kept.count; i++) {
        if (!bring_back(folder, folder->kept.names[i]))
            return false;
    }
    return true;
}

/* The new DLL is staged. A game that runs on Linux keeps the old one, which is never written to. */
static bool put_in(struct folder *folder, const struct release_dll *dll, const char *description)
{
    if (!give_up_outdated(folder))
        return false;
    for (size_t i = 0; i < folder->others.count; i++) {
        if (!set_aside(folder, folder->others.names[i]))
            return false;
    }
    record_set(&folder->record, hash_text(dll->data, dll->size), description);
    if (!record_write(&folder->record))
        return false;

    bool replaces = false;
    for (size_t i = 0; i < folder->ours.count; i++) {
        if (!strcmp(folder->ours.names[i], DLL_NAME))
            replaces = true;
        else if (!step_remove(path_join(folder->path, folder->ours.names[i])))
            return false;
    }
    return step_commit(path_join(folder->path, DLL_NAME), replaces);
}

static bool install(struct folder *folder, const struct release_dll *dll)
{
    const char *path = path_join(folder->path, DLL_NAME);
    const char *description =
        command_format("%s " NINEFOLD_VERSION, architecture_names[dll->architecture]);
    if (folder_has(folder, dll) && !folder->others.count) {
        printf("Ninefold %s is installed already as %s\n", description, command_show(path));
        return true;
    }
    if (!step_stage(path, dll->data, dll->size, NULL))
        return false;
    if (!put_in(folder, dll, description)) {
        if (folder->ours.count)
            step_unstage(path);
        else if (folder_read(folder, folder->path))
            take_out(folder);
        return false;
    }
    printf("Installed Ninefold %s as %s", description, command_show(path));
    if (folder->installed)
        printf(", in place of %s", command_show(folder->installed));
    putchar('\n');
    return true;
}

bool folder_install(const char *path, const struct release_dll *dll)
{
    struct folder folder;
    intptr_t lock;
    if (!step_lock(path, &lock))
        return false;
    bool done = folder_read(&folder, path) && install(&folder, dll);
    system_unlock(lock);
    return done;
}

bool folder_uninstall(const char *path)
{
    struct folder folder;
    intptr_t lock;
    if (!step_lock(path, &lock))
        return false;
    bool done = folder_read(&folder, path) && take_out(&folder);
    system_unlock(lock);
    if (done && !folder.record.exists && !folder.kept.count)
        printf("'ninefold install' has put nothing into %s\n", command_show(path));
    return done;
}
