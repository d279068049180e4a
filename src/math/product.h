// The matrix product, inline and by pointer, for code that walks a large hierarchy.
#ifndef CB_MATH_PRODUCT_H
#define CB_MATH_PRODUCT_H

#include <cubist/stack.h>

typedef double cb_mat4_row __attribute__((vector_size(32), aligned(8), may_alias));

// Each row of a·b is a mix of the rows of b, so the compiler can work on whole rows. All of b is
// read first, and `out` may be either operand.
static inline void cb_product(const cb_mat4 *a, const cb_mat4 *b, cb_mat4 *out) {
    const cb_mat4_row *b_rows = (const cb_mat4_row *)b->m;
    cb_mat4_row x = b_rows[0], y = b_rows[1], z = b_rows[2], w = b_rows[3];
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
        const double *mix = a->m[i];
        *(cb_mat4_row *)out->m[i] = mix[0] * x + mix[1] * y + mix[2] * z + mix[3] * w;
    }
}

// True when the last row is exactly (0, 0, 0, 1).
static inline bool cb_is_affine(const cb_mat4 *m) {
    return m->m[3][0] == 0 && m->m[3][1] == 0 && m->m[3][2] == 0 && m->m[3][3] == 1;
}

// cb_stack_push and then cb_stack_multiply, without the copy between them.
static inline bool cb_stack_push_product(cb_stack *stack, const cb_mat4 *m) {
    if (stack->depth == CB_STACK_DEPTH) {
        stack->overflowed = true;
        return false;
    }
    cb_mat4 *top = &stack->levels[stack->depth++];
    cb_product(top, m, top + 1);
    return true;
}

#endif
