#include "poser/explain/steps.h"

#include "base/array.h"
#include "scene/describe.h"
#include "scene/walk.h"

#include <stdlib.h>

static bool keep_step(void *context, const cb_trace_step *step) {
    cb_steps *steps = context;
    if (steps->count == CB_MOST_STEPS ||
        !CB_RESERVE(steps->at, steps->capacity, steps->count + 1) ||
        !CB_RESERVE(steps->placed, steps->place_capacity, step->place + 1)) {
        return false;
    }
    if (step->op == CB_OP_PUSH || step->op == CB_OP_MULTIPLY) {
        steps->placed[step->place] = steps->count;
        steps->place_count = step->place + 1;
    }
    steps->at[steps->count++] = *step;
    return true;
}

void cb_steps_record(cb_steps *steps, const cb_scene *scene, double time, cb_mistakes mistakes) {
    steps->count = steps->place_count = 0;
    steps->whole = cb_scene_trace(scene, time, mistakes, keep_step, steps);
}

void cb_steps_destroy(cb_steps *steps) {
    free(steps->at);
    free(steps->placed);
}

void cb_steps_stack(const cb_steps *steps, size_t last,
                    const cb_trace_step *levels[CB_STACK_DEPTH + 1]) {
    for (const cb_trace_step *step = steps->at; step <= steps->at + last; step++) {
        if (step->op != CB_OP_POP) {
            levels[step->depth] = step;
        }
    }
}

// ---- Drawing ----

typedef struct replay {
    const cb_steps *steps;
    size_t last;
    cb_frame *frame;
} replay;

// Returns whether the walk has reached the bone's joint.
static bool pose_bone(const replay *r, const cb_visit *visit, size_t bone, cb_mat4 to_model) {
    const cb_bound_joint *bound = cb_node_bone(visit->node, bone);
    const cb_node *joint = &visit->model->nodes[visit->model->joints[bound->joint].node];
    size_t place = visit->place - visit->node->nodes_before + joint->nodes_before;
    if (place >= r->steps->place_count) {
        return false;
    }
    size_t step = r->steps->placed[place];
    cb_mat4 m = cb_mat4_mul(cb_mat4_mul(to_model, r->steps->at[step].top), bound->inverse_bind);
    for (int i = 0; i < 12; i++) {
        visit->deformation->bones[bone].rows[i / 4][i % 4] = (float)m.m[i / 4][i % 4];
    }
    return step <= r->last;
}

static void draw_skinned(const replay *r, const cb_visit *visit) {
    cb_mat4 to_model = cb_mat4_identity();
    cb_mat4_inverse(*visit->world, &to_model);
    cb_deformation *deformation = visit->deformation;
    for (size_t i = 0; i < cb_mesh_bone_count(visit->mesh); i++) {
        bool reached = pose_bone(r, visit, i, to_model);
        float *color = deformation->bones[i].color;
        color[0] = color[1] = color[2] = 1;
        color[3] = reached ? 1 : 0;
        deformation->painted |= !reached;
    }
    cb_surface surface = *visit->material;
    surface.vertex_colors |= deformation->painted;
    if (deformation->painted && surface.alpha == CB_ALPHA_OPAQUE) {
        surface.alpha = CB_ALPHA_MASK;
        surface.alpha_cutoff = 0.5;
        surface.color[3] = 1;
        surface.filter = CB_FILTER_NEAREST; // the others would read texels that were not prepared
    }
    cb_draw_surface(r->frame, visit->mesh, deformation, visit->world, &surface);
}

static void draw_if_reached(void *context, const cb_visit *visit) {
    const replay *r = context;
    size_t placed = r->steps->placed[visit->place];
    if (cb_visit_is_skinned(visit)) {
        draw_skinned(r, visit);
    } else if (placed < r->last) {
        cb_draw_surface(r->frame, visit->mesh, visit->deformation, &r->steps->at[placed].top,
                        visit->material);
    }
}

void cb_steps_draw(const cb_steps *steps, size_t last, const cb_scene *scene, double time,
                   cb_frame *frame) {
    cb_scene_walk(scene, time, (cb_places){0, steps->place_count}, draw_if_reached,
                  &(replay){steps, last, frame});
}

// ---- Choosing a node ----

static bool has_name(const cb_steps *steps, size_t place) {
    return *cb_link_name(steps->at[steps->placed[place]].node) != '\0';
}

// How far a swap would move the node in the world. Its offset counts a little, for figures at rest.
// A skinned mesh ignores its own node. A step must follow the node's last multiply.
static double harm_at(const cb_steps *steps, size_t place) {
    const cb_trace_step *step = &steps->at[steps->placed[place]];
    if (step[1].node->binding) {
        return 0;
    }
    cb_mat4 own = cb_mat4_identity();
    for (; step->op == CB_OP_MULTIPLY; step--) {
        own = cb_mat4_mul(step->factor, own);
    }
    cb_vec3 offset = cb_mat4_column(own, 3);
    cb_vec3 moved = cb_vec3_sub(cb_mat4_apply_direction(own, offset), offset);
    return cb_vec3_length(cb_mat4_apply_direction(step->top, moved)) +
           cb_vec3_length(cb_mat4_apply_direction(step->top, offset)) / 100;
}

// A missing pop shows only if a push follows it.
size_t cb_steps_telling_place(const cb_steps *steps) {
    size_t best = 0;
    double most = -1;
    for (size_t i = 0; i + 1 < steps->count; i++) {
        size_t place = steps->at[i].place;
        if (steps->at[i].op == CB_OP_POP && steps->at[i + 1].op == CB_OP_PUSH &&
            has_name(steps, place) && harm_at(steps, place) > most) {
            most = harm_at(steps, place);
            best = place;
        }
    }
    return best;
}

size_t cb_steps_named_place(const cb_steps *steps, size_t place, int direction) {
    for (size_t next = place + (size_t)direction; next < steps->place_count;
         next += (size_t)direction) {
        if (has_name(steps, next)) {
            return next;
        }
    }
    return place;
}
