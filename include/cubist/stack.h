// The matrix stack, for drawing a hierarchy: push, step to the child, draw, pop. Every step
// multiplies on the right, so it acts in the frame that the steps before it have set up.
#ifndef CUBIST_STACK_H
#define CUBIST_STACK_H

#include <cubist/error.h>
#include <cubist/rotation.h>

CB_BEGIN_C

#define CB_STACK_DEPTH 256 // pushes that may be open at once

// 33 KB, of which only the levels in use are ever touched. It needs no destroying.
typedef struct cb_stack {
    cb_mat4 levels[CB_STACK_DEPTH + 1];
    int depth;
    bool overflowed, underflowed;
} cb_stack;

// Starts with the identity on top.
CB_API void cb_stack_init(cb_stack *stack);

// On overflow or underflow these return false, leave the matrices as they were, and make
// cb_stack_check fail from then on. So you may check each call, or once at the end.
CB_API bool cb_stack_push(cb_stack *stack);
CB_API bool cb_stack_pop(cb_stack *stack);
CB_API bool cb_stack_check(const cb_stack *stack, cb_error *error);

// Points into the stack.
CB_API const cb_mat4 *cb_stack_top(const cb_stack *stack);

// Replaces the top.
CB_API void cb_stack_load(cb_stack *stack, const cb_mat4 *m);

CB_API void cb_stack_multiply(cb_stack *stack, const cb_mat4 *m);
CB_API void cb_stack_translate(cb_stack *stack, cb_vec3 offset);
CB_API void cb_stack_rotate(cb_stack *stack, cb_quat rotation);
CB_API void cb_stack_scale(cb_stack *stack, cb_vec3 factors);

CB_END_C

#endif
