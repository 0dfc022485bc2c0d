/* Reads the names and types that the HLSL compiler leaves in the "CTAB" comment. */
#include "translation.h"

/* D3DXSHADER_CONSTANTTABLE, _CONSTANTINFO and _TYPEINFO. Offsets count from the table's start. */
struct table_header {
    uint32_t size, creator, version, count, entries, flags, target;
};

struct table_entry {
    uint32_t name;
    uint16_t set, first, count, reserved;
    uint32_t type, default_value;
};

struct table_type {
    uint16_t type_class, type, rows, columns, elements, members;
    uint32_t member_info;
};

static bool read_at(struct shader_span table, size_t offset, void *to, size_t size)
{
    if (offset > table.size || size > table.size - offset)
        return false;
    memcpy(to, table.data + offset, size);
    return true;
}

/* Identifiers are printable ASCII, and so valid as the UTF-8 that SPIR-V demands. */
static const char *read_name(struct shader_span table, size_t offset)
{
    for (size_t i = offset; i < table.size && i - offset <= SPIRV_MAX_STRING; i++) {
        if (!table.data[i])
            return (const char *)table.data + offset;
        if (table.data[i] < ' ' || table.data[i] > '~')
            break;
    }
    return NULL;
}

static bool read_entry(struct shader_span table, size_t offset, ninefold_constant *constant)
{
    struct table_entry entry;
    struct table_type type;

    if (!read_at(table, offset, &entry, sizeof(entry)) || entry.set > NINEFOLD_REGISTERS_SAMPLER ||
        !read_at(table, entry.type, &type, sizeof(type)))
        return false;
    *constant = (ninefold_constant){
        .name = read_name(table, entry.name),
        .set = entry.set,
        .first = entry.first,
        .count = entry.count,
        .type_class = type.type_class,
        .type = type.type,
        .rows = type.rows,
        .columns = type.columns,
        .elements = type.elements,
    };
    return constant->name != NULL;
}

static void attach_name(struct translation *translation, unsigned number)
{
    const ninefold_constant *constant = &translation->table[number];
    unsigned end = constant->first + constant->count;

    if (constant->set == NINEFOLD_REGISTERS_SAMPLER) {
        for (unsigned i = constant->first; i < end && i < NINEFOLD_PIXEL_SAMPLERS; i++)
            translation->sampler_names[i] = (uint16_t)(number + 1);
        return;
    }

    /* Stopping at a register that has a name keeps overlapping entries from costing more. */
    const struct constant_file *file = &translation->usage.constants[constant->set];
    for (unsigned i = constant->first; i < end && i < file->count && !file->registers[i].name; i++)
        file->registers[i].name = (uint16_t)(number + 1);
}

/* Direct3D never reads the comment, so a damaged one costs only its names. */
static bool warn_of_damage(struct translation *translation)
{
    const uint8_t *start = translation->program.constant_table.data;

    translation_warn(translation, (uint32_t)(start - (const uint8_t *)translation->code),
                     "the constant table is damaged, so names are missing");
    return true;
}

bool constant_table_read(struct translation *translation)
{
    struct shader_span table = translation->program.constant_table;
    struct table_header header;

    if (!table.data)
        return true;
    if (!read_at(table, 0, &header, sizeof(header)) || header.entries > table.size ||
        header.count > table.size / sizeof(struct table_entry))
        return warn_of_damage(translation);
    if (!header.count)
        return true;

    translation->table = ARENA_NEW(&translation->arena, ninefold_constant, header.count);
    if (!translation->table)
        return translation_out_of_memory(translation);
    for (uint32_t i = 0; i < header.count; i++) {
        if (read_entry(table, header.entries + i * sizeof(struct table_entry),
                       &translation->table[translation->table_count]))
            attach_name(translation, translation->table_count++);
    }
    return translation->table_count == header.count || warn_of_damage(translation);
}
