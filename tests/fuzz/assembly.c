/* Any text, through the assembler. What it accepts must survive disassembly token for token. */
#include "fuzz.h"

#include "shader/assemble.h"
#include "shader/container.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <string.h>

/* One file that defines a macro, and one that includes itself. */
static bool include(const char *from, const char *name, struct shader_include *found)
{
    (void)from;
    if (name[1])
        return false;
    const char *text = name[0] == 'a' ? "#define A r1\nnop\n" : "#include \"b\"\n";
    *found = (struct shader_include){strdup(name), strdup(text), strlen(text)};
    return true;
}

static void round_trip(const struct shader_assembly *assembly)
{
    size_t size = assembly->token_count * sizeof(*assembly->tokens);
    struct shader_program program;
    struct shader_error error;
    FUZZ_REQUIRE(shader_decode(assembly->tokens, size, &program, &error) && program.size == size);

    char *text = shader_disassemble(&program);
    size_t count;
    uint32_t *tokens = shader_assemble(text, strlen(text), &count, NULL);
    FUZZ_REQUIRE(tokens && count == assembly->token_count);
    FUZZ_REQUIRE(!memcmp(tokens, assembly->tokens, size));
    free(tokens);
    free(text);
    shader_program_free(&program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    shader_identify(data, size);

    struct shader_text_error error;
    struct shader_assembly *first =
        shader_assemble_all(&(struct shader_source_text){"fuzz", data, size, include}, &error);
    if (!first)
        FUZZ_REQUIRE(error.line && error.column && error.message[0] &&
                     error.caret <= strlen(error.line_text));
    for (const struct shader_assembly *each = first; each; each = each->next)
        round_trip(each);
    shader_assembly_free(first);
    return 0;
}
