// The poser's other dealings with the disk: exports and autosaves.
#ifndef CB_POSER_EDIT_FILES_H
#define CB_POSER_EDIT_FILES_H

#include "poser/edit/editor.h"

#include <limits.h>

// Renders this moment as `cubist render` would, beside the scene, under a name that is not taken.
bool cb_export_png(cb_editor *editor, cb_renderer *renderer, char path[PATH_MAX]);

// An autosave is an ordinary scene in $XDG_STATE_HOME/cubist, named for its process.
bool cb_autosave(cb_editor *editor);
void cb_autosave_remove(long process);

// The process of an autosave that was left behind, or 0.
long cb_autosave_find_abandoned(void);

// Opens it as unsaved work, under the name that it had.
bool cb_autosave_recover(cb_editor *editor, long process);

#endif
