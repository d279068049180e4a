#include "scene/rig/mirror.h"

#include "base/array.h"
#include "scene/rig/frames.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// ---- Pairing joints ----

// The first joint that has this one's name with a word for one side in place of the other's.
static int partner_by_name(const cb_model *model, int joint) {
    static const char *const sides[] = {"left",  "right", "Left", "Right", "LEFT",
                                        "RIGHT", "L",     "R",    "l",     "r"};
    const char *name = model->joints[joint].name;
    char other[256];
    if (strlen(name) + 1 >= sizeof other) {
        return CB_NONE;
    }
    for (size_t side = 0; side < CB_COUNT(sides); side++) {
        for (const char *at = name; (at = strstr(at, sides[side])) != NULL; at++) {
            snprintf(other, sizeof other, "%.*s%s%s", (int)(at - name), name, sides[side ^ 1],
                     at + strlen(sides[side]));
            int partner = cb_model_find_joint(model, other);
            if (partner != CB_NONE) {
                return partner;
            }
        }
    }
    return CB_NONE;
}

static cb_vec3 rest_position(const cb_model *model, int joint) {
    return cb_mat4_column(cb_joint_socket(model, NULL, joint), 3);
}

// The joint as deep in the tree that stands nearest to this one's reflection, if it is close.
static int partner_by_position(const cb_model *model, int joint) {
    cb_vec3 reflection = rest_position(model, joint);
    reflection.x = -reflection.x;
    double nearest = fabs(reflection.x) / 10;
    int depth = cb_model_joint_depth(model, joint), partner = joint;
    for (int other = 0; other < model->joint_count && nearest > 0; other++) {
        if (cb_model_joint_depth(model, other) == depth) {
            double distance = cb_vec3_distance(rest_position(model, other), reflection);
            partner = distance < nearest ? other : partner;
            nearest = distance < nearest ? distance : nearest;
        }
    }
    return partner;
}

static int choose_partner(const cb_model *model, int joint) {
    int partner = partner_by_name(model, joint);
    return partner != CB_NONE ? partner : partner_by_position(model, joint);
}

// The choice must be mutual, or mirroring twice would not restore a pose.
int cb_mirror_partner(const cb_model *model, int joint) {
    int partner = choose_partner(model, joint);
    return partner != joint && choose_partner(model, partner) == joint ? partner : joint;
}

// ---- Reflecting a joint's pose ----

// Carries directions from one joint's frame to the model's, through the mirror, and into another
// joint's. The two need not have parallel axes.
static cb_mat4 reflection_between(const cb_model *model, int from, int to) {
    cb_mat4 mirror = cb_mat4_scale((cb_vec3){-1, 1, 1}), into;
    if (!cb_mat4_inverse(cb_joint_socket(model, NULL, to), &into)) {
        return mirror;
    }
    return cb_mat4_mul(into, cb_mat4_mul(mirror, cb_joint_socket(model, NULL, from)));
}

// A rotation keeps its angle. Its axis is reflected, and reversed too if handedness changes.
static cb_joint_pose reflect_pose(cb_mat4 reflection, cb_joint_pose pose) {
    cb_vec3 axis = {pose.rotation.x, pose.rotation.y, pose.rotation.z};
    cb_vec3 image = cb_mat4_apply_direction(reflection, axis);
    double length = cb_vec3_length(image), factor = length > 0 ? cb_vec3_length(axis) / length : 0;
    image = cb_vec3_scale(image, cb_mat4_determinant(reflection) < 0 ? -factor : factor);
    return (cb_joint_pose){{image.x, image.y, image.z, pose.rotation.w},
                           cb_mat4_apply_direction(reflection, pose.offset),
                           pose.scale};
}

void cb_mirror_pose(const cb_model *model, const cb_joint_pose *pose, cb_joint_pose *mirrored) {
    for (int joint = 0; joint < model->joint_count; joint++) {
        int partner = cb_mirror_partner(model, joint);
        mirrored[joint] = reflect_pose(reflection_between(model, partner, joint), pose[partner]);
    }
}
