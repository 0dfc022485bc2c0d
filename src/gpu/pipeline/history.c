/* Reads, indexes and extends the file of pipelines. */
#include "pipeline/history.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

#include "base/file.h"
#include "base/hash.h"
#include "base/map.h"
#include "base/settings.h"

struct history_file {
    char magic[8];
    uint32_t version;
    uint32_t count;
    uint64_t identity;
    uint64_t checksum; /* of the records */
    struct history_record records[];
};

static const char magic[8] = {'N', 'F', 'P', 'I', 'P', 'E', 'S', '\n'};

static size_t records_size(size_t count)
{
    return count * sizeof(struct history_record);
}

/* To free(); NULL unless the file is whole and ours. */
static struct history_file *read_file(const struct history *history)
{
    size_t size;
    if (file_kind(history->path) != FILE_KIND_REGULAR)
        return NULL;
    struct history_file *file = file_read(history->path, &size);
    if (file && size >= sizeof(*file) && !memcmp(file->magic, magic, sizeof(magic)) &&
        file->version == HISTORY_VERSION && file->identity == history->identity &&
        file->count <= MAX_HISTORY_RECORDS && size == sizeof(*file) + records_size(file->count) &&
        file->checksum == hash_bytes(file->records, records_size(file->count)))
        return file;
    LOG_INFO("The pipeline cache %s is damaged or of another version, and will be rebuilt.",
             history->path);
    free(file);
    return NULL;
}

static int compare_entries(const void *a, const void *b)
{
    const struct history_entry *first = a, *second = b;
    if (first->shader != second->shader)
        return first->shader < second->shader ? -1 : 1;
    return (first->record > second->record) - (first->record < second->record);
}

void history_open(struct history *history, const char *folder, const char *program,
                  uint64_t identity)
{
    *history = (struct history){
        .path = path_format("%s/%s-%016" PRIx64 ".pipelines", folder, path_name(program),
                            hash_more(identity, program, strlen(program))),
        .identity = identity,
    };
    struct history_file *file = history->path ? read_file(history) : NULL;
    history->contents = file;
    if (!file || !file->count)
        return;
    history->index = calloc((size_t)file->count * GPU_STAGE_COUNT, sizeof(*history->index));
    for (uint32_t i = 0; history->index && i < file->count; i++) {
        for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++)
            history->index[history->index_count++] =
                (struct history_entry){file->records[i].shaders[stage].hash[0], &file->records[i]};
    }
    if (history->index)
        qsort(history->index, history->index_count, sizeof(*history->index), compare_entries);
}

void history_open_own(struct history *history, const struct gpu_adapter *adapter)
{
    const char *setting = settings_get()->cache;
    bool automatic = !strcmp(setting, "auto");
    /* A CPU driver compiles at the draw, however early its pipeline was made. */
    if (!*setting || !strcmp(setting, "none") || (automatic && adapter->is_cpu))
        return;
    char *own_folder = automatic ? path_of_cache() : NULL, *program = path_of_program();
    const char *folder = automatic ? own_folder : setting;
    const uint32_t gpu[] = {adapter->info.vendor_id, adapter->info.device_id, adapter->extensions};
    uint64_t identity = hash_bytes(gpu, sizeof(gpu));
    identity = hash_more(identity, adapter->formats, sizeof(adapter->formats));
    identity = hash_more(identity, &adapter->features, sizeof(adapter->features));
    if (folder && program)
        history_open(history, folder, program, identity);
    free(own_folder);
    free(program);
}

void history_close(struct history *history)
{
    free(history->index);
    free(history->contents);
    free(history->path);
}

const struct history_entry *history_find(const struct history *history, uint64_t shader,
                                         size_t *count)
{
    size_t low = 0, high = history->index_count;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (history->index[middle].shader < shader)
            low = middle + 1;
        else
            high = middle;
    }
    while (high < history->index_count && history->index[high].shader == shader)
        high++;
    *count = high - low;
    return *count ? &history->index[low] : NULL;
}

struct history_record history_record_of(const struct pipeline_key *key)
{
    struct history_record record = {
        .layout = key->layout->desc,
        .attachments = key->attachments,
        .fixed = key->fixed,
    };
    for (size_t stage = 0; stage < GPU_STAGE_COUNT; stage++)
        record.shaders[stage] = key->shaders[stage]->origin;
    memcpy(record.words, key->words, sizeof(record.words));
    return record;
}

static bool record_matches(const void *value, const void *key)
{
    return !memcmp(value, key, sizeof(struct history_record));
}

static void append_unseen(struct history_file *file, struct map *seen,
                          const struct history_record *records, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint64_t hash = hash_bytes(&records[i], sizeof(records[i]));
        if (map_find(seen, hash, record_matches, &records[i]))
            continue;
        file->records[file->count] = records[i];
        map_insert(seen, hash, &file->records[file->count++]);
    }
}

static bool write_file(const struct history *history, struct history_file *file)
{
    if (file->count > MAX_HISTORY_RECORDS) {
        memmove(file->records, &file->records[file->count - MAX_HISTORY_RECORDS],
                records_size(MAX_HISTORY_RECORDS));
        file->count = MAX_HISTORY_RECORDS;
    }
    memcpy(file->magic, magic, sizeof(magic));
    file->version = HISTORY_VERSION;
    file->identity = history->identity;
    file->checksum = hash_bytes(file->records, records_size(file->count));

    char *folder =
        path_format("%.*s", (int)(path_name(history->path) - history->path - 1), history->path);
    bool written = folder && file_make_folders(folder) &&
                   file_write(history->path, file, sizeof(*file) + records_size(file->count));
    if (!written)
        LOG_ONCE(LOG_LEVEL_INFO, "The pipeline cache %s cannot be written: %s", history->path,
                 strerror(errno));
    free(folder);
    return written;
}

bool history_save(const struct history *history, const struct history_record *records, size_t count)
{
    struct history_file *old = read_file(history);
    size_t old_count = old ? old->count : 0;
    struct history_file *file = calloc(1, sizeof(*file) + records_size(old_count + count));
    bool saved = false;
    if (file) {
        struct map seen = {0};
        if (old)
            append_unseen(file, &seen, old->records, old_count);
        append_unseen(file, &seen, records, count);
        map_finish(&seen);
        saved = write_file(history, file);
    }
    free(file);
    free(old);
    return saved;
}
