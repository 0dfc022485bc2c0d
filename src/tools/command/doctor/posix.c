/* Looks for a 32-bit Vulkan loader and driver where the Linux loader would. */
#include "drivers32.h"

#include "command.h"
#include "install/steps.h"

#include "base/file.h"
#include "base/library.h"

#include <elf.h>

#define LIBRARY_FOLDERS "/usr/lib/i386-linux-gnu:/usr/lib32:/usr/lib:/lib32:/lib"
#define MESA_DEBIAN "mesa-vulkan-drivers:i386"
#define MESA_FEDORA "mesa-vulkan-drivers.i686"

/* The last row is for every other vendor. */
static const struct vendor {
    uint32_t id;
    const char *libraries[2]; /* parts of their drivers' file names */
    const char *debian, *fedora, *arch;
} vendors[] = {
    {0x1002, {"radeon", "amdvlk"}, MESA_DEBIAN, MESA_FEDORA, "lib32-vulkan-radeon"},
    {0x8086, {"intel"}, MESA_DEBIAN, MESA_FEDORA, "lib32-vulkan-intel"},
    {0x10de,
     {"nvidia", "nouveau"},
     "nvidia-driver-libs:i386",
     "xorg-x11-drv-nvidia-libs.i686",
     "lib32-nvidia-utils"},
    {0x10005, {"lvp"}, MESA_DEBIAN, MESA_FEDORA, "lib32-vulkan-swrast"},
    {0, {""}, MESA_DEBIAN, MESA_FEDORA, "lib32-vulkan-driver"},
};

struct search {
    const struct vendor *vendor;
    const char *folder;
    const char *found;
};

static const char *variable_or(const char *name, const char *fallback)
{
    const char *value = command_keep(environment_variable(name));
    return value ? value : fallback;
}

/* Takes the next path off a list with colons. NULL at its end. */
static const char *next_path(const char **list)
{
    const char *start = *list + strspn(*list, ":");
    *list = start + strcspn(start, ":");
    return *start ? command_format("%.*s", (int)(*list - start), start) : NULL;
}

static bool is_for_i386(const char *path)
{
    Elf32_Ehdr header;
    FILE *file = file_kind(path) == FILE_KIND_REGULAR ? file_open(path, "rb") : NULL;
    if (!file)
        return false;
    bool whole = fread(&header, sizeof(header), 1, file) == 1;
    fclose(file);
    return whole && !memcmp(header.e_ident, ELFMAG, SELFMAG) && header.e_machine == EM_386;
}

static const char *find_library(const char *name)
{
    const char *folders = command_format("%s:" LIBRARY_FOLDERS, variable_or("LD_LIBRARY_PATH", ""));
    for (const char *folder; (folder = next_path(&folders));) {
        if (is_for_i386(path_join(folder, name)))
            return path_join(folder, name);
    }
    return NULL;
}

/* The "library_path" of a driver's manifest, which is JSON; or NULL. */
static const char *library_in(const char *manifest)
{
    static const char key[] = "\"library_path\"";
    size_t size;
    char *text = file_kind(manifest) == FILE_KIND_REGULAR ? file_read(manifest, &size) : NULL;
    char *at = text ? strstr(command_keep(text), key) : NULL;
    char *value = at ? strchr(at + strlen(key), '"') : NULL;
    if (!value)
        return NULL;
    char *end = value;
    for (at = value + 1; *at && *at != '"'; at++) {
        at += at[0] == '\\' && at[1];
        *end++ = *at;
    }
    *end = '\0';
    return value;
}

static void try_manifest(struct search *search, const char *manifest)
{
    const char *library = search->found ? NULL : library_in(manifest);
    bool is_vendors = false;
    for (size_t i = 0; library && i < ARRAY_COUNT(search->vendor->libraries); i++) {
        const char *part = search->vendor->libraries[i];
        is_vendors |= part && strstr(path_name(library), part);
    }
    if (!is_vendors)
        return;
    if (!strchr(library, '/'))
        library = find_library(library);
    else if (*library != '/')
        library = path_join(path_folder(manifest), library);
    if (library && is_for_i386(library))
        search->found = library;
}

static void try_entry(void *context, const char *name)
{
    struct search *search = context;
    const char *ending = strrchr(name, '.');
    if (ending && !strcmp(ending, ".json"))
        try_manifest(search, path_join(search->folder, name));
}

/* Each path, with the ending, is a manifest or a folder of them. */
static void try_paths(struct search *search, const char *list, const char *ending)
{
    for (const char *path; (path = next_path(&list));) {
        search->folder = command_format("%s%s", path, ending);
        if (!folder_visit(search->folder, try_entry, search))
            try_manifest(search, search->folder);
    }
}

static void try_usual_places(struct search *search)
{
    const char *home = variable_or("HOME", "");
    const char *const lists[] = {
        variable_or("XDG_CONFIG_HOME", path_join(home, ".config")),
        variable_or("XDG_CONFIG_DIRS", "/etc/xdg"),
        "/etc",
        variable_or("XDG_DATA_HOME", path_join(home, ".local/share")),
        variable_or("XDG_DATA_DIRS", "/usr/local/share:/usr/share"),
    };
    try_paths(search, variable_or("VK_ADD_DRIVER_FILES", ""), "");
    for (size_t i = 0; i < ARRAY_COUNT(lists); i++)
        try_paths(search, lists[i], "/vulkan/icd.d");
}

struct drivers32 drivers32_find(uint32_t vendor_id)
{
    const struct vendor *vendor = vendors;
    while (vendor->id && vendor->id != vendor_id)
        vendor++;
    struct search search = {.vendor = vendor};
    const char *variable =
        variable_or("VK_DRIVER_FILES", NULL) ? "VK_DRIVER_FILES" : "VK_ICD_FILENAMES";
    const char *named = variable_or(variable, NULL);
    if (named)
        try_paths(&search, named, "");
    else
        try_usual_places(&search);

    const char *advice = NULL;
    if (!search.found)
        advice = command_format(
            "32-bit games, which most are, have no Vulkan driver for this GPU. Install %s on "
            "Debian, %s on Fedora or %s on Arch%s%s. A Wine in its new WoW64 mode needs none.",
            vendor->debian, vendor->fedora, vendor->arch, named ? ", and name it in " : "",
            named ? variable : "");
    else if (!find_library(LIBRARY_VULKAN))
        advice = "32-bit games have no Vulkan loader. Install libvulkan1:i386 on Debian, "
                 "vulkan-loader.i686 on Fedora or lib32-vulkan-icd-loader on Arch.";
    return (struct drivers32){search.found, advice};
}
