/* ninefold/layout.h, and where fixed function goes in what that reserves. For C and GLSL alike. */
#ifndef NINEFOLD_DEVICE_LAYOUT_H
#define NINEFOLD_DEVICE_LAYOUT_H

#include "ninefold/layout.h"

/* Fixed function also takes NINEFOLD_BLOCK_SOFTWARE, for its blend matrices. */
#define NINEFOLD_BLOCK_FIXED_SCENE 5

#define NINEFOLD_WORD_FIXED_VERTEX 12 /* eight words */
#define NINEFOLD_WORD_FIXED_PIXEL 20  /* sixteen words */

#endif
