// What a figure is made of: its model, its skin and its clip.
#ifndef CB_POSER_EDIT_FIGURES_H
#define CB_POSER_EDIT_FIGURES_H

#include "poser/edit/editor.h"

// Sets "skin", "clip" or "model" to a name, or to a file; NULL removes the key.
bool cb_editor_set_name(cb_editor *editor, const char *key, const char *name);
bool cb_editor_set_file(cb_editor *editor, const char *key, const char *path);

bool cb_is_person(const json_t *node);
bool cb_is_skeleton(const json_t *node);

// The keys that say how to read a BVH file, which go when the file does.
void cb_remove_clip_hints(json_t *node);

#endif
