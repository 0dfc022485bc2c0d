/* ninefold dis: shaders to assembly text. */
#include "batch.h"

#include "base/file.h"
#include "ninefold/shader.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <stdlib.h>

struct listing {
    char *text;
    size_t length, capacity;
};

static void append(struct listing *listing, const char *text)
{
    size_t length = strlen(text);
    command_must(ARRAY_RESERVE(listing->text, listing->capacity, listing->length + length + 1)
                     ? listing
                     : NULL);
    memcpy(listing->text + listing->length, text, length + 1);
    listing->length += length;
}

/* Takes over `text`. A name from the file must not be able to end the comment. */
static void append_comment(struct listing *listing, char *text)
{
    for (char *at = command_must(text); *at; at++) {
        if ((unsigned char)*at < ' ')
            *at = '?';
    }
    append(listing, "// ");
    append(listing, text);
    append(listing, "\n");
    free(text);
}

static void append_constant_table(struct listing *listing, const struct input_shader *shader)
{
    ninefold_module *module;
    bool translated = ninefold_translate(shader->code, shader->size, NULL, &module) == NINEFOLD_OK;
    const ninefold_constant *constant;
    for (size_t i = 0; translated && (constant = ninefold_module_constant(module, i)); i++) {
        char letter = "bics"[constant->set % 4], range[32];
        int length = snprintf(range, sizeof(range), "%c%u", letter, (unsigned)constant->first);
        if (constant->count > 1)
            snprintf(range + length, sizeof(range) - (size_t)length, "-%c%u", letter,
                     (unsigned)(constant->first + constant->count - 1));
        append_comment(listing, path_format("%-10s %s", range, constant->name));
    }
    ninefold_module_free(module);
}

static bool disassemble(const struct arguments *arguments, const struct input_shader *shader,
                        struct converted *result)
{
    struct shader_program program;
    if (!input_decode(shader, false, &program))
        return false;

    struct listing listing = {0};
    if (shader->name)
        append_comment(&listing, path_format("%s: %s", shader->path, shader->name));
    else if (arguments->operand_count > 1)
        append_comment(&listing, strdup(shader->path));
    if (program.constant_table.data)
        append_constant_table(&listing, shader);
    char *body = command_must(shader_disassemble(&program));
    append(&listing, body);
    free(body);
    shader_program_free(&program);
    *result = (struct converted){listing.text, listing.length};
    return true;
}

static enum exit_status run(const struct arguments *arguments)
{
    return batch_run(arguments, &(struct conversion){
                                    .extension = ".asm", .is_text = true, .convert = disassemble});
}

const struct command command_dis = {
    .name = "dis",
    .operands = "FILE...",
    .summary = "Disassemble shaders to Microsoft's assembly syntax",
    .details = "The text goes to standard output unless -o is given, and assembles back to the\n"
               "same instructions. Names from the constant table are listed in comments.\n",
    .options = OPTION_BIT(OUTPUT) | OPTION_BIT(SHADER),
    .needs_operand = true,
    .run = run,
};
