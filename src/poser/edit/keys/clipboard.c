#include "poser/edit/keys/clipboard.h"

#include "base/fail.h"
#include "poser/edit/keys/keying.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/pose_json.h"
#include "scene/rig/mirror.h"
#include "scene/rig/pins.h"

#include <stdlib.h>

void cb_clipboard_destroy(cb_clipboard *clipboard) {
    cb_sheet_destroy(&clipboard->keys);
    json_decref(clipboard->names);
    *clipboard = (cb_clipboard){0};
}

static int next_frame(const cb_sheet *sheet, int frame) {
    return cb_sheet_extent(sheet, (cb_frames){frame + 1, INT_MAX}).first;
}

// ---- Copying ----

// Each key is made as if to set it, and taken instead.
static void copy_pose(cb_keying *k, int frame, int start, cb_sheet *keys) {
    for (int joint = 0; joint < k->figure->model->joint_count; joint++) {
        json_t *key = cb_keying_key(k, joint, frame);
        keys->failed |= !key;
        cb_sheet_add(keys, joint, frame - start, json_incref(key));
        cb_sheet_destroy(&k->changes);
    }
}

static void copy_poses(cb_editor *editor, const cb_sheet *chosen, cb_sheet *keys) {
    cb_keying k = cb_keying_begin(editor);
    int start = chosen->count > 0 ? next_frame(chosen, CB_NO_FRAME) : k.frame;
    for (int frame = start; frame != CB_NO_FRAME; frame = next_frame(chosen, frame)) {
        copy_pose(&k, frame, start, keys);
    }
    json_decref(k.node);
    cb_sheet_destroy(&k.now);
}

bool cb_editor_copy_keys(cb_editor *editor, const cb_sheet *chosen, bool whole,
                         cb_clipboard *clipboard) {
    const cb_model *model = cb_editor_figure(editor)->model;
    cb_clipboard copy = {
        .names = json_array(), .whole = whole, .are_corrections = cb_editor_has_named_clip(editor)};
    for (int joint = 0; joint < model->joint_count; joint++) {
        copy.keys.failed |=
            json_array_append_new(copy.names, json_string_nocheck(model->joints[joint].name)) != 0;
    }
    if (whole) {
        copy_poses(editor, chosen, &copy.keys);
    }
    int start = next_frame(chosen, CB_NO_FRAME);
    for (size_t i = 0; !whole && i < chosen->count; i++) {
        const cb_key *key = &chosen->keys[i];
        cb_sheet_add(&copy.keys, key->joint, key->frame - start, json_incref(key->json));
    }
    if (copy.keys.failed) {
        cb_clipboard_destroy(&copy);
        return cb_fail_memory(&editor->error);
    }
    cb_clipboard_destroy(clipboard);
    *clipboard = copy;
    return true;
}

// ---- Pasting ----

// Copies of the keys for this figure's joints, at their new frames.
static cb_sheet place_keys(const cb_keying *k, const cb_clipboard *clipboard) {
    cb_sheet placed = {0};
    for (size_t i = 0; i < clipboard->keys.count; i++) {
        const cb_key *key = &clipboard->keys.keys[i];
        const char *name = json_string_value(json_array_get(clipboard->names, (size_t)key->joint));
        int joint = cb_model_find_joint(k->figure->model, name);
        int frame = cb_key_frame_within(k->editor, k->frame + key->frame);
        if (joint != CB_NONE) {
            json_t *json =
                cb_json_with(key->json, "time", cb_json_number(cb_key_time(k->editor, frame)));
            json_object_del(json, "comment");
            placed.failed |= !json;
            cb_sheet_add(&placed, joint, frame, json);
        }
    }
    return placed;
}

static bool mirror_key(const cb_model *model, cb_key *key, int partner, cb_joint_pose pose) {
    json_t *pin = cb_key_pin(key);
    cb_joint_pose place = cb_pin_mirrored(model, cb_step_pose(pin), key->joint, partner);
    key->joint = partner;
    return json_object_set_new(key->json, "pose", cb_step_json(&model->joints[partner], pose)) ==
               0 &&
           (!pin ||
            json_object_set_new(key->json, "pin", cb_step_json(&(cb_joint){0}, place)) == 0);
}

// `pose` is room for two.
static bool mirror_frame(const cb_model *model, cb_sheet *keys, int frame, const int *partners,
                         cb_joint_pose *pose) {
    cb_joint_pose *mirrored = pose + model->joint_count;
    for (int joint = 0; joint < model->joint_count; joint++) {
        pose[joint] = CB_JOINT_AT_REST;
    }
    for (const cb_key *key = keys->keys; key < keys->keys + keys->count; key++) {
        if (key->frame == frame) {
            pose[key->joint] = cb_step_pose(json_object_get(key->json, "pose"));
        }
    }
    bool done = cb_mirror_pose(model, pose, mirrored);
    for (cb_key *key = keys->keys; done && key < keys->keys + keys->count; key++) {
        int partner = partners[key->joint];
        done = key->frame != frame || mirror_key(model, key, partner, mirrored[partner]);
    }
    return done;
}

static bool mirror_keys(const cb_model *model, cb_sheet *keys) {
    int *partners = calloc((size_t)model->joint_count, sizeof *partners);
    cb_joint_pose *pose = calloc(2 * (size_t)model->joint_count, sizeof *pose);
    bool done = partners && pose && cb_mirror_partners(model, partners);
    for (int frame = CB_NO_FRAME; done && (frame = next_frame(keys, frame)) != CB_NO_FRAME;) {
        done = mirror_frame(model, keys, frame, partners, pose);
    }
    free(partners);
    free(pose);
    return done;
}

static bool stays_at_rest(const cb_key *first, const cb_key *end) {
    while (first < end && !cb_key_pin(first) &&
           cb_is_at_rest(cb_step_pose(json_object_get(first->json, "pose")))) {
        first++;
    }
    return first == end;
}

// A whole pose starts no row for a joint that it leaves at rest.
static void paste_rows(cb_keying *k, const cb_sheet *placed, bool whole, cb_sheet *pasted) {
    for (size_t first = 0, end; first < placed->count; first = end) {
        const cb_key *keys = placed->keys;
        int joint = keys[first].joint;
        end = cb_sheet_seek(placed, joint + 1, CB_NO_FRAME);
        if (whole && !cb_sheet_has_row(&k->now, joint) && stays_at_rest(keys + first, keys + end)) {
            continue;
        }
        cb_keying_begin_row(k, joint, (cb_frames){keys[first].frame, keys[end - 1].frame});
        for (size_t i = first; i < end; i++) {
            cb_sheet_add(&k->changes, joint, keys[i].frame, json_incref(keys[i].json));
            cb_sheet_add(pasted, joint, keys[i].frame, NULL);
        }
    }
}

bool cb_editor_paste_keys(cb_editor *editor, const cb_clipboard *clipboard, bool mirrored,
                          cb_sheet *pasted) {
    if (clipboard->are_corrections != cb_editor_has_named_clip(editor)) {
        return cb_fail(&editor->error, CB_ERROR_INVALID, "%s",
                       clipboard->are_corrections
                           ? "Corrections can only be pasted over a clip"
                           : "Set a key first, which turns this clip into keys");
    }
    if (!cb_editor_figure(editor)->clip && !cb_editor_set_key(editor)) {
        return false;
    }
    cb_keying k = cb_keying_begin(editor);
    cb_sheet placed = place_keys(&k, clipboard);
    k.changes.failed |= placed.failed || (mirrored && !mirror_keys(k.figure->model, &placed));
    cb_sheet_sort(&placed);
    cb_sheet_destroy(pasted);
    paste_rows(&k, &placed, clipboard->whole, pasted);
    bool fits = placed.count > 0;
    cb_sheet_destroy(&placed);
    return cb_keying_end(&k) &&
           (fits || cb_fail(&editor->error, CB_ERROR_INVALID,
                            "This figure has none of the joints that were copied"));
}
