/* The file of pipelines that a program has drawn with before, so that they can be compiled in the
 * background as soon as it makes their shaders again. It holds keys, not code: drivers cache that.
 *
 * The file is a header and then records. One that is damaged, or from another version or GPU, is
 * ignored and in time replaced. */
#pragma once

#include "pipeline/key.h"

#define HISTORY_VERSION 3
#define MAX_HISTORY_RECORDS 16384

/* A key without addresses: the same bytes in a 32- and a 64-bit process. */
struct history_record {
    struct shader_origin shaders[GPU_STAGE_COUNT];
    struct gpu_vertex_layout_desc layout;
    struct attachment_formats attachments;
    struct fixed_state fixed;
    uint32_t words[NINEFOLD_WORD_COUNT];
};

struct history_entry {
    uint64_t shader; /* the first half of its hash */
    const struct history_record *record;
};

/* Never changes once it is open, so any thread may use it. A zeroed one keeps nothing. */
struct history {
    char *path;
    uint64_t identity;
    void *contents;
    struct history_entry *index; /* two entries for each record, sorted by shader */
    size_t index_count;
};

/* `identity` stands for all that gives the records their meaning. A missing file is an empty one.
 */
void history_open(struct history *history, const char *folder, const char *program,
                  uint64_t identity);

/* The same with this process's name and folder, unless the settings or the GPU rule a file out. */
void history_open_own(struct history *history, const struct gpu_adapter *adapter);

void history_close(struct history *history);

/* The entries of the records that may name this shader. */
const struct history_entry *history_find(const struct history *history, uint64_t shader,
                                         size_t *count);

struct history_record history_record_of(const struct pipeline_key *key);

/* Adds to what the file holds by now, which another process may have changed. The oldest records
 * go when there are too many. */
bool history_save(const struct history *history, const struct history_record *records,
                  size_t count);
