// The scene file behind the poser. Edits are made to its JSON, and the scene is read from that, so
// what is saved is what was shown.
#ifndef CB_POSER_EDIT_DOCUMENT_H
#define CB_POSER_EDIT_DOCUMENT_H

#include "formats/scene/scene_file.h"

typedef struct cb_document {
    cb_source source; // of the files that it names
    json_t *json;     // as edited, but for the camera
    char *folder;     // absolute; where the paths in `json` start, even after saving elsewhere
    char *path;       // NULL until it has a name
    char *text;       // as last read or saved, and what that parses to
    json_t *saved;
    bool crlf;            // the file's line ends; `text` has LF
    uint64_t fingerprint; // of the file, as last read or saved
} cb_document;

// `path` is NULL for the default scene.
bool cb_document_open(cb_document *document, const cb_source *source, const char *path,
                      cb_error *error);
void cb_document_close(cb_document *document);

// Whether another program has written the file since, so that saving would undo its work.
bool cb_document_is_stale(const cb_document *document);

// Changes as little of the text as it can. Unless it is a copy, the document takes the name.
bool cb_document_save(cb_document *document, const cb_camera *camera, const char *path, bool copy,
                      cb_error *error);

#endif
