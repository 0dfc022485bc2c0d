/* Counts and fails the allocations, and the starts of threads, of all that is linked in. */
#pragma once

#include <stdbool.h>

/* Each side is numbered by itself, so that a number does not depend on how the threads race. */
enum side {
    SIDE_GAME,
    SIDE_WORKERS,
    SIDE_COUNT,
};

/* From the game's thread. Starts the counts again, and fails `count` from the `first` on a side. */
void allocations_arm(enum side side, unsigned long first, unsigned long count);

/* Counts one more, and says whether it is to fail. */
bool allocations_refuse(void);

unsigned long allocations_made(enum side side);
unsigned long allocations_failed(void);
/* Those that have not been freed. */
long allocations_live(void);
