// The paths that a scene names: how to write one, and keeping them valid in another folder.
#ifndef CB_POSER_EDIT_PATHS_H
#define CB_POSER_EDIT_PATHS_H

#include <cubist/error.h>

#include <jansson.h>
#include <stdbool.h>

// How a scene in `folder` names a file that the user gave, as a string; or NULL, with the error.
json_t *cb_json_path(const char *folder, const char *path, cb_error *error);

// Rewrites, in place, the absolute paths in a figure's node that `text` does not have, as
// cb_json_path would give them. The loader writes those that came from options.
void cb_shorten_paths(json_t *node, const char *folder, const char *text);

// Rewrites each relative path in `json`, in place, to start at `to` in place of `from`.
bool cb_rebase_paths(json_t *json, const char *from, const char *to);

#endif
