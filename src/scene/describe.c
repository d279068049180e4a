#include "scene/describe.h"
#include "base/suggest.h"

void cb_rotation_forms(cb_quat rotation, cb_rotation_form forms[4]) {
    cb_vec3 euler = cb_quat_to_euler(rotation, CB_EULER_XYZ, CB_AXES_FIXED).angles;
    cb_axis_angle turn = cb_quat_to_axis_angle(rotation);
    cb_vec3 axis = turn.axis, map = cb_vec3_scale(axis, cb_degrees(turn.angle));
    forms[0] = (cb_rotation_form){
        "euler", 3, {cb_degrees(euler.x), cb_degrees(euler.y), cb_degrees(euler.z)}};
    forms[1] =
        (cb_rotation_form){"axis_angle", 4, {axis.x, axis.y, axis.z, cb_degrees(turn.angle)}};
    forms[2] = (cb_rotation_form){"exp_map", 3, {map.x, map.y, map.z}};
    forms[3] =
        (cb_rotation_form){"quaternion", 4, {rotation.x, rotation.y, rotation.z, rotation.w}};
}

const char *cb_link_name(const cb_node *node) {
    return node->name ? node->name : node->figure ? node->figure->model->name : "";
}

int cb_model_choose_joint(const cb_model *model, const char *name, cb_error *error) {
    int joint = cb_model_find_joint(model, name);
    if (joint == CB_NONE) {
        cb_suggestion suggestion = {.wanted = name};
        for (int i = 0; i < model->joint_count; i++) {
            cb_suggest(&suggestion, model->joints[i].name);
        }
        cb_fail_unknown(error, "joint", &suggestion);
    }
    return joint;
}
