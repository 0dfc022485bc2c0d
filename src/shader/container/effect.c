/* Finds the shaders in a compiled fx_2_0 effect.
 *
 * An effect is a tag, a pool of types, names and values, then tables whose offsets count from the
 * pool's start: parameters, techniques with their passes, the data of the objects that parameters
 * hold, and the data of the states that passes set. Shaders lie in the last two. */
#include "shader/container.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EFFECT_TAG 0xfeff0901u
#define XNA_TAG 0xbcf00bcfu
#define NO_TECHNIQUE 0xffffffffu

enum {
    WORD_SIZE = 4,
    ANNOTATION_SIZE = 8,
    STATE_SIZE = 16,
    TYPE_PIXEL_SHADER = 15,
    TYPE_VERTEX_SHADER = 16,
    XNB_COMPRESSED = 0xc0,
    MAX_NAME = 60,
};

/* What to call a shader: two names, or a name and, counted from 1, an array's element. */
struct label {
    uint32_t name;
    uint32_t pass_name;
    uint32_t element;
};

struct reader {
    const uint8_t *bytes;
    size_t size;
    size_t at;
    size_t pool;
    struct effect *effect;

    struct label *objects;
    uint32_t object_count;
    uint32_t objects_named;
    size_t *first_pass; /* for each technique and one more, an index into passes */
    uint32_t technique_count;
    struct label *passes;
};

static bool fail(struct reader *reader, const char *error)
{
    if (!reader->effect->error) {
        reader->effect->error = error;
        reader->effect->error_offset = reader->at;
    }
    return false;
}

static bool failed(const struct reader *reader)
{
    return reader->effect->error != NULL;
}

static bool has_room(struct reader *reader, size_t count, size_t size)
{
    if (count > (reader->size - reader->at) / size)
        fail(reader, "the effect is cut short or damaged");
    return !failed(reader);
}

static void skip(struct reader *reader, size_t count, size_t size)
{
    if (has_room(reader, count, size))
        reader->at += count * size;
}

static uint32_t word_at(const uint8_t *bytes)
{
    return bytes[0] | (uint32_t)bytes[1] << 8 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 24;
}

static uint32_t read_word(struct reader *reader)
{
    skip(reader, 1, WORD_SIZE);
    return failed(reader) ? 0 : word_at(reader->bytes + reader->at - WORD_SIZE);
}

static uint8_t read_byte(struct reader *reader)
{
    skip(reader, 1, 1);
    return failed(reader) ? 0 : reader->bytes[reader->at - 1];
}

/* .NET's integer of seven bits a byte. */
static uint32_t read_varint(struct reader *reader)
{
    uint32_t value = 0;
    for (unsigned shift = 0; shift < 32; shift += 7) {
        uint8_t byte = read_byte(reader);
        value |= (uint32_t)(byte & 0x7f) << shift;
        if (byte < 0x80)
            break;
    }
    return value;
}

/* The pool gives only names, so a bad offset into it reads as zero and costs only the name. */
static uint32_t pool_word(const struct reader *reader, uint32_t offset, uint32_t index)
{
    uint64_t at = (uint64_t)reader->pool + offset + (uint64_t)index * WORD_SIZE;
    return at + WORD_SIZE <= reader->size ? word_at(reader->bytes + at) : 0;
}

static size_t append_name(const struct reader *reader, uint32_t offset, const char *fallback,
                          char *out)
{
    uint64_t at = (uint64_t)reader->pool + offset + WORD_SIZE;
    uint32_t length = pool_word(reader, offset, 0);
    size_t used = 0;
    for (; used + 1 < length && used < MAX_NAME && at + used < reader->size; used++) {
        uint8_t c = reader->bytes[at + used];
        bool plain = (c >= '0' && c <= '9') || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
        out[used] = (char)(plain ? c : '_');
    }
    out[used] = 0;
    return used ? used : (size_t)snprintf(out, MAX_NAME, "%s", fallback);
}

static void open_xnb(struct reader *reader)
{
    static const char wanted[] = "Microsoft.Xna.Framework.Content.EffectReader";
    skip(reader, 1, strlen("XNBw5"));
    if (read_byte(reader) & XNB_COMPRESSED)
        fail(reader, "this XNB file is compressed; unpack it, or build the content uncompressed");
    read_word(reader);

    bool holds_effect = false;
    for (uint32_t count = read_varint(reader); count && !failed(reader); count--) {
        uint32_t length = read_varint(reader);
        holds_effect |= has_room(reader, length, 1) && length >= strlen(wanted) &&
                        !memcmp(reader->bytes + reader->at, wanted, strlen(wanted));
        skip(reader, length, 1);
        read_word(reader);
    }
    if (!holds_effect)
        fail(reader, "this XNB file holds other content than an effect");
    read_varint(reader); /* shared resources */
    read_varint(reader); /* which reader */
    read_word(reader);   /* size */
}

static void open_effect(struct reader *reader)
{
    if (reader->size >= 3 && !memcmp(reader->bytes, "XNB", 3))
        open_xnb(reader);
    uint32_t tag = read_word(reader);
    if (tag == XNA_TAG) {
        skip(reader, read_word(reader) - 2 * WORD_SIZE, 1);
        tag = read_word(reader);
    }
    if (tag != EFFECT_TAG)
        fail(reader, "this is not an fx_2_0 effect for Windows");
    uint32_t pool_size = read_word(reader);
    reader->pool = reader->at;
    skip(reader, pool_size, 1);
}

/* Room for `count` entries, unless the file is too short to give each `least` bytes. */
static void *allocate(struct reader *reader, size_t count, size_t least, size_t size)
{
    if (count > reader->size / least)
        fail(reader, "a count is larger than the effect can hold");
    void *entries = failed(reader) ? NULL : calloc(count + 1, size);
    if (!entries)
        fail(reader, "out of memory");
    return entries;
}

static void read_parameter(struct reader *reader)
{
    uint32_t type = read_word(reader);
    uint32_t value = read_word(reader);
    read_word(reader); /* flags */
    skip(reader, read_word(reader), ANNOTATION_SIZE);

    uint32_t kind = pool_word(reader, type, 0);
    if (kind != TYPE_PIXEL_SHADER && kind != TYPE_VERTEX_SHADER)
        return;
    uint32_t elements = pool_word(reader, type, 4);
    for (uint32_t i = 0; (i < elements || !i) && reader->objects_named < reader->object_count;
         i++, reader->objects_named++) {
        uint32_t object = pool_word(reader, value, i);
        if (object < reader->object_count)
            reader->objects[object] =
                (struct label){.name = pool_word(reader, type, 2), .element = elements ? i + 1 : 0};
    }
}

static void read_technique(struct reader *reader, uint32_t index)
{
    uint32_t name = read_word(reader);
    uint32_t annotations = read_word(reader);
    uint32_t pass_count = read_word(reader);
    skip(reader, annotations, ANNOTATION_SIZE);

    size_t next = reader->first_pass[index];
    for (uint32_t i = 0; i < pass_count && !failed(reader); i++) {
        reader->passes[next++] = (struct label){.name = name, .pass_name = read_word(reader)};
        annotations = read_word(reader);
        uint32_t states = read_word(reader);
        skip(reader, annotations, ANNOTATION_SIZE);
        skip(reader, states, STATE_SIZE);
    }
    reader->first_pass[index + 1] = next;
}

/* Strings, names and expressions share these tables; a shader shows itself by its version. */
static void read_data(struct reader *reader, struct label label, bool of_pass)
{
    uint32_t size = read_word(reader);
    const uint8_t *code = reader->bytes + reader->at;
    skip(reader, size, 1);
    skip(reader, -size % WORD_SIZE, 1);
    if (failed(reader) || size < 2 * WORD_SIZE || word_at(code) >> 17 != 0x7fff)
        return;

    struct effect_shader *shader = &reader->effect->shaders[reader->effect->shader_count++];
    shader->code = code;
    shader->size = size;
    char *end = shader->name;
    end += append_name(reader, label.name, of_pass ? "technique" : "shader", end);
    if (of_pass) {
        *end++ = '.';
        append_name(reader, label.pass_name, "pass", end);
    } else if (label.element) {
        snprintf(end, MAX_NAME, ".%u", (unsigned)(label.element - 1));
    }
}

static void read_objects(struct reader *reader)
{
    uint32_t object_count = read_word(reader);
    uint32_t state_count = read_word(reader);
    if (!has_room(reader, object_count, 8) || !has_room(reader, state_count, 24))
        return;
    reader->effect->shaders =
        allocate(reader, (size_t)object_count + state_count, 1, sizeof(struct effect_shader));

    for (uint32_t i = 0; i < object_count && !failed(reader); i++) {
        uint32_t object = read_word(reader);
        read_data(reader,
                  object < reader->object_count ? reader->objects[object] : (struct label){0},
                  false);
    }
    for (uint32_t i = 0; i < state_count && !failed(reader); i++) {
        uint32_t technique = read_word(reader);
        uint32_t pass = read_word(reader);
        skip(reader, 3, WORD_SIZE); /* element, state, usage */
        struct label label = {0};
        if (technique < reader->technique_count &&
            pass < reader->first_pass[technique + 1] - reader->first_pass[technique])
            label = reader->passes[reader->first_pass[technique] + pass];
        read_data(reader, label, technique != NO_TECHNIQUE);
    }
}

bool effect_read(const void *data, size_t size, struct effect *effect)
{
    enum {
        PASS_SIZE = 12
    };
    *effect = (struct effect){0};
    struct reader reader = {.bytes = data, .size = size, .effect = effect};
    open_effect(&reader);

    uint32_t parameter_count = read_word(&reader);
    reader.technique_count = read_word(&reader);
    read_word(&reader);
    reader.object_count = read_word(&reader);
    reader.objects = allocate(&reader, reader.object_count, WORD_SIZE, sizeof(struct label));
    reader.first_pass = allocate(&reader, reader.technique_count, PASS_SIZE, sizeof(size_t));
    reader.passes = allocate(&reader, size / PASS_SIZE, PASS_SIZE, sizeof(struct label));

    for (uint32_t i = 0; i < parameter_count && !failed(&reader); i++)
        read_parameter(&reader);
    for (uint32_t i = 0; i < reader.technique_count && !failed(&reader); i++)
        read_technique(&reader, i);
    read_objects(&reader);

    free(reader.objects);
    free(reader.first_pass);
    free(reader.passes);
    if (effect->error) {
        free(effect->shaders);
        effect->shaders = NULL;
        effect->shader_count = 0;
    }
    return !effect->error;
}
