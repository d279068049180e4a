// The cube-person: an ordinary model, built from a skin.
#ifndef CB_SCENE_PERSON_PERSON_H
#define CB_SCENE_PERSON_PERSON_H

#include "scene/scene.h"

#define CB_PERSON_NAME "cube-person"

typedef enum cb_arms { CB_ARMS_AUTO, CB_ARMS_CLASSIC, CB_ARMS_SLIM } cb_arms;

// As files and options spell them, ending in NULL.
extern const char *const cb_arms_names[];

// `skin` is copied; NULL is the default skin. One of the wrong shape is refused, with its size and
// the sizes accepted. Every person has the same joints in the same order, so clips can be shared.
const cb_model *cb_person_create(cb_scene *scene, const cb_image *skin, cb_arms arms,
                                 cb_error *error);

#endif
