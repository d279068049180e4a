// The tree only names its faces. A thread sets a leaf's up when a ray first reaches it, and keeps
// the latest leaves in a store of its own, which is small enough to stay in the cache.
#ifndef CB_RASTER_CASTER_STORE_H
#define CB_RASTER_CASTER_STORE_H

#include "raster/05_setup/face.h"
#include "raster/06_bin/block_set.h"
#include "raster/09_light/caster_tree.h"

enum { CB_STORED_LEAVES = 512, CB_SHORTLISTS = 8, CB_SHORTLIST_CASTERS = 16 };

// What decides where a cut-out caster is solid.
typedef struct cb_stencil {
    const cb_surface *material; // NULL if it is solid throughout
    // An attribute is [0] + [1]·E₀ + [2]·E₁, where those are the first two edge functions.
    float uv[2][3], alpha[3];
    float least_uv[2], most_uv[2]; // for CB_TILING_FACE

    // For a face of a `nearest` atlas, otherwise NULL: the first texel inside the border.
    const uint16_t *texels;
    float size[2];
    int32_t row_step;    // as a pair with 1
    int32_t least_solid; // of the texels' alphas
} cb_stencil;

// A face in the light's space.
typedef struct cb_caster {
    // Within an edge, a·x + b·y + c ≥ 0. The fourth numbers are the face's plane, whose unit normal
    // is on the side of the light.
    _Alignas(64) float rows[4][4];
    float box[CB_SIDES];
    float area; // twice that of the first three corners
    cb_stencil stencil;
} cb_caster;

typedef struct cb_leaf {
    cb_boxes boxes;
    int count;
    unsigned stencilled; // a bit for each caster whose stencil has been filled in
    const cb_hull *hull; // or NULL. With one, an entry is only a face's number
    cb_caster casters[CB_BRANCHES];
    uint64_t entries[CB_BRANCHES];
} cb_leaf;

typedef enum cb_verdict {
    CB_LIT,
    CB_DARK,
    CB_LISTED,  // only the listed casters can shadow it
    CB_CROWDED, // too many can
} cb_verdict;

// A caster that stops some of a face's rays.
typedef struct cb_suspect {
    cb_caster caster;
    cb_block_set doubtful; // the blocks whose rays must be tested against it
    cb_block_set covered;  // where only its holes let any through
} cb_suspect;

// What may shadow one face within one tile.
typedef struct cb_shortlist {
    cb_verdict verdict;
    int count;
    cb_block_set dark, doubtful; // the second for any suspect
    cb_suspect suspects[CB_SHORTLIST_CASTERS];
} cb_shortlist;

typedef struct cb_receiver {
    const cb_face *face;
    int left, top; // of the tile
} cb_receiver;

enum { CB_SPARE_ROOM = 64 };

typedef struct cb_caster_store {
    int32_t labels[CB_TILE * CB_TILE + CB_SPARE_ROOM]; // of one face's samples
    cb_receiver receivers[CB_SHORTLISTS];
    cb_shortlist shortlists[CB_SHORTLISTS];
    unsigned oldest_shortlist;
    size_t held[CB_STORED_LEAVES]; // leaf n can only be in slot n % CB_STORED_LEAVES
    cb_leaf leaves[];
} cb_caster_store;

// False if it is refused.
static inline bool cb_caster_store_reset(cb_workspace *buffer, const cb_caster_tree *tree,
                                         cb_allowance *allowance) {
    size_t slots = tree->leaf_count < CB_STORED_LEAVES ? tree->leaf_count + 1 : CB_STORED_LEAVES;
    cb_caster_store *store =
        cb_workspace_room(buffer, 1, sizeof *store + slots * sizeof(cb_leaf), allowance);
    if (!store) {
        return false;
    }
    for (size_t i = 0; i < CB_SHORTLISTS; i++) {
        store->receivers[i] = (cb_receiver){0};
    }
    store->oldest_shortlist = 0;
    for (size_t i = 0; i < slots; i++) {
        store->held[i] = SIZE_MAX;
    }
    return true;
}

#endif
