// From a figure's JSON to its sheet of keys, and back.
#ifndef CB_POSER_EDIT_KEYS_ROWS_H
#define CB_POSER_EDIT_KEYS_ROWS_H

#include "poser/edit/keys/sheet.h"

// Empty if there is no figure. A whole pose among "keys" gives each joint a key of its own.
cb_sheet cb_read_sheet(const cb_editor *editor);

// The pose of a joint's key at a frame, if the file spells one out there. It is borrowed.
json_t *cb_written_step(const cb_editor *editor, int joint, int frame);

// Ends an edit of `node` with the keys of `sheet` and `changes`, which it destroys. Only the rows
// that differ are written. When the last keyframe goes, the figure keeps the pose of this moment.
bool cb_commit_sheet(cb_editor *editor, json_t *node, const cb_sheet *sheet, cb_sheet *changes);

#endif
