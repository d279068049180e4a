#include "poser/panels/timeline/state.h"

#include "poser/edit/keys/clock.h"
#include "poser/edit/keys/rows.h"

void cb_timeline_refresh(cb_timeline *timeline, const cb_editor *editor) {
    json_t *node = cb_editor_node(editor);
    if (node == timeline->node && editor->loads == timeline->loads) {
        return;
    }
    if (editor->figure != timeline->figure) {
        cb_timeline_deselect(timeline);
    }
    json_decref(timeline->node);
    cb_sheet_destroy(&timeline->sheet);
    timeline->node = json_incref(node);
    timeline->figure = editor->figure;
    timeline->loads = editor->loads;
    timeline->sheet = cb_read_sheet(editor);
    cb_sheet remaining = cb_sheet_pick(&timeline->sheet, &timeline->selection);
    cb_sheet_destroy(&timeline->selection);
    timeline->selection = remaining;
}

void cb_timeline_destroy(cb_timeline *timeline) {
    cb_sheet_destroy(&timeline->sheet);
    cb_sheet_destroy(&timeline->selection);
    cb_sheet_destroy(&timeline->held_sheet);
    cb_sheet_destroy(&timeline->held_keys);
    cb_clipboard_destroy(&timeline->clipboard);
    json_decref(timeline->node);
}

cb_sheet cb_timeline_chosen(const cb_timeline *timeline, const cb_editor *editor) {
    return timeline->selection.count > 0 || timeline->sheet.count == 0
               ? cb_sheet_pick(&timeline->sheet, &timeline->selection)
               : cb_sheet_column(&timeline->sheet, cb_key_frame_now(editor));
}

static bool is_in(cb_key_block block, const cb_key *key) {
    return key->joint >= block.first_joint && key->joint <= block.last_joint &&
           key->frame >= block.frames.first && key->frame <= block.frames.last;
}

static bool is_selected(const cb_timeline *timeline, const cb_key *key) {
    return cb_sheet_find(&timeline->selection, key->joint, key->frame) != NULL;
}

bool cb_timeline_has_selected(const cb_timeline *timeline, cb_key_block block) {
    bool all = true;
    for (size_t i = 0; all && i < timeline->sheet.count; i++) {
        all = !is_in(block, &timeline->sheet.keys[i]) ||
              is_selected(timeline, &timeline->sheet.keys[i]);
    }
    return all;
}

void cb_timeline_select(cb_timeline *timeline, cb_key_block block, bool selected) {
    cb_sheet next = {0};
    for (size_t i = 0; i < timeline->sheet.count; i++) {
        const cb_key *key = &timeline->sheet.keys[i];
        if (is_in(block, key) ? selected : is_selected(timeline, key)) {
            cb_sheet_add(&next, key->joint, key->frame, NULL);
        }
    }
    timeline->whole =
        block.last_joint == INT_MAX && (timeline->whole || timeline->selection.count == 0);
    cb_sheet_destroy(&timeline->selection);
    timeline->selection = next;
}

void cb_timeline_deselect(cb_timeline *timeline) {
    cb_sheet_destroy(&timeline->selection);
}
