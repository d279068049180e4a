#include "poser/edit/posing.h"

#include "math/space.h"
#include "poser/edit/figures.h"
#include "poser/edit/keys.h"
#include "poser/edit/pose_json.h"
#include "scene/rig/joint_limits.h"

#include <math.h>
#include <string.h>

cb_joint_pose cb_editor_joint_pose(const cb_editor *editor, int joint) {
    const cb_figure *figure = cb_editor_figure(editor);
    return cb_figure_joint_pose(figure, joint, cb_figure_clip_time(figure, editor->time));
}

bool cb_editor_goes_to_key(const cb_editor *editor, int joint) {
    return cb_editor_has_keys(editor) && !cb_editor_figure(editor)->posed[joint];
}

// The pose that an edit would change, as the file has it; NULL if there is none yet.
static json_t *written_pose(const cb_editor *editor, bool keyed) {
    return keyed ? cb_key_pose_now(editor)
                 : json_object_get(cb_editor_figure(editor)->source, "pose");
}

// The file's own numbers if they are this rotation's, so that a slider can pass ±90°.
cb_vec3 cb_editor_angles(const cb_editor *editor, int joint) {
    const cb_joint *own = &cb_editor_figure(editor)->model->joints[joint];
    cb_quat rotation = cb_editor_joint_pose(editor, joint).rotation;
    cb_vec3 d;
    json_t *step =
        json_object_get(written_pose(editor, cb_editor_goes_to_key(editor, joint)), own->name);
    if (json_unpack(step, "{s[FFF]}", "euler", &d.x, &d.y, &d.z) == 0) {
        cb_euler written = {.angles = {cb_radians(d.x), cb_radians(d.y), cb_radians(d.z)}};
        if (cb_quat_angle(cb_quat_from_euler(written), rotation) < 1e-6) {
            return d;
        }
    }
    return cb_limits_angles(&own->limits, rotation);
}

cb_joint_limits cb_editor_limits(const cb_editor *editor, int joint) {
    cb_joint_limits own = cb_editor_figure(editor)->model->joints[joint].limits;
    return editor->limits && own.limited
               ? own
               : (cb_joint_limits){false, {-180, -180, -180}, {180, 180, 180}};
}

// A copy of the pose to change some joints of. A preset's name is spelled out.
static json_t *open_pose(const cb_editor *editor, bool keyed) {
    const cb_figure *figure = cb_editor_figure(editor);
    json_t *written = written_pose(editor, keyed);
    if (json_is_object(written)) {
        return json_copy(written);
    }
    return keyed ? cb_pose_json_at(figure, editor->time, false)
                 : cb_pose_json(figure->model, figure->pose, figure->posed);
}

// A joint that the new pose leaves out gets a step with its comment alone, which is at rest.
static void keep_comments(json_t *old, json_t *pose) {
    const char *name;
    json_t *value;
    json_object_foreach(json_is_object(pose) ? old : NULL, name, value) {
        json_t *comment = json_object_get(value, "comment"), *step = json_object_get(pose, name);
        if (strcmp(name, "comment") == 0) {
            json_object_set(pose, name, value);
        } else if (comment && !step) {
            json_object_set_new(pose, name, json_pack("{sO}", "comment", comment));
        } else if (comment && step != value) {
            json_object_set(step, "comment", comment);
        }
    }
}

// Takes over the pose.
static bool put_pose(const cb_editor *editor, json_t *node, json_t *pose, bool keyed) {
    keep_comments(written_pose(editor, keyed), pose);
    return keyed ? cb_put_key(editor, node, pose) : json_object_set_new(node, "pose", pose) == 0;
}

static double between(double low, double high, double degrees) {
    return high - low >= 360 ? degrees : fmin(fmax(degrees, low), high);
}

static cb_vec3 within(cb_joint_limits limits, cb_vec3 v) {
    return (cb_vec3){between(limits.min.x, limits.max.x, v.x),
                     between(limits.min.y, limits.max.y, v.y),
                     between(limits.min.z, limits.max.z, v.z)};
}

bool cb_editor_set_joint(cb_editor *editor, int joint, cb_vec3 degrees, cb_joint_pose pose) {
    bool keyed = cb_editor_goes_to_key(editor, joint);
    json_t *node = cb_edit_begin(editor), *object = open_pose(editor, keyed);
    const char *name = cb_editor_figure(editor)->model->joints[joint].name;
    bool complete = json_object_set_new(object, name, cb_joint_json(degrees, pose)) == 0;
    return cb_edit_end(editor, node, put_pose(editor, node, object, keyed) && complete);
}

bool cb_editor_set_angles(cb_editor *editor, int joint, cb_vec3 degrees) {
    cb_editor_seek(editor, editor->time);
    return cb_editor_set_joint(editor, joint, within(cb_editor_limits(editor, joint), degrees),
                               cb_editor_joint_pose(editor, joint));
}

// Keys the joint's angles evenly from one time to another, less than half a turn apart.
static bool key_turn(cb_editor *editor, int joint, double start, double end) {
    cb_editor_seek(editor, start);
    cb_vec3 from = cb_editor_angles(editor, joint);
    cb_editor_seek(editor, end);
    cb_vec3 by = cb_vec3_sub(cb_editor_angles(editor, joint), from);
    double widest = fmax(fabs(by.x), fmax(fabs(by.y), fabs(by.z)));
    int parts = (int)fmin(widest > 180 ? ceil(widest / 150) : 1, fabs(end - start) * editor->fps);
    bool done = true;
    for (int i = 1; done && i < parts; i++) {
        cb_editor_seek(editor, start + (end - start) * i / parts);
        double share = (editor->time - start) / (end - start);
        done = cb_editor_set_angles(editor, joint, cb_vec3_add_scaled(from, by, share));
    }
    return done;
}

// The later side comes first, since new keys renumber those after them.
bool cb_editor_key_long_turns(cb_editor *editor, int joint) {
    int key = cb_editor_goes_to_key(editor, joint) ? cb_editor_key_now(editor) : CB_NONE;
    double now = editor->time;
    bool done = true;
    for (int other = key + 1; key != CB_NONE && done && other >= key - 1; other -= 2) {
        if (other >= 0 && (size_t)other < cb_editor_key_count(editor)) {
            done = key_turn(editor, joint, now, cb_editor_key_time(editor, (size_t)other));
        }
    }
    cb_editor_seek(editor, now);
    return done;
}

bool cb_editor_reset_joint(cb_editor *editor, int joint) {
    return cb_editor_set_joint(editor, joint, (cb_vec3){0, 0, 0}, CB_JOINT_AT_REST);
}

bool cb_editor_set_joints(cb_editor *editor, const cb_joint_pose *pose, const int *joints,
                          int count, bool snap) {
    bool keyed = cb_editor_goes_to_key(editor, joints[0]) &&
                 cb_editor_goes_to_key(editor, joints[count - 1]);
    json_t *node = cb_edit_begin(editor), *object = open_pose(editor, keyed);
    bool complete = true;
    for (const int *joint = joints; joint < joints + count; joint++) {
        const cb_joint *own = &cb_editor_figure(editor)->model->joints[*joint];
        cb_vec3 degrees = cb_limits_angles(&own->limits, pose[*joint].rotation);
        if (snap) {
            degrees = within(cb_editor_limits(editor, *joint),
                             cb_vec3_rounded(degrees, 1.0 / CB_SNAP_DEGREES));
        }
        complete = complete && json_object_set_new(object, own->name,
                                                   cb_joint_json(degrees, pose[*joint])) == 0;
    }
    return cb_edit_end(editor, node, put_pose(editor, node, object, keyed) && complete);
}

// A skeleton keeps its clip, which its bones come from, and has every joint overridden instead.
static bool set_whole_pose(cb_editor *editor, json_t *node, json_t *pose) {
    const cb_figure *figure = cb_editor_figure(editor);
    if (!figure) {
        json_decref(pose);
        return cb_edit_end(editor, node, false);
    }
    bool complete = true;
    if (cb_is_skeleton(node) && json_is_object(pose)) {
        for (int i = 0; i < figure->model->joint_count; i++) {
            const cb_joint *joint = &figure->model->joints[i];
            complete = complete && (json_object_get(pose, joint->name) ||
                                    cb_put_joint(pose, joint, CB_JOINT_AT_REST));
        }
    } else if (cb_editor_has_keys(editor)) {
        json_object_del(node, "pose");
    } else if (!cb_is_skeleton(node)) {
        json_object_del(node, "clip");
        cb_remove_clip_hints(node);
    }
    return cb_edit_end(editor, node,
                       put_pose(editor, node, pose, cb_editor_has_keys(editor)) && complete);
}

bool cb_editor_apply_preset(cb_editor *editor, const char *name) {
    json_t *node = cb_edit_begin(editor);
    return set_whole_pose(editor, node,
                          cb_is_skeleton(node) && strcmp(name, "rest") == 0 ? json_object()
                                                                            : json_string(name));
}

bool cb_editor_mirror(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor);
    return set_whole_pose(editor, node,
                          cb_pose_json_at(cb_editor_figure(editor), editor->time, true));
}

bool cb_editor_freeze(cb_editor *editor) {
    if (cb_editor_has_keys(editor)) {
        return cb_editor_delete_keys(editor);
    }
    json_t *node = cb_edit_begin(editor);
    return set_whole_pose(editor, node,
                          cb_pose_json_at(cb_editor_figure(editor), editor->time, false));
}
