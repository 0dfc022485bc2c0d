/* Finds the DLLs from where the command itself is, so that a release can be moved. */
#include "release.h"

#include "command.h"
#include "steps.h"

#include "base/file.h"

#include <errno.h>

/* From the command's folder: in an archive, then as `meson install` and the .deb have them. */
static const char *const places[] = {"..", "../lib/ninefold"};

const char *release_dll_read(struct release_dll *dll, enum architecture architecture)
{
    const char *name = architecture_names[architecture];
    const char *program = command_keep(path_of_program());
    const char *folder = path_folder(program ? program : "");
    *dll = (struct release_dll){.architecture = architecture};
    for (size_t i = 0; i < ARRAY_COUNT(places) && !dll->path; i++)
        dll->path =
            system_full_path(path_join(folder, command_format("%s/%s/d3d9.dll", places[i], name)));
    if (!dll->path)
        return command_format("Ninefold's %s DLL is not in ../%s or ../lib/ninefold/%s, from %s. "
                              "Keep a release's folders together, or run 'scripts/build %s'.",
                              name, name, name, command_show(folder), name);

    struct executable header;
    if (executable_read(dll->path, &header) || !header.is_library ||
        header.architecture != architecture)
        return command_format("%s is not a whole %s DLL. Unpack or build Ninefold again.",
                              command_show(dll->path), name);
    dll->data = file_read(dll->path, &dll->size);
    if (!dll->data)
        return command_format("%s cannot be read: %s", command_show(dll->path), strerror(errno));
    return NULL;
}
