#include "scene/trace.h"

const char *const cb_op_names[] = {"push", "multiply", "draw", "pop"};

typedef struct tracer {
    double time;
    cb_mistakes mistakes;
    cb_trace_fn *take;
    void *context;
    size_t next_place;
    cb_stack stack;
    cb_trace_step step; // kept here, to be on the C stack once and not at every level
} tracer;

static bool report(tracer *t, cb_op op, const cb_node *node, size_t place) {
    t->step.op = op;
    t->step.node = node;
    t->step.place = place;
    t->step.depth = t->stack.depth;
    t->step.top = *cb_stack_top(&t->stack);
    bool wanted = t->take(t->context, &t->step);
    t->step.factor_name = NULL;
    return wanted;
}

static bool multiply(tracer *t, const cb_node *node, size_t place, const char *name,
                     const cb_mat4 *factor) {
    cb_stack_multiply(&t->stack, factor);
    t->step.factor_name = name;
    t->step.factor = *factor;
    return report(t, CB_OP_MULTIPLY, node, place);
}

// A node's whole matrix is a translation times the rest, and the rest is mostly a rotation.
static bool multiply_swapped(tracer *t, const cb_node *node, size_t place, cb_mat4 whole) {
    cb_mat4 translation = cb_mat4_translate(cb_mat4_column(whole, 3));
    whole.m[0][3] = whole.m[1][3] = whole.m[2][3] = 0;
    return multiply(t, node, place, "rotation", &whole) &&
           multiply(t, node, place, "translation", &translation);
}

__attribute__((noinline)) static bool move_to(tracer *t, const cb_figure *figure,
                                              const cb_node *node, size_t place) {
    bool posed = figure && node->joint != CB_NONE;
    cb_joint_pose pose =
        posed ? cb_figure_joint_pose(figure, node->joint, cb_figure_clip_time(figure, t->time))
              : CB_JOINT_AT_REST;
    cb_mat4 turn = cb_joint_pose_matrix(&pose);
    if (t->mistakes.swapped && t->mistakes.place == place) {
        return multiply_swapped(t, node, place, cb_mat4_mul(node->transform, turn));
    }
    return multiply(t, node, place, "transform", &node->transform) &&
           (!posed || multiply(t, node, place, "pose", &turn));
}

// The siblings from `first` up to `end`, with all that is below them.
static bool trace_nodes(tracer *t, const cb_model *model, const cb_figure *figure, int first,
                        int end) {
    bool going = true;
    for (int i = first; going && i < end; i = model->nodes[i].end) {
        const cb_node *node = &model->nodes[i];
        const cb_figure *inner = node->figure;
        size_t place = t->next_place++;
        cb_stack_push(&t->stack);
        going = report(t, CB_OP_PUSH, node, place) && move_to(t, figure, node, place) &&
                (!node->mesh || report(t, CB_OP_DRAW, node, place)) &&
                (!inner || trace_nodes(t, inner->model, inner, 0, inner->model->node_count)) &&
                trace_nodes(t, model, figure, i + 1, node->end);
        if (going && !(t->mistakes.no_pop && t->mistakes.place == place)) {
            cb_stack_pop(&t->stack);
            going = report(t, CB_OP_POP, node, place);
        }
    }
    return going;
}

bool cb_scene_trace(const cb_scene *scene, double time, cb_mistakes mistakes, cb_trace_fn *take,
                    void *context) {
    tracer t = {.time = time, .mistakes = mistakes, .take = take, .context = context};
    cb_stack_init(&t.stack);
    return trace_nodes(&t, scene->root, NULL, 0, scene->root->node_count);
}
