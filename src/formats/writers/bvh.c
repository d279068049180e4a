// BVH has no rest rotations and no scales: at rest, every joint has the world's axes. So a joint's
// frame here is its place in the world, and how far it has turned since rest. What that leaves
// out, such as a stretched bone, shows up as a child that slides, and gets position channels.
#include "formats/writers/writers.h"

#include "formats/writers/bvh_angles.h"
#include "formats/writers/bvh_names.h"
#include "math/space.h"

#include <cubist/decompose.h>

#include <string.h>

// The steps of work in one joint of one row.
enum { POSE_COST = 25 };

typedef struct frame {
    cb_vec3 place;
    cb_quat turn;
} frame;

typedef struct bone {
    cb_mat4 from_rest; // from the world at rest to the joint's own frame
    frame world;       // in the latest row
    cb_vec3 offset;    // from its parent, in the first row
    cb_bounds flesh;   // of the meshes that it carries, from the joint at rest
    cb_bvh_angles angles;
    bool slides, has_children;
} bone;

typedef struct writer {
    cb_draft *draft;
    cb_bytes *out;
    const cb_scene *scene;
    const cb_model *model;
    cb_bvh_def def;
    cb_mat4 *matrices;
    bone *bones;
    int *order;     // the joints, depth first
    bool one_root;  // or else a root is added above them all
    double longest; // of the bones at rest
    int decimals;   // of lengths
} writer;

// ---- Frames ----

static cb_quat rotation_of(cb_mat4 m) {
    cb_vec3 x = cb_mat4_column(m, 0), y = cb_mat4_column(m, 1), z = cb_mat4_column(m, 2);
    double flaw = fabs(cb_vec3_dot(x, x) - 1) + fabs(cb_vec3_dot(y, y) - 1) +
                  fabs(cb_vec3_dot(x, y)) + cb_vec3_distance(cb_vec3_cross(x, y), z);
    return cb_quat_normalize(cb_mat4_to_quat(flaw < 1e-6 ? m : cb_mat4_polar(m).rotation));
}

static cb_vec3 place_of(const writer *w, const cb_mat4 *matrix, cb_vec3 point) {
    return cb_vec3_scale(cb_mat4_apply_point(*matrix, point), w->def.scale);
}

static bool pose_row(const writer *w, int64_t row) {
    double time = (w->def.first + (double)row * w->def.step) / w->def.fps;
    cb_scene_joint_matrices(w->scene, 0, time, w->matrices);
    for (int joint = 0; joint < w->model->joint_count; joint++) {
        bone *b = &w->bones[joint];
        cb_mat4 since_rest = cb_mat4_mul(w->matrices[joint], b->from_rest);
        b->world.place = place_of(w, &w->matrices[joint], (cb_vec3){0});
        if (!cb_mat4_is_finite(since_rest) || !(cb_vec3_length(b->world.place) < 1e30)) {
            return cb_draft_fail(w->draft, CB_ERROR_INVALID, "joint \"%s\" is too far away for BVH",
                                 w->model->joints[joint].name);
        }
        b->world.turn = rotation_of(since_rest);
    }
    return cb_draft_ok(w->draft);
}

static frame within_parent(const writer *w, int joint) {
    frame own = w->bones[joint].world;
    int parent = w->model->joints[joint].parent;
    if (parent == CB_NONE) {
        return own;
    }
    frame above = w->bones[parent].world;
    cb_quat undo = cb_quat_conjugate(above.turn);
    return (frame){cb_quat_apply(undo, cb_vec3_sub(own.place, above.place)),
                   cb_quat_mul(undo, own.turn)};
}

// ---- Studying the rig and its motion ----

static void measure_joint(writer *w, int joint, const cb_mat4 *rest) {
    bone *b = &w->bones[joint];
    if (!cb_mat4_inverse(*rest, &b->from_rest)) {
        b->from_rest = cb_mat4_identity();
    }
    b->world = (frame){place_of(w, rest, (cb_vec3){0}), cb_quat_identity()};
    b->flesh = CB_EMPTY_BOUNDS;
    int parent = w->model->joints[joint].parent;
    if (parent != CB_NONE) {
        w->bones[parent].has_children = true;
        w->longest = fmax(w->longest, cb_vec3_length(within_parent(w, joint).place));
    }
}

static void measure_mesh(const writer *w, const cb_node *node, const cb_mat4 *rest) {
    bone *b = &w->bones[node->part];
    for (int i = 0; i < 8; i++) {
        cb_vec3 corner = place_of(w, rest, cb_bounds_corner(cb_mesh_bounds(node->mesh), i));
        b->flesh = cb_bounds_with(b->flesh, cb_vec3_sub(corner, b->world.place));
    }
}

static void study_rest(writer *w) {
    cb_mat4 *levels = cb_draft_allocate(w->draft, CB_MAX_NESTING + 1, sizeof *levels);
    if (!levels) {
        return;
    }
    levels[0] = cb_scene_figure_matrix(w->scene, 0, 0);
    int count = 0, roots = 0;
    for (const cb_node *node = w->model->nodes; node < w->model->nodes + w->model->node_count;
         node++) {
        cb_mat4 *rest = &levels[node->depth + 1];
        *rest = cb_mat4_mul(levels[node->depth], node->transform);
        if (node->joint != CB_NONE) {
            w->order[count++] = node->joint;
            roots += w->model->joints[node->joint].parent == CB_NONE;
            measure_joint(w, node->joint, rest);
        }
        if (node->mesh && !node->binding && node->part != CB_NONE) {
            measure_mesh(w, node, rest);
        }
    }
    w->one_root = roots == 1;
    w->longest = w->longest > 0 ? w->longest : w->def.scale;
    w->decimals = 5;
    for (double length = w->longest; length < 10 && w->decimals < 30; length *= 10) {
        w->decimals++;
    }
}

static void study_motion(const writer *w) {
    for (int64_t row = 0; row < w->def.rows && pose_row(w, row); row++) {
        for (int joint = 0; joint < w->model->joint_count; joint++) {
            bone *b = &w->bones[joint];
            frame local = within_parent(w, joint);
            b->offset = row == 0 ? local.place : b->offset;
            b->slides |= cb_vec3_distance(local.place, b->offset) > 2e-5 * w->longest;
            cb_bvh_angles_study(&b->angles, local.turn);
        }
    }
    for (int joint = 0; joint < w->model->joint_count; joint++) {
        w->bones[joint].slides |= w->one_root && w->model->joints[joint].parent == CB_NONE;
        cb_bvh_angles_decide(&w->bones[joint].angles);
    }
}

// ---- Text ----

// With no zeros at the end, and no sign on zero.
static void print_number(const writer *w, double value, int decimals) {
    cb_bytes *out = w->out;
    cb_draft_print(w->draft, out, "%.*f", decimals, value);
    if (!cb_draft_reserve(w->draft, out, 0)) {
        return;
    }
    while (out->data[out->size - 1] == '0') {
        out->size--;
    }
    out->size -= out->data[out->size - 1] == '.';
    if (out->data[out->size - 2] == '-' && out->data[out->size - 1] == '0') {
        out->data[--out->size - 1] = '0';
    }
}

static void print_three(const writer *w, cb_vec3 v, int decimals, const char *after) {
    const double values[3] = {v.x, v.y, v.z};
    for (int i = 0; i < 3; i++) {
        print_number(w, values[i], decimals);
        cb_draft_append(w->draft, w->out, i < 2 ? " " : after, 1);
    }
}

static void print_indented(const writer *w, int depth, const char *text) {
    for (int i = 0; i < depth; i++) {
        cb_draft_append(w->draft, w->out, "\t", 1);
    }
    cb_draft_print(w->draft, w->out, "%s", text);
}

// Some readers add position channels to the offset, and some put them in its place. With no
// offset, they agree.
static void open_joint(const writer *w, int depth, const char *name, const bone *b) {
    print_indented(w, depth, depth == 0 ? "ROOT " : "JOINT ");
    cb_draft_append(w->draft, w->out, name, strlen(name));
    print_indented(w, 0, "\n");
    print_indented(w, depth, "{\n");
    print_indented(w, depth + 1, "OFFSET ");
    print_three(w, b->slides ? (cb_vec3){0} : b->offset, w->decimals, "\n");
    print_indented(w, depth + 1,
                   b->slides ? "CHANNELS 6 Xposition Yposition Zposition " : "CHANNELS 3 ");
    const char *axes = cb_bvh_angles_axes(&b->angles);
    cb_draft_print(w->draft, w->out, "%crotation %crotation %crotation\n", axes[0], axes[1],
                   axes[2]);
}

// The last bone of a chain runs through its mesh, or else carries on as the one before it ran.
static void print_end_site(const writer *w, int depth, const bone *b) {
    cb_vec3 tip = cb_vec3_add(b->flesh.min, b->flesh.max);
    if (!(cb_vec3_length(tip) > 1e-3 * w->longest && cb_vec3_length(tip) < 1e30)) {
        tip = b->slides ? (cb_vec3){0, w->longest / 4, 0} : cb_vec3_scale(b->offset, 0.5);
    }
    print_indented(w, depth, "End Site\n");
    print_indented(w, depth, "{\n");
    print_indented(w, depth + 1, "OFFSET ");
    print_three(w, tip, w->decimals, "\n");
    print_indented(w, depth, "}\n");
}

static void print_hierarchy(const writer *w, const char *const *names) {
    int count = w->model->joint_count, open = 0;
    print_indented(w, 0, "HIERARCHY\n");
    if (!w->one_root) {
        open_joint(w, open++, names[count], &(bone){.slides = true});
    }
    for (int i = 0; i < count; i++) {
        int joint = w->order[i], depth = cb_model_joint_depth(w->model, joint) + !w->one_root;
        while (open > depth) {
            print_indented(w, --open, "}\n");
        }
        open_joint(w, open++, names[joint], &w->bones[joint]);
        if (!w->bones[joint].has_children) {
            print_end_site(w, open, &w->bones[joint]);
        }
    }
    while (open > 0) {
        print_indented(w, --open, "}\n");
    }
}

static void print_motion(const writer *w) {
    enum { ANGLE_DECIMALS = 4 };
    int count = w->model->joint_count;
    cb_draft_print(w->draft, w->out, "MOTION\nFrames: %lld\nFrame Time: ", (long long)w->def.rows);
    print_number(w, w->def.step / w->def.fps, 10);
    print_indented(w, 0, "\n");
    for (int64_t row = 0; row < w->def.rows && pose_row(w, row); row++) {
        print_indented(w, 0, w->one_root ? "" : "0 0 0 0 0 0 ");
        for (int i = 0; i < count; i++) {
            bone *b = &w->bones[w->order[i]];
            frame local = within_parent(w, w->order[i]);
            if (b->slides) {
                print_three(w, local.place, w->decimals, " ");
            }
            print_three(w, cb_bvh_angles_next(&b->angles, local.turn), ANGLE_DECIMALS,
                        i + 1 < count ? " " : "\n");
        }
    }
}

static bool has_joints(cb_draft *draft, const cb_figure *figure) {
    if (!figure) {
        return cb_draft_fail(draft, CB_ERROR_INVALID, "the scene has no figure to write as BVH");
    }
    return figure->model->joint_count > 0 ||
           cb_draft_fail(draft, CB_ERROR_INVALID,
                         "the first figure, \"%s\", has no joints to write as BVH",
                         figure->model->name);
}

void cb_write_bvh(cb_draft *draft, const cb_scene *scene, cb_bvh_def def, cb_bytes *out) {
    const cb_figure *figure = cb_scene_figure(scene, 0);
    if (!has_joints(draft, figure) || !figure) {
        return;
    }
    size_t count = (size_t)figure->model->joint_count;
    for (size_t joint = 0; joint < count; joint++) {
        double cost = POSE_COST + (figure->model->joints[joint].drive ? 2 * CB_DRIVE_COST : 0);
        cb_draft_spend(draft, cost * (double)def.rows);
    }
    writer w = {draft, out, scene, figure->model, .def = def};
    w.matrices = cb_draft_allocate(draft, count, sizeof *w.matrices);
    w.bones = cb_draft_allocate(draft, count, sizeof *w.bones);
    w.order = cb_draft_allocate(draft, count, sizeof *w.order);
    const char *const *names = cb_bvh_names(draft, w.model);
    if (!w.matrices || !w.bones || !w.order || !names) {
        return;
    }
    study_rest(&w);
    study_motion(&w);
    if (cb_draft_ok(draft)) {
        print_hierarchy(&w, names);
        print_motion(&w);
    }
}
