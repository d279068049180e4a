// The scene's figures: adding and deleting them, naming them, and choosing their models.
#ifndef CB_POSER_EDIT_CAST_H
#define CB_POSER_EDIT_CAST_H

#include "poser/edit/editor.h"

// A new figure stands beside the others and is selected. The camera moves if it would not see it.
bool cb_editor_add_person(cb_editor *editor);
bool cb_editor_add_model_file(cb_editor *editor, const char *path);
bool cb_editor_duplicate_figure(cb_editor *editor);
bool cb_editor_delete_figure(cb_editor *editor);

bool cb_editor_rename_figure(cb_editor *editor, const char *name);

// The figure keeps a BVH clip if the new model can play it. Alone on the floor, a model keeps its
// own units, and the floor and the camera come to it. Among other things it is scaled, in its
// place.
bool cb_editor_set_model(cb_editor *editor, const char *name);
bool cb_editor_set_model_file(cb_editor *editor, const char *path);

// The figure becomes the skeleton of a BVH file, and plays it.
bool cb_editor_show_bones(cb_editor *editor, const char *path);

#endif
