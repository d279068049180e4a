// Skins of every kind, brought into one form: a square atlas with both limbs of each pair, an
// opaque base layer, and colours for the knuckles.
#ifndef CB_SCENE_PERSON_SKIN_H
#define CB_SCENE_PERSON_SKIN_H

#include "scene/person/anatomy.h"
#include "scene/person/person.h"

typedef struct cb_skin {
    cb_image atlas; // for the caller to destroy
    int scale;      // texels a unit
    bool slim;
    bool has_overlay;
} cb_skin;

bool cb_skin_prepare(const cb_image *image, cb_arms arms, cb_skin *skin, cb_error *error);

// Paints the default skin into a new image.
bool cb_skin_paint_default(bool slim, cb_image *image, cb_error *error);

// Where the atlas holds one wall of a part's knuckle: the part's top row of texels, with the
// overlay laid over the base.
cb_rect cb_skin_knuckle_strip(const cb_skin *skin, cb_part_id part, cb_side wall);

// The kinds of texel in a rectangle, as flags.
enum {
    CB_TEXELS_SOLID = 1 << 0,
    CB_TEXELS_PARTIAL = 1 << 1,
    CB_TEXELS_CLEAR = 1 << 2,
    CB_TEXELS_FAINT = 1 << 3, // alpha below one half
    CB_TEXELS_NOT_BLACK = 1 << 4,
    CB_TEXELS_NOT_WHITE = 1 << 5,
};

unsigned cb_skin_survey(const cb_skin *skin, cb_rect units);

#endif
