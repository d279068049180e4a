// A scene that is being edited: its document, what is selected, the time, and the history.
// The rest of this folder is the edits themselves, each of which ends in one of these calls.
#ifndef CB_POSER_EDIT_EDITOR_H
#define CB_POSER_EDIT_EDITOR_H

#include "poser/edit/history.h"
#include "poser/edit/loaded.h"
#include "poser/edit/tree.h"

typedef struct cb_editor {
    cb_document document;
    cb_loaded loaded;
    cb_scene *scene;   // that of `loaded`. Its camera is the one that is saved.
    uint64_t revision; // changes with the scene or its camera
    uint64_t loads;    // changes when `scene` is replaced

    cb_history history;
    cb_step opened; // the state that the step in progress started from; no `json` if there is none
    bool grouping;  // changes join in one step until cb_editor_end_group
    bool rough;     // the scene is to be loaded again when they end
    json_t *clean;  // the version that the file has, or NULL; and its camera
    cb_camera clean_camera;

    size_t figure; // the one being edited, if the scene has any
    bool picked;   // by the user, as against being the first
    int joint;     // selected, or CB_NONE
    bool limits, snap, onion_skins, shows_path;
    bool correcting;                 // posing corrects a named clip, over a range of it
    double correct_from, correct_to; // in the clip's seconds

    double time, fps, speed;
    bool playing; // set `playing` through cb_editor_seek and cb_editor_run

    cb_error error;   // why the latest call returned false
    cb_error warning; // a new one from loading; the message is empty if none
} cb_editor;

enum { CB_SNAP_DEGREES = 15 };

// ---- The file ----

// Start from zeros, but for any `fps` and `document.source`. If opening fails, the editor is as it
// was. `overrides` may be NULL.
bool cb_editor_open(cb_editor *editor, const char *path, const cb_overrides *overrides);
void cb_editor_close(cb_editor *editor);

// Reads the scene's own file again. Edits and their history go; the time and the settings stay.
bool cb_editor_reopen(cb_editor *editor, const cb_overrides *overrides);
bool cb_editor_reload(cb_editor *editor); // reads its other files again

bool cb_editor_save(cb_editor *editor, const char *path, bool copy);
bool cb_editor_has_edits(const cb_editor *editor);  // that are not saved
bool cb_editor_is_unsaved(const cb_editor *editor); // those, or a camera that has moved

// ---- The selection and the time ----

cb_figure *cb_editor_figure(const cb_editor *editor); // NULL if the scene has none
json_t *cb_editor_node(const cb_editor *editor);      // that figure's, not to be changed
bool cb_editor_has_several_figures(const cb_editor *editor);

// A model in a figure's hand counts as a figure, but has no node. Selecting it selects its holder.
void cb_editor_select(cb_editor *editor, size_t figure, int joint);
void cb_editor_deselect(cb_editor *editor);

// Pauses, at the nearest frame. While paused, the figure holds its last key from there on, where
// it would loop when played, so that a new key starts from that pose.
void cb_editor_seek(cb_editor *editor, double time);
void cb_editor_run(cb_editor *editor); // plays on from the present time

// ---- Changes ----

// Each takes over a new version of the whole document, or of the figure's node, and shows it.
// NULL stands for a lack of memory. If it does not load, nothing changes.
bool cb_editor_commit(cb_editor *editor, json_t *root);
bool cb_editor_commit_node(cb_editor *editor, json_t *node);

// For a drag that would have a slow scene loaded at each move. The caller has made the change to
// the scene as well, closely enough until the group ends.
bool cb_editor_commit_roughly(cb_editor *editor, json_t *root);

// `begin` pauses, and returns a copy of the figure's node (NULL for none), whose members may be
// replaced. `end` commits it, unless `changed` is false for want of memory.
json_t *cb_edit_begin(cb_editor *editor);
bool cb_edit_end(cb_editor *editor, json_t *node, bool changed);

void cb_editor_move_camera(cb_editor *editor, const cb_camera *camera);

// Makes one step of all the changes between them, such as those of a drag.
void cb_editor_begin_group(cb_editor *editor);
void cb_editor_end_group(cb_editor *editor, bool keep);

bool cb_editor_can_undo(const cb_editor *editor);
bool cb_editor_can_redo(const cb_editor *editor);
bool cb_editor_undo(cb_editor *editor);
bool cb_editor_redo(cb_editor *editor);

#endif
