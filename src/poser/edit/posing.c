#include "poser/edit/posing.h"

#include "math/space.h"
#include "poser/edit/figures.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/pose_json.h"
#include "scene/rig/joint_limits.h"

#include <math.h>
#include <string.h>

cb_joint_pose cb_editor_joint_pose(const cb_editor *editor, int joint) {
    const cb_figure *figure = cb_editor_figure(editor);
    return cb_figure_joint_pose(figure, joint, cb_figure_clip_time(figure, editor->time));
}

bool cb_editor_goes_to_key(const cb_editor *editor, int joint) {
    const cb_figure *figure = cb_editor_figure(editor);
    return cb_editor_has_named_clip(editor)
               ? editor->correcting || cb_figure_corrects(figure, joint)
               : cb_editor_has_keys(editor) && !figure->posed[joint];
}

// The step that an edit would change, as the file has it; NULL if there is none yet.
static json_t *written_step(const cb_editor *editor, int joint) {
    const cb_figure *figure = cb_editor_figure(editor);
    return cb_editor_goes_to_key(editor, joint)
               ? cb_written_step(editor, joint, cb_key_frame_now(editor))
               : json_object_get(json_object_get(figure->source, "pose"),
                                 figure->model->joints[joint].name);
}

// The file's own numbers if they are this rotation's, so that a slider can pass ±90°.
cb_vec3 cb_editor_angles(const cb_editor *editor, int joint) {
    const cb_joint *own = &cb_editor_figure(editor)->model->joints[joint];
    cb_quat rotation = cb_editor_joint_pose(editor, joint).rotation;
    cb_vec3 d;
    json_t *step = written_step(editor, joint);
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
static bool put_pose(json_t *node, json_t *pose) {
    keep_comments(json_object_get(node, "pose"), pose);
    return json_object_set_new(node, "pose", pose) == 0;
}

// Takes over `steps`, which are by their joints' names. A preset's name is spelled out around them.
static bool hold_steps(cb_editor *editor, json_t *steps) {
    const cb_figure *figure = cb_editor_figure(editor);
    json_t *node = cb_edit_begin(editor), *written = json_object_get(node, "pose");
    json_t *pose = json_is_object(written)
                       ? json_copy(written)
                       : cb_pose_json(figure->model, figure->pose, figure->posed);
    bool complete = json_object_update_new(pose, steps) == 0;
    return cb_edit_end(editor, node, put_pose(node, pose) && complete);
}

static bool set_steps(cb_editor *editor, json_t *steps, bool keyed) {
    return keyed ? cb_editor_key_steps(editor, steps) : hold_steps(editor, steps);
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
    const char *name = cb_editor_figure(editor)->model->joints[joint].name;
    return set_steps(editor, json_pack("{so}", name, cb_joint_json(degrees, pose)),
                     cb_editor_goes_to_key(editor, joint));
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

bool cb_editor_key_long_turns(cb_editor *editor, int joint) {
    bool keyed = cb_editor_has_keys(editor) && cb_editor_goes_to_key(editor, joint), done = true;
    cb_sheet sheet = keyed ? cb_read_sheet(editor) : (cb_sheet){0};
    int frame = cb_key_frame_now(editor);
    double now = editor->time;
    const cb_key *neighbours[] = {cb_sheet_before(&sheet, joint, frame),
                                  cb_sheet_after(&sheet, joint, frame)};
    for (int i = 0; done && i < 2; i++) {
        done = !neighbours[i] || neighbours[i]->frame < 0 ||
               key_turn(editor, joint, now, neighbours[i]->frame / editor->fps);
    }
    cb_sheet_destroy(&sheet);
    cb_editor_seek(editor, now);
    return done;
}

bool cb_editor_reset_joint(cb_editor *editor, int joint) {
    return cb_editor_has_named_clip(editor) && cb_editor_goes_to_key(editor, joint)
               ? cb_editor_clear_row(editor, joint)
               : cb_editor_set_joint(editor, joint, (cb_vec3){0, 0, 0}, CB_JOINT_AT_REST);
}

// A limb is keyed or held as one: it is corrected if any joint of it is, and else held if any is.
bool cb_editor_set_joints(cb_editor *editor, const cb_joint_pose *pose, const int *joints,
                          int count, bool snap) {
    json_t *steps = json_object();
    int keyed = 0;
    for (const int *joint = joints; joint < joints + count; joint++) {
        const cb_joint *own = &cb_editor_figure(editor)->model->joints[*joint];
        cb_vec3 degrees = cb_limits_angles(&own->limits, pose[*joint].rotation);
        if (snap) {
            degrees = within(cb_editor_limits(editor, *joint),
                             cb_vec3_rounded(degrees, 1.0 / CB_SNAP_DEGREES));
        }
        if (json_object_set_new(steps, own->name, cb_joint_json(degrees, pose[*joint])) != 0) {
            json_decref(steps);
            steps = NULL;
        }
        keyed += cb_editor_goes_to_key(editor, *joint);
    }
    return set_steps(editor, steps, cb_editor_has_named_clip(editor) ? keyed > 0 : keyed == count);
}

// Takes over the pose, which replaces any clip.
static bool set_still_pose(cb_editor *editor, json_t *pose) {
    json_t *node = cb_edit_begin(editor);
    return cb_edit_end(editor, node, put_pose(node, pose) && cb_drop_clip(node));
}

static bool set_whole_pose(cb_editor *editor, json_t *pose) {
    return cb_editor_has_keys(editor) ? cb_editor_key_whole_pose(editor, pose)
                                      : set_still_pose(editor, pose);
}

static json_t *pose_now(cb_editor *editor, bool mirrored) {
    cb_editor_seek(editor, editor->time);
    return cb_pose_json_at(cb_editor_figure(editor), editor->time, mirrored);
}

bool cb_editor_apply_preset(cb_editor *editor, const char *name) {
    bool is_bare = cb_is_skeleton(cb_editor_node(editor)) && strcmp(name, "rest") == 0;
    return set_whole_pose(editor, is_bare ? json_object() : json_string(name));
}

bool cb_editor_mirror(cb_editor *editor) {
    return set_whole_pose(editor, pose_now(editor, true));
}

bool cb_editor_freeze(cb_editor *editor) {
    return set_still_pose(editor, pose_now(editor, false));
}
