// A figure's keys as one list, by joint and then by frame.
//
// They are its keyframes or, while it plays a clip that has a name, its corrections of that.
#ifndef CB_POSER_EDIT_KEYS_SHEET_H
#define CB_POSER_EDIT_KEYS_SHEET_H

#include "poser/edit/editor.h"

#include <limits.h>

enum { CB_NO_FRAME = INT_MIN };

typedef struct cb_key {
    int joint, frame; // the frame is the scene's
    json_t *json;     // as the file has it; NULL in a selection, or for a key that is to go
    size_t order;     // of adding
} cb_key;

// All zeros is empty.
typedef struct cb_sheet {
    cb_key *keys;
    size_t count, capacity;
    bool failed; // for want of memory
} cb_sheet;

// Takes over `json`. Sort the sheet before looking anything up.
void cb_sheet_add(cb_sheet *sheet, int joint, int frame, json_t *json);
void cb_sheet_sort(cb_sheet *sheet);
void cb_sheet_destroy(cb_sheet *sheet);

// The index of the joint's first key from this frame on, or of what follows the joint's keys.
size_t cb_sheet_seek(const cb_sheet *sheet, int joint, int frame);

// Each is of that joint, or else NULL.
const cb_key *cb_sheet_find(const cb_sheet *sheet, int joint, int frame);
const cb_key *cb_sheet_before(const cb_sheet *sheet, int joint, int frame);
const cb_key *cb_sheet_after(const cb_sheet *sheet, int joint, int frame);

static inline bool cb_sheet_has_row(const cb_sheet *sheet, int joint) {
    return cb_sheet_after(sheet, joint, CB_NO_FRAME) != NULL;
}

// Both ends are included.
typedef struct cb_frames {
    int first, last;
} cb_frames;

// Of the keys within `bounds`, over all joints. Both are CB_NO_FRAME if there are none.
cb_frames cb_sheet_extent(const cb_sheet *sheet, cb_frames bounds);
#define CB_ALL_FRAMES ((cb_frames){INT_MIN, INT_MAX})

// The keys of `sheet` that `selection` names; and those at one frame.
cb_sheet cb_sheet_pick(const cb_sheet *sheet, const cb_sheet *selection);
cb_sheet cb_sheet_column(const cb_sheet *sheet, int frame);

// `sheet` with each of `changes` in place of whatever was on its joint and frame. The last wins.
cb_sheet cb_sheet_merge(const cb_sheet *sheet, cb_sheet *changes);

cb_ease cb_key_ease(const cb_key *key);
cb_joint_pose cb_step_pose(json_t *step);

static inline json_t *cb_key_pin(const cb_key *key) {
    return key ? json_object_get(key->json, "pin") : NULL;
}

// The pin that holds a joint at a frame, or the one that it is on its way from; or NULL.
json_t *cb_sheet_pin(const cb_sheet *sheet, int joint, int frame);

#endif
