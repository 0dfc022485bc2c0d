/* Any bytes, through the decoder, translator, checker, disassembler and interpreter. */
#include "fuzz.h"

#include "ninefold/shader.h"
#include "shader/check.h"
#include "shader/decode.h"
#include "shader/disassemble.h"
#include "shader/interpret.h"

#include <spirv/unified1/spirv.h>
#include <string.h>

#define ALL_FLAGS (2 * NINEFOLD_DECLARED_SAMPLERS - 1)

static void translate(const uint8_t *data, size_t size)
{
    /* Whatever follows the end token is ignored, so the last bytes are free to choose options. */
    unsigned choice = size > 1 ? data[size - 2] | data[size - 1] << 8 : 0;
    ninefold_options options = {
        .size = sizeof(options), .sincos = choice & 1, .flags = choice >> 1 & ALL_FLAGS};
    ninefold_module *module;
    ninefold_status status = ninefold_translate(data, size, &options, &module);
    FUZZ_REQUIRE(module);

    size_t count;
    const uint32_t *words = ninefold_module_words(module, &count);
    if (status == NINEFOLD_OK) {
        FUZZ_REQUIRE(count > 5 && words[0] == SpvMagicNumber);
        FUZZ_REQUIRE(ninefold_module_info(module)->bytecode_size ==
                     ninefold_bytecode_size(data, size));
        size_t at = 5;
        while (at < count && words[at] >> SpvWordCountShift)
            at += words[at] >> SpvWordCountShift;
        FUZZ_REQUIRE(at == count);
        const ninefold_constant *constant;
        for (size_t i = 0; (constant = ninefold_module_constant(module, i)); i++)
            FUZZ_REQUIRE(strlen(constant->name) < size);
    } else {
        FUZZ_REQUIRE(!count && ninefold_module_diagnostic(module, 0)->offset <= size);
    }
    ninefold_module_free(module);
}

/* Loops are left no iterations to speak of, or the fuzzer would spend its time inside them. */
static void interpret(struct shader_program *program)
{
    unsigned calls = 0;
    for (uint32_t i = 0; i < program->count; i++) {
        struct shader_instruction *instruction = &program->instructions[i];
        if (instruction->opcode == SHADER_OP_DEFI)
            instruction->literal[0] &= 0x80000001;
        calls += instruction->opcode == SHADER_OP_CALL || instruction->opcode == SHADER_OP_CALLNZ;
    }
    if (calls > 16)
        return;
    struct interpreter_lane lanes[INTERPRETER_QUAD] = {{.inputs = {{1, -2, 3e30f, 0.5f}}}};
    struct interpreter *interpreter = interpreter_create(program);
    FUZZ_REQUIRE(
        interpreter_run(interpreter, &(struct interpreter_state){0}, lanes, INTERPRETER_QUAD));
    interpreter_destroy(interpreter);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    translate(data, size);

    struct shader_program program;
    struct shader_error error;
    if (!shader_decode(data, size, &program, &error))
        return 0;
    free(shader_disassemble(&program));
    shader_check(&program, NULL, NULL);
    if (shader_validate(&program, true, &error))
        interpret(&program);
    shader_program_free(&program);
    return 0;
}
