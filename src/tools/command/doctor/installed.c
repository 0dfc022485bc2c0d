/* Checks that the right DLL is where a game will look for it. */
#include "installed.h"

#include "findings.h"
#include "install/folder.h"
#include "install/steps.h"

#include "base/file.h"

#include <stdlib.h>

static void show_release(struct release_dll dlls[ARCHITECTURE_COUNT])
{
    puts("Ninefold " NINEFOLD_VERSION);
    for (enum architecture i = 0; i < ARCHITECTURE_COUNT; i++) {
        const char *problem = release_dll_read(&dlls[i], i);
        printf("  %s DLL: %s\n", architecture_names[i],
               problem ? "none" : command_show(dlls[i].path));
        if (problem)
            finding_add(LOG_LEVEL_WARNING, problem);
    }
}

static bool is_copy_of(const struct release_dll *dll, const char *path)
{
    size_t size = 0;
    void *data = dll->data && file_kind(path) == FILE_KIND_REGULAR ? file_read(path, &size) : NULL;
    bool same = data && size == dll->size && !memcmp(data, dll->data, size);
    free(data);
    return same;
}

struct verdict {
    enum log_level level;
    const char *text; /* NULL if all is well */
};

static struct verdict judge_folder(const struct folder *folder, const struct release_dll *dll)
{
    const char *wanted = architecture_names[dll->architecture];
    if (folder->ours.count + folder->others.count > 1)
        return (struct verdict){LOG_LEVEL_ERROR, "a game may load either of two DLLs there, which "
                                                 "differ only in letter case"};
    if (folder->others.count && is_copy_of(dll, path_join(folder->path, folder->others.names[0])))
        return (struct verdict){0};
    if (!folder->installed && folder->record.exists)
        return (struct verdict){LOG_LEVEL_ERROR, "Ninefold's DLL has been replaced or deleted"};
    if (!folder->installed)
        return (struct verdict){LOG_LEVEL_ERROR, "this release is not installed there"};
    if (strncmp(folder->installed, wanted, strlen(wanted)) != 0)
        return (struct verdict){LOG_LEVEL_ERROR,
                                command_format("the DLL there should be the %s one", wanted)};
    if (dll->data && !folder_has(folder, dll))
        return (struct verdict){LOG_LEVEL_WARNING, "the DLL there is from another release"};
    return (struct verdict){0};
}

/* `install` is the command line that would set it right. */
static void show_folder(const char *path, const struct release_dll *dll, const char *install,
                        bool may_be_empty)
{
    struct folder folder;
    if (!folder_read(&folder, path)) {
        finding_add(LOG_LEVEL_ERROR,
                    command_format("%s could not be checked.", command_show(path)));
        return;
    }
    bool is_empty = !folder.ours.count && !folder.others.count;
    printf("  In %s:%s\n", command_show(path), is_empty ? " no d3d9.dll" : "");
    for (size_t i = 0; i < folder.ours.count; i++)
        printf("    %s is Ninefold %s\n", folder.ours.names[i], command_show(folder.installed));
    for (size_t i = 0; i < folder.others.count; i++)
        printf("    %s is %s\n", folder.others.names[i],
               is_copy_of(dll, path_join(path, folder.others.names[i]))
                   ? "this release, copied by hand"
                   : "not from 'ninefold install'");
    for (size_t i = 0; i < folder.kept.count; i++)
        printf("    An earlier %s is kept\n", folder.kept.names[i]);

    struct verdict verdict = judge_folder(&folder, dll);
    if (verdict.text && !(is_empty && may_be_empty))
        finding_add(verdict.level, command_format("%s: %s. Run:\n    %s", command_show(path),
                                                  verdict.text, install));
}

static void show_game(const struct game *game, const struct release_dll *dlls, bool has_prefix)
{
    const char *install = game_command_line("install", path_join(game->folder, game->name));
    printf("\nGame\n  %s needs the %s DLL\n", command_show(game->name),
           architecture_names[game->architecture]);
    show_folder(game->folder, &dlls[game->architecture], install, has_prefix);
}

static void show_prefix(const struct prefix *prefix, const struct release_dll *dlls)
{
    const char *install = game_command_line("install --prefix", prefix->path);
    printf("\nPrefix\n  %s\n", command_show(prefix->path));
    if (prefix->is_protons) {
        puts("  This is Proton's, so Ninefold goes beside the game.");
        return;
    }
    for (size_t i = 0; i < ARCHITECTURE_COUNT; i++) {
        if (prefix->folders[i])
            show_folder(prefix->folders[i], &dlls[i], install, false);
    }
    printf("  The d3d9 override is %snative\n", prefix_has_override(prefix) ? "" : "not ");
    if (!prefix_has_override(prefix))
        finding_add(LOG_LEVEL_ERROR,
                    command_format("Wine is not told to use the DLLs. Run:\n    %s", install));
}

void installed_show(const struct game *game, const struct prefix *prefix)
{
    struct release_dll dlls[ARCHITECTURE_COUNT];
    show_release(dlls);
    if (game)
        show_game(game, dlls, prefix && !prefix->is_protons);
    if (prefix)
        show_prefix(prefix, dlls);
    for (size_t i = 0; i < ARCHITECTURE_COUNT; i++)
        free(dlls[i].data);
}
