// An edit in progress that sets keys at and around the present frame.
#ifndef CB_POSER_EDIT_KEYS_KEYING_H
#define CB_POSER_EDIT_KEYS_KEYING_H

#include "poser/edit/keys/sheet.h"

typedef struct cb_keying {
    cb_editor *editor;
    const cb_figure *figure;
    json_t *node;
    cb_sheet now, changes;
    int frame;
    int previous; // the nearest frame before it that has a key, or CB_NO_FRAME
} cb_keying;

// There must be a figure. `end` commits.
cb_keying cb_keying_begin(cb_editor *editor);
bool cb_keying_end(cb_keying *k);

// What the keys give a joint at a frame; or, before there are any, what the figure's pose does.
cb_joint_pose cb_keying_value(const cb_keying *k, int joint, int frame);

// A key that may be changed, or NULL for want of memory. A new one leaves the joint as it is then.
json_t *cb_keying_key(cb_keying *k, int joint, int frame);

// Sets a member of that key, and takes over the value.
void cb_keying_set(cb_keying *k, int joint, int frame, const char *member, json_t *value);

// Call before keying a joint at these frames. If it has no keys yet, it gets some at rest, so that
// the poses that were keyed before and after stay as they are.
void cb_keying_begin_row(cb_keying *k, int joint, cb_frames frames);

// The pin that would hold a hand or a foot where it is at that frame, once the changes are made.
json_t *cb_keying_pin(const cb_keying *k, int joint, int frame);

// The frames over which a correction comes and goes.
int cb_soft_frames(const cb_editor *editor);

#endif
