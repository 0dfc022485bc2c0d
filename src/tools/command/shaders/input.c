/* Reads bytecode, assembly and effects, and names the other things that people hand us. */
#include "input.h"

#include "names.h"

#include "base/file.h"
#include "shader/decode.h"

#include <errno.h>
#include <stdlib.h>

static const char *const refusals[] = {
    [SHADER_FORMAT_EMPTY] = "the file is empty",
    [SHADER_FORMAT_HLSL] = "this is HLSL source; compile it first, as with fxc /T ps_3_0 or "
                           "/T fx_2_0",
    [SHADER_FORMAT_GLSL] = "this is GLSL source, not a Direct3D 9 shader",
    [SHADER_FORMAT_DXBC] = "this is a DXBC container for Direct3D 10 or later; compile its source "
                           "for shader model 3 or lower",
    [SHADER_FORMAT_SPIRV] = "this is SPIR-V already, not a Direct3D 9 shader",
    [SHADER_FORMAT_MONOGAME] = "this is a MonoGame effect, which holds GLSL or Direct3D 11 shaders",
    [SHADER_FORMAT_XBOX] =
        "this is an Xbox 360 shader or effect, which has its own instruction set",
    [SHADER_FORMAT_UNKNOWN] = "this is not Direct3D 9 bytecode, assembly text or an fx_2_0 effect",
};

void input_report(const struct input_shader *shader, size_t offset, bool is_error,
                  const char *message)
{
    const char *severity = is_error ? "error" : "warning", *path = command_show(shader->path);
    const struct shader_assembly *assembly = shader->assembly;
    if (assembly)
        command_message("%s:%u: %s: %s", path,
                        assembly->lines[MIN(offset / sizeof(uint32_t), assembly->token_count - 1)],
                        severity, message);
    else
        command_message("%s%s%s: byte %zu: %s: %s", path, shader->name ? ": " : "",
                        shader->name ? shader->name : "", offset, severity, message);
}

bool input_decode(const struct input_shader *shader, bool validate, struct shader_program *program)
{
    struct shader_error error;
    if (shader_decode(shader->code, shader->size, program, &error) &&
        (!validate || shader_validate(program, true, &error)))
        return true;
    shader_program_free(program);
    input_report(shader, error.offset, true, error.message);
    return false;
}

/* Shaders written on Windows have its separator, and any letter case, wherever they are assembled.
 */
static bool find_include(const char *from, const char *name, struct shader_include *found)
{
    bool absolute = name[0] == '/' || name[0] == '\\' || name[1] == ':';
    int folder_length = absolute ? 0 : (int)(path_name(from) - from);
    char *path = command_format("%.*s%s", folder_length, from, name);
    for (char *separator; (separator = strchr(path + folder_length, '\\'));)
        *separator = '/';
    found->path = command_must(path_in_any_case(path));
    found->text =
        file_kind(found->path) == FILE_KIND_REGULAR ? file_read(found->path, &found->size) : NULL;
    if (!found->text)
        free(found->path);
    return found->text != NULL;
}

static void make_room(struct input *input, size_t count)
{
    input->shaders = command_must(calloc(count + 1, sizeof(*input->shaders)));
}

/* A name gains the shader's stage, and a number if it is still not unique. */
static void add_shader(struct input *input, struct input_shader shader, const char *name,
                       struct name_set *names)
{
    if (name) {
        bool pixel = ((const uint8_t *)shader.code)[2] == 0xff;
        shader.name = command_must(strdup(name_set_claim(names, name, pixel ? ".ps" : ".vs")));
    }
    input->shaders[input->shader_count++] = shader;
}

static bool open_text(struct input *input, const char *path, size_t size, struct name_set *names)
{
    struct shader_source_text source = {path, input->data, size, find_include};
    struct shader_text_error error;
    input->assembly = shader_assemble_all(&source, &error);
    if (!input->assembly) {
        command_message("%s:%u:%u: error: %s\n    %s\n    %*s^", command_show(error.file),
                        error.line, error.column, error.message, error.line_text, (int)error.caret,
                        "");
        return false;
    }
    size_t count = 0;
    for (const struct shader_assembly *each = input->assembly; each; each = each->next)
        count++;
    make_room(input, count);
    for (const struct shader_assembly *each = input->assembly; each; each = each->next) {
        char name[32];
        snprintf(name, sizeof(name), "line%u", each->lines[0]);
        add_shader(input,
                   (struct input_shader){path, NULL, each->tokens,
                                         each->token_count * sizeof(*each->tokens), each},
                   count > 1 ? name : NULL, names);
    }
    return true;
}

static bool open_effect(struct input *input, const char *path, size_t size, struct name_set *names)
{
    struct effect effect;
    if (!effect_read(input->data, size, &effect)) {
        input_report(&(struct input_shader){.path = path}, effect.error_offset, true, effect.error);
        return false;
    }
    make_room(input, effect.shader_count);
    for (size_t i = 0; i < effect.shader_count; i++) {
        const struct effect_shader *found = &effect.shaders[i];
        add_shader(input, (struct input_shader){path, NULL, found->code, found->size, NULL},
                   found->name, names);
    }
    free(effect.shaders);
    return input->shader_count || command_refuse(path, "this effect holds no shaders");
}

static bool keep_only(struct input *input, const char *path, const char *name)
{
    for (size_t i = 0; i < input->shader_count; i++) {
        struct input_shader chosen = input->shaders[i];
        if (!chosen.name || strcmp(chosen.name, name) != 0)
            continue;
        input->shaders[i].name = NULL;
        while (input->shader_count)
            free(input->shaders[--input->shader_count].name);
        input->shaders[input->shader_count++] = chosen;
        return true;
    }
    if (!input->shaders[0].name)
        return command_refuse(path,
                              "--shader chooses within an effect, and this is a single shader");
    command_refuse(path, "there is no shader '%s'; there are:", command_show(name));
    for (size_t i = 0; i < input->shader_count; i++)
        command_message("    %s", input->shaders[i].name);
    return false;
}

bool input_open(struct input *input, const char *path, const char *only)
{
    bool standard = !strcmp(path, "-");
    size_t size;
    *input =
        (struct input){.data = standard ? file_read_stream(stdin, &size) : file_read(path, &size)};
    if (standard)
        path = "<stdin>";
    if (!input->data)
        return command_refuse(path, "%s", strerror(errno));

    struct name_set names = {0};
    bool opened = true;
    input->format = shader_identify(input->data, size);
    if (input->format == SHADER_FORMAT_ASSEMBLY) {
        opened = open_text(input, path, size, &names);
    } else if (input->format == SHADER_FORMAT_EFFECT) {
        opened = open_effect(input, path, size, &names);
    } else if (input->format == SHADER_FORMAT_BYTECODE) {
        make_room(input, 1);
        add_shader(input, (struct input_shader){path, NULL, input->data, size, NULL}, NULL, NULL);
    } else {
        opened = command_refuse(path, "%s", refusals[input->format]);
    }
    name_set_finish(&names);
    return opened && (!only || keep_only(input, path, only));
}

void input_close(struct input *input)
{
    for (size_t i = 0; i < input->shader_count; i++)
        free(input->shaders[i].name);
    free(input->shaders);
    free(input->data);
    shader_assembly_free(input->assembly);
}
