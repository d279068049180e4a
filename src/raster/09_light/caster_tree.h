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
    CB_MOST_BACKDROPS = 4,
    // A box is the greatest x, y, -x, -y and z in it. It has no far end, since shadows have none.
    CB_SIDES = 5,

    // A face's entry in the tree is its place, and then its name: its draw and its number there.
    CB_NAME_BITS = 35,
    // A place is a cell's x and y with their bits interleaved, and above them two that keep apart
    // what would swell each other's boxes: a mesh's far side and near side, large faces and small.
    CB_CELL_BITS = 13,
    CB_TURNED = 1 << 2 * CB_CELL_BITS,
    CB_LARGE = 2 * CB_TURNED,
    CB_LOOSE = 2 * CB_LARGE, // a third tells a single face from a whole part
};

_Static_assert((uint64_t)CB_MAX_FRAME_FACES *CB_PART_FACES < 1ull << CB_NAME_BITS, "names fit");
_Static_assert(CB_MAX_FRAME_FACES < 1 << 4 * (CB_TREE_LEVELS + 1), "the tree is deep enough");

typedef struct cb_boxes {
    _Alignas(64) float side[CB_SIDES][CB_BRANCHES];
} cb_boxes;

// The box of a whole part, turned as the part is.
typedef struct cb_hull {
    float centre[3], arms[3][3]; // its corners are the centre, plus or minus each arm
    float doubt;                 // more than rounding can put a face outside it
    bool has_holes;
    // What setting it up will read, so that all of it can be fetched at once.
    uint8_t vertex_count;
    uint16_t faces; // a bit for each that is needed
    int depth_bias;
    const cb_draw_record *draw;
    const cb_vertex *vertices;
    const cb_corner_indices *indices;
} cb_hull;

struct cb_caster_tree {
    cb_matrix axes;   // from the eye-centred world
    float depth_span; // from the near plane to the far one of an orthographic lens, otherwise 0
    float grid_left, grid_bottom, cells_a_unit, large_reach;

    const cb_draw_record **draws;
    // In order of place. The first `whole_count` are a leaf each, and have a hull. Each CB_BRANCHES
    // of the rest are a leaf.
    uint64_t *entries;
    cb_hull *hulls;
    size_t entry_count, whole_count, leaf_count;
    // A few large faces, such as a floor, would swell every box above them. So they come after the
    // other entries, as leaf `leaf_count`, which is in no node.
    size_t backdrop_count;
    // Node n of a level has the boxes of nodes 16n to 16n + 15 of the level before, or of leaves.
    cb_boxes *levels[CB_TREE_LEVELS];
    int root_level;
};

// A part of a few faces, such as a box, is a leaf by itself.
static inline bool cb_is_whole_leaf(const cb_draw_record *draw) {
    const float *w = draw->model[3];
    return draw->part->face_count >= 4 && draw->part->face_count <= CB_BRANCHES && w[0] == 0 &&
           w[1] == 0 && w[2] == 0 && w[3] == 1;
}

static inline const uint64_t *cb_loose_entries(const cb_caster_tree *tree, size_t leaf) {
    return tree->entries + tree->whole_count + (leaf - tree->whole_count) * CB_BRANCHES;
}

// Returns how many faces the leaf has. The last is repeated to fill it.
static inline int cb_loose_leaf(const cb_caster_tree *tree, size_t leaf,
                                uint64_t out[CB_BRANCHES]) {
    const uint64_t *end = tree->entries + tree->entry_count;
    const uint64_t *first = leaf < tree->leaf_count ? cb_loose_entries(tree, leaf) : end;
    size_t left = leaf < tree->leaf_count ? (size_t)(end - first) : tree->backdrop_count;
    for (size_t i = 0; i < CB_BRANCHES; i++) {
        out[i] = first[i < left ? i : left - 1];
    }
    return left < CB_BRANCHES ? (int)left : CB_BRANCHES;
}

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

// Fills in its hull, and its box in the first level.
void cb_bound_whole_leaf(const cb_caster_tree *tree, size_t leaf);

// What a frame keeps the tree in.
typedef struct cb_caster_memory {
    cb_workspace starts, draws, entries, hulls, counts, nodes;
} cb_caster_memory;

void cb_caster_memory_free(cb_caster_memory *memory);

#endif
