// The faces of boxes that unfold as a skin's do, and of slices cut from them.
#ifndef CB_SCENE_PERSON_FACES_H
#define CB_SCENE_PERSON_FACES_H

#include "scene/person/atlas.h"
#include "scene/person/layout.h"
#include "scene/scene.h"

#define CB_MAX_FACES 16

// A small mesh in the making. It starts zeroed but for the atlas.
typedef struct cb_faces {
    const cb_atlas *atlas;
    size_t vertex_count, triangle_count;
    cb_vec3 positions[4 * CB_MAX_FACES];
    cb_vec2 uvs[4 * CB_MAX_FACES];
    uint32_t triangles[6 * CB_MAX_FACES];
} cb_faces;

// Leaves `mesh` NULL if there are no faces.
bool cb_faces_finish(const cb_faces *faces, cb_scene *scene, const cb_mesh **mesh, cb_error *error);

// A convex face that stretches one row of texels from a wall `length` long, or minus that if the
// row runs backwards. Each corner takes the texel that is level with it across that wall, so that
// stripes run on around a bend.
void cb_faces_add_filler(cb_faces *faces, cb_rect row, cb_side wall, double length,
                         const cb_vec3 *corners, uint32_t count);

// A surface is drawn in up to three coats, each with its own kind of material.
typedef enum cb_coat {
    CB_COAT_BASE,    // opaque, whatever its alpha
    CB_COAT_SOLID,   // of a layer with holes, the faces that have opaque texels
    CB_COAT_PARTIAL, // and those that have texels to blend
    CB_COAT_COUNT,
} cb_coat;

// Of two faces in one plane, the one with the higher rank shows.
cb_material cb_coat_material(const cb_texture *texture, cb_coat coat, int rank);

typedef struct cb_slice {
    cb_skin_box box;
    cb_layer layer;
    cb_vec3 centre, size; // of the whole box, from the slice's joint
    double top, bottom;   // where the slice is cut from it, as fractions of the way down
    bool mirrored;        // in x, as the left limbs of armour are
    bool turned;          // about y, so that its front is at the back
} cb_slice;

// The first and the last row of the texels that a slice shows on a wall.
cb_rect cb_slice_first_row(const cb_slice *slice, cb_side wall);
cb_rect cb_slice_last_row(const cb_slice *slice, cb_side wall);

// Each leaves out the faces on which the coat has nothing to show. A cut is left open.
void cb_faces_add_side(cb_faces *faces, const cb_slice *slice, cb_coat coat, cb_side side);
void cb_faces_add_slice(cb_faces *faces, const cb_slice *slice, cb_coat coat);

#endif
