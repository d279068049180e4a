// The scene file behind the poser. Edits are made to its JSON, and the scene is read from that, so
// what is saved is what was shown.
#ifndef CB_POSER_EDIT_DOCUMENT_H
#define CB_POSER_EDIT_DOCUMENT_H

#include "formats/scene/scene_file.h"

typedef struct cb_document {
    json_t *json;
    char *folder; // absolute; where the paths in `json` start, even after saving elsewhere
    char *path;   // NULL until it has a name
    char *text;   // as last read or saved, and what that parses to
    json_t *saved;
    bool crlf;            // the file's line ends; `text` has LF
    uint64_t fingerprint; // of the file, as last read or saved
} cb_document;

// `path` is NULL for the default scene.
bool cb_document_open(cb_document *document, const char *path, cb_error *error);
void cb_document_close(cb_document *document);

// Whether another program has written the file since, so that saving would undo its work.
bool cb_document_is_stale(const cb_document *document);
// Mixes a file's size, identity and time into `print`.
uint64_t cb_fingerprint(uint64_t print, const char *path);

// Changes as little of the text as it can. Unless it is a copy, the document takes the name.
bool cb_document_save(cb_document *document, const char *path, bool copy, cb_error *error);

// Writes those of the camera's values that the document does not already give.
bool cb_document_put_camera(cb_document *document, const cb_camera *camera);

// Rewrites each relative path in `json` to start at `to` in place of `from`.
bool cb_rebase_paths(json_t *json, const char *from, const char *to);

// For free(). Both arguments are absolute, and `folder` has no symbolic links in it.
char *cb_relative_path(const char *folder, const char *path);

// How a document in `folder` names a file that the user gave, as a string; or NULL, with the error.
json_t *cb_json_path(const char *folder, const char *path, cb_error *error);

// A whole number is written as one.
json_t *cb_json_number(double value);
json_t *cb_json_vec3(cb_vec3 v);

#endif
