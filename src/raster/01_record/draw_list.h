// The draws of a frame, as they were recorded.
#ifndef CB_RASTER_DRAW_LIST_H
#define CB_RASTER_DRAW_LIST_H

#include "raster/resources/mesh.h"

typedef struct cb_draw_record {
    // From the object to a world whose origin is the eye. Moving the origin before rounding to
    // float keeps a scene as precise a million units out as it is at the centre.
    float model[4][4];
    const cb_mesh_part *part;
    const cb_material *material;
} cb_draw_record;

struct cb_draw_list {
    // Threads fill neighbouring lists at once, so each has cache lines of its own.
    _Alignas(128) cb_draw_record *draws;
    size_t count, capacity;
    size_t face_count;
    cb_vec3 eye;
    bool out_of_memory;
};

// Empties the list and keeps its memory.
void cb_draw_list_reset(cb_draw_list *list, cb_vec3 eye);

// Copies of the materials given to cb_draw, at addresses that stay put.
typedef struct cb_material_page cb_material_page;

typedef struct cb_material_copies {
    cb_material_page *first, *current;
    size_t used; // of the current page
} cb_material_copies;

// Draws in a row that use equal materials get the same copy. NULL means no memory.
const cb_material *cb_material_copies_add(cb_material_copies *copies, const cb_material *material);
void cb_material_copies_reset(cb_material_copies *copies);
void cb_material_copies_free(cb_material_copies *copies);

#endif
