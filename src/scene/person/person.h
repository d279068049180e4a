// The cube-person: an ordinary model, built from a skin.
#ifndef CB_SCENE_PERSON_PERSON_H
#define CB_SCENE_PERSON_PERSON_H

#include "scene/scene.h"

#define CB_PERSON_NAME "cube-person"

typedef enum cb_arms { CB_ARMS_AUTO, CB_ARMS_CLASSIC, CB_ARMS_SLIM } cb_arms;

// As files and options spell them, ending in NULL.
extern const char *const cb_arms_names[];

// Refuses an image of any other shape, with its size and the sizes accepted.
bool cb_skin_check_shape(int width, int height, cb_error *error);

// All zeros is the default person.
typedef struct cb_person_def {
    cb_image skin; // taken over, even on failure, since a big one is not worth a copy
    cb_arms arms;
    bool hides_overlay;
} cb_person_def;

// Every person has the same joints in the same order, so clips can be shared.
const cb_model *cb_person_build(cb_scene *scene, cb_person_def def, cb_error *error);

// The same from a copy of `skin`, or from the default skin if that is NULL.
const cb_model *cb_person_create(cb_scene *scene, const cb_image *skin, cb_arms arms,
                                 cb_error *error);

// The flat avatar: the head's front with the hat over it, unlit, on a square that spans -1..1 and
// faces +Z.
const cb_model *cb_person_build_face(cb_scene *scene, cb_person_def def, cb_error *error);

#endif
