/* The spellings that the assembler reads and the disassembler writes. */
#pragma once

#include "shader/program.h"

enum {
    SYNTAX_USAGE_COUNT = 14,
    SYNTAX_SAMPLER_TYPE_COUNT = SHADER_SAMPLER_VOLUME + 1,
    SYNTAX_COMPARISON_COUNT = SHADER_COMPARE_LE + 1,
    SYNTAX_RESULT_MODIFIER_COUNT = 3,
    SYNTAX_SOURCE_MODIFIER_COUNT = SHADER_MOD_NOT + 1,
};

struct syntax_source_modifier {
    const char *prefix;
    const char *suffix;
};

/* Indexed by the value in the token, and result modifiers by their bit. Gaps are NULL. */
extern const char *const syntax_usages[SYNTAX_USAGE_COUNT];
extern const char *const syntax_sampler_types[SYNTAX_SAMPLER_TYPE_COUNT];
extern const char *const syntax_comparisons[SYNTAX_COMPARISON_COUNT];
extern const char *const syntax_result_modifiers[SYNTAX_RESULT_MODIFIER_COUNT];
extern const struct syntax_source_modifier syntax_source_modifiers[SYNTAX_SOURCE_MODIFIER_COUNT];

/* Compares in any letter case. */
bool text_is(const char *text, size_t length, const char *word);
/* The index of a word in one of the lists above, or -1. */
int syntax_find(const char *const *words, size_t count, const char *text, size_t length);
/* Whether a dcl of this file names a usage. */
bool syntax_declares_usage(const struct shader_program *profile, enum shader_file file);
/* Reads decimal digits, and nothing else, up to `limit`. */
bool syntax_parse_unsigned(const char *text, size_t length, uint32_t limit, uint32_t *value);
/* The largest register number that a token can hold. */
unsigned syntax_index_limit(enum shader_file file);
