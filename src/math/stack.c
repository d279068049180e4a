#include <cubist/stack.h>

#include "base/fail.h"
#include "math/product.h"

void cb_stack_init(cb_stack *stack) {
    stack->levels[0] = cb_mat4_identity();
    stack->depth = 0;
    stack->overflowed = false;
    stack->underflowed = false;
}

bool cb_stack_push(cb_stack *stack) {
    if (stack->depth == CB_STACK_DEPTH) {
        stack->overflowed = true;
        return false;
    }
    stack->levels[stack->depth + 1] = stack->levels[stack->depth];
    stack->depth++;
    return true;
}

bool cb_stack_pop(cb_stack *stack) {
    if (stack->depth == 0) {
        stack->underflowed = true;
        return false;
    }
    stack->depth--;
    return true;
}

// Overflow comes first: a refused push is the usual cause of a pop too many.
bool cb_stack_check(const cb_stack *stack, cb_error *error) {
    if (stack->overflowed) {
        return cb_fail(error, CB_ERROR_LIMIT, "matrix stack overflow: more than %d pushes",
                       CB_STACK_DEPTH);
    }
    if (stack->underflowed) {
        return cb_fail(error, CB_ERROR_INVALID, "matrix stack underflow: a pop with no push");
    }
    return true;
}

const cb_mat4 *cb_stack_top(const cb_stack *stack) {
    return &stack->levels[stack->depth];
}

void cb_stack_load(cb_stack *stack, const cb_mat4 *m) {
    stack->levels[stack->depth] = *m;
}

void cb_stack_multiply(cb_stack *stack, const cb_mat4 *m) {
    cb_mat4 *top = &stack->levels[stack->depth];
    cb_product(top, m, top);
}

void cb_stack_translate(cb_stack *stack, cb_vec3 offset) {
    cb_mat4 step = cb_mat4_translate(offset);
    cb_stack_multiply(stack, &step);
}

void cb_stack_rotate(cb_stack *stack, cb_quat rotation) {
    cb_mat4 step = cb_mat4_from_quat(rotation);
    cb_stack_multiply(stack, &step);
}

void cb_stack_scale(cb_stack *stack, cb_vec3 factors) {
    cb_mat4 step = cb_mat4_scale(factors);
    cb_stack_multiply(stack, &step);
}
