#include "poser/edit/keys/keying.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/pose_json.h"
#include "scene/rig/pins.h"

#include <math.h>
#include <stdlib.h>

cb_keying cb_keying_begin(cb_editor *editor) {
    json_t *node = cb_edit_begin(editor);
    cb_keying k = {editor, cb_editor_figure(editor), node, cb_read_sheet(editor),
                   .frame = cb_key_frame_now(editor)};
    k.previous = cb_sheet_extent(&k.now, (cb_frames){INT_MIN, k.frame - 1}).last;
    return k;
}

bool cb_keying_end(cb_keying *k) {
    bool done = cb_commit_sheet(k->editor, k->node, &k->now, &k->changes);
    cb_sheet_destroy(&k->now);
    return done;
}

int cb_soft_frames(const cb_editor *editor) {
    return (int)fmax(1, round(0.2 * editor->fps));
}

cb_joint_pose cb_keying_value(const cb_keying *k, int joint, int frame) {
    if (!k->figure->clip) {
        return k->figure->pose[joint];
    }
    const cb_clip *keys = cb_editor_has_keys(k->editor) ? k->figure->clip : k->figure->corrections;
    return keys ? cb_clip_sample(keys, joint, cb_key_time(k->editor, frame)) : CB_JOINT_AT_REST;
}

static json_t *changed_key(const cb_keying *k, int joint, int frame) {
    for (size_t i = k->changes.count; i-- > 0;) {
        if (k->changes.keys[i].joint == joint && k->changes.keys[i].frame == frame) {
            return k->changes.keys[i].json;
        }
    }
    return NULL;
}

json_t *cb_keying_pin(const cb_keying *k, int joint, int frame) {
    const cb_model *model = k->figure->model;
    cb_joint_pose *pose = calloc((size_t)model->joint_count, sizeof *pose);
    for (int above = joint; pose && above != CB_NONE; above = model->joints[above].parent) {
        json_t *key = changed_key(k, above, frame);
        pose[above] =
            key ? cb_step_pose(json_object_get(key, "pose")) : cb_keying_value(k, above, frame);
    }
    json_t *pin = pose ? cb_step_json(&(cb_joint){0}, cb_pin_place(model, pose, joint)) : NULL;
    free(pose);
    return pin;
}

// A row's first keys take the ease that the figure's others have at that frame.
static json_t *inherited_ease(const cb_keying *k, int joint, int frame) {
    const cb_key *from = cb_sheet_before(&k->now, joint, frame);
    for (size_t i = 0; !from && i < k->now.count; i++) {
        from = k->now.keys[i].frame == frame ? &k->now.keys[i] : NULL;
    }
    return from ? json_object_get(from->json, "ease") : NULL;
}

static json_t *inherited_pin(const cb_keying *k, int joint, int frame) {
    json_t *pin = cb_sheet_pin(&k->now, joint, frame),
           *next = cb_key_pin(cb_sheet_after(&k->now, joint, frame));
    return pin && next && !json_equal(pin, next) ? cb_keying_pin(k, joint, frame)
                                                 : json_incref(pin);
}

static json_t *new_key(const cb_keying *k, int joint, int frame) {
    return json_pack(
        "{sososO*so*}", "time", cb_json_number(cb_key_time(k->editor, frame)), "pose",
        cb_step_json(&k->figure->model->joints[joint], cb_keying_value(k, joint, frame)), "ease",
        inherited_ease(k, joint, frame), "pin", inherited_pin(k, joint, frame));
}

json_t *cb_keying_key(cb_keying *k, int joint, int frame) {
    json_t *key = changed_key(k, joint, frame);
    if (!key) {
        const cb_key *old = cb_sheet_find(&k->now, joint, frame);
        key = old ? json_copy(old->json) : new_key(k, joint, frame);
        k->changes.failed |= !key;
        cb_sheet_add(&k->changes, joint, frame, key);
    }
    return k->changes.failed ? NULL : key;
}

// A step's comment outlasts it.
void cb_keying_set(cb_keying *k, int joint, int frame, const char *member, json_t *value) {
    json_t *key = cb_keying_key(k, joint, frame);
    json_t *comment = json_object_get(json_object_get(key, member), "comment");
    json_t *whole =
        comment ? cb_json_with(value, "comment", json_incref(comment)) : json_incref(value);
    json_decref(value);
    k->changes.failed |= json_object_set_new(key, member, whole) != 0;
}

void cb_keying_begin_row(cb_keying *k, int joint, cb_frames frames) {
    if (cb_sheet_has_row(&k->now, joint)) {
        return;
    }
    cb_frames earlier = cb_sheet_extent(&k->now, (cb_frames){INT_MIN, frames.first - 1});
    int rests[] = {earlier.first, earlier.last,
                   cb_sheet_extent(&k->now, (cb_frames){frames.last + 1, INT_MAX}).first};
    if (cb_editor_has_named_clip(k->editor)) {
        rests[0] = CB_NO_FRAME;
        rests[1] = cb_key_frame_within(k->editor, frames.first - cb_soft_frames(k->editor));
        rests[2] = cb_key_frame_within(k->editor, frames.last + cb_soft_frames(k->editor));
    }
    for (int i = 0; i < 3; i++) {
        if (rests[i] != CB_NO_FRAME) {
            cb_keying_key(k, joint, rests[i]);
        }
    }
}
