#include "scene/mocap/humanoid.h"

#include "base/fail.h"
#include "scene/memo.h"
#include "scene/mocap/rigging.h"
#include "scene/mocap/stick_figure.h"

#include <cubist/decompose.h>

#define COS_20 0.94
#define COS_2 0.9994

// A mirror is a rotation times -1, and the sign drops out of every use that is made of the axes.
static cb_quat axes_of(cb_mat4 matrix) {
    if (cb_mat4_determinant(matrix) < 0) {
        matrix = cb_mat4_mul(matrix, cb_mat4_scale((cb_vec3){-1, -1, -1}));
    }
    return cb_mat4_to_quat(cb_mat4_polar(matrix).rotation);
}

static bool lay_out_joints(cb_humanoid *h, const cb_model *model, cb_store *store,
                           cb_error *error) {
    h->joint_count = model->joint_count + 1;
    size_t count = (size_t)h->joint_count;
    h->joints = cb_store_allocate(store, count, sizeof *h->joints, error);
    h->flesh = h->joints ? cb_store_allocate(store, count, sizeof *h->flesh, error) : NULL;
    h->order = h->flesh ? cb_store_allocate(store, count, sizeof *h->order, error) : NULL;
    for (int j = 0; h->order && j < h->joint_count; j++) {
        bool is_real = j < model->joint_count;
        int parent = is_real ? model->joints[j].parent : CB_NONE;
        cb_mat4 step = is_real ? model->joints[j].rest : cb_mat4_identity();
        cb_mat4 rest = parent == CB_NONE ? step : cb_mat4_mul(h->joints[parent].rest, step);
        h->joints[j] = (cb_humanoid_joint){.rest = rest,
                                           .axes = axes_of(rest),
                                           .box = CB_EMPTY_BOUNDS,
                                           .parent = parent,
                                           .carrier = parent,
                                           .step = step,
                                           .part = CB_NONE,
                                           .from_part = CB_NONE};
        h->order[j] = j;
    }
    return h->order != NULL;
}

static bool find_limbs_by_name(cb_humanoid *h, const cb_model *model) {
    for (int part = 0; part < CB_BODY_TORSO; part++) {
        int joint = cb_model_find_joint(model, cb_body_part_names[part]);
        if (joint == CB_NONE || model->origin.is_file) {
            return false;
        }
        cb_humanoid_limb *limb = &h->limbs[part / CB_JOINTS_A_LIMB];
        limb->joints[part % CB_JOINTS_A_LIMB] = limb->tip.joint = joint;
    }
    h->head = cb_model_find_joint(model, cb_body_part_names[CB_BODY_HEAD]);
    h->pelvis = h->chest = cb_model_find_joint(model, cb_body_part_names[CB_BODY_TORSO]);
    return true;
}

static cb_vec3 between_limbs(const cb_humanoid *h, int kind, int which) {
    return cb_vec3_lerp(cb_rest_limb_point(h, kind, which), cb_rest_limb_point(h, kind + 1, which),
                        0.5);
}

// A person's legs carry on down the line of the trunk; one who rests seated is still upright in the
// model's own frame. An animal's trunk is level, and its legs are square to it.
static void find_axes(cb_humanoid *h) {
    cb_vec3 legs = cb_vec3_sub(h->hips, between_limbs(h, CB_LEGS, CB_END));
    bool stands = cb_is_near(legs, h->trunk, 0.6);
    h->is_upright = stands || cb_is_near(h->trunk, CB_UP, 0.7);
    cb_vec3 up = stands ? cb_vec3_add(legs, h->trunk) : h->is_upright ? CB_UP : legs;
    cb_vec3 left = cb_vec3_sub(cb_rest_limb_point(h, CB_LEGS + CB_BODY_LEFT, CB_UPPER),
                               cb_rest_limb_point(h, CB_LEGS + CB_BODY_RIGHT, CB_UPPER));
    left = cb_vec3_add(left, cb_vec3_sub(cb_rest_limb_point(h, CB_ARMS + CB_BODY_LEFT, CB_UPPER),
                                         cb_rest_limb_point(h, CB_ARMS + CB_BODY_RIGHT, CB_UPPER)));
    h->axes = cb_quat_facing(cb_snap_to_axis(up, COS_20), cb_snap_to_axis(left, COS_2));
}

static void measure(cb_humanoid *h) {
    for (int limb = 0; limb < CB_BODY_LIMBS; limb++) {
        cb_vec3 middle = cb_rest_limb_point(h, limb, CB_LOWER);
        h->limbs[limb].length = cb_vec3_distance(middle, cb_rest_limb_point(h, limb, CB_UPPER)) +
                                cb_vec3_distance(cb_rest_limb_point(h, limb, CB_END), middle);
    }
    h->hips = between_limbs(h, CB_LEGS, CB_UPPER);
    h->trunk = cb_vec3_sub(between_limbs(h, CB_ARMS, CB_UPPER), h->hips);
    h->is_upright = true;
    h->axes = cb_quat_identity();
    if (!h->is_named) {
        find_axes(h);
    }
    h->up = cb_quat_apply(h->axes, CB_UP);
}

static void find_sole(cb_humanoid *h) {
    h->sole = INFINITY;
    for (int j = 0; j < h->joint_count; j++) {
        if (!cb_part_is_of_an_arm(h->joints[j].part)) {
            h->sole = fmin(h->sole, cb_flesh_lowest(&h->flesh[j], &h->joints[j].rest, h->up));
        }
    }
}

static void find_toe(cb_humanoid *h, int limb) {
    cb_vec3 back = cb_vec3_scale(cb_quat_apply(h->axes, CB_FORWARD), -1);
    cb_vec3 ankle = cb_rest_limb_point(h, limb, CB_END), *toe = &h->limbs[limb].toe;
    for (int j = 0; j < h->joint_count; j++) {
        if (h->joints[j].part == limb * CB_JOINTS_A_LIMB + CB_END) {
            double front = cb_flesh_lowest(&h->flesh[j], &h->joints[j].rest, back);
            *toe = (cb_vec3){0, h->sole - cb_vec3_dot(ankle, h->up),
                             fmax(toe->z, cb_vec3_dot(ankle, back) - front)};
        }
    }
}

static bool study_model(cb_humanoid *h, const cb_model *model, cb_store *store, cb_error *error) {
    h->has_limbs = h->is_named = find_limbs_by_name(h, model);
    if (!h->is_named && model->joint_count > CB_MAX_HUMANOID_JOINTS) {
        return true;
    }
    if (!lay_out_joints(h, model, store, error)) {
        return false;
    }
    (h->is_named ? cb_flesh_measure_boxes : cb_flesh_measure)(model, h->flesh);
    if (!h->is_named && !cb_find_limbs_in_model(h, model, &store->budget, error)) {
        return false;
    }
    if (h->has_limbs) {
        measure(h);
        cb_rig_humanoid(h, model);
        find_sole(h);
        find_toe(h, CB_LEGS + CB_BODY_LEFT);
        find_toe(h, CB_LEGS + CB_BODY_RIGHT);
    }
    return true;
}

const cb_humanoid *cb_humanoid_of(const cb_model *model, cb_error *error) {
    static const cb_humanoid none;
    if (model->joint_count < CB_BODY_LIMBS) {
        return &none;
    }
    cb_model_memo *memo = model->bare->memo;
    pthread_mutex_lock(&memo->lock);
    if (!memo->humanoid) {
        cb_humanoid *h = cb_store_allocate(&memo->store, 1, sizeof *h, error);
        memo->humanoid = h && study_model(h, model->bare, &memo->store, error) ? h : NULL;
    }
    const cb_humanoid *found = memo->humanoid;
    pthread_mutex_unlock(&memo->lock);
    return found;
}

const cb_humanoid *cb_humanoid_require(const cb_model *model, cb_error *error) {
    const cb_humanoid *h = cb_humanoid_of(model, error);
    if (h && !h->is_upright) {
        cb_error_set(error, CB_ERROR_INVALID, "the model is not a humanoid: %s",
                     h->has_limbs ? "it stands on all fours"
                                  : "no two arms and two legs were found among its joints");
        return NULL;
    }
    return h;
}
