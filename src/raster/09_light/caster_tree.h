// The faces that cast shadows, in a tree of boxes as the light sees them. In the light's space x
// and y run across the light, z towards it, and the eye is the origin. So a sample's ray to the
// light is all the points with its x and y and a greater z.
#ifndef CB_RASTER_CASTER_TREE_H
#define CB_RASTER_CASTER_TREE_H

#include "raster/01_record/draw_list.h"
#include "raster/frame/pass.h"
#include "raster/resources/texture.h"

enum {
    CB_BRANCHES = 16, // faces in a leaf, and children of a node
    CB_TREE_LEVELS = 6,
    // A box is the greatest x, y, -x, -y and z in it. It has no far end, since shadows have none.
    CB_SIDES = 5,

    // A face's entry in the tree is its place, and then its name: its draw and its number there.
    CB_NAME_BITS = 35,
    // A place is a cell's x and y with their bits interleaved, and above them two that keep apart
    // what would swell each other's boxes: a mesh's far side and near side, large faces and small.
    CB_CELL_BITS = 13,
    CB_TURNED = 1 << 2 * CB_CELL_BITS,
    CB_SMALL = 2 * CB_TURNED,
};

_Static_assert((uint64_t)CB_MAX_FRAME_FACES *CB_PART_FACES < 1ull << CB_NAME_BITS, "names fit");
_Static_assert(CB_MAX_FRAME_FACES < 1 << 4 * (CB_TREE_LEVELS + 1), "the tree is deep enough");

typedef struct cb_boxes {
    _Alignas(64) float side[CB_SIDES][CB_BRANCHES];
} cb_boxes;

struct cb_caster_tree {
    cb_matrix axes;   // from the eye-centred world
    float depth_span; // from the near plane to the far one of an orthographic lens, otherwise 0
    float grid_left, grid_bottom, cells_a_unit, large_reach;

    const cb_draw_record **draws;
    uint64_t *entries; // in order of place; each CB_BRANCHES of them are a leaf
    size_t leaf_count;
    // Node n of a level has the boxes of nodes 16n to 16n + 15 of the level before, or of leaves.
    cb_boxes *levels[CB_TREE_LEVELS];
    int root_level;
};

static inline const cb_draw_record *cb_entry_draw(const cb_caster_tree *tree, uint64_t entry) {
    return tree->draws[(entry & ((1ull << CB_NAME_BITS) - 1)) / CB_PART_FACES];
}

static inline cb_corner_indices cb_entry_corners(const cb_draw_record *draw, uint64_t entry) {
    return draw->part->indices[entry % CB_PART_FACES];
}

// Whether the alpha that decides where a material casts a shadow may vary across a face.
static inline bool cb_casts_holes(const cb_surface *material) {
    return material->alpha != CB_ALPHA_OPAQUE &&
           (material->vertex_colors || (material->texture && material->texture->has_alpha));
}

// What a frame keeps the tree in.
typedef struct cb_caster_memory {
    cb_workspace starts, draws, entries, counts, nodes;
} cb_caster_memory;

void cb_caster_memory_free(cb_caster_memory *memory);

#endif
