/* What the decoder and the assembler both know of the token format. */
#pragma once

#define TOKEN_PARAMETER_BIT (1u << 31)
#define TOKEN_COISSUE_BIT (1u << 30)
#define TOKEN_PREDICATED_BIT (1u << 28)
#define TOKEN_RELATIVE_BIT (1u << 13)

enum {
    /* The high half of the version token. */
    TOKEN_VERTEX_MAGIC = 0xfffe,
    TOKEN_PIXEL_MAGIC = 0xffff,

    /* Float constants past the first bank have register types of their own. */
    TOKEN_CONST_BANK_SIZE = 2048,
    TOKEN_SECOND_CONST_BANK_TYPE = 11,
};
