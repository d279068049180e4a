// How the skin, and whatever is worn over it, is cut into the cube-person's parts.
#ifndef CB_SCENE_PERSON_PART_H
#define CB_SCENE_PERSON_PART_H

#include "scene/builder.h"
#include "scene/person/anatomy.h"
#include "scene/person/knuckle.h"

// The part's share of `box`, which is its own box grown on every side.
cb_slice cb_part_slice(cb_part_id id, cb_skin_box box, cb_layer layer, double growth);

// The knuckle of such a slice, under a parent that is grown alike. Its rows are the slice's first.
cb_knuckle cb_part_knuckle(cb_part_id part, const cb_slice *slice);

// Any two parts can come to overlap in one plane: a bent knee's sides, folded arms, a leg swung
// across the other. So each has a rank of its own. A parent outranks its child, which hides the
// knuckles at rest.
extern const int cb_part_ranks[CB_PART_COUNT];

// Armour outranks what it covers, so its two are added to a part's rank. What hangs loose has ranks
// from the last downwards. A high one would let the edges of hidden faces show through as dots.
enum { CB_RANK_LEGGINGS = 1, CB_RANK_ARMOR = 2, CB_RANK_LOOSE = -7 };

// The meshes of one piece. A coat with nothing to show has none.
typedef struct cb_piece {
    const cb_mesh *meshes[CB_COAT_COUNT];
    const cb_mesh_choice *choices[CB_COAT_COUNT];
} cb_piece;

// Makes one coat's meshes of the faces, and of the knuckle unless that is NULL.
bool cb_piece_finish(cb_piece *piece, cb_coat coat, const cb_faces *faces,
                     const cb_knuckle *knuckle, cb_builder *builder);

// Gives the node one coat, if the piece has it.
bool cb_piece_dress(const cb_piece *piece, cb_coat coat, const cb_texture *texture, int rank,
                    cb_builder *builder, cb_node_def *node);

// Adds a node for each of the piece's coats that have holes.
bool cb_piece_add(const cb_piece *piece, const cb_texture *texture, int rank, cb_builder *builder);

// All of that at once, for a slice of something worn. `knuckles` are its own and that of the slice
// below it, and either may be NULL.
bool cb_slice_add(const cb_atlas *atlas, const cb_slice *slice, const cb_knuckle *const knuckles[2],
                  const cb_texture *texture, int rank, cb_builder *builder);

#endif
