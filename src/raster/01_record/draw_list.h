// The draws of a frame, as they were recorded.
#ifndef CB_RASTER_DRAW_LIST_H
#define CB_RASTER_DRAW_LIST_H

#include "raster/frame/allowance.h"
#include "raster/resources/mesh.h"

typedef struct cb_draw_record {
    // From the object to a world whose origin is the eye. Moving the origin before rounding to
    // float keeps a scene as precise a million units out as it is at the centre.
    float model[4][4];
    const cb_mesh_part *part;
    const cb_surface *material;
} cb_draw_record;

// A part of a draw that is skinned or morphed. The deform stage fills in `part`, and points the
// draw at it.
typedef struct cb_deformed_part {
    cb_mesh_part part;
    const cb_vertex_block *block;
    size_t draw;
    size_t first_bone, first_weight, first_vertex, first_color; // in the list's arrays
    bool skinned, morphed, painted;
} cb_deformed_part;

struct cb_draw_list {
    // Threads fill neighbouring lists at once, so each has cache lines of its own.
    _Alignas(128) cb_draw_record *draws;
    size_t count, capacity;
    size_t face_count;
    cb_vec3 eye;
    cb_allowance *allowance;

    cb_deformed_part *deformed;
    size_t deformed_count, deformed_capacity;
    cb_bone_pose *bones;
    size_t bone_count, bone_capacity;
    float *weights;
    size_t weight_count, weight_capacity;
    // Recording only counts these two. The deform stage makes room for them.
    cb_vertex *vertices;
    size_t vertex_count, vertex_capacity;
    cb_vertex_color *colors;
    size_t color_count, color_capacity;

    cb_scratch scratch;
};

static inline cb_deformation cb_draw_list_deformation(const cb_draw_list *list,
                                                      const cb_deformed_part *of) {
    return (cb_deformation){of->morphed ? list->weights + of->first_weight : NULL,
                            of->skinned ? list->bones + of->first_bone : NULL, of->painted};
}

// Empties the list and keeps its memory.
void cb_draw_list_reset(cb_draw_list *list, cb_vec3 eye, cb_allowance *allowance);
void cb_draw_list_free(cb_draw_list *list);

// Copies of the materials given to cb_draw, at addresses that stay put.
typedef struct cb_surface_page cb_surface_page;

typedef struct cb_surface_copies {
    cb_surface_page *first, *current;
    size_t used; // of the current page
} cb_surface_copies;

// Draws in a row that use equal materials get the same copy. NULL if it is refused.
const cb_surface *cb_surface_copies_add(cb_surface_copies *copies, const cb_surface *material,
                                        cb_allowance *allowance);
void cb_surface_copies_reset(cb_surface_copies *copies);
void cb_surface_copies_free(cb_surface_copies *copies);

#endif
