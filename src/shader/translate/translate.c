/* The front door of the translator: options, and the list of passes. */
#include "translation.h"

enum {
    KNOWN_FLAGS = NINEFOLD_ROUND_TO_EVEN | NINEFOLD_PACK_CONSTANTS | NINEFOLD_FLAT_COLORS |
                  NINEFOLD_SOFTWARE_CONSTANTS | NINEFOLD_DEMOTE | NINEFOLD_NO_CLIP_DISTANCES |
                  NINEFOLD_COPY_DEFINITIONS | NINEFOLD_BOUNDED_CONSTANTS | NINEFOLD_NO_ROUTES |
                  NINEFOLD_DECLARED_SAMPLERS,
    FIRST_OPTIONS_SIZE = 12,
};

bool translation_out_of_memory(struct translation *translation)
{
    return shader_fail(&translation->error, SHADER_ERROR_MEMORY, 0, "out of memory");
}

void translation_warn(struct translation *translation, uint32_t offset, const char *message)
{
    if (translation->warning_count < MAX_WARNINGS)
        translation->warnings[translation->warning_count++] =
            (ninefold_diagnostic){.message = message, .offset = offset};
}

static bool decode(struct translation *translation)
{
    const struct shader_program *program = &translation->program;
    ninefold_info *info = &translation->info;

    if (!shader_decode(translation->code, translation->size, &translation->program,
                       &translation->error))
        return false;
    info->stage = program->stage == SHADER_VERTEX ? NINEFOLD_STAGE_VERTEX : NINEFOLD_STAGE_PIXEL;
    info->major = program->version >> 8;
    info->minor = program->version & 0xff;
    info->bytecode_size = (uint32_t)program->size;
    info->instruction_count = program->count;
    return true;
}

static bool validate(struct translation *translation)
{
    return shader_validate(&translation->program, true, &translation->error);
}

static bool (*const passes[])(struct translation *) = {
    decode,              /* tokens to instructions */
    validate,            /* registers exist, blocks nest, calls end */
    usage_analyse,       /* what is read, written and defined */
    constant_table_read, /* the compiler's names */
    ranges_lay_out,      /* where each float constant lies in its block */
    signature_build,     /* semantics and their locations */
    exactness_find,      /* which arithmetic may not be fused */
    emit_module,         /* instructions, then the state that Direct3D folds in, to SPIR-V */
};

/* Fields that a newer caller knows of are harmless only while they hold their default. */
static bool read_options(const ninefold_options *given, ninefold_options *options)
{
    *options = (ninefold_options){0};
    if (!given)
        return true;
    if (given->size < FIRST_OPTIONS_SIZE)
        return false;
    memcpy(options, given, given->size < sizeof(*options) ? given->size : sizeof(*options));
    for (size_t i = sizeof(*options); i < given->size; i++) {
        if (((const uint8_t *)given)[i])
            return false;
    }
    return options->sincos <= NINEFOLD_SINCOS_MACRO && !(options->flags & ~(uint32_t)KNOWN_FLAGS);
}

static ninefold_status run_passes(struct translation *translation)
{
    for (size_t i = 0; i < sizeof(passes) / sizeof(*passes); i++) {
        if (passes[i](translation))
            continue;
        if (translation->error.kind == SHADER_ERROR_MEMORY)
            return NINEFOLD_ERROR_MEMORY;
        return translation->error.kind == SHADER_ERROR_LIMIT ? NINEFOLD_ERROR_LIMIT
                                                             : NINEFOLD_ERROR_MALFORMED;
    }
    return NINEFOLD_OK;
}

ninefold_status ninefold_translate(const void *code, size_t size, const ninefold_options *options,
                                   ninefold_module **module)
{
    ninefold_options settings;

    if (module)
        *module = NULL;
    if (!module || (!code && size) || !read_options(options, &settings))
        return NINEFOLD_ERROR_ARGUMENT;

    /* Games call with little stack left, so the state lives in the arena too. */
    struct arena arena = {0};
    struct translation *translation = ARENA_NEW(&arena, struct translation, 1);
    if (!translation)
        return NINEFOLD_ERROR_MEMORY;
    translation->arena = arena;
    translation->code = code;
    translation->size = size;
    translation->sincos = (ninefold_sincos)settings.sincos;
    translation->info.flags = settings.flags;

    ninefold_status status = run_passes(translation);
    if (status != NINEFOLD_ERROR_MEMORY)
        *module = module_create(translation, status != NINEFOLD_OK);
    shader_program_free(&translation->program);
    arena = translation->arena;
    arena_finish(&arena);
    return *module ? status : NINEFOLD_ERROR_MEMORY;
}

size_t ninefold_bytecode_size(const void *code, size_t limit)
{
    return code ? shader_measure(code, limit) : 0;
}

const char *ninefold_status_text(ninefold_status status)
{
    switch (status) {
    case NINEFOLD_OK:
        return "success";
    case NINEFOLD_ERROR_MALFORMED:
        return "the bytecode is malformed";
    case NINEFOLD_ERROR_LIMIT:
        return "the shader is past a limit on size or nesting";
    case NINEFOLD_ERROR_MEMORY:
        return "out of memory";
    case NINEFOLD_ERROR_ARGUMENT:
        return "an argument is null, or an option is unknown to this version";
    }
    return "unknown status";
}
