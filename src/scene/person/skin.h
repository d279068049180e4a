// Skins of every kind, brought into one form: a square atlas with both limbs of each pair, an
// opaque base layer, and colours for the knuckles.
#ifndef CB_SCENE_PERSON_SKIN_H
#define CB_SCENE_PERSON_SKIN_H

#include "scene/person/anatomy.h"
#include "scene/person/atlas.h"
#include "scene/person/person.h"

typedef struct cb_skin {
    cb_atlas atlas; // for the caller to destroy
    bool slim;
    bool has_overlay;
} cb_skin;

// The definition's image becomes the atlas.
bool cb_skin_prepare(cb_person_def def, cb_budget *budget, cb_skin *skin, cb_error *error);

// Each paints into a new image: the default skin, and a skin's face with the hat laid over it.
bool cb_skin_paint_default(bool slim, cb_image *image, cb_error *error);
bool cb_skin_paint_face(cb_person_def def, cb_image *face, cb_error *error);

// Where the atlas holds one wall of a part's knuckle: the part's top row of texels, with the
// overlay laid over the base.
cb_rect cb_skin_knuckle_strip(const cb_skin *skin, cb_part_id part, cb_side wall);

#endif
