// A texture that is laid out in units: a skin, a cape or armour, at any whole scale.
#ifndef CB_SCENE_PERSON_ATLAS_H
#define CB_SCENE_PERSON_ATLAS_H

#include <cubist/render.h>

typedef struct cb_atlas {
    cb_image image;
    int scale; // texels a unit
} cb_atlas;

// Both ends are included.
typedef struct cb_alphas {
    uint8_t least, most;
} cb_alphas;

#define CB_ALPHAS_SOLID ((cb_alphas){255, 255})
#define CB_ALPHAS_PARTIAL ((cb_alphas){1, 254})
#define CB_ALPHAS_SEE_THROUGH ((cb_alphas){0, 254})

// The scale at which a layout of so many units fills the image exactly, or 0 if there is none.
int cb_atlas_scale(int width, int height, int units_wide, int units_high);

// Texel (x, y) of a rectangle that is given in units.
cb_color *cb_atlas_texel(const cb_atlas *atlas, cb_rect units, int x, int y);

// How many of a rectangle's texels have such an alpha, and whether any has.
size_t cb_atlas_count(const cb_atlas *atlas, cb_rect units, cb_alphas alphas);
bool cb_atlas_has(const cb_atlas *atlas, cb_rect units, cb_alphas alphas);

#endif
