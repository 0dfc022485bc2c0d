/* Random valid shaders, as cases whose expected values are the interpreter's. */
#pragma once

#include "shader/program.h"

/* The text of one case, from malloc. A seed gives the same shader on every system. */
char *generate_case(uint32_t seed);

/* The rest is between the generator's two halves. */

struct generator {
    uint64_t random;
    struct shader_program program;
    enum shader_sampler_type patterns[6];
};

/* Below `count`. */
static inline unsigned generator_pick(struct generator *generator, unsigned count)
{
    uint64_t bits = generator->random += 0x9e3779b97f4a7c15; /* SplitMix64 */
    bits = (bits ^ bits >> 30) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ bits >> 27) * 0x94d049bb133111eb;
    return (unsigned)((bits ^ bits >> 31) % count);
}

/*
 * Fills in the program and its textures. It reads the first four inputs, integers and booleans and
 * the first GENERATOR_CONSTANTS floats. ps_1_x leaves its result in r0. The others write four
 * outputs, and the instructions that only approximate feed the last two alone, so that their
 * errors never reach a comparison.
 */
void generate_shader(struct generator *generator);

enum {
    GENERATOR_CONSTANTS = 8
};
