// The poser's other dealings with the disk: exports and autosaves.
#ifndef CB_POSER_EDIT_FILES_H
#define CB_POSER_EDIT_FILES_H

#include "poser/edit/editor.h"

#include <limits.h>
#include <time.h>

// Renders this moment as `cubist render` would, beside the scene, under a name that is not taken.
bool cb_export_png(cb_editor *editor, cb_renderer *renderer, char path[PATH_MAX]);

// An autosave is an ordinary scene in $XDG_STATE_HOME/cubist, named for its process.
bool cb_autosave(cb_editor *editor);
void cb_autosave_remove(long process);

// An autosave that was left behind.
typedef struct cb_abandoned {
    long process; // 0 for none
    time_t written;
    char path[PATH_MAX]; // of its scene; empty if that had no name
    uint64_t fingerprint;
} cb_abandoned;

// The newest of that scene or, given NULL, of any.
cb_abandoned cb_autosave_find_abandoned(const char *scene);
// Opens it as unsaved work, under the name that it had.
bool cb_autosave_recover(cb_editor *editor, const cb_abandoned *work);

#endif
