/* Recognises the kinds of file that people mistake for Direct3D 9 shaders. */
#include "base/common.h"
#include "shader/container.h"
#include "shader/encoding.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *bytes;
    enum shader_format kind;
} signatures[] = {
    {"\x01\x09\xff\xfe", SHADER_FORMAT_EFFECT},
    {"\xcf\x0b\xf0\xbc", SHADER_FORMAT_EFFECT},
    {"XNB", SHADER_FORMAT_EFFECT},
    {"DXBC", SHADER_FORMAT_DXBC},
    {"\x03\x02\x23\x07", SHADER_FORMAT_SPIRV},
    {"\x07\x23\x02\x03", SHADER_FORMAT_SPIRV},
    {"MGFX", SHADER_FORMAT_MONOGAME},
    {"\xfe\xff\x09\x01", SHADER_FORMAT_XBOX},
    {"\xbc\xf0\x0b\xcf", SHADER_FORMAT_XBOX},
    {"\x10\x2a\x11", SHADER_FORMAT_XBOX},
};

/* The earliest row that matches wins, so an effect's asm block outweighs its HLSL. */
static const struct {
    const char *word;
    enum shader_format kind;
} telltales[] = {
    {"asm", SHADER_FORMAT_ASSEMBLY}, {"preshader", SHADER_FORMAT_ASSEMBLY},
    {"mov", SHADER_FORMAT_ASSEMBLY}, {"OpCapability", SHADER_FORMAT_SPIRV},
    {"float4", SHADER_FORMAT_HLSL},  {"float3", SHADER_FORMAT_HLSL},
    {"float2", SHADER_FORMAT_HLSL},  {"float4x4", SHADER_FORMAT_HLSL},
    {"half4", SHADER_FORMAT_HLSL},   {"technique", SHADER_FORMAT_HLSL},
    {"vec4", SHADER_FORMAT_GLSL},    {"gl_Position", SHADER_FORMAT_GLSL},
    {"float", SHADER_FORMAT_HLSL},   {"struct", SHADER_FORMAT_HLSL},
    {"return", SHADER_FORMAT_HLSL},
};

static size_t word_length(const char *text)
{
    size_t length = 0;
    for (char c; (c = text[length]) == '_' || (c >= '0' && c <= '9') ||
                 ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');)
        length++;
    return length;
}

static const char *skip_comment(const char *at)
{
    if (at[0] == ';' || at[0] == '#' || (at[0] == '/' && at[1] == '/'))
        return at + strcspn(at, "\n");
    if (at[0] != '/' || at[1] != '*')
        return at;
    for (at += 2; *at; at++) {
        if (at[0] == '*' && at[1] == '/')
            return at + 2;
    }
    return at;
}

static enum shader_format identify_text(const char *at)
{
    const size_t count = ARRAY_COUNT(telltales);
    size_t best = count;
    for (bool first = true; *(at = skip_comment(at));) {
        size_t length = word_length(at);
        if (!length) {
            at += at == skip_comment(at);
            continue;
        }
        if (first && length >= 2 && strchr("vVpP", at[0]) && strchr("sS", at[1]) &&
            (at[2] == '_' || at[2] == '.') && at[3] >= '0' && at[3] <= '9')
            return SHADER_FORMAT_ASSEMBLY;
        first = false;
        for (size_t i = 0; i < best; i++) {
            if (!strncmp(at, telltales[i].word, length) && !telltales[i].word[length])
                best = i;
        }
        at += length;
    }
    return best < count ? telltales[best].kind : SHADER_FORMAT_ASSEMBLY;
}

enum shader_format shader_identify(const void *data, size_t size)
{
    const uint8_t *bytes = data;
    if (!size)
        return SHADER_FORMAT_EMPTY;
    /* FFFE or FFFF, then a major version below any letter: no UTF-16 text starts so. */
    if (size >= 4 && bytes[3] == 0xff && bytes[2] >= 0xfe && bytes[1] >= 1 && bytes[1] <= 8)
        return SHADER_FORMAT_BYTECODE;
    for (size_t i = 0; i < ARRAY_COUNT(signatures); i++) {
        if (size >= 4 && !memcmp(data, signatures[i].bytes, strlen(signatures[i].bytes)))
            return signatures[i].kind;
    }

    size_t length;
    char *text = shader_text_decode(data, size, &length);
    enum shader_format kind = SHADER_FORMAT_UNKNOWN;
    if (text && !strpbrk(text, "\1\2\3\4\5\6\16\17\20\21\22\23\24"))
        kind = identify_text(text);
    free(text);
    return kind;
}
