// Everything that the poser can do to a scene, with no window in sight.
//
// An edit replaces members of one figure's JSON node, never changing them in place, and then reads
// the figure again. So a shallow copy of the node is a complete state to undo to.
#ifndef CB_POSER_EDIT_EDITOR_H
#define CB_POSER_EDIT_EDITOR_H

#include "io/folder.h"
#include "poser/edit/document.h"

typedef struct cb_step {
    size_t figure;
    json_t *before, *after;
} cb_step;

typedef struct cb_history {
    cb_step *steps;
    size_t count, capacity;
    size_t position; // the steps before it are done, and the rest can be redone
    size_t saved;    // the position that the file has; SIZE_MAX if none
    json_t *opened;  // the node as the edit in progress found it
    bool grouping;   // edits join in one step until cb_editor_end_group
} cb_history;

typedef struct cb_editor {
    cb_document document;
    cb_scene *scene;
    cb_paths files;       // that the scene read
    uint64_t fingerprint; // of those files, as they were then
    cb_clip **clips;      // the edited keyframes of each figure, or NULL
    cb_history history;
    uint64_t revision; // changes with the scene or its camera
    uint64_t loads;    // changes when `scene` is replaced
    bool camera_moved; // since the scene was read or saved

    size_t figure; // the one being edited, if the scene has any
    int joint;     // selected, or CB_NONE
    bool limits, snap;

    double time, fps, speed;
    bool playing, looping;

    cb_error error;                 // why the latest call returned false
    char warning[sizeof(cb_error)]; // from loading; empty if none
} cb_editor;

enum { CB_SNAP_DEGREES = 15 };

// ---- editor.c ----

// Start from zeros. If opening fails, the editor is as it was. `overrides` may be NULL.
bool cb_editor_open(cb_editor *editor, const char *path, const cb_overrides *overrides);
void cb_editor_close(cb_editor *editor);
bool cb_editor_files_changed(cb_editor *editor); // true once for each change on disk
bool cb_editor_reload(cb_editor *editor);        // reads the scene's other files again

bool cb_editor_save(cb_editor *editor, const char *path, bool copy);
bool cb_editor_has_edits(const cb_editor *editor);  // that are not saved
bool cb_editor_is_unsaved(const cb_editor *editor); // those, or a camera that has moved
// Reads the scene's own file again. Edits and their history go; the time and the settings stay.
bool cb_editor_reopen(cb_editor *editor, const cb_overrides *overrides);

cb_figure *cb_editor_figure(const cb_editor *editor); // NULL if the scene has none
void cb_editor_select(cb_editor *editor, size_t figure, int joint);

// ---- history.c ----

void cb_history_destroy(cb_history *history);

// `begin` pauses, and returns a copy of the figure's node to edit (NULL for none). `end` takes it
// back and puts it in place, unless `changed` is false, for want of memory, or it does not load.
json_t *cb_edit_begin(cb_editor *editor);
bool cb_edit_end(cb_editor *editor, json_t *node, bool changed);

// Makes one step of all the edits between them, such as those of a drag.
void cb_editor_begin_group(cb_editor *editor);
void cb_editor_end_group(cb_editor *editor, bool keep);

bool cb_editor_undo(cb_editor *editor);
bool cb_editor_redo(cb_editor *editor);

// ---- posing.c ----
// With keyframes, these write a key at the present time. Otherwise they write the figure's pose,
// and those that set every joint also stop a built-in or captured clip from applying.

// Not if the figure's own pose holds the joint, since that would hide any key.
bool cb_editor_goes_to_key(const cb_editor *editor, int joint);
cb_joint_pose cb_editor_joint_pose(const cb_editor *editor, int joint);
cb_vec3 cb_editor_angles(const cb_editor *editor, int joint);         // Euler, in degrees
cb_joint_limits cb_editor_limits(const cb_editor *editor, int joint); // ±180 where there are none

bool cb_editor_set_angles(cb_editor *editor, int joint, cb_vec3 degrees); // within the limits
bool cb_editor_set_joint(cb_editor *editor, int joint, cb_vec3 degrees, cb_vec3 offset); // as given
// `count` is 1 or 2.
bool cb_editor_set_joints(cb_editor *editor, const cb_joint_pose *pose, const int *joints,
                          int count, bool snap);
bool cb_editor_reset_joint(cb_editor *editor, int joint);
bool cb_editor_apply_preset(cb_editor *editor, const char *name);
bool cb_editor_mirror(cb_editor *editor);
bool cb_editor_freeze(cb_editor *editor); // this moment becomes a still pose, with no clip

// Sets "skin", "clip" or "model" to a name, or to a file; NULL removes the key.
bool cb_editor_set_name(cb_editor *editor, const char *key, const char *name);
bool cb_editor_set_file(cb_editor *editor, const char *key, const char *path);

// The keys that say how to read a BVH file, which go when the file does.
void cb_remove_clip_hints(json_t *node);
// The figure's whole pose at a time, as JSON. NULL means no memory.
json_t *cb_pose_json_at(const cb_editor *editor, double time);
// Thousandths are finer than the eye, and keep the file readable.
json_t *cb_json_thousandths(cb_vec3 v);

// ---- position.c ----

// In the frame that the figure is placed in.
cb_vec3 cb_editor_position(const cb_editor *editor);
bool cb_editor_set_position(cb_editor *editor, cb_vec3 position);

// ---- keys.c ----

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

// For an edit in progress: makes `pose`, which it takes over, the key of the present frame.
bool cb_put_key(const cb_editor *editor, json_t *node, json_t *pose);
json_t *cb_key_pose_now(const cb_editor *editor); // NULL if this frame has no key

// ---- playback.c ----

double cb_editor_duration(const cb_editor *editor);  // of the whole scene
double cb_editor_frame(const cb_editor *editor);     // the nearest whole one
void cb_editor_seek(cb_editor *editor, double time); // pauses, at the nearest frame
void cb_editor_play(cb_editor *editor, bool playing);
void cb_editor_advance(cb_editor *editor, double seconds);

#endif
