/* Reads a module's declarations, and copies its instructions. */
#include "editor.h"

bool spirv_writes_clip_distances(const uint32_t *words, size_t count)
{
    FOR_EACH_INSTRUCTION (at, words + HEADER_WORDS, words + count) {
        if (instruction_opcode(at) != SpvOpCapability)
            break;
        if (at[1] == SpvCapabilityClipDistance)
            return true;
    }
    return false;
}

static void note_decoration(struct id_note *note, const uint32_t *decoration)
{
    if (decoration[0] == SpvDecorationLocation)
        note->location = decoration[1];
    else if (decoration[0] == SpvDecorationBinding)
        note->binding = decoration[1];
    else if (decoration[0] == SpvDecorationBuiltIn)
        note->built_in = true;
}

static void take_note(struct editor *e, const uint32_t *at)
{
    SpvOp opcode = instruction_opcode(at);
    if (opcode == SpvOpEntryPoint) {
        e->entry_point = at;
    } else if (opcode == SpvOpDecorate) {
        note_decoration(&e->notes[at[1]], at + 2);
    } else if (opcode == SpvOpMemberDecorate) {
        e->notes[at[1]].built_in |= at[3] == SpvDecorationBuiltIn;
    } else if (opcode >= SpvOpTypeVoid && opcode <= SpvOpTypeFunction) {
        e->notes[at[1]].definition = at;
    } else if (opcode == SpvOpVariable) {
        e->notes[at[2]].definition = at;
        e->notes[at[2]].built_in |= e->notes[editor_pointee(e, at[2])].built_in;
    } else if (opcode == SpvOpLoad) {
        e->notes[at[2]].definition = at;
    } else if (opcode == SpvOpFunction) {
        e->code = e->code ? e->code : at;
        e->old_main = e->entry_point && at[2] == e->entry_point[2] ? at : e->old_main;
    }
}

bool editor_open(struct editor *e, struct spirv_builder *spirv, const uint32_t *words, size_t count)
{
    *e = (struct editor){
        .spirv = spirv,
        .start = words + HEADER_WORDS,
        .end = words + count,
        .notes = ARENA_NEW(spirv->arena, struct id_note, words[BOUND_WORD]),
        .bound = words[BOUND_WORD],
    };
    if (!e->notes)
        return false;
    spirv->next_id = e->bound;
    for (uint32_t id = 0; id < e->bound; id++)
        e->notes[id].location = e->notes[id].binding = EDITOR_NONE;
    FOR_EACH_INSTRUCTION (at, e->start, e->end)
        take_note(e, at);
    return e->old_main;
}

bool editor_is_variable(const struct editor *e, uint32_t id, SpvStorageClass storage)
{
    const uint32_t *definition = e->notes[id].definition;
    return definition && instruction_opcode(definition) == SpvOpVariable &&
           definition[3] == (uint32_t)storage;
}

uint32_t editor_pointee(const struct editor *e, uint32_t variable)
{
    return e->notes[e->notes[variable].definition[1]].definition[3];
}

/* Returns the copy's operands, or NULL. */
static uint32_t *copy(struct editor *e, enum spirv_section_name section, const uint32_t *at)
{
    size_t count = instruction_length(at) - 1;
    uint32_t *operands = spirv_append(e->spirv, section, instruction_opcode(at), count);
    return operands ? memcpy(operands, at + 1, count * sizeof(*at)) : NULL;
}

/* For a variable or an access chain, which start with a pointer type. */
static void copy_as_private(struct editor *e, enum spirv_section_name section, const uint32_t *at)
{
    uint32_t type = spirv_pointer(e->spirv, SpvStorageClassPrivate, e->notes[at[1]].definition[3]);
    uint32_t *operands = copy(e, section, at);
    if (!operands)
        return;
    operands[0] = type;
    if (instruction_opcode(at) == SpvOpVariable)
        operands[2] = SpvStorageClassPrivate;
}

/* Scalars and vectors may be declared only once, so the builder has to use the module's. */
static void adopt_type(struct spirv_builder *spirv, const uint32_t *at)
{
    SpvOp opcode = instruction_opcode(at);
    if (opcode == SpvOpTypeFloat && at[2] == 32)
        spirv->types[SPIRV_FLOAT][0] = at[1];
    else if (opcode == SpvOpTypeInt && at[2] == 32 && !at[3])
        spirv->types[SPIRV_UINT][0] = at[1];
    else if (opcode == SpvOpTypeBool)
        spirv->types[SPIRV_BOOL][0] = at[1];
    for (size_t i = 0; opcode == SpvOpTypeVector && i < SPIRV_SCALAR_COUNT; i++) {
        if (spirv->types[i][0] == at[2])
            spirv->types[i][at[3] - 1] = at[1];
    }
}

static void copy_declaration(struct editor *e, const uint32_t *at)
{
    switch (instruction_opcode(at)) {
    case SpvOpCapability:
        if (at[1] != SpvCapabilityClipDistance || !(e->amendments->flags & AMEND_HIDE_CLIP))
            spirv_capability(e->spirv, at[1]);
        break;
    case SpvOpExtension:
        copy(e, SPIRV_EXTENSIONS, at);
        break;
    case SpvOpName:
    case SpvOpMemberName:
        copy(e, SPIRV_NAMES, at);
        break;
    case SpvOpDecorate:
    case SpvOpMemberDecorate:
        if (!e->notes[at[1]].captured)
            copy(e, SPIRV_DECORATIONS, at);
        break;
    default:
        /* The rest of the preamble is written anew, or is only for debuggers. */
        if (instruction_opcode(at) < SpvOpTypeVoid && instruction_opcode(at) != SpvOpUndef)
            break;
        adopt_type(e->spirv, at);
        if (instruction_opcode(at) == SpvOpVariable && e->notes[at[2]].captured)
            copy_as_private(e, SPIRV_GLOBALS, at);
        else
            copy(e, SPIRV_GLOBALS, at);
        break;
    }
}

void editor_copy_declarations(struct editor *e)
{
    const uint32_t *entry = e->entry_point;
    for (size_t i = entry_point_interface(entry); i < instruction_length(entry); i++) {
        struct id_note *type = &e->notes[editor_pointee(e, entry[i])];
        if (!e->notes[entry[i]].captured)
            spirv_join_interface(e->spirv, entry[i]);
        else if (type->built_in)
            type->captured = true; /* A block of built-ins loses its decorations too. */
    }
    FOR_EACH_INSTRUCTION (at, e->start, e->code)
        copy_declaration(e, at);
}

void editor_copy_code(struct editor *e, const uint32_t *instruction)
{
    if (instruction_opcode(instruction) == SpvOpAccessChain && e->notes[instruction[3]].captured) {
        e->notes[instruction[2]].captured = true;
        copy_as_private(e, SPIRV_CODE, instruction);
    } else {
        copy(e, SPIRV_CODE, instruction);
    }
}

void editor_begin_main(struct editor *e)
{
    e->new_main = spirv_id(e->spirv);
    SPIRV_DO(e->spirv, SpvOpFunction, e->old_main[1], e->new_main, SpvFunctionControlMaskNone,
             e->old_main[4]);
    spirv_label(e->spirv, spirv_id(e->spirv));
}

void editor_call_old_main(struct editor *e)
{
    SPIRV_OP(e->spirv, SpvOpFunctionCall, e->old_main[1], e->old_main[2]);
}

void editor_end_main(struct editor *e)
{
    spirv_function_end(e->spirv, 0);
    spirv_entry_point(e->spirv, e->entry_point[1], e->new_main);
    FOR_EACH_INSTRUCTION (at, e->start, e->code) {
        uint32_t *mode =
            instruction_opcode(at) == SpvOpExecutionMode ? copy(e, SPIRV_ENTRY, at) : NULL;
        if (mode)
            mode[0] = e->new_main;
    }
}

/* The OpDecorate or OpMemberDecorate that names the built-in, or NULL. */
static const uint32_t *find_built_in(const struct editor *e, SpvBuiltIn built_in)
{
    FOR_EACH_INSTRUCTION (at, e->start, e->code) {
        SpvOp opcode = instruction_opcode(at);
        const uint32_t *decoration = at + (opcode == SpvOpDecorate ? 2 : 3);
        if ((opcode == SpvOpDecorate || opcode == SpvOpMemberDecorate) &&
            decoration[0] == SpvDecorationBuiltIn && decoration[1] == (uint32_t)built_in)
            return at;
    }
    return NULL;
}

uint32_t editor_find_input(const struct editor *e, SpvBuiltIn built_in)
{
    const uint32_t *decoration = find_built_in(e, built_in);
    return decoration ? decoration[1] : 0;
}

uint32_t editor_load_built_in(struct editor *e, SpvBuiltIn built_in)
{
    const uint32_t *decoration = find_built_in(e, built_in);
    if (!decoration)
        return 0;
    uint32_t target = decoration[1];
    if (instruction_opcode(decoration) == SpvOpDecorate)
        return SPIRV_OP(e->spirv, SpvOpLoad, editor_pointee(e, target), target);

    for (uint32_t id = 0; id < e->bound; id++) {
        if (!editor_is_variable(e, id, SpvStorageClassOutput) || editor_pointee(e, id) != target)
            continue;
        uint32_t block = SPIRV_OP(e->spirv, SpvOpLoad, target, id), member = decoration[2];
        return SPIRV_OP(e->spirv, SpvOpCompositeExtract, e->notes[target].definition[2 + member],
                        block, member);
    }
    return 0;
}

uint32_t editor_constant_word(struct editor *e, size_t offset)
{
    struct spirv_builder *spirv = e->spirv;
    uint32_t word = spirv_type(spirv, SPIRV_UINT, 1);
    if (!e->constants) {
        uint32_t count = sizeof(struct amend_constants) / sizeof(uint32_t);
        uint32_t array = spirv_array(spirv, word, count, sizeof(uint32_t)), block = spirv_id(spirv);
        SPIRV_EMIT(spirv, SPIRV_GLOBALS, SpvOpTypeStruct, block, array);
        SPIRV_DECORATE(spirv, block, SpvDecorationBlock);
        SPIRV_EMIT(spirv, SPIRV_DECORATIONS, SpvOpMemberDecorate, block, 0, SpvDecorationOffset, 0);
        e->constants = spirv_variable(spirv, SpvStorageClassPushConstant, block, 0);
    }
    uint32_t type = spirv_pointer(spirv, SpvStorageClassPushConstant, word);
    uint32_t member = spirv_uint(spirv, 0);
    uint32_t pointer = SPIRV_OP(spirv, SpvOpAccessChain, type, e->constants, member,
                                spirv_uint(spirv, (uint32_t)(offset / sizeof(uint32_t))));
    return SPIRV_OP(spirv, SpvOpLoad, word, pointer);
}
