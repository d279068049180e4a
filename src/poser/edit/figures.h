// Choosing the clip that a figure plays.
#ifndef CB_POSER_EDIT_FIGURES_H
#define CB_POSER_EDIT_FIGURES_H

#include "poser/edit/editor.h"

// Sets "clip" to a name or to a file, or "model" to one that plays the same clip. NULL removes it.
bool cb_editor_set_name(cb_editor *editor, const char *key, const char *name);
bool cb_editor_set_file(cb_editor *editor, const char *key, const char *path);

// One of a model file's animations, by its name if that is enough to tell it, or else its number.
bool cb_editor_play_own_clip(cb_editor *editor, int clip);

bool cb_is_person(const json_t *node);
bool cb_is_skeleton(const json_t *node);

// The keys that say how to read and trim a clip, which go when it does.
void cb_remove_clip_hints(json_t *node);

// Removes the clip too. A skeleton keeps its file, as its "bones". False means no memory.
bool cb_drop_clip(json_t *node);

#endif
