#include "poser/edit/editor.h"

#include "scene/person/motions.h"
#include "scene/rig/joint_limits.h"
#include "scene/rig/mirror.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static cb_vec3 rounded(cb_vec3 v, double steps) {
    return (cb_vec3){round(v.x * steps) / steps + 0.0, round(v.y * steps) / steps + 0.0,
                     round(v.z * steps) / steps + 0.0};
}

json_t *cb_json_thousandths(cb_vec3 v) {
    return cb_json_vec3(rounded(v, 1000));
}

static json_t *step_json(cb_vec3 degrees, cb_vec3 offset) {
    bool moves = cb_vec3_length(rounded(offset, 1000)) > 0;
    return json_pack("{soso*}", "euler", cb_json_thousandths(degrees), "offset",
                     moves ? cb_json_thousandths(offset) : NULL);
}

static bool put_joint(json_t *object, const cb_joint *joint, cb_joint_pose pose) {
    return json_object_set_new(
               object, joint->name,
               step_json(cb_limits_angles(&joint->limits, pose.rotation), pose.offset)) == 0;
}

// Leaves out the joints that are at rest or, given `which`, those that it does not mark.
static json_t *pose_json(const cb_model *model, const cb_joint_pose *pose, const bool *which) {
    json_t *object = pose ? json_object() : NULL;
    for (int i = 0; object && i < model->joint_count; i++) {
        bool at_rest = cb_quat_angle(pose[i].rotation, cb_quat_identity()) < 1e-6 &&
                       cb_vec3_length(pose[i].offset) < 1e-4;
        if ((which ? which[i] : !at_rest) && !put_joint(object, &model->joints[i], pose[i])) {
            json_decref(object);
            return NULL;
        }
    }
    return object;
}

// Room for two poses, the first of them the figure's. For free().
static cb_joint_pose *poses_at(const cb_figure *figure, double time) {
    cb_joint_pose *pose =
        figure ? calloc(2 * (size_t)figure->model->joint_count + 1, sizeof *pose) : NULL;
    if (pose) {
        cb_figure_pose_at(figure, time, pose);
    }
    return pose;
}

json_t *cb_pose_json_at(const cb_editor *editor, double time) {
    cb_joint_pose *pose = poses_at(cb_editor_figure(editor), time);
    json_t *object = pose ? pose_json(cb_editor_figure(editor)->model, pose, NULL) : NULL;
    free(pose);
    return object;
}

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
    return keyed ? cb_pose_json_at(editor, editor->time)
                 : pose_json(figure->model, figure->pose, figure->posed);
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

static cb_vec3 within(cb_joint_limits limits, cb_vec3 v) {
    if (!limits.limited) {
        return (cb_vec3){remainder(v.x, 360), remainder(v.y, 360), remainder(v.z, 360)};
    }
    return (cb_vec3){fmin(fmax(v.x, limits.min.x), limits.max.x),
                     fmin(fmax(v.y, limits.min.y), limits.max.y),
                     fmin(fmax(v.z, limits.min.z), limits.max.z)};
}

bool cb_editor_set_joint(cb_editor *editor, int joint, cb_vec3 degrees, cb_vec3 offset) {
    bool keyed = cb_editor_goes_to_key(editor, joint);
    json_t *node = cb_edit_begin(editor), *pose = open_pose(editor, keyed);
    const char *name = cb_editor_figure(editor)->model->joints[joint].name;
    bool complete = json_object_set_new(pose, name, step_json(degrees, offset)) == 0;
    return cb_edit_end(editor, node, put_pose(editor, node, pose, keyed) && complete);
}

bool cb_editor_set_angles(cb_editor *editor, int joint, cb_vec3 degrees) {
    cb_editor_seek(editor, editor->time);
    return cb_editor_set_joint(editor, joint, within(cb_editor_limits(editor, joint), degrees),
                               cb_editor_joint_pose(editor, joint).offset);
}

bool cb_editor_reset_joint(cb_editor *editor, int joint) {
    return cb_editor_set_joint(editor, joint, (cb_vec3){0, 0, 0}, (cb_vec3){0, 0, 0});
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
            degrees =
                within(cb_editor_limits(editor, *joint), rounded(degrees, 1.0 / CB_SNAP_DEGREES));
        }
        complete = complete && json_object_set_new(object, own->name,
                                                   step_json(degrees, pose[*joint].offset)) == 0;
    }
    return cb_edit_end(editor, node, put_pose(editor, node, object, keyed) && complete);
}

static bool is_skeleton(const json_t *node) {
    const char *model = json_string_value(json_object_get(node, "model"));
    return model && strcmp(model, "skeleton") == 0;
}

void cb_remove_clip_hints(json_t *node) {
    json_object_del(node, "clip_up");
    json_object_del(node, "joint_map");
}

// A skeleton keeps its clip, which its bones come from, and has every joint overridden instead.
static bool set_whole_pose(cb_editor *editor, json_t *node, json_t *pose) {
    const cb_figure *figure = cb_editor_figure(editor);
    if (!figure) {
        json_decref(pose);
        return cb_edit_end(editor, node, false);
    }
    bool complete = true;
    if (is_skeleton(node) && json_is_object(pose)) {
        for (int i = 0; i < figure->model->joint_count; i++) {
            const cb_joint *joint = &figure->model->joints[i];
            complete = complete && (json_object_get(pose, joint->name) ||
                                    put_joint(pose, joint, CB_JOINT_AT_REST));
        }
    } else if (cb_editor_has_keys(editor)) {
        json_object_del(node, "pose");
    } else if (!is_skeleton(node)) {
        json_object_del(node, "clip");
        cb_remove_clip_hints(node);
    }
    return cb_edit_end(editor, node,
                       put_pose(editor, node, pose, cb_editor_has_keys(editor)) && complete);
}

bool cb_editor_apply_preset(cb_editor *editor, const char *name) {
    json_t *node = cb_edit_begin(editor);
    return set_whole_pose(editor, node,
                          is_skeleton(node) && strcmp(name, "rest") == 0 ? json_object()
                                                                         : json_string(name));
}

bool cb_editor_mirror(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor), *mirrored = NULL;
    cb_joint_pose *pose = poses_at(cb_editor_figure(editor), editor->time);
    if (pose) {
        const cb_model *model = cb_editor_figure(editor)->model;
        cb_mirror_pose(model, pose, pose + model->joint_count);
        mirrored = pose_json(model, pose + model->joint_count, NULL);
    }
    free(pose);
    return set_whole_pose(editor, node, mirrored);
}

bool cb_editor_freeze(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor), *pose = cb_pose_json_at(editor, editor->time);
    if (!cb_editor_has_keys(editor)) {
        return set_whole_pose(editor, node, pose);
    }
    json_object_del(node, "clip");
    return cb_edit_end(editor, node, json_object_set_new(node, "pose", pose) == 0);
}

// A new clip shows whole, so it takes the place of the pose. A new model has other joints.
bool cb_editor_set_name(cb_editor *editor, const char *key, const char *name) {
    json_t *node = cb_edit_begin(editor);
    if (strcmp(key, "skin") != 0) {
        json_object_del(node, "pose");
    }
    if (strcmp(key, "clip") == 0) {
        cb_remove_clip_hints(node);
    } else {
        json_object_del(node, "arms");
    }
    if (strcmp(key, "model") == 0) {
        json_object_del(node, "skin");
    }
    if (!name) {
        json_object_del(node, key);
    }
    return cb_edit_end(editor, node,
                       !name || json_object_set_new(node, key, json_string(name)) == 0);
}

bool cb_editor_set_file(cb_editor *editor, const char *key, const char *path) {
    json_t *name = cb_json_path(editor->document.folder, path, &editor->error);
    bool done = name && cb_editor_set_name(editor, key, json_string_value(name));
    json_decref(name);
    return done;
}
