// The figure's keyframes.
#ifndef CB_POSER_EDIT_KEYS_H
#define CB_POSER_EDIT_KEYS_H

#include "poser/edit/editor.h"

bool cb_editor_has_keys(const cb_editor *editor); // its clip is keyframes
size_t cb_editor_key_count(const cb_editor *editor);
double cb_editor_key_time(const cb_editor *editor, size_t key); // in the scene's time
int cb_editor_key_now(const cb_editor *editor);                 // at this frame, or CB_NONE

// These turn a built-in or captured clip into keys first. Carrying on drops what comes later.
bool cb_editor_set_key(cb_editor *editor);
bool cb_editor_carry_on(cb_editor *editor);

// Moving onto another key's frame does nothing. `*key` follows the key to its new place.
bool cb_editor_move_key(cb_editor *editor, int *key, double time);
bool cb_editor_delete_key(cb_editor *editor, int key);
bool cb_editor_delete_keys(cb_editor *editor); // the figure keeps the pose of this moment

// For an edit in progress: makes `pose`, which it takes over, the key of the present frame.
bool cb_put_key(const cb_editor *editor, json_t *node, json_t *pose);
json_t *cb_key_pose_now(const cb_editor *editor); // NULL if this frame has no key

#endif
