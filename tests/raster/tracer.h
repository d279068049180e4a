// A plain ray tracer in double precision, to hold shadows to. It sees both sides of every face.
#ifndef CB_TESTS_TRACER_H
#define CB_TESTS_TRACER_H

#include "raster/raster.h"

enum { TRACER_TRIANGLES = 8192, TRACER_GROUP = 32 };

typedef struct traced_triangle {
    cb_vec3 corners[3];
    cb_vec2 uvs[3];
    double alphas[3];
    const cb_surface *surface;
} traced_triangle;

// All zeros is empty.
typedef struct tracer {
    traced_triangle triangles[TRACER_TRIANGLES];
    cb_bounds groups[TRACER_TRIANGLES / TRACER_GROUP];
    int count;
} tracer;

// As cb_draw_surface, but the surface is not copied.
void tracer_add(tracer *t, const cb_mesh *mesh, const cb_deformation *deformation, cb_mat4 model,
                const cb_surface *surface);

// Whether something keeps the light from what is seen at a point of the picture, -1 to 1 each way.
bool tracer_sees_shadow(const tracer *t, const cb_frame_def *def, double x, double y);

#endif
