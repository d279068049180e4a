// A joint in the words and numbers that `cubist inspect` and the poser show.
#ifndef CB_SCENE_DESCRIBE_H
#define CB_SCENE_DESCRIBE_H

#include "scene/figure.h"

// A rotation in the four forms of a scene file, with angles in degrees.
typedef struct cb_rotation_form {
    const char *name;
    int count;
    double values[4];
} cb_rotation_form;

void cb_rotation_forms(cb_quat rotation, cb_rotation_form forms[4]);

// The node's name, or else its model's.
const char *cb_link_name(const cb_node *node);

// The first joint of that name; or CB_NONE, with an error that suggests the nearest.
int cb_model_choose_joint(const cb_model *model, const char *name, cb_error *error);

#endif
