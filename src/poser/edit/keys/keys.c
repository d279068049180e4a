#include "poser/edit/keys/keys.h"

#include "formats/scene/poses.h"
#include "poser/edit/figures.h"
#include "poser/edit/keys/correcting.h"
#include "poser/edit/keys/length.h"
#include "poser/edit/keys/pinning.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/pose_json.h"

#include <math.h>
#include <stdlib.h>

// ---- From a clip to keys ----

enum { FRAMES_A_BAKED_KEY = 3, MOST_BAKED_KEYS = 3000 };

// A key that is like those on both sides of it says nothing.
static bool append_key(json_t *row, double time, json_t *step) {
    size_t count = json_array_size(row);
    if (count >= 2 && json_equal(step, json_object_get(json_array_get(row, count - 1), "pose")) &&
        json_equal(step, json_object_get(json_array_get(row, count - 2), "pose"))) {
        json_array_remove(row, count - 1);
    }
    return json_array_append_new(
               row, json_pack("{soso}", "time", cb_json_number(time), "pose", step)) == 0;
}

static bool bake_row(const cb_figure *figure, int joint, double frames, double fps, json_t *rows) {
    const cb_joint *own = &figure->model->joints[joint];
    double step = fmax(FRAMES_A_BAKED_KEY, ceil(frames / MOST_BAKED_KEYS));
    json_t *row = json_array();
    bool baked = json_object_set_new(rows, own->name, row) == 0;
    for (int i = 0; baked && (i - 1) * step < frames; i++) {
        double time = fmin(i * step, frames) / fps;
        baked =
            append_key(row, time,
                       cb_step_json(own, cb_figure_joint_pose(figure, joint,
                                                              cb_figure_clip_time(figure, time))));
    }
    return baked;
}

// Samples the motion, up to `end`, into keys that need no trimming, speed or corrections.
static bool bake(cb_editor *editor, double end) {
    json_t *node = cb_edit_begin(editor), *rows = json_object();
    cb_figure free_figure = *cb_editor_figure(editor);
    free_figure.posed = calloc((size_t)free_figure.model->joint_count + 1, sizeof(bool));
    if (free_figure.clip->travel > 0 && end <= cb_editor_length(editor)) {
        free_figure.clip_loop = CB_PLAY_ONCE; // or the last key would be back where it set out
    }
    bool baked = free_figure.posed && cb_drop_clip(node);
    for (int joint = 0; baked && joint < free_figure.model->joint_count; joint++) {
        baked = !cb_figure_holds(&free_figure, joint) ||
                bake_row(&free_figure, joint, round(end * editor->fps), editor->fps, rows);
    }
    free(free_figure.posed);
    json_t *clip =
        json_pack("{soso*}", "joints", rows, "loop", cb_editor_loops(editor) ? NULL : json_false());
    return cb_edit_end(editor, node, json_object_set_new(node, "clip", clip) == 0 && baked);
}

bool cb_editor_carry_on(cb_editor *editor) {
    cb_editor_seek(editor, editor->time);
    return bake(editor, editor->time);
}

// ---- Setting keys ----

static cb_frames now(const cb_keying *k) {
    return (cb_frames){k->frame, k->frame};
}

// A still pose moves into the first keys, which it would otherwise hide.
static void key_still_pose(cb_keying *k) {
    json_t *pose = json_object_get(k->node, "pose"), *comment = json_object_get(pose, "comment");
    for (int joint = 0; joint < k->figure->model->joint_count; joint++) {
        json_t *step = json_object_get(pose, k->figure->model->joints[joint].name);
        if (step) {
            cb_keying_set(k, joint, k->frame, "pose", json_incref(step));
        } else if (joint == 0 || !cb_is_at_rest(k->figure->pose[joint])) {
            cb_keying_key(k, joint, k->frame);
        }
    }
    if (comment) {
        cb_keying_set(k, 0, k->frame, "comment", json_incref(comment));
    }
    json_object_del(k->node, "pose");
    k->changes.failed |= !cb_drop_clip(k->node);
}

bool cb_editor_set_key(cb_editor *editor) {
    if (cb_editor_has_named_clip(editor) && !bake(editor, cb_editor_length(editor))) {
        return false;
    }
    cb_keying k = cb_keying_begin(editor);
    if (!k.figure->clip) {
        key_still_pose(&k);
    }
    for (int joint = 0; k.figure->clip && joint < k.figure->model->joint_count; joint++) {
        if (!k.figure->posed[joint] &&
            (cb_sheet_has_row(&k.now, joint) || k.now.count + (size_t)joint == 0)) {
            cb_keying_key(&k, joint, k.frame);
        }
    }
    return cb_keying_end(&k);
}

bool cb_editor_key_joint(cb_editor *editor, int joint) {
    if (!cb_editor_figure(editor)->clip && !cb_editor_set_key(editor)) {
        return false;
    }
    cb_keying k = cb_keying_begin(editor);
    cb_keying_key(&k, joint, k.frame);
    return cb_keying_end(&k);
}

static void key_step(cb_keying *k, int joint, json_t *step) {
    const cb_editor *editor = k->editor;
    const cb_joint *own = &k->figure->model->joints[joint];
    step = cb_editor_has_named_clip(editor)
               ? cb_step_json(&(cb_joint){0}, cb_correction_to(editor, joint, cb_step_pose(step)))
           : cb_figure_corrects(k->figure, joint)
               ? cb_step_json(own, cb_without_correction(editor, joint, cb_step_pose(step)))
               : json_incref(step);
    if (cb_editor_is_correcting(editor)) {
        cb_keying_correct(k, joint, step);
    } else {
        cb_keying_begin_row(k, joint, now(k));
        cb_keying_set(k, joint, k->frame, "pose", step);
    }
}

// A key is set only where the user would see it.
static bool check_frame(cb_editor *editor) {
    cb_frames marked = cb_corrected_frames(editor);
    int frame = cb_key_frame_now(editor);
    if (cb_editor_is_correcting(editor) && (frame < marked.first || frame > marked.last)) {
        return cb_fail(&editor->error, CB_ERROR_INVALID,
                       "Go to a frame from %d to %d, the range that is being corrected",
                       marked.first, marked.last);
    }
    bool is_past = cb_editor_has_keys(editor) &&
                   frame > cb_key_frame(editor, cb_figure_span(cb_editor_figure(editor)).end);
    cb_sheet sheet = is_past ? cb_read_sheet(editor) : (cb_sheet){0};
    bool is_cut_off = cb_sheet_extent(&sheet, CB_ALL_FRAMES).last >= frame;
    cb_sheet_destroy(&sheet);
    return !is_cut_off || cb_fail(&editor->error, CB_ERROR_INVALID,
                                  "This frame is cut off. Drag the clip's end past it first.");
}

bool cb_editor_key_steps(cb_editor *editor, json_t *steps) {
    if (!check_frame(editor)) {
        json_decref(steps);
        return false;
    }
    cb_keying k = cb_keying_begin(editor);
    const char *name;
    json_t *step;
    k.changes.failed |= !steps;
    cb_before_posing_pins(&k, steps);
    json_object_foreach(steps, name, step) {
        key_step(&k, cb_model_find_joint(k.figure->model, name), step);
    }
    cb_after_posing_pins(&k, steps);
    json_decref(steps);
    return cb_keying_end(&k);
}

static void key_every_joint(cb_keying *k, const cb_joint_pose *pose) {
    const cb_model *model = k->figure->model;
    for (int joint = 0; joint < model->joint_count; joint++) {
        if (cb_sheet_has_row(&k->now, joint) || !cb_is_at_rest(pose[joint])) {
            json_t *step = cb_step_json(&model->joints[joint], pose[joint]);
            key_step(k, joint, step);
            json_decref(step);
        }
    }
}

bool cb_editor_key_whole_pose(cb_editor *editor, json_t *written) {
    const cb_model *model = cb_editor_figure(editor)->model;
    cb_field field = cb_field_root(written, NULL, &editor->error);
    cb_joint_pose *pose = calloc((size_t)model->joint_count + 1, sizeof *pose);
    bool *posed = calloc((size_t)model->joint_count + 1, sizeof *posed);
    for (int joint = 0; pose && joint < model->joint_count; joint++) {
        pose[joint] = CB_JOINT_AT_REST;
    }
    bool done = written && pose && posed ? cb_read_pose(&field, model, pose, posed)
                                         : cb_fail_memory(&editor->error);
    if (done) {
        cb_keying k = cb_keying_begin(editor);
        json_object_del(k.node, "pose");
        key_every_joint(&k, pose);
        done = cb_keying_end(&k);
    }
    free(pose);
    free(posed);
    json_decref(written);
    return done;
}

bool cb_editor_clear_row(cb_editor *editor, int joint) {
    cb_keying k = cb_keying_begin(editor);
    for (size_t i = 0; i < k.now.count; i++) {
        if (k.now.keys[i].joint == joint) {
            cb_sheet_add(&k.changes, joint, k.now.keys[i].frame, NULL);
        }
    }
    return cb_keying_end(&k);
}

bool cb_editor_release_held(cb_editor *editor) {
    json_t *node = json_copy(cb_editor_node(editor));
    json_object_del(node, "pose");
    return cb_edit_end(editor, node, true);
}
