/* Ninefold's d3d9.dll in one folder, and the files that it has displaced there. */
#pragma once

#include "record.h"
#include "release.h"

/* "d3d9.dll" has five letters, each in either case. */
#define DLL_SPELLINGS 32

struct spellings {
    size_t count;
    const char *names[DLL_SPELLINGS];
};

struct folder {
    const char *path;
    struct record record;
    struct spellings ours;   /* what `install` put there, unchanged since */
    struct spellings others; /* anything else by the DLL's name */
    struct spellings kept;   /* the former names of what is set aside */
    const char *installed;   /* of ours, as "x32 0.1.0"; or NULL */
};

/* Each says why it fails. The last two print what they do, and may be killed at any point: either
 * of them, run afterwards, finishes its job. A failed install is taken back. */
bool folder_read(struct folder *folder, const char *path);
bool folder_install(const char *path, const struct release_dll *dll);
bool folder_uninstall(const char *path);

/* Whether the DLL that was installed is this one. */
bool folder_has(const struct folder *folder, const struct release_dll *dll);
