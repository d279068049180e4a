#include "poser/edit/keys/pinning.h"

#include "base/fail.h"
#include "formats/scene/keyframes.h"
#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/rows.h"
#include "poser/edit/pose_json.h"
#include "scene/mocap/humanoid.h"
#include "scene/rig/ik.h"
#include "scene/rig/pins.h"

// A node that only holds a hand's mesh ends the same limb as the hand does.
bool cb_can_pin(const cb_model *model, int joint) {
    int limb[CB_LIMB_JOINTS];
    return cb_pinned_limb(model, joint, limb) && cb_ik_is_limb_end(model, joint) &&
           !cb_ik_is_limb_end(model, model->joints[joint].parent);
}

// Writes the limb into its keys as it is bent, which is where letting go starts from.
static void settle(cb_keying *k, const int *limb, int frame) {
    for (const int *joint = limb; frame != CB_NO_FRAME && joint < limb + CB_LIMB_JOINTS; joint++) {
        cb_keying_set(
            k, *joint, frame, "pose",
            cb_step_json(&k->figure->model->joints[*joint], cb_keying_value(k, *joint, frame)));
    }
}

// The limb stays as it is up to the last pose that was keyed, of whichever joint.
static void settle_up_to_now(cb_keying *k, const int *limb) {
    for (int i = 0; i < CB_LIMB_JOINTS; i++) {
        cb_keying_begin_row(k, limb[i], (cb_frames){k->frame, k->frame});
    }
    settle(k, limb, k->previous);
    settle(k, limb, k->frame);
}

// Takes over `pin`. NULL frees the key.
static void pin_from_now(cb_keying *k, int joint, json_t *pin) {
    for (const cb_key *key = cb_sheet_after(&k->now, joint, k->frame); key;
         key = cb_sheet_after(&k->now, joint, key->frame)) {
        cb_keying_key(k, joint, key->frame);
    }
    for (size_t i = 0; i < k->changes.count; i++) {
        cb_key *key = &k->changes.keys[i];
        if (key->joint == joint && key->frame >= k->frame) {
            json_object_del(key->json, "pin");
            k->changes.failed |= pin && json_object_set(key->json, "pin", pin) != 0;
        }
    }
    json_decref(pin);
}

bool cb_editor_pin(cb_editor *editor, int joint, bool pinned) {
    const cb_figure *figure = cb_editor_figure(editor);
    int limb[CB_LIMB_JOINTS];
    if (!cb_pinned_limb(figure->model, joint, limb)) {
        return cb_fail(&editor->error, CB_ERROR_INVALID, "Only a hand or a foot can be pinned");
    }
    for (int above = joint; pinned && above != CB_NONE;
         above = figure->model->joints[above].parent) {
        if (figure->posed[above]) {
            return cb_fail(&editor->error, CB_ERROR_INVALID,
                           "%s is held still. Release it in the Clip menu first.",
                           figure->model->joints[above].name);
        }
    }
    cb_keying k = cb_keying_begin(editor);
    json_t *pin = pinned ? cb_keying_pin(&k, joint, k.frame) : NULL;
    k.changes.failed |= pinned && !pin;
    settle_up_to_now(&k, limb);
    pin_from_now(&k, joint, pin);
    return cb_keying_end(&k);
}

// Steps `limb`, whose end starts as CB_NONE, through the limbs that are pinned at a frame.
static bool next_pinned(const cb_model *model, const cb_sheet *sheet, int frame, int *limb) {
    for (int joint = limb[CB_LIMB_JOINTS - 1] + 1; joint < model->joint_count; joint++) {
        if (cb_sheet_pin(sheet, joint, frame) && cb_pinned_limb(model, joint, limb)) {
            return true;
        }
    }
    return false;
}

bool cb_carries_a_pin(const cb_editor *editor, int joint) {
    const cb_model *model = cb_editor_figure(editor)->model;
    int limb[] = {CB_NONE, CB_NONE, CB_NONE}, frame = cb_key_frame_now(editor);
    cb_sheet sheet = cb_count_pinned_joints(
                         &(cb_field){.json = json_object_get(cb_editor_node(editor), "clip")}) > 0
                         ? cb_read_sheet(editor)
                         : (cb_sheet){0};
    bool carries = false;
    while (!carries && next_pinned(model, &sheet, frame, limb)) {
        carries = joint != limb[0] && cb_model_joint_holds(model, joint, limb[0]);
    }
    cb_sheet_destroy(&sheet);
    return carries;
}

int cb_body_root(const cb_model *model, int joint) {
    const cb_humanoid *body = cb_humanoid_of(model, NULL);
    int hips =
        body && body->has_limbs && body->pelvis < model->joint_count ? body->pelvis : CB_NONE;
    while (model->joints[joint].parent != CB_NONE &&
           !(hips != CB_NONE && cb_model_joint_holds(model, joint, hips))) {
        joint = model->joints[joint].parent;
    }
    return joint;
}

static bool next_posed(const cb_keying *k, const json_t *steps, int *limb) {
    const cb_model *model = k->figure->model;
    while (next_pinned(model, &k->now, k->frame, limb)) {
        for (int i = 0; i < CB_LIMB_JOINTS; i++) {
            if (json_object_get(steps, model->joints[limb[i]].name)) {
                return true;
            }
        }
    }
    return false;
}

void cb_before_posing_pins(cb_keying *k, const json_t *steps) {
    for (int limb[] = {CB_NONE, CB_NONE, CB_NONE}; next_posed(k, steps, limb);) {
        settle_up_to_now(k, limb);
    }
}

void cb_after_posing_pins(cb_keying *k, const json_t *steps) {
    for (int limb[] = {CB_NONE, CB_NONE, CB_NONE}; next_posed(k, steps, limb);) {
        int end = limb[CB_LIMB_JOINTS - 1];
        cb_keying_set(k, end, k->frame, "pin", cb_keying_pin(k, end, k->frame));
    }
}
