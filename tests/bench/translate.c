/* Times the translator beside MojoShader's SPIR-V profile, on every shader under a folder. */
#include "base/clock.h"
#include "base/file.h"
#include "ninefold/shader.h"

#include <ftw.h>
#include <malloc.h>
#include <mojoshader.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    DEFAULT_ROUNDS = 25,
    OPEN_FOLDERS = 16,
    SPIRV_HEADER_WORDS = 5,
};

struct shader {
    void *code;
    size_t size;
};

struct translator {
    const char *name;
    /* Returns the size of the output, or 0. With `spirv_size`, also measures. */
    size_t (*translate)(const struct shader *shader, size_t *spirv_size);
    size_t translated, bytes, spirv_bytes;
    uint64_t best_time;
};

static struct shader *shaders;
static size_t shader_count, shader_capacity;

/* The linker sends the translator's allocations here. They are counted outside the timed runs. */
static bool counting;
static size_t live_bytes, peak_bytes;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
void *__real_malloc(size_t size), *__wrap_malloc(size_t size);
void __real_free(void *data), __wrap_free(void *data);

void *__wrap_malloc(size_t size)
{
    void *data = __real_malloc(size);

    if (counting) {
        live_bytes += malloc_usable_size(data);
        peak_bytes = MAX(peak_bytes, live_bytes);
    }
    return data;
}

void __wrap_free(void *data)
{
    if (counting)
        live_bytes -= malloc_usable_size(data);
    __real_free(data);
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */

static size_t run_ninefold(const struct shader *shader, size_t *spirv_size)
{
    ninefold_module *module;
    size_t count;

    counting = spirv_size != NULL;
    ninefold_translate(shader->code, shader->size, NULL, &module);
    ninefold_module_words(module, &count);
    ninefold_module_free(module);
    counting = false;
    if (spirv_size)
        *spirv_size = count * sizeof(uint32_t);
    return count * sizeof(uint32_t);
}

/* MojoShader's output ends with a table for patching the SPIR-V when it links. */
static size_t size_through_last_function(const uint32_t *words, size_t count)
{
    const uint32_t function_end = 0x00010038;
    size_t end = 0;

    for (size_t i = SPIRV_HEADER_WORDS; i < count && words[i] >> 16; i += words[i] >> 16) {
        if (words[i] == function_end)
            end = i + 1;
    }
    return end * sizeof(*words);
}

static size_t run_mojoshader(const struct shader *shader, size_t *spirv_size)
{
    const MOJOSHADER_parseData *data =
        MOJOSHADER_parse(MOJOSHADER_PROFILE_SPIRV, "main", shader->code, (unsigned)shader->size,
                         NULL, 0, NULL, 0, NULL, NULL, NULL);
    size_t size = data->error_count ? 0 : (size_t)data->output_len;

    if (size && spirv_size)
        *spirv_size =
            size_through_last_function((const void *)data->output, size / sizeof(uint32_t));
    MOJOSHADER_freeParseData(data);
    return size;
}

/* MojoShader aborts on some real shaders, so each is tried in a process of its own first. */
static bool survives(const struct translator *translator, const struct shader *shader)
{
    pid_t child = fork();
    int status;

    if (child == 0) {
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        close(STDERR_FILENO);
        translator->translate(shader, NULL);
        _exit(0);
    }
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static int add_file(const char *path, const struct stat *status, int type, struct FTW *place)
{
    struct shader shader = {0};

    (void)status;
    (void)place;
    if (type == FTW_F)
        shader.code = file_read(path, &shader.size);
    if (shader.code && ninefold_bytecode_size(shader.code, shader.size) &&
        ARRAY_RESERVE(shaders, shader_capacity, shader_count + 1))
        shaders[shader_count++] = shader;
    else
        free(shader.code);
    return 0;
}

/* Leaves the shaders that both translate at the front, and returns their number. */
static size_t measure_sizes(struct translator *ours, struct translator *peer)
{
    size_t common = 0;

    for (size_t i = 0; i < shader_count; i++) {
        struct shader shader = shaders[i];
        size_t our_spirv, peer_spirv, our_size = ours->translate(&shader, &our_spirv);
        size_t peer_size = survives(peer, &shader) ? peer->translate(&shader, &peer_spirv) : 0;

        ours->translated += our_size != 0;
        peer->translated += peer_size != 0;
        if (!our_size || !peer_size)
            continue;
        ours->bytes += our_size;
        peer->bytes += peer_size;
        ours->spirv_bytes += our_spirv;
        peer->spirv_bytes += peer_spirv;
        shaders[i] = shaders[common];
        shaders[common++] = shader;
    }
    return common;
}

static void time_round(struct translator *translator, size_t count)
{
    uint64_t start = clock_thread_time();

    for (size_t i = 0; i < count; i++)
        translator->translate(&shaders[i], NULL);

    uint64_t time = clock_thread_time() - start;
    if (!translator->best_time || time < translator->best_time)
        translator->best_time = time;
}

static void print_row(const struct translator *translator, size_t count)
{
    printf("%-12s %10zu %13.1f %14zu %14zu\n", translator->name, translator->translated,
           (double)translator->best_time / 1000 / (double)count, translator->bytes / count,
           translator->spirv_bytes / count);
}

int main(int argc, char **argv)
{
    struct translator ours = {.name = "Ninefold", .translate = run_ninefold};
    struct translator peer = {.name = "MojoShader", .translate = run_mojoshader};
    long rounds = argc == 3 ? strtol(argv[2], NULL, 10) : DEFAULT_ROUNDS;

    if (argc < 2 || argc > 3 || rounds < 1) {
        fprintf(stderr, "Usage: %s FOLDER [ROUNDS]\n", argv[0]);
        return 2;
    }
    if (nftw(argv[1], add_file, OPEN_FOLDERS, 0)) {
        perror(argv[1]);
        return 1;
    }

    size_t common = measure_sizes(&ours, &peer);
    if (!common) {
        fprintf(stderr, "%s holds no compiled shader that both translate\n", argv[1]);
        return 1;
    }
    for (long round = 0; round < rounds; round++) {
        time_round(&ours, common);
        time_round(&peer, common);
    }
    printf("%zu shaders; both translate %zu. CPU time, best of %ld interleaved rounds.\n",
           shader_count, common, rounds);
    printf("%-12s %10s %13s %14s %14s\n", "", "translates", "us a shader", "output bytes",
           "SPIR-V bytes");
    print_row(&ours, common);
    print_row(&peer, common);
    printf("%-12s %10s %13.2f %14.2f %14.2f\n", "ratio", "",
           (double)ours.best_time / (double)peer.best_time, (double)ours.bytes / (double)peer.bytes,
           (double)ours.spirv_bytes / (double)peer.spirv_bytes);
    printf("Ninefold's most working memory for one shader: %zu KiB\n", peak_bytes >> 10);
    return 0;
}
