// The verdicts on a scene's faces, counted, and ready to draw in a colour each.
#ifndef CB_POSER_EXPLAIN_FATES_H
#define CB_POSER_EXPLAIN_FATES_H

#include "poser/explain/verdict.h"
#include "scene/walk.h"

enum { CB_MOST_JUDGED_FACES = 200000 };

extern const cb_color cb_fate_colors[CB_FATES];

typedef struct cb_points {
    cb_vec3 *at;
    size_t count, capacity;
} cb_points;

// All zeros is empty. Points are in the world.
typedef struct cb_fates {
    size_t faces[CB_FATES];
    // Three points each. What is left of a cut face is under CUT, and all of it under OUTSIDE.
    cb_points triangles[CB_FATES];
    cb_mesh *meshes[CB_FATES]; // of those; or NULL
    cb_points new_corners;
    bool figures_only;
    size_t end_place; // from here on there were too many faces to judge
} cb_fates;

void cb_fates_find(cb_fates *fates, const cb_scene *scene, double time, const cb_frame_def *camera,
                   bool figures_only);
void cb_fates_destroy(cb_fates *fates);

// The judged faces in their colours, and the rest of the scene as it is.
void cb_fates_draw(const cb_fates *fates, const cb_scene *scene, double time, cb_frame *frame);

#endif
