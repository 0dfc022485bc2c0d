/* Reading a finished module. */
#pragma once

#include <stdint.h>
#include <string.h>

#include <spirv/unified1/spirv.h>

#define HEADER_WORDS 5
#define BOUND_WORD 3

static inline uint32_t instruction_length(const uint32_t *instruction)
{
    return instruction[0] >> SpvWordCountShift;
}

static inline SpvOp instruction_opcode(const uint32_t *instruction)
{
    return (SpvOp)(instruction[0] & SpvOpCodeMask);
}

#define FOR_EACH_INSTRUCTION(at, from, to) \
    for (const uint32_t *at = (from); (at) < (to); (at) += instruction_length(at))

/* Where an entry point's list of variables begins, after its name. */
static inline uint32_t entry_point_interface(const uint32_t *entry_point)
{
    return 3 + (uint32_t)strlen((const char *)&entry_point[3]) / sizeof(uint32_t) + 1;
}
