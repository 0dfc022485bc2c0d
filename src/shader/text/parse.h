/* Parses assembly text into the instructions that the decoder would give. */
#pragma once

#include "lexer.h"

struct parser {
    struct lexer lexer;
    struct shader_program profile; /* only its stage and version are set */
};

/* Each leaves the lexer after what it read, or fails the lexer and returns false. */
bool parse_version(struct parser *parser);
bool parse_instruction(struct parser *parser, struct shader_instruction *instruction);
/* Sets the register and mask only: the other modifiers belong to the instruction's name. */
bool parse_destination(struct parser *parser, struct shader_destination *dst);
bool parse_source(struct parser *parser, struct shader_source *source);
bool parse_literal(struct parser *parser, enum shader_opcode opcode, uint32_t *bits);

bool token_starts_version(const struct token *token);
