/* The game that a player names on the command line. */
#pragma once

#include "command.h"
#include "executable.h"

struct game {
    const char *folder; /* absolute */
    const char *name;
    enum architecture architecture;
    bool is_guessed; /* a .NET program, which is 32-bit on a 32-bit system */
};

/* Takes the architecture from --arch if that is given. Says why it fails. */
bool game_open(struct game *game, const char *path, const struct arguments *arguments);

/* A line to paste into this system's shell: "ninefold WORDS PATH". */
const char *game_command_line(const char *words, const char *path);
