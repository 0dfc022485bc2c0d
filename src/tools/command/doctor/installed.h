/* The part of `doctor` that looks at DLLs. */
#pragma once

#include "install/game.h"
#include "install/prefix.h"

/* Shows the release's DLLs, then those of the game and of the prefix. Either may be NULL. */
void installed_show(const struct game *game, const struct prefix *prefix);
