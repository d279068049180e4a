// The scene's own settings: its size, background, floor and light.
#ifndef CB_POSER_EDIT_SETTINGS_H
#define CB_POSER_EDIT_SETTINGS_H

#include "poser/edit/editor.h"

bool cb_editor_set_size(cb_editor *editor, int width, int height);

// A floor would fill most of a background that has no colour, so that takes it away too.
bool cb_editor_set_background(cb_editor *editor, cb_color color);

// The floor is the built-in stage. A new one is fitted under a figure from a model file.
bool cb_editor_has_floor(const cb_editor *editor);
bool cb_editor_set_floor(cb_editor *editor, bool wanted);
bool cb_editor_refit_floor(cb_editor *editor); // if there is one

bool cb_editor_set_light(cb_editor *editor, cb_light light);

// Between the light's direction and a point on a ball seen from the camera, whose radius is 1 and
// whose y is up. Further out, up to CB_LIGHT_REACH, the light goes round behind the ball.
#define CB_LIGHT_REACH 1.4
cb_vec3 cb_light_from_ball(cb_mat4 view, cb_vec2 point);
cb_vec2 cb_light_on_ball(cb_mat4 view, cb_vec3 direction);

#endif
