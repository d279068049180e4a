// The cube-person's grip. Clips know nothing of what it holds, so a raised or folded arm may aim a
// sword at its own head. Left alone, the item then turns in the fist to point away.
#include "scene/person/worn.h"

#include "math/elementary.h"
#include "scene/builder.h"

#include <math.h>

static const cb_vec3 FIST = {0, -1, 0};
static const double MARGIN = 2;
enum { STEPS = 16 };

// From the head and the torso, with room for armour, in the torso's frame.
static double distance_from_body(cb_vec3 p) {
    double half_depth = 3 + fmin(2, fmax(0, p.y - 9));
    cb_vec3 outside = {fmax(0, fabs(p.x) - 5), fmax(0, fabs(p.y - 10.5) - 10.5),
                       fmax(0, fabs(p.z) - half_depth)};
    return cb_vec3_length(outside);
}

static cb_mat4 fist_on_torso(const cb_figure *person, int joint, double clip_time) {
    const cb_joint *joints = person->model->joints;
    cb_mat4 fist = joints[joint].rest;
    for (int j = joints[joint].parent; j != CB_PART_TORSO; j = joints[j].parent) {
        cb_joint_pose pose = cb_figure_joint_pose(person, j, clip_time);
        fist = cb_mat4_mul(cb_mat4_mul(joints[j].rest, cb_joint_pose_matrix(&pose)), fist);
    }
    return fist;
}

// 1 when a blade that is turned so is in the body, falling to 0 at the margin.
static double nearness(const cb_mat4 *fist, double turn) {
    cb_sin_cos way = cb_sincos(turn);
    double distance = MARGIN;
    for (int reach = 5; reach <= 15; reach += 2) {
        cb_vec3 blade = cb_mat4_apply_point(*fist, (cb_vec3){reach * way.sin, 0, reach * way.cos});
        distance = fmin(distance, distance_from_body(blade));
    }
    return 1 - distance / MARGIN;
}

// It turns about the forearm, towards the front and its own side, in steps that shrink as it comes
// clear. Pointing straight away from there it could go either way, so then the turn fades out.
static cb_joint_pose steer(const cb_figure *person, int joint, double clip_time) {
    cb_mat4 fist = fist_on_torso(person, joint, clip_time);
    bool right = person->model->joints[joint].parent == CB_PART_RIGHT_WRIST;
    cb_vec3 away = {right ? -0.7 : 0.7, 0, 0.7};
    double x = cb_vec3_dot(away, cb_mat4_column(fist, 0)),
           z = cb_vec3_dot(away, cb_mat4_column(fist, 2));
    double most = cb_atan2(x, z), turn = 0, share = 1;
    for (int step = 0; step < STEPS && share > 0; step++) {
        share = fmin(share, nearness(&fist, most * step / STEPS));
        turn += share * most / STEPS;
    }
    turn *= fmin(1, 3 * sqrt(x * x + z * z)) * fmin(1, 3 * (CB_PI - fabs(most)));
    return cb_joint_pose_rigid(cb_quat_from_axis_angle((cb_vec3){0, 1, 0}, turn), (cb_vec3){0});
}

bool cb_person_hold(cb_scene *scene, bool right, const cb_model *item, cb_attachment *held,
                    cb_error *error) {
    cb_mat4 fist = cb_mat4_translate(FIST);
    cb_builder builder = cb_builder_begin(scene, item->name);
    cb_builder_open(&builder, &(cb_node_def){right ? "right_item" : "left_item", &fist,
                                             .joint = true, .drive = steer});
    cb_item_add(&builder, item, cb_mat4_translate(cb_vec3_scale(FIST, -1)));
    *held = (cb_attachment){right ? CB_PART_RIGHT_WRIST : CB_PART_LEFT_WRIST,
                            cb_builder_end(&builder, error)};
    return held->model != NULL;
}
