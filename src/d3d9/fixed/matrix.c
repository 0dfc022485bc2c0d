/* Inverting matrices. */
#include "fixed/matrix.h"

const mat4 matrix_identity = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};

static float cofactor(const mat4 *matrix, int row, int column)
{
    vec4 minor[3] = {0};
    for (int i = 0; i < 3; i++) {
        for (int j = 0; j < 3; j++)
            minor[i][j] = matrix->rows[i + (i >= row)][j + (j >= column)];
    }
    const float determinant = vector_dot3(minor[0], vector_cross(minor[1], minor[2]));
    return (row + column) % 2 ? -determinant : determinant;
}

mat4 matrix_inverse_transpose(const mat4 *matrix)
{
    mat4 result = {0};
    for (int row = 0; row < 4; row++) {
        for (int column = 0; column < 4; column++)
            result.rows[row][column] = cofactor(matrix, row, column);
    }
    const float determinant =
        vector_dot3(matrix->rows[0], result.rows[0]) + matrix->rows[0][3] * result.rows[0][3];
    if (determinant == 0)
        return matrix_identity;
    for (int row = 0; row < 4; row++)
        result.rows[row] /= determinant;
    return result;
}

void matrix_for_normals(const mat4 *matrix, vec4 rows[3])
{
    if (!matrix_is_affine(matrix)) {
        const mat4 whole = matrix_inverse_transpose(matrix);
        memcpy(rows, whole.rows, 3 * sizeof *rows);
        return;
    }
    const vec4 x = matrix->rows[0];
    const vec4 y = matrix->rows[1];
    const vec4 z = matrix->rows[2];
    const vec4 first = vector_cross(y, z);
    const float determinant = vector_dot3(x, first);
    if (determinant == 0) {
        memcpy(rows, matrix_identity.rows, 3 * sizeof *rows);
        return;
    }
    const float scale = 1 / determinant;
    rows[0] = first * scale;
    rows[1] = vector_cross(z, x) * scale;
    rows[2] = vector_cross(x, y) * scale;
}
