/* What a lost context leaves to its successor. */
#pragma once

struct gpu;

/* The lost context's worker must have stopped. Never fails. */
void recovery_move(struct gpu *lost, struct gpu *successor);
