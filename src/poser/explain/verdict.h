// What culling and clipping do to one face, found with the rasterizer's own clipper.
#ifndef CB_POSER_EXPLAIN_VERDICT_H
#define CB_POSER_EXPLAIN_VERDICT_H

#include "raster/frame/pass.h"
#include "raster/resources/mesh_query.h"

typedef enum cb_fate { CB_FATE_KEPT, CB_FATE_CUT, CB_FATE_BACK, CB_FATE_OUTSIDE, CB_FATES } cb_fate;

enum { CB_MOST_CUT_CORNERS = 10 };

typedef struct cb_face_verdict {
    cb_fate fate;
    int count; // of the corners that are left of a cut face
    cb_vec3 corners[CB_MOST_CUT_CORNERS];
    bool is_new[CB_MOST_CUT_CORNERS];
} cb_face_verdict;

// The face is in the world. `front` is 1, or -1 if its matrix mirrors, or 0 if both sides show.
cb_face_verdict cb_judge_face(const cb_pass *pass, const cb_polygon *face, double front);

#endif
