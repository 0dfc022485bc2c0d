/* Shaders as files named by their hash, for the `shader_dump` and `shader_replace` settings. */
#include "draw/shader_files.h"

#include "base/file.h"
#include "base/hash.h"
#include "base/settings.h"
#include "shader/assemble.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>

static char *path_for(const char *folder, const void *code, size_t size, const char *extension)
{
    return path_format("%s/%016" PRIx64 ".%s", folder, hash_bytes(code, size), extension);
}

static void dump_file(const void *code, size_t size, const char *extension, const void *data,
                      size_t data_size)
{
    const char *folder = settings_get()->shader_dump;
    char *path = path_for(folder, code, size, extension);
    if (path && !(file_make_folders(folder) && file_write(path, data, data_size)))
        LOG_ONCE(LOG_LEVEL_WARNING, "cannot write %s: %s; check the shader_dump setting", path,
                 strerror(errno));
    free(path);
}

void shader_files_dump(const void *code, size_t size, const ninefold_module *module)
{
    if (!settings_get()->shader_dump[0])
        return;
    dump_file(code, size, "bin", code, size);

    struct shader_program program;
    struct shader_error error;
    if (shader_decode(code, size, &program, &error)) {
        char *text = shader_disassemble(&program);
        if (text)
            dump_file(code, size, "asm", text, strlen(text));
        free(text);
        shader_program_free(&program);
    }

    size_t count = 0;
    const uint32_t *words = module ? ninefold_module_words(module, &count) : NULL;
    if (words)
        dump_file(code, size, "spv", words, count * sizeof *words);
}

static uint32_t *assemble_file(const char *path, uint32_t version, size_t *size)
{
    size_t length = 0, count = 0;
    char *text = file_read(path, &length);
    if (!text)
        return NULL;
    struct shader_text_error error;
    uint32_t *tokens = shader_assemble(text, length, &count, &error);
    free(text);
    if (!tokens) {
        LOG_WARNING("%s:%u:%u: %s; the game's shader is kept", path, error.line, error.column,
                    error.message);
        return NULL;
    }
    if (tokens[0] >> 16 != version >> 16) {
        LOG_WARNING("%s is a shader of the other stage; the game's shader is kept", path);
        free(tokens);
        return NULL;
    }
    LOG_INFO("a shader is replaced by %s", path);
    *size = count * sizeof *tokens;
    return tokens;
}

uint32_t *shader_files_replacement(const void *code, size_t size, size_t *replacement_size)
{
    const char *folder = settings_get()->shader_replace;
    char *path = folder[0] ? path_for(folder, code, size, "asm") : NULL;
    if (!path)
        return NULL;
    uint32_t version;
    memcpy(&version, code, sizeof version);
    uint32_t *tokens = assemble_file(path, version, replacement_size);
    free(path);
    return tokens;
}
