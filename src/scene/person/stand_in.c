#include "scene/person/stand_in.h"

#include "scene/mocap/puppet.h"
#include "scene/mocap/retarget.h"

// The person lists the torso and the head first, and then the limbs in the same order.
static cb_part_id person_part(int part) {
    return part < CB_BODY_TORSO   ? (cb_part_id)(CB_PART_LEFT_SHOULDER + part)
           : part == CB_BODY_HEAD ? CB_PART_HEAD
                                  : CB_PART_TORSO;
}

static void read_person(const cb_joint_pose pose[CB_PART_COUNT], cb_body_pose *out) {
    cb_quat turns[CB_PART_COUNT];
    for (cb_part_id part = 0; part < CB_PART_COUNT; part++) {
        int parent = cb_parts[part].parent;
        turns[part] = parent == CB_NONE ? pose[part].rotation
                                        : cb_quat_mul(turns[parent], pose[part].rotation);
    }
    double gap = cb_posture_clearance(pose);
    *out = (cb_body_pose){.hips = pose[CB_PART_TORSO].offset,
                          .clearance = {gap, INFINITY},
                          .leg_length = cb_parts[CB_PART_LEFT_HIP].joint_y -
                                        cb_parts[CB_PART_LEFT_ANKLE].joint_y};
    for (int part = 0; part < CB_BODY_TURNS; part++) {
        cb_part_id id = person_part(part);
        out->turns[part] = turns[id];
        if (part < CB_BODY_TORSO && part % CB_JOINTS_A_LIMB != CB_END) {
            cb_vec3 *reach = &out->reaches[part / CB_JOINTS_A_LIMB];
            *reach = cb_vec3_add(*reach, cb_quat_apply(turns[id], cb_part_bone(id + 1, false)));
        }
    }
}

static bool posture_moves(const cb_posture *posture, const cb_humanoid_joint *joint) {
    int part = joint->travels ? CB_BODY_TORSO : joint->part;
    return (joint->is_turned || joint->travels || cb_is_loose(joint)) && part != CB_NONE &&
           cb_posture_moves(posture, person_part(part));
}

bool cb_stand_in_posture(const cb_model *model, const cb_posture *posture, cb_joint_pose *pose,
                         bool *posed, cb_error *error) {
    const cb_humanoid *h = cb_humanoid_require(model, error);
    cb_puppet puppet = {0};
    bool ok = h && cb_puppet_create(&puppet, h, NULL, error);
    if (ok) {
        cb_joint_pose parts[CB_PART_COUNT];
        cb_body_pose source;
        cb_posture_pose(posture, false, parts);
        read_person(parts, &source);
        cb_puppet_imitate(&puppet, &source);
    }
    for (int j = 0; ok && j < model->joint_count; j++) {
        bool is_of_the_body = j < model->bare->joint_count;
        pose[j] = is_of_the_body ? puppet.pose[j] : CB_JOINT_AT_REST;
        if (posed) {
            posed[j] = is_of_the_body && posture_moves(posture, &h->joints[j]);
        }
    }
    cb_puppet_destroy(&puppet);
    return ok;
}

static void pose_cycle(void *self, size_t row, cb_body_pose *out) {
    const cb_cycle *cycle = self;
    cb_joint_pose parts[CB_PART_COUNT];
    int step = (int)row % cycle->steps;
    cb_cycle_pose(cycle, cycle->duration * step / cycle->steps, parts);
    read_person(parts, out);
}

cb_clip *cb_stand_in_cycle(cb_scene *scene, const cb_model *model, const cb_cycle *cycle,
                           cb_error *error) {
    cb_cycle own = *cycle;
    cb_timing timing = {.rows = (size_t)cycle->steps + 1,
                        .step = cycle->duration / cycle->steps,
                        .duration = cycle->duration,
                        .loops = true,
                        .ends_on_a_row = true};
    return cb_retarget_performer(scene, &(cb_performer){timing, pose_cycle, &own}, model, error);
}
