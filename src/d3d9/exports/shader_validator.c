/* IDirect3DShaderValidator9, by which Microsoft's assembler and some games check a shader as they
 * produce it. The interface is undocumented; this is the behaviour observed on Windows. */
#include "exports/exports.h"

#include "core/object.h"
#include "shader/check.h"
#include "shader/decode.h"
#include "shader/disassemble.h"

#include <stdio.h>
#include <stdlib.h>

/* Windows' numbers for the messages that programs are known to see. */
enum message_id {
    MESSAGE_OTHER = 0,
    MESSAGE_OUT_OF_ORDER = 0xeb,
    MESSAGE_VERSION_LENGTH = 0xef,
    MESSAGE_VERSION_TYPE = 0xf0,
    MESSAGE_DECLARED_REGISTER = 0x12c,
    MESSAGE_SOURCE_REGISTER = 0x167,
};

enum phase {
    PHASE_IDLE,
    PHASE_VERSION,
    PHASE_BODY,
    PHASE_ENDED,
    PHASE_BROKEN, /* by a call that made no sense, and for good */
};

typedef HRESULT(WINAPI *validator_callback)(const char *file, int line, DWORD_PTR reserved,
                                            DWORD_PTR id, const char *message, void *context);

struct shader_validator_vtable {
    HRESULT(WINAPI *QueryInterface)(struct shader_validator *iface, REFIID iid, void **out);
    ULONG(WINAPI *AddRef)(struct shader_validator *iface);
    ULONG(WINAPI *Release)(struct shader_validator *iface);
    HRESULT(WINAPI *Begin)
    (struct shader_validator *iface, validator_callback callback, void *context, DWORD_PTR flags);
    HRESULT(WINAPI *Instruction)
    (struct shader_validator *iface, const char *file, int line, const DWORD *tokens, UINT count);
    HRESULT(WINAPI *End)(struct shader_validator *iface);
};

struct shader_validator {
    const struct shader_validator_vtable *vtable;
};

/* Where in the program's source a run of tokens came from. The file's name stays the caller's. */
struct source_line {
    size_t first_token;
    const char *file;
    int line;
};

struct validator {
    struct shader_validator iface;
    struct object object;
    enum phase phase;
    bool failed;
    validator_callback callback;
    void *context;
    DWORD *tokens;
    size_t token_count, token_capacity;
    struct source_line *lines;
    size_t line_count, line_capacity;
};

static const struct source_line nowhere;

OBJECT_UNKNOWN_METHODS(validator, struct shader_validator, struct validator, object)

static struct validator *validator_from(struct shader_validator *iface)
{
    return OBJECT_OF(iface, struct validator, iface);
}

static void complain(struct validator *validator, const struct source_line *where,
                     enum message_id id, const char *message)
{
    validator->failed = true;
    if (validator->callback)
        validator->callback(where->file, where->line, 0, id, message, validator->context);
}

static HRESULT give_up(struct validator *validator, enum message_id id, const char *message)
{
    complain(validator, &nowhere, id, message);
    validator->phase = PHASE_BROKEN;
    return E_FAIL;
}

static HRESULT WINAPI validator_Begin(struct shader_validator *iface, validator_callback callback,
                                      void *context, DWORD_PTR flags)
{
    struct validator *validator = validator_from(iface);

    (void)flags;
    validator->callback = callback;
    validator->context = context;
    if (validator->phase != PHASE_IDLE)
        return give_up(validator, MESSAGE_OUT_OF_ORDER, "Begin was called out of order");
    validator->phase = PHASE_VERSION;
    validator->failed = false;
    validator->token_count = 0;
    validator->line_count = 0;
    return S_OK;
}

static HRESULT check_version(struct validator *validator, const DWORD *tokens, UINT count)
{
    const DWORD type = tokens[0] & 0xffff0000;
    const bool known = type == D3DVS_VERSION(0, 0) || type == D3DPS_VERSION(0, 0);

    if (count != 1)
        complain(validator, &(struct source_line){.line = -1}, MESSAGE_VERSION_LENGTH,
                 "a shader starts with its version, which is one token");
    if (!known)
        complain(validator, &nowhere, MESSAGE_VERSION_TYPE,
                 "the version is that of neither a vertex nor a pixel shader");
    validator->phase = validator->failed ? PHASE_BROKEN : PHASE_BODY;
    return validator->failed ? E_FAIL : S_OK;
}

static void check_register(struct validator *validator, const struct shader_program *program,
                           const struct shader_register *reg, enum message_id id)
{
    char message[96];

    if (reg->index < shader_register_count(program->stage, program->version, reg->file, true))
        return;
    (void)snprintf(message, sizeof(message), "this profile has no register %.32s",
                   shader_format_register(program, reg->file, reg->index).text);
    complain(validator, &validator->lines[validator->line_count - 1], id, message);
}

/* What an instruction gets wrong by itself is reported at once; the rest waits for the end. */
static void check_alone(struct validator *validator, const DWORD *tokens, UINT count)
{
    DWORD code[16] = {validator->tokens[0]};
    struct shader_program program;
    struct shader_error error;

    /* Only a comment is longer. */
    if (count > ARRAY_COUNT(code) - 2)
        return;
    memcpy(&code[1], tokens, count * sizeof(*tokens));
    code[count + 1] = D3DSIO_END;
    if (!shader_decode(code, (count + 2) * sizeof(*code), &program, &error)) {
        complain(validator, &validator->lines[validator->line_count - 1], MESSAGE_OTHER,
                 error.message);
        return;
    }
    for (uint32_t i = 0; i < program.count; i++) {
        const struct shader_instruction *instruction = &program.instructions[i];

        if (instruction->opcode == SHADER_OP_DCL)
            check_register(validator, &program, &instruction->dst.reg, MESSAGE_DECLARED_REGISTER);
        for (unsigned source = 0; source < instruction->row->src_count; source++)
            check_register(validator, &program, &instruction->src[source].reg,
                           MESSAGE_SOURCE_REGISTER);
    }
    shader_program_free(&program);
}

static bool append(struct validator *validator, const char *file, int line, const DWORD *tokens,
                   UINT count)
{
    if (count > SHADER_MAX_BYTES / sizeof(*tokens) - validator->token_count ||
        !ARRAY_RESERVE(validator->tokens, validator->token_capacity,
                       validator->token_count + count) ||
        !ARRAY_RESERVE(validator->lines, validator->line_capacity, validator->line_count + 1))
        return false;
    validator->lines[validator->line_count++] =
        (struct source_line){validator->token_count, file, line};
    memcpy(validator->tokens + validator->token_count, tokens, count * sizeof(*tokens));
    validator->token_count += count;
    return true;
}

static HRESULT WINAPI validator_Instruction(struct shader_validator *iface, const char *file,
                                            int line, const DWORD *tokens, UINT count)
{
    struct validator *validator = validator_from(iface);

    if (validator->phase == PHASE_BROKEN)
        return E_FAIL;
    if (validator->phase != PHASE_VERSION && validator->phase != PHASE_BODY)
        return give_up(validator, MESSAGE_OUT_OF_ORDER, "Instruction was called out of order");
    if (!tokens || !count)
        return give_up(validator, MESSAGE_OTHER, "an instruction has at least one token");
    CHECK_OR(append(validator, file, line, tokens, count), E_OUTOFMEMORY);

    if (validator->phase == PHASE_VERSION)
        return check_version(validator, tokens, count);
    if (tokens[0] == D3DSIO_END)
        validator->phase = PHASE_ENDED;
    else
        check_alone(validator, tokens, count);
    return S_OK;
}

static const struct source_line *line_at(const struct validator *validator, size_t offset)
{
    const struct source_line *line = &validator->lines[validator->line_count - 1];

    while (line->first_token * sizeof(DWORD) > offset)
        line--;
    return line;
}

static void report_finding(void *context, const struct shader_finding *finding)
{
    struct validator *validator = context;

    if (finding->is_error)
        complain(validator, line_at(validator, finding->offset), MESSAGE_OTHER, finding->message);
}

static void check_whole(struct validator *validator)
{
    struct shader_program program;
    struct shader_error error;

    if (!shader_decode(validator->tokens, validator->token_count * sizeof(DWORD), &program,
                       &error)) {
        complain(validator, line_at(validator, error.offset), MESSAGE_OTHER, error.message);
        return;
    }
    shader_check(&program, report_finding, validator);
    shader_program_free(&program);
}

static HRESULT WINAPI validator_End(struct shader_validator *iface)
{
    struct validator *validator = validator_from(iface);

    if (validator->phase == PHASE_BROKEN)
        return E_FAIL;
    if (validator->phase == PHASE_IDLE || validator->phase == PHASE_VERSION)
        return give_up(validator, MESSAGE_OUT_OF_ORDER, "End was called out of order");
    if (!validator->failed)
        check_whole(validator);
    validator->phase = PHASE_IDLE;
    return validator->failed ? E_FAIL : S_OK;
}

static const struct shader_validator_vtable validator_vtable = {
    OBJECT_UNKNOWN_ROWS(validator),
    .Begin = validator_Begin,
    .Instruction = validator_Instruction,
    .End = validator_End,
};

static void destroy_validator(struct object *object)
{
    struct validator *validator = OBJECT_OF(object, struct validator, object);

    free(validator->tokens);
    free(validator->lines);
    free(validator);
}

struct shader_validator *WINAPI Direct3DShaderValidatorCreate9(void)
{
    static const struct object_class class = {.destroy = destroy_validator};
    struct validator *validator = calloc(1, sizeof(*validator));

    if (!validator)
        return NULL;
    validator->iface.vtable = &validator_vtable;
    object_init(&validator->object, &class, &validator->iface, NULL);
    return &validator->iface;
}
