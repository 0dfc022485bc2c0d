/* Names of registers and modifiers, and the spelling of numbers, in both directions. */
#include "syntax.h"

#include "base/common.h"
#include "shader/assemble.h"
#include "shader/disassemble.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

const char *const syntax_usages[] = {
    "position", "blendweight", "blendindices", "normal", "psize", "texcoord", "tangent",
    "binormal", "tessfactor",  "positiont",    "color",  "fog",   "depth",    "sample"};
const char *const syntax_sampler_types[] = {NULL, "1d", "2d", "cube", "volume"};
const char *const syntax_comparisons[] = {NULL, "gt", "eq", "ge", "lt", "ne", "le"};
const char *const syntax_result_modifiers[] = {"sat", "pp", "centroid"};

const struct syntax_source_modifier syntax_source_modifiers[] = {
    [SHADER_MOD_NONE] = {"", ""},
    [SHADER_MOD_NEGATE] = {"-", ""},
    [SHADER_MOD_BIAS] = {"", "_bias"},
    [SHADER_MOD_BIAS_NEGATE] = {"-", "_bias"},
    [SHADER_MOD_BX2] = {"", "_bx2"},
    [SHADER_MOD_BX2_NEGATE] = {"-", "_bx2"},
    [SHADER_MOD_COMPLEMENT] = {"1-", ""},
    [SHADER_MOD_X2] = {"", "_x2"},
    [SHADER_MOD_X2_NEGATE] = {"-", "_x2"},
    [SHADER_MOD_DIVIDE_Z] = {"", "_dz"},
    [SHADER_MOD_DIVIDE_W] = {"", "_dw"},
    [SHADER_MOD_ABS] = {"", "_abs"},
    [SHADER_MOD_ABS_NEGATE] = {"-", "_abs"},
    [SHADER_MOD_NOT] = {"!", ""},
};

enum {
    NUMBERED = -1
};

/* A named register comes before the numbered row of its file, which is there for bad bytecode. */
static const struct register_name {
    const char *name;
    enum shader_file file;
    int index;
} register_names[] = {
    {"r", SHADER_FILE_TEMP, NUMBERED},
    {"c", SHADER_FILE_CONST, NUMBERED},
    {"v", SHADER_FILE_INPUT, NUMBERED},
    {"t", SHADER_FILE_TEXTURE, NUMBERED},
    {"s", SHADER_FILE_SAMPLER, NUMBERED},
    {"a", SHADER_FILE_ADDRESS, NUMBERED},
    {"i", SHADER_FILE_INT, NUMBERED},
    {"b", SHADER_FILE_BOOL, NUMBERED},
    {"l", SHADER_FILE_LABEL, NUMBERED},
    {"p", SHADER_FILE_PREDICATE, NUMBERED},
    {"o", SHADER_FILE_OUTPUT, NUMBERED},
    {"oT", SHADER_FILE_OUTPUT, NUMBERED},
    {"oD", SHADER_FILE_COLOR_VARYING, NUMBERED},
    {"oC", SHADER_FILE_COLOR_OUT, NUMBERED},
    {"oPos", SHADER_FILE_RASTER_OUT, SHADER_RASTER_POSITION},
    {"oFog", SHADER_FILE_RASTER_OUT, SHADER_RASTER_FOG},
    {"oPts", SHADER_FILE_RASTER_OUT, SHADER_RASTER_POINT_SIZE},
    {"oRast", SHADER_FILE_RASTER_OUT, NUMBERED},
    {"oDepth", SHADER_FILE_DEPTH_OUT, 0},
    {"oDepth", SHADER_FILE_DEPTH_OUT, NUMBERED},
    {"aL", SHADER_FILE_LOOP, 0},
    {"aL", SHADER_FILE_LOOP, NUMBERED},
    {"vPos", SHADER_FILE_MISC, SHADER_MISC_POSITION},
    {"vFace", SHADER_FILE_MISC, SHADER_MISC_FACE},
    {"vMisc", SHADER_FILE_MISC, NUMBERED},
};

/* Microsoft's C library prints these, so fxc does. */
static const struct {
    const char *name;
    uint32_t bits;
} special_floats[] = {
    {"1.#INF", 0x7f800000},  {"1.#QNAN", 0x7fc00000}, {"1.#IND", 0x7fc00000},
    {"1.#SNAN", 0x7fa00000}, {"inf", 0x7f800000},     {"nan", 0x7fc00000},
};
/* Ours, for a NaN with another payload: its 23 bits follow in hexadecimal. */
static const char payload_nan[] = "1.#NAN_";

#define SIGN_BIT 0x80000000u
#define EXPONENT_BITS 0x7f800000u
#define FRACTION_BITS 0x007fffffu

/* Not ctype.h: a host program's locale must not change the language. */
static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool text_is(const char *text, size_t length, const char *word)
{
    for (size_t i = 0; i < length; i++) {
        if (!word[i] || lower(text[i]) != lower(word[i]))
            return false;
    }
    return !word[length];
}

static bool starts_with(const char *text, size_t length, const char *word)
{
    return length >= strlen(word) && text_is(text, strlen(word), word);
}

int syntax_find(const char *const *words, size_t count, const char *text, size_t length)
{
    for (size_t i = 0; i < count; i++) {
        if (words[i] && text_is(text, length, words[i]))
            return (int)i;
    }
    return -1;
}

bool syntax_declares_usage(const struct shader_program *profile, enum shader_file file)
{
    return file != SHADER_FILE_SAMPLER && file != SHADER_FILE_MISC &&
           (profile->stage == SHADER_VERTEX || profile->version >= SHADER_3_0);
}

bool syntax_parse_unsigned(const char *text, size_t length, uint32_t limit, uint32_t *value)
{
    uint64_t sum = 0;
    for (size_t i = 0; i < length; i++) {
        sum = sum * 10 + (uint64_t)(text[i] - '0');
        if (text[i] < '0' || text[i] > '9' || sum > limit)
            return false;
    }
    *value = (uint32_t)sum;
    return length > 0;
}

unsigned syntax_index_limit(enum shader_file file)
{
    return file == SHADER_FILE_CONST ? 8191 : 2047;
}

/* Two pairs of names share their bits in the token, and the profile tells them apart. */
static bool name_applies(const struct register_name *name, const struct shader_program *profile)
{
    if (name->file == SHADER_FILE_OUTPUT)
        return (profile->version >= SHADER_3_0) == !name->name[1];
    if (name->file == SHADER_FILE_TEXTURE || name->file == SHADER_FILE_ADDRESS)
        return (profile->stage == SHADER_PIXEL) == (name->file == SHADER_FILE_TEXTURE);
    return true;
}

bool shader_parse_register(const char *text, size_t length, const struct shader_program *profile,
                           struct shader_register *reg)
{
    for (size_t i = 0; i < ARRAY_COUNT(register_names); i++) {
        const struct register_name *name = &register_names[i];
        if (!starts_with(text, length, name->name) || !name_applies(name, profile))
            continue;
        size_t taken = strlen(name->name);
        uint32_t index = (uint32_t)name->index;
        if (name->index == NUMBERED ? syntax_parse_unsigned(text + taken, length - taken,
                                                            syntax_index_limit(name->file), &index)
                                    : taken == length) {
            *reg = (struct shader_register){.file = (uint8_t)name->file, .index = (uint16_t)index};
            return true;
        }
    }
    return false;
}

struct shader_text shader_format_register(const struct shader_program *program,
                                          enum shader_file file, unsigned index)
{
    struct shader_text out = {"?"};
    for (size_t i = 0; i < ARRAY_COUNT(register_names); i++) {
        const struct register_name *name = &register_names[i];
        if (name->file != file || !name_applies(name, program))
            continue;
        if (name->index == NUMBERED)
            snprintf(out.text, sizeof(out.text), "%s%u", name->name, index);
        else if (name->index == (int)index)
            snprintf(out.text, sizeof(out.text), "%s", name->name);
        else
            continue;
        break;
    }
    return out;
}

static bool parse_special(const char *text, uint32_t *bits)
{
    size_t length = strlen(text);
    if (starts_with(text, length, payload_nan)) {
        char *end;
        unsigned long payload = strtoul(text + strlen(payload_nan), &end, 16);
        *bits = EXPONENT_BITS | (uint32_t)payload;
        return !*end && payload && payload <= FRACTION_BITS;
    }
    /* The library pads the names with zeros up to the precision. */
    while (length && text[length - 1] == '0')
        length--;
    for (size_t i = 0; i < ARRAY_COUNT(special_floats); i++) {
        if (text_is(text, length, special_floats[i].name)) {
            *bits = special_floats[i].bits;
            return true;
        }
    }
    return false;
}

/* The C library reads and writes the decimal point of the host program's locale. */
static struct shader_text replace_point(const char *text, const char *from, const char *to)
{
    struct shader_text out;
    const char *point = strstr(text, from);
    snprintf(out.text, sizeof(out.text), "%.*s%s%s",
             (int)(point ? (size_t)(point - text) : strlen(text)), text, point ? to : "",
             point ? point + strlen(from) : "");
    return out;
}

bool shader_parse_float(const char *text, size_t length, float *value)
{
    char copy[128];
    if (!length || length >= sizeof(copy))
        return false;
    memcpy(copy, text, length);
    copy[length] = 0;

    const char *digits = copy + (copy[0] == '-' || copy[0] == '+');
    uint32_t bits;
    if (parse_special(digits, &bits)) {
        bits |= copy[0] == '-' ? SIGN_BIT : 0;
        memcpy(value, &bits, sizeof(bits));
        return true;
    }
    if (digits[0] != '.' && (digits[0] < '0' || digits[0] > '9'))
        return false;
    struct shader_text local = replace_point(copy, ".", localeconv()->decimal_point);
    char *end;
    *value = strtof(local.text, &end);
    return end != local.text && (!*end || (lower(*end) == 'f' && !end[1]));
}

struct shader_text shader_format_float(float value)
{
    struct shader_text out;
    uint32_t bits;
    memcpy(&bits, &value, sizeof(bits));
    if (isfinite(value)) {
        for (int digits = 6; digits <= 9; digits++) {
            snprintf(out.text, sizeof(out.text), "%.*g", digits, (double)value);
            float back = strtof(out.text, NULL);
            if (back == value)
                break;
        }
        return replace_point(out.text, localeconv()->decimal_point, ".");
    }
    const char *sign = bits & SIGN_BIT ? "-" : "";
    for (size_t i = 0; i < ARRAY_COUNT(special_floats); i++) {
        if (special_floats[i].bits == (bits & ~SIGN_BIT)) {
            snprintf(out.text, sizeof(out.text), "%s%s", sign, special_floats[i].name);
            return out;
        }
    }
    snprintf(out.text, sizeof(out.text), "%s%s%06x", sign, payload_nan,
             (unsigned)(bits & FRACTION_BITS));
    return out;
}
