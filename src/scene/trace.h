// The walk of walk.c, spelled out one operation at a time, for those who want to watch the stack.
#ifndef CB_SCENE_TRACE_H
#define CB_SCENE_TRACE_H

#include "scene/scene.h"

typedef enum cb_op { CB_OP_PUSH, CB_OP_MULTIPLY, CB_OP_DRAW, CB_OP_POP } cb_op;

extern const char *const cb_op_names[];

typedef struct cb_trace_step {
    cb_op op;
    const cb_node *node;
    size_t place;
    const char *factor_name; // of a multiply: "transform", "pose", "rotation" or "translation"
    cb_mat4 factor;
    int depth; // the pushes that are open afterwards
    cb_mat4 top;
} cb_trace_step;

// Mistakes to make on purpose, at one node. All zeros is none.
typedef struct cb_mistakes {
    size_t place;
    bool no_pop;
    bool swapped; // it rotates and then translates: R·T in place of T·R
} cb_mistakes;

// Returns false to end the trace.
typedef bool cb_trace_fn(void *context, const cb_trace_step *step);

// False if `take` ended it.
bool cb_scene_trace(const cb_scene *scene, double time, cb_mistakes mistakes, cb_trace_fn *take,
                    void *context);

#endif
