// Which parts of a texture have holes or are translucent. Blockbench blends every face; most need
// only a cut-out or nothing at all, which give the same picture much sooner.
#ifndef CB_FORMATS_BLOCKBENCH_OPACITY_H
#define CB_FORMATS_BLOCKBENCH_OPACITY_H

#include "scene/store.h"

#include <cubist/material.h>

// A summed-area table: each entry counts the texels above and to the left of it.
typedef struct cb_bb_opacity {
    int width, height;
    struct cb_bb_texel_counts *sums;
} cb_bb_opacity;

// The frames of an animated texture, stacked downwards, are laid over one another.
bool cb_bb_survey_opacity(const cb_image *image, int frames, cb_store *store,
                          cb_bb_opacity *opacity, cb_error *error);

// The simplest mode that is right for all the texels between two texture coordinates.
cb_alpha cb_bb_alpha_within(const cb_bb_opacity *opacity, cb_vec2 low, cb_vec2 high);

#endif
