/* Opens and closes render passes, as late as possible, and folds clears into them. */
#pragma once

#include "commands.h"
#include "pipeline/render_passes.h"
#include "worker/batch.h"

#define MAX_PENDING_CLEARS 8

struct pass {
    struct batch *batch;
    struct render_passes *render_passes;
    bool is_open;
    struct pass_targets targets;                  /* of the open pass */
    struct gpu_clear pending[MAX_PENDING_CLEARS]; /* at most one for a surface */
    uint32_t pending_count;
};

/* Does nothing if this very pass is open. On failure none is. */
bool pass_open(struct pass *pass, const struct pass_targets *targets);
void pass_close(struct pass *pass);

void pass_clear(struct pass *pass, const struct gpu_clear *clear);

/* Carries out the clears of an image, or of all for NULL, and closes the pass. */
void pass_settle(struct pass *pass, const struct gpu_image *image);
