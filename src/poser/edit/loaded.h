// The scene that a document's JSON stands for, kept in line with it as it is edited.
#ifndef CB_POSER_EDIT_LOADED_H
#define CB_POSER_EDIT_LOADED_H

#include "io/folder.h"
#include "poser/edit/document.h"

// Those of one figure that were read again since the scene was loaded, or NULL.
typedef struct cb_reread_clips {
    cb_clip *keys, *corrections;
} cb_reread_clips;

// All zeros is empty.
typedef struct cb_loaded {
    cb_scene *scene;
    cb_reread_clips *clips; // for each figure
    cb_paths files;         // that the scene read
    uint64_t fingerprint;   // of those files, as they were then
    double seconds;         // that loading took
    cb_error warning;       // the last that it gave; the message is empty if none
} cb_loaded;

// Reads `json`, which is a version of the document's. The default stage and any overrides are
// written into it.
bool cb_load(cb_loaded *loaded, const cb_document *document, json_t *json,
             const cb_overrides *overrides, cb_error *error);
void cb_unload(cb_loaded *loaded);

// True once for each change on disk.
bool cb_loaded_files_changed(cb_loaded *loaded);

// Whether two versions differ only in how figures are posed, keyed and placed. Then cb_repose goes
// from one to the other without loading anything. If it fails, the scene is as it was.
bool cb_only_reposed(json_t *from, json_t *to);
bool cb_repose(cb_loaded *loaded, json_t *from, json_t *to, cb_error *error);

#endif
