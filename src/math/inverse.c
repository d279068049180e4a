// Determinants and inverses, by cofactors: an affine matrix's inverse is then exactly affine.
#include <cubist/matrix.h>

#include <float.h>
#include <math.h>

// A sum of products, and the sum of their magnitudes, which bounds its rounding error.
typedef struct expansion {
    double value, magnitude;
} expansion;

static expansion cofactor(const cb_mat4 *m, int row, int column) {
    static const int OTHERS[4][3] = {{1, 2, 3}, {0, 2, 3}, {0, 1, 3}, {0, 1, 2}};
    const int *rows = OTHERS[row], *columns = OTHERS[column];
    const double *a = m->m[rows[0]], *b = m->m[rows[1]], *c = m->m[rows[2]];
    expansion sum = {0, 0};
    for (int n = 0; n < 3; n++) {
        int i = columns[n], j = columns[(n + 1) % 3], k = columns[(n + 2) % 3];
        sum.value += a[i] * (b[j] * c[k] - b[k] * c[j]);
        sum.magnitude += fabs(a[i]) * (fabs(b[j] * c[k]) + fabs(b[k] * c[j]));
    }
    return (expansion){(row + column) % 2 ? 0 - sum.value : sum.value, sum.magnitude};
}

static expansion expand_along_last_row(const cb_mat4 *m) {
    expansion sum = {0, 0};
    for (int column = 0; column < 4; column++) {
        expansion minor = cofactor(m, 3, column);
        sum.value += m->m[3][column] * minor.value;
        sum.magnitude += fabs(m->m[3][column]) * minor.magnitude;
    }
    return sum;
}

double cb_mat4_determinant(cb_mat4 m) {
    return expand_along_last_row(&m).value;
}

// A determinant that is lost in its own rounding error counts as zero. Unlike a fixed threshold,
// this does not depend on the units: a scale by a millionth is as invertible as any other.
bool cb_mat4_inverse_transpose(cb_mat4 m, cb_mat4 *result) {
    expansion determinant = expand_along_last_row(&m);
    if (!isnormal(determinant.value) ||
        fabs(determinant.value) <= 16 * DBL_EPSILON * determinant.magnitude) {
        return false;
    }
    cb_mat4 quotients;
    for (int i = 0; i < 4; i++) {
        for (int j = 0; j < 4; j++) {
            quotients.m[i][j] = cofactor(&m, i, j).value / determinant.value;
        }
    }
    if (!cb_mat4_is_finite(quotients)) {
        return false;
    }
    *result = quotients;
    return true;
}

bool cb_mat4_inverse(cb_mat4 m, cb_mat4 *inverse) {
    cb_mat4 transposed;
    if (!cb_mat4_inverse_transpose(m, &transposed)) {
        return false;
    }
    *inverse = cb_mat4_transpose(transposed);
    return true;
}

bool cb_mat4_change_basis(cb_mat4 m, cb_mat4 basis, cb_mat4 *result) {
    cb_mat4 into_basis;
    if (!cb_mat4_inverse(basis, &into_basis)) {
        return false;
    }
    *result = cb_mat4_mul(into_basis, cb_mat4_mul(m, basis));
    return true;
}
