// What is done to several keys at once. `chosen` is a part of the figure's sheet, and not empty.
#ifndef CB_POSER_EDIT_KEYS_CHOSEN_H
#define CB_POSER_EDIT_KEYS_CHOSEN_H

#include "poser/edit/keys/sheet.h"

bool cb_editor_delete_keys(cb_editor *editor, const cb_sheet *chosen);
bool cb_editor_ease_keys(cb_editor *editor, const cb_sheet *chosen, cb_ease ease);

// Spreads them evenly over `to`, which moves them if it is as long as they are. `sheet` is the one
// from before a drag began, so that a key that is only passed over comes back. `moved` is
// replaced by where they are now.
bool cb_editor_retime_keys(cb_editor *editor, const cb_sheet *sheet, const cb_sheet *chosen,
                           cb_frames to, cb_sheet *moved);

#endif
