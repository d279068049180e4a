// Copying keys, and pasting them as they are or mirrored.
#ifndef CB_POSER_EDIT_KEYS_CLIPBOARD_H
#define CB_POSER_EDIT_KEYS_CLIPBOARD_H

#include "poser/edit/keys/sheet.h"

// All zeros is empty. Joints go by name, so that keys can be pasted on another figure.
typedef struct cb_clipboard {
    cb_sheet keys; // from frame 0
    json_t *names;
    bool whole, are_corrections;
} cb_clipboard;

// With `whole`, each frame that has one of the keys is copied as a pose of every joint. Then
// `chosen` may be empty too, for the pose at this frame.
bool cb_editor_copy_keys(cb_editor *editor, const cb_sheet *chosen, bool whole,
                         cb_clipboard *clipboard);

// From this frame on. `pasted` is replaced by the new keys.
bool cb_editor_paste_keys(cb_editor *editor, const cb_clipboard *clipboard, bool mirrored,
                          cb_sheet *pasted);
void cb_clipboard_destroy(cb_clipboard *clipboard);

#endif
