#include "poser/edit/keys/correcting.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/length.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/pose_json.h"

#include <math.h>

enum { BEFORE, FIRST, LAST, AFTER, CORNERS };

bool cb_editor_is_correcting(const cb_editor *editor) {
    return editor->correcting && cb_editor_has_named_clip(editor);
}

cb_frames cb_corrected_frames(const cb_editor *editor) {
    int a = cb_key_frame(editor, editor->correct_from),
        b = cb_key_frame(editor, editor->correct_to);
    return a < b ? (cb_frames){a, b} : (cb_frames){b, a};
}

static void mark(cb_editor *editor, cb_frames frames) {
    double end = fmax(1, ceil(cb_editor_length(editor) * editor->fps - 1e-3) - 1);
    int first = (int)fmin(fmax(frames.first, 0), end - 1);
    int last = (int)fmin(fmax(frames.last, first + 1), end);
    editor->correct_from = cb_key_time(editor, first);
    editor->correct_to = cb_key_time(editor, last);
    cb_editor_seek(editor, fmin(fmax(cb_key_frame_now(editor), first), last) / editor->fps);
}

static bool holds_a_correction(const cb_key *key, const cb_key *next) {
    json_t *step = json_object_get(key->json, "pose");
    return next->joint == key->joint && json_equal(step, json_object_get(next->json, "pose")) &&
           !cb_is_at_rest(cb_step_pose(step));
}

static cb_frames range_to_mark(const cb_editor *editor) {
    int now = cb_key_frame_now(editor), half = (int)(editor->fps / 2);
    cb_frames frames = {now - half, now + half};
    cb_sheet sheet = cb_read_sheet(editor);
    for (size_t i = 1; i < sheet.count; i++) {
        const cb_key *key = &sheet.keys[i - 1], *next = key + 1;
        if (key->frame <= now && now <= next->frame && holds_a_correction(key, next)) {
            frames = (cb_frames){key->frame, next->frame};
        }
    }
    cb_sheet_destroy(&sheet);
    return frames;
}

void cb_editor_correct(cb_editor *editor, bool on) {
    editor->correcting = on;
    if (on) {
        mark(editor, range_to_mark(editor));
    }
}

static void find_corners(const cb_editor *editor, int corners[CORNERS]) {
    cb_frames frames = cb_corrected_frames(editor);
    corners[BEFORE] = cb_key_frame_within(editor, frames.first - cb_soft_frames(editor));
    corners[FIRST] = frames.first;
    corners[LAST] = frames.last;
    corners[AFTER] = cb_key_frame_within(editor, frames.last + cb_soft_frames(editor));
}

static void remove_between(cb_keying *k, int joint, int first, int last) {
    for (const cb_key *key = cb_sheet_after(&k->now, joint, first - 1); key && key->frame <= last;
         key = cb_sheet_after(&k->now, joint, key->frame)) {
        cb_sheet_add(&k->changes, joint, key->frame, NULL);
    }
}

void cb_keying_correct(cb_keying *k, int joint, json_t *step) {
    int corners[CORNERS];
    find_corners(k->editor, corners);
    remove_between(k, joint, corners[BEFORE] + 1, corners[AFTER] - 1);
    cb_keying_set(k, joint, corners[BEFORE], "ease", json_string("ease-in-out"));
    cb_keying_set(k, joint, corners[FIRST], "pose", json_incref(step));
    cb_keying_set(k, joint, corners[LAST], "pose", step);
    cb_keying_set(k, joint, corners[LAST], "ease", json_string("ease-in-out"));
    json_object_del(cb_keying_key(k, joint, corners[FIRST]), "ease");
    cb_keying_key(k, joint, corners[AFTER]);
}

// The step that a joint keeps from one end of the range to the other, or NULL.
static json_t *step_through(const cb_sheet *sheet, int joint, const int *corners) {
    const cb_key *first = cb_sheet_find(sheet, joint, corners[FIRST]);
    const cb_key *last = cb_sheet_after(sheet, joint, corners[FIRST]);
    return first && last && last->frame == corners[LAST] && holds_a_correction(first, last)
               ? json_object_get(first->json, "pose")
               : NULL;
}

// The old keys go first, so that the new ends ease into what lies under them.
bool cb_editor_move_correction(cb_editor *editor, cb_frames frames) {
    int old[CORNERS];
    find_corners(editor, old);
    mark(editor, frames);
    cb_sheet before = cb_read_sheet(editor);
    bool done = true;
    for (int pass = 0; done && before.count > 0 && pass < 2; pass++) {
        cb_keying k = cb_keying_begin(editor);
        for (int joint = 0; joint < k.figure->model->joint_count; joint++) {
            json_t *step = step_through(&before, joint, old);
            if (step && pass == 0) {
                remove_between(&k, joint, old[BEFORE], old[AFTER]);
            } else if (step) {
                cb_keying_correct(&k, joint, json_incref(step));
            }
        }
        done = cb_keying_end(&k);
    }
    cb_sheet_destroy(&before);
    return done;
}

static double ratio(double a, double b) {
    return b != 0 ? a / b : 1;
}

static cb_joint_pose difference(cb_joint_pose a, cb_joint_pose b, cb_quat rotation) {
    return (cb_joint_pose){
        rotation,
        cb_vec3_sub(a.offset, b.offset),
        {ratio(a.scale.x, b.scale.x), ratio(a.scale.y, b.scale.y), ratio(a.scale.z, b.scale.z)}};
}

cb_joint_pose cb_correction_to(const cb_editor *editor, int joint, cb_joint_pose pose) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_joint_pose under =
        cb_figure_uncorrected_pose(figure, joint, cb_figure_clip_time(figure, editor->time));
    return difference(pose, under, cb_quat_mul(pose.rotation, cb_quat_conjugate(under.rotation)));
}

cb_joint_pose cb_without_correction(const cb_editor *editor, int joint, cb_joint_pose pose) {
    const cb_figure *figure = cb_editor_figure(editor);
    cb_joint_pose by =
        cb_clip_sample(figure->corrections, joint, cb_figure_clip_time(figure, editor->time));
    return difference(pose, by, cb_quat_mul(cb_quat_conjugate(by.rotation), pose.rotation));
}
