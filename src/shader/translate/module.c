/* The finished module, which is one allocation and its words another, and its accessors. */
#include "translation.h"

#include <stdlib.h>

struct list {
    void *items;
    size_t count;
};

struct ninefold_module {
    ninefold_info info;
    uint32_t state_masks[STATE_WORDS];
    struct list words, diagnostics, constants, samplers, inputs, outputs, ranges, definitions, text;
};

/* Places a list after those before it. With no base yet, this only measures. */
static void place(struct list *list, size_t count, size_t item_size, char *base, size_t *size)
{
    *list = (struct list){base ? base + *size : NULL, count};
    *size += (count * item_size + sizeof(void *) - 1) & ~(sizeof(void *) - 1);
}

static size_t lay_out(ninefold_module *module, const struct translation *t, size_t text_size,
                      char *base)
{
    size_t size = sizeof(*module);

    place(&module->diagnostics, t->warning_count, sizeof(ninefold_diagnostic), base, &size);
    place(&module->constants, t->table_count, sizeof(ninefold_constant), base, &size);
    place(&module->samplers, (size_t)__builtin_popcount(t->info.sampler_mask),
          sizeof(ninefold_sampler), base, &size);
    place(&module->inputs, t->inputs.count, sizeof(ninefold_semantic), base, &size);
    place(&module->outputs, t->outputs.count, sizeof(ninefold_semantic), base, &size);
    place(&module->ranges, t->range_count, sizeof(ninefold_range), base, &size);
    place(&module->definitions, t->usage.definition_count, sizeof(ninefold_definition), base,
          &size);
    place(&module->text, text_size, 1, base, &size);
    return size;
}

static void copy_constants(ninefold_module *module, const struct translation *t)
{
    ninefold_constant *constants = module->constants.items;
    char *text = module->text.items;

    for (unsigned i = 0; i < t->table_count; i++) {
        size_t size = strlen(t->table[i].name) + 1;

        constants[i] = t->table[i];
        constants[i].name = memcpy(text, t->table[i].name, size);
        text += size;
    }
}

static void copy_samplers(ninefold_module *module, const struct translation *t)
{
    const ninefold_constant *constants = module->constants.items;
    ninefold_sampler *sampler = module->samplers.items;
    unsigned first_binding = t->program.stage == SHADER_VERTEX ? NINEFOLD_PIXEL_SAMPLERS : 0;

    for (unsigned i = 0; t->info.sampler_mask >> i; i++) {
        unsigned type = t->usage.sampler_types[i];

        if (!(t->info.sampler_mask >> i & 1))
            continue;
        *sampler++ = (ninefold_sampler){
            .index = i,
            .binding = first_binding + i,
            .type = type == SHADER_SAMPLER_1D ? SHADER_SAMPLER_2D : type,
            .name = t->sampler_names[i] ? constants[t->sampler_names[i] - 1].name : NULL,
        };
    }
}

static void copy_semantics(struct list *list, const struct signature *signature)
{
    ninefold_semantic *semantics = list->items;

    for (unsigned i = 0; i < signature->count; i++)
        semantics[i] = signature->entries[i].semantic;
}

static void copy_definitions(ninefold_module *module, const struct translation *t)
{
    ninefold_definition *definition = module->definitions.items;
    const ninefold_definition *end = definition + module->definitions.count;

    for (uint32_t i = 0; definition < end; i++) {
        const struct shader_instruction *ins = &t->program.instructions[i];
        ninefold_register_set set = ins->opcode == SHADER_OP_DEF    ? NINEFOLD_REGISTERS_FLOAT
                                    : ins->opcode == SHADER_OP_DEFI ? NINEFOLD_REGISTERS_INT
                                                                    : NINEFOLD_REGISTERS_BOOL;

        if (!ins->row->literal_count || ins->opcode == SHADER_OP_DCL ||
            t->usage.constants[set].registers[ins->dst.reg.index].definition != i + 1)
            continue;
        *definition = (ninefold_definition){.set = set, .index = ins->dst.reg.index};
        memcpy(definition->bits, ins->literal, sizeof(definition->bits));
        definition++;
    }
}

static ninefold_module *create_failed(const struct translation *t)
{
    struct failed_module {
        ninefold_module module;
        ninefold_diagnostic diagnostic;
        struct shader_error error;
    } *failed = malloc(sizeof(*failed));

    if (!failed)
        return NULL;
    failed->error = t->error;
    failed->diagnostic = (ninefold_diagnostic){failed->error.message, t->error.offset, true};
    failed->module = (ninefold_module){.info = t->info, .diagnostics = {&failed->diagnostic, 1}};
    return &failed->module;
}

ninefold_module *module_create(const struct translation *t, bool failed)
{
    ninefold_module measured;
    size_t text_size = 0;

    if (failed)
        return create_failed(t);
    for (unsigned i = 0; i < t->table_count; i++)
        text_size += strlen(t->table[i].name) + 1;

    size_t word_count = spirv_word_count(&t->spirv);
    ninefold_module *module = malloc(lay_out(&measured, t, text_size, NULL));
    uint32_t *words = malloc(word_count * sizeof(*words));
    if (!module || !words) {
        free(module);
        free(words);
        return NULL;
    }
    module->words = (struct list){words, word_count};
    lay_out(module, t, text_size, (char *)module);
    module->info = t->info;
    memcpy(module->state_masks, t->state_masks, sizeof(module->state_masks));
    memcpy(module->diagnostics.items, t->warnings, t->warning_count * sizeof(*t->warnings));
    memcpy(module->ranges.items, t->ranges, t->range_count * sizeof(*t->ranges));
    spirv_join(&t->spirv, module->words.items);
    copy_constants(module, t);
    copy_samplers(module, t);
    copy_semantics(&module->inputs, &t->inputs);
    copy_semantics(&module->outputs, &t->outputs);
    copy_definitions(module, t);
    return module;
}

void ninefold_module_free_words(ninefold_module *module)
{
    if (!module)
        return;
    free(module->words.items);
    module->words = (struct list){0};
}

void ninefold_module_free(ninefold_module *module)
{
    ninefold_module_free_words(module);
    free(module);
}

const uint32_t *ninefold_module_words(const ninefold_module *module, size_t *count)
{
    if (count)
        *count = module ? module->words.count : 0;
    return module ? module->words.items : NULL;
}

const ninefold_info *ninefold_module_info(const ninefold_module *module)
{
    return module ? &module->info : NULL;
}

uint32_t ninefold_module_state_mask(const ninefold_module *module, size_t word)
{
    return module && word < STATE_WORDS ? module->state_masks[word] : 0;
}

#define ITEM(module, list, type, index)                                                        \
    ((module) && (index) < (module)->list.count ? (const type *)(module)->list.items + (index) \
                                                : NULL)

const ninefold_diagnostic *ninefold_module_diagnostic(const ninefold_module *module, size_t index)
{
    return ITEM(module, diagnostics, ninefold_diagnostic, index);
}

const ninefold_semantic *ninefold_module_input(const ninefold_module *module, size_t index)
{
    return ITEM(module, inputs, ninefold_semantic, index);
}

const ninefold_semantic *ninefold_module_output(const ninefold_module *module, size_t index)
{
    return ITEM(module, outputs, ninefold_semantic, index);
}

const ninefold_sampler *ninefold_module_sampler(const ninefold_module *module, size_t index)
{
    return ITEM(module, samplers, ninefold_sampler, index);
}

const ninefold_range *ninefold_module_range(const ninefold_module *module, size_t index)
{
    return ITEM(module, ranges, ninefold_range, index);
}

const ninefold_definition *ninefold_module_definition(const ninefold_module *module, size_t index)
{
    return ITEM(module, definitions, ninefold_definition, index);
}

const ninefold_constant *ninefold_module_constant(const ninefold_module *module, size_t index)
{
    return ITEM(module, constants, ninefold_constant, index);
}
