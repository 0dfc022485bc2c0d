/* Vectors and matrices, named as in GLSL. A vector is a row, as in Direct3D. */
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Aligned like a float, because the 32-bit heap and stack promise no more. */
typedef float vec4 __attribute__((vector_size(16), aligned(4)));

typedef struct {
    vec4 rows[4];
} mat4;

/* Stands in for infinity where a later product with zero must not give NaN. */
#define FIXED_HUGE 1e18f

extern const mat4 matrix_identity;

static inline vec4 vector_load(const void *floats)
{
    vec4 vector;
    memcpy(&vector, floats, sizeof vector);
    return vector;
}

/* From A8R8G8B8 to red, green, blue and alpha. */
static inline vec4 vector_from_color(uint32_t color)
{
    const vec4 bytes = {(float)(color >> 16 & 0xff), (float)(color >> 8 & 0xff),
                        (float)(color & 0xff), (float)(color >> 24)};
    return bytes / 255.0f;
}

static inline vec4 vector_with_w(vec4 vector, float w)
{
    vector[3] = w;
    return vector;
}

static inline vec4 vector_saturate(vec4 vector)
{
    for (int i = 0; i < 4; i++)
        vector[i] = vector[i] > 1 ? 1 : vector[i] > 0 ? vector[i] : 0;
    return vector;
}

static inline float vector_dot3(vec4 a, vec4 b)
{
    const vec4 product = a * b;
    return product[0] + product[1] + product[2];
}

static inline vec4 vector_cross(vec4 a, vec4 b)
{
    const vec4 rotated = a * __builtin_shufflevector(b, b, 1, 2, 0, 3) -
                         __builtin_shufflevector(a, a, 1, 2, 0, 3) * b;
    return __builtin_shufflevector(rotated, rotated, 1, 2, 0, 3);
}

/* Scales xyz to unit length. Zero stays zero. */
static inline vec4 vector_unit(vec4 vector)
{
    const float square = vector_dot3(vector, vector);
    return square > 0 ? vector / sqrtf(square) : vector;
}

static inline vec4 vector_transform3(vec4 vector, const vec4 rows[3])
{
    return vector[0] * rows[0] + vector[1] * rows[1] + vector[2] * rows[2];
}

static inline vec4 vector_transform(vec4 vector, const mat4 *matrix)
{
    return vector_transform3(vector, matrix->rows) + vector[3] * matrix->rows[3];
}

/* Applies `first`, then `second`. */
static inline mat4 matrix_multiply(const mat4 *first, const mat4 *second)
{
    return (mat4){{
        vector_transform(first->rows[0], second),
        vector_transform(first->rows[1], second),
        vector_transform(first->rows[2], second),
        vector_transform(first->rows[3], second),
    }};
}

/* Whether the last column is (0, 0, 0, 1). */
static inline bool matrix_is_affine(const mat4 *matrix)
{
    return matrix->rows[0][3] == 0 && matrix->rows[1][3] == 0 && matrix->rows[2][3] == 0 &&
           matrix->rows[3][3] == 1;
}

/* The matrix that takes planes where `matrix` takes points; the identity if there is none. */
mat4 matrix_inverse_transpose(const mat4 *matrix);

/* Writes the first three rows of the inverse transpose. Their w means nothing. */
void matrix_for_normals(const mat4 *matrix, vec4 rows[3]);
