/* Output files and their names. A bad input never stops the others, and no input is overwritten. */
#include "batch.h"

#include "names.h"

#include "base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>

struct batch {
    const struct arguments *arguments;
    const struct conversion *conversion;
    const char *output;
    bool to_stream;
    bool to_folder;
    struct name_set identities; /* of the inputs */
    struct name_set stems;      /* of the inputs */
    struct name_set outputs;
};

static char *stem_of(const char *path)
{
    const char *name = strcmp(path, "-") ? path_name(path) : "stdin";
    const char *dot = strrchr(name, '.');
    int length = dot && dot != name ? (int)(dot - name) : (int)strlen(name);
    return command_must(path_format("%.*s", length, name));
}

static bool names_one_file(const struct batch *batch)
{
    const char *dot = strrchr(path_name(batch->output), '.');
    enum file_kind kind = file_kind(batch->output);
    if (kind != FILE_KIND_MISSING)
        return kind != FILE_KIND_FOLDER;
    return dot && !strcasecmp(dot, batch->conversion->extension);
}

/* water.vso and water.pso keep their extensions, and a/water.vso and b/water.vso get numbers. */
static char *path_in_folder(struct batch *batch, const char *path,
                            const struct input_shader *shader)
{
    char *stem = stem_of(path);
    bool shared = name_set_count(&batch->stems, stem) > 1 && strcmp(path, "-") != 0;
    char *wanted =
        command_must(path_format("%s%s%s", shared ? path_name(path) : stem, shader->name ? "." : "",
                                 shader->name ? shader->name : ""));
    const char *name = name_set_claim(&batch->outputs, wanted, batch->conversion->extension);
    char *output = command_must(
        path_format("%s%s%s", batch->output, *path_name(batch->output) ? "/" : "", name));
    if (strlen(name) != strlen(wanted) + strlen(batch->conversion->extension))
        command_message("%s: note: another input has this name, so this one goes to %s",
                        command_show(path), command_show(output));
    free(wanted);
    free(stem);
    return output;
}

static bool write_file(const struct batch *batch, const char *path, const struct converted *result)
{
    char *identity = file_identity(path);
    bool is_input = identity && name_set_count(&batch->identities, identity);
    free(identity);
    if (is_input)
        return command_refuse(path, "this is an input, so it is not overwritten");
    return file_write(path, result->data, result->size) ||
           command_refuse(path, "cannot write: %s", strerror(errno));
}

static bool convert_shader(struct batch *batch, const char *path, const struct input_shader *shader,
                           bool to_folder)
{
    /* The name is taken first, so that one input's failure does not rename another's result. */
    char *in_folder = to_folder ? path_in_folder(batch, path, shader) : NULL;
    struct converted result = {0};
    bool done = batch->conversion->convert(batch->arguments, shader, &result);
    if (done && batch->to_stream) {
        fwrite(result.data, 1, result.size, stdout);
    } else if (done && to_folder && !file_make_folders(batch->output)) {
        done = command_refuse(batch->output, "cannot make this folder: %s", strerror(errno));
    } else if (done) {
        done = write_file(batch, to_folder ? in_folder : batch->output, &result);
    }
    free(result.data);
    free(in_folder);
    return done;
}

static bool takes_several(const struct batch *batch)
{
    return batch->to_stream ? batch->conversion->is_text : !names_one_file(batch);
}

static bool convert_input(struct batch *batch, const char *path)
{
    struct input input;
    bool usable = input_open(&input, path, batch->arguments->options[OPTION_SHADER]);
    if (usable && batch->conversion->needs_source && input.format == SHADER_FORMAT_BYTECODE) {
        usable = command_refuse(input.shaders[0].path,
                                "this is bytecode already; 'ninefold dis' gives its text");
    } else if (usable && input.shader_count > 1 && !takes_several(batch)) {
        usable = command_refuse(input.shaders[0].path,
                                "it holds %zu shaders; give -o a folder, or choose one as in "
                                "--shader=%s",
                                input.shader_count, input.shaders[0].name);
    }

    bool done = usable;
    bool to_folder = !batch->to_stream && (batch->to_folder || input.shader_count > 1);
    for (size_t i = 0; usable && i < input.shader_count; i++)
        done &= convert_shader(batch, path, &input.shaders[i], to_folder);
    input_close(&input);
    return done;
}

enum exit_status batch_run(const struct arguments *arguments, const struct conversion *conversion)
{
    const char *output = arguments->options[OPTION_OUTPUT];
    if (!output && !conversion->is_text)
        return command_misuse(arguments->command, "%s needs -o with a file, a folder or -",
                              arguments->command->name);
    struct batch batch = {.arguments = arguments, .conversion = conversion};
    batch.output = output ? output : "-";
    batch.to_stream = !strcmp(batch.output, "-");
    batch.to_folder = arguments->operand_count > 1 || !*path_name(batch.output) ||
                      file_kind(batch.output) == FILE_KIND_FOLDER;
    if (arguments->operand_count > 1 && !takes_several(&batch))
        return command_misuse(arguments->command, "with several inputs, -o must name a folder");

    for (size_t i = 0; i < arguments->operand_count; i++) {
        char *stem = stem_of(arguments->operands[i]);
        char *identity = file_identity(arguments->operands[i]);
        name_set_add(&batch.stems, stem);
        if (identity)
            name_set_add(&batch.identities, identity);
        free(identity);
        free(stem);
    }
    size_t failures = 0;
    for (size_t i = 0; i < arguments->operand_count; i++)
        failures += !convert_input(&batch, arguments->operands[i]);
    if (failures && arguments->operand_count > 1)
        command_message("ninefold: %zu of %zu inputs failed", failures, arguments->operand_count);

    name_set_finish(&batch.identities);
    name_set_finish(&batch.stems);
    name_set_finish(&batch.outputs);
    return failures ? STATUS_FAILED : STATUS_OK;
}
