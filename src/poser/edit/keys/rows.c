#include "poser/edit/keys/rows.h"

#include "poser/edit/figures.h"
#include "poser/edit/keys/clock.h"
#include "poser/edit/pose_json.h"

#include <math.h>

static double time_of(const json_t *key) {
    return json_number_value(json_object_get(key, "time"));
}

static json_t *written_rows(const cb_editor *editor) {
    json_t *node = cb_editor_node(editor);
    return cb_editor_has_named_clip(editor)
               ? json_object_get(node, "corrections")
               : json_object_get(json_object_get(node, "clip"), "joints");
}

static json_t *whole_poses(const cb_editor *editor) {
    return json_object_get(json_object_get(cb_editor_node(editor), "clip"), "keys");
}

// Joints of one name share a row.
static bool has_own_row(const cb_model *model, int joint) {
    return cb_model_find_joint(model, model->joints[joint].name) == joint;
}

// ---- Reading ----

// The first joint's key takes the comments that are about the whole pose.
static json_t *part_of_whole(const cb_figure *figure, int joint, json_t *whole) {
    const cb_joint *own = &figure->model->joints[joint];
    json_t *pose = json_object_get(whole, "pose"), *key = json_copy(whole);
    json_t *step = json_is_string(pose)
                       ? cb_step_json(own, cb_clip_sample(figure->clip, joint, time_of(whole)))
                       : json_copy(json_object_get(pose, own->name));
    json_t *comment = json_object_get(pose, "comment");
    step = step ? step : json_object();
    if (joint > 0) {
        json_object_del(key, "comment");
    } else if (comment) {
        json_object_set(json_object_get(key, "comment") ? step : key, "comment", comment);
    }
    if (json_object_set_new(key, "pose", step) != 0) {
        json_decref(key);
        return NULL;
    }
    return key;
}

cb_sheet cb_read_sheet(const cb_editor *editor) {
    const cb_figure *figure = cb_editor_figure(editor);
    json_t *rows = written_rows(editor), *wholes = whole_poses(editor);
    cb_sheet sheet = {0};
    for (int joint = 0; (rows || wholes) && joint < figure->model->joint_count; joint++) {
        json_t *own = json_object_get(rows, figure->model->joints[joint].name);
        bool is_in_wholes = wholes && json_array_size(own) == 0 &&
                            (joint == 0 || cb_clip_moves(figure->clip, joint));
        json_t *row = !has_own_row(figure->model, joint) ? NULL : is_in_wholes ? wholes : own;
        for (size_t i = 0; i < json_array_size(row); i++) {
            json_t *key = json_array_get(row, i);
            json_t *json = is_in_wholes ? part_of_whole(figure, joint, key) : json_incref(key);
            sheet.failed |= !json;
            cb_sheet_add(&sheet, joint, cb_key_frame(editor, time_of(key)), json);
        }
    }
    cb_sheet_sort(&sheet);
    return sheet;
}

json_t *cb_written_step(const cb_editor *editor, int joint, int frame) {
    const char *name = cb_editor_figure(editor)->model->joints[joint].name;
    json_t *own = json_object_get(written_rows(editor), name),
           *row = own ? own : whole_poses(editor);
    for (size_t i = 0; i < json_array_size(row); i++) {
        json_t *key = json_array_get(row, i), *pose = json_object_get(key, "pose");
        if (cb_key_frame(editor, time_of(key)) == frame) {
            return own ? pose : json_object_get(pose, name);
        }
    }
    return NULL;
}

// ---- Writing ----

// By time, which runs against the frames if the clip plays backwards.
static json_t *row_json(const cb_sheet *sheet, int joint, bool backwards) {
    size_t first = cb_sheet_seek(sheet, joint, CB_NO_FRAME),
           end = cb_sheet_seek(sheet, joint + 1, CB_NO_FRAME);
    json_t *row = json_array();
    for (size_t i = first; row && i < end; i++) {
        json_t *key = sheet->keys[backwards ? end - 1 - (i - first) : i].json;
        size_t place = json_array_size(row);
        while (place > 0 && time_of(json_array_get(row, place - 1)) > time_of(key)) {
            place--;
        }
        if (json_array_insert(row, place, key) != 0) {
            json_decref(row);
            return NULL;
        }
    }
    return row;
}

static double last_time(const cb_sheet *sheet) {
    double last = 0;
    for (size_t i = 0; i < sheet->count; i++) {
        last = fmax(last, time_of(sheet->keys[i].json));
    }
    return last;
}

// Whole poses stay in the file, under the rows that replace them, unless they would show through.
static bool outgrows_whole_poses(const cb_sheet *old, const cb_sheet *sheet) {
    bool outgrows = last_time(sheet) < last_time(old);
    for (size_t i = 0; !outgrows && i < old->count; i++) {
        outgrows = !cb_sheet_has_row(sheet, old->keys[i].joint);
    }
    return outgrows;
}

// Writes each row that differs from that of `old`.
static bool put_rows(const cb_figure *figure, json_t *rows, const cb_sheet *old,
                     const cb_sheet *sheet) {
    bool done = rows != NULL, backwards = figure->clip && figure->clip_speed < 0;
    for (int joint = 0; done && joint < figure->model->joint_count; joint++) {
        const char *name = figure->model->joints[joint].name;
        json_t *row = row_json(sheet, joint, backwards), *before = row_json(old, joint, backwards);
        done = row && before;
        if (done && json_array_size(row) > 0 && !json_equal(row, before)) {
            done = json_object_set(rows, name, row) == 0;
        } else if (done && json_array_size(row) == 0 && has_own_row(figure->model, joint)) {
            json_object_del(rows, name);
        }
        json_decref(row);
        json_decref(before);
    }
    return done;
}

// A new key past the end would never show.
static void reach_last_key(json_t *node, json_t *clip, double old_last, double last) {
    json_t *range = json_object_get(node, "clip_range"), *end = json_array_get(range, 1);
    if (last > old_last && last > json_number_value(json_object_get(clip, "duration"))) {
        json_object_del(clip, "duration");
    }
    if (last > old_last && json_is_number(end) && last > json_number_value(end)) {
        json_object_set_new(node, "clip_range", json_pack("[On]", json_array_get(range, 0)));
    }
}

static bool put_keyframes(const cb_editor *editor, json_t *node, json_t *rows, const cb_sheet *old,
                          const cb_sheet *sheet) {
    json_t *written = json_object_get(node, "clip"),
           *clip = written ? json_copy(written) : json_object();
    bool spelled_out = whole_poses(editor) && outgrows_whole_poses(old, sheet);
    if (spelled_out) {
        json_object_del(clip, "keys");
    }
    reach_last_key(node, clip, last_time(old), last_time(sheet));
    bool done =
        put_rows(cb_editor_figure(editor), rows, spelled_out ? &(cb_sheet){0} : old, sheet) &&
        ((json_object_size(rows) == 0 && !written_rows(editor)) ||
         json_object_set(clip, "joints", rows) == 0);
    return json_object_set_new(node, "clip", clip) == 0 && done;
}

static bool put_sheet(const cb_editor *editor, json_t *node, const cb_sheet *sheet) {
    const cb_figure *figure = cb_editor_figure(editor);
    bool corrects = cb_editor_has_named_clip(editor);
    if (sheet->count == 0 && corrects) {
        json_object_del(node, "corrections");
        return true;
    }
    if (sheet->count == 0 && !json_object_get(json_object_get(node, "clip"), "morphs")) {
        return cb_drop_clip(node) &&
               json_object_set_new(node, "pose", cb_pose_json_at(figure, editor->time, false)) == 0;
    }
    cb_sheet old = cb_read_sheet(editor);
    json_t *rows = written_rows(editor) ? json_copy(written_rows(editor)) : json_object();
    bool done = !old.failed && (corrects ? put_rows(figure, rows, &old, sheet) &&
                                               json_object_set(node, "corrections", rows) == 0
                                         : put_keyframes(editor, node, rows, &old, sheet));
    json_decref(rows);
    cb_sheet_destroy(&old);
    return done;
}

bool cb_commit_sheet(cb_editor *editor, json_t *node, const cb_sheet *sheet, cb_sheet *changes) {
    cb_sheet merged = cb_sheet_merge(sheet, changes);
    bool ready = node && !merged.failed && put_sheet(editor, node, &merged);
    cb_sheet_destroy(&merged);
    cb_sheet_destroy(changes);
    return cb_edit_end(editor, node, ready);
}
