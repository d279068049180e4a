#include "poser/edit/keys/chosen.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/keying.h"
#include "poser/edit/keys/rows.h"

#include <math.h>

static void remove_keys(cb_sheet *changes, const cb_sheet *chosen) {
    changes->failed |= chosen->failed;
    for (size_t i = 0; i < chosen->count; i++) {
        cb_sheet_add(changes, chosen->keys[i].joint, chosen->keys[i].frame, NULL);
    }
}

bool cb_editor_delete_keys(cb_editor *editor, const cb_sheet *chosen) {
    cb_keying k = cb_keying_begin(editor);
    remove_keys(&k.changes, chosen);
    return cb_keying_end(&k);
}

static json_t *ease_json(cb_ease ease) {
    return ease.kind != CB_EASE_CUSTOM
               ? json_string(cb_ease_names[ease.kind])
               : json_pack("[oooo]", cb_json_number(ease.x1), cb_json_number(ease.y1),
                           cb_json_number(ease.x2), cb_json_number(ease.y2));
}

bool cb_editor_ease_keys(cb_editor *editor, const cb_sheet *chosen, cb_ease ease) {
    cb_keying k = cb_keying_begin(editor);
    for (const cb_key *key = chosen->keys; key < chosen->keys + chosen->count; key++) {
        json_t *eased = cb_json_with(key->json, "ease", ease_json(ease));
        if (ease.kind == CB_EASE_LINEAR) {
            json_object_del(eased, "ease");
        }
        k.changes.failed |= !eased;
        cb_sheet_add(&k.changes, key->joint, key->frame, eased);
    }
    return cb_keying_end(&k);
}

// A clip that ends at its last key goes on doing so.
static void free_length(const cb_editor *editor, json_t *node) {
    json_t *clip = json_object_get(node, "clip"), *duration = json_object_get(clip, "duration");
    cb_sheet now = duration ? cb_read_sheet(editor) : (cb_sheet){0};
    if (duration && cb_sheet_extent(&now, CB_ALL_FRAMES).last ==
                        cb_key_frame(editor, json_number_value(duration))) {
        clip = json_copy(clip);
        json_object_del(clip, "duration");
        json_object_set_new(node, "clip", clip);
    }
    cb_sheet_destroy(&now);
}

bool cb_editor_retime_keys(cb_editor *editor, const cb_sheet *sheet, const cb_sheet *chosen,
                           cb_frames to, cb_sheet *moved) {
    json_t *node = cb_edit_begin(editor);
    cb_frames from = cb_sheet_extent(chosen, CB_ALL_FRAMES);
    double scale =
        from.last > from.first ? ((double)to.last - to.first) / (from.last - from.first) : 1;
    cb_sheet changes = {0};
    remove_keys(&changes, chosen);
    cb_sheet_destroy(moved);
    for (const cb_key *key = chosen->keys; key < chosen->keys + chosen->count; key++) {
        int frame = cb_key_frame_within(editor, to.first + (key->frame - from.first) * scale);
        json_t *json =
            frame == key->frame
                ? json_incref(key->json)
                : cb_json_with(key->json, "time", cb_json_number(cb_key_time(editor, frame)));
        changes.failed |= !json;
        cb_sheet_add(&changes, key->joint, frame, json);
        cb_sheet_add(moved, key->joint, frame, NULL);
    }
    cb_sheet_sort(moved);
    if (to.last != from.last && from.last == cb_sheet_extent(sheet, CB_ALL_FRAMES).last) {
        free_length(editor, node);
    }
    return cb_commit_sheet(editor, node, sheet, &changes);
}
