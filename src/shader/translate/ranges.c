/* Gives each float constant that the caller supplies its place in the block. */
#include "translation.h"

/* Copying this many unread registers is cheaper than starting another copy. */
enum {
    LARGEST_GAP = 2
};

static unsigned indexable_count(const struct translation *translation)
{
    const struct shader_program *program = &translation->program;

    return shader_register_count(program->stage, program->version, SHADER_FILE_CONST,
                                 translation_is_software(translation));
}

/* The block of software constants outlives any one shader, so it takes no definitions. */
static void settle_copied_definitions(struct translation *translation)
{
    const struct constant_file *file = &translation->usage.constants[NINEFOLD_REGISTERS_FLOAT];
    ninefold_info *info = &translation->info;
    bool wanted = (info->flags & NINEFOLD_COPY_DEFINITIONS) &&
                  info->stage == NINEFOLD_STAGE_VERTEX && info->relative_constants &&
                  !translation_is_software(translation);
    unsigned end = wanted ? file->count : 0;

    while (end && !file->registers[end - 1].definition)
        end--;
    info->direct_float_count = MAX(info->direct_float_count, end);
    if (!end)
        info->flags &= ~(uint32_t)NINEFOLD_COPY_DEFINITIONS;
}

bool ranges_lay_out(struct translation *translation)
{
    const struct constant_file *file = &translation->usage.constants[NINEFOLD_REGISTERS_FLOAT];
    bool relative = translation->usage.relative_constants;
    bool pack = (translation->info.flags & NINEFOLD_PACK_CONSTANTS) && !relative &&
                !translation_is_software(translation);
    unsigned most = pack ? file->count / (LARGEST_GAP + 1) + 1 : 1;
    ninefold_range *range = translation->ranges =
        ARENA_NEW(&translation->arena, ninefold_range, most);

    if (!range)
        return translation_out_of_memory(translation);
    for (unsigned i = 0; i < file->count; i++) {
        if (!file->registers[i].read || file->registers[i].definition)
            continue;
        if (pack && !range->count) {
            range->first = i;
        } else if (pack && i - (range->first + range->count) > LARGEST_GAP) {
            range[1] = (ninefold_range){.first = i, .offset = range->offset + range->count};
            range++;
        }
        range->count = i + 1 - range->first;
        file->registers[i].place = (uint16_t)(range->offset + i - range->first);
    }
    translation->info.direct_float_count = range->offset + range->count;
    settle_copied_definitions(translation);
    if (relative)
        range->count = indexable_count(translation);
    translation->range_count = (unsigned)(range - translation->ranges) + (range->count != 0);
    translation->info.float_count = range->offset + range->count;
    return true;
}
