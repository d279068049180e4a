// Bounds on how fast a face's texture goes by, for fast paths that judge many samples at once.
#ifndef CB_RASTER_STEPS_H
#define CB_RASTER_STEPS_H

#include "raster/08_texture/brush.h"
#include "raster/frame/lines.h"

#include <math.h>

// The most that u or v changes from one sample of the tile to the next.
typedef struct steps {
    double across, down;
} steps;

INLINE double value_at(cb_plane p, double x, double y) {
    return p.a * x + p.b * y + p.c;
}

// What its rounding errors are in proportion to.
INLINE double size_at(cb_plane p, double x, double y) {
    return fabs(p.a * x) + fabs(p.b * y) + fabsf(p.c);
}

// Written over 1/Q², each derivative of P/Q is linear on the screen, so it and Q are at their
// extremes in the tile's corners. `noise` bounds what rounding can add in footprint_of. The steps
// are infinite near the face's horizon.
INLINE steps steps_of(const tile *t, cb_plane p, cb_plane q) {
    double least_q = INFINITY, across = 0, down = 0, p_size = 0, q_size = 0;
    for (int corner = 0; corner < 4; corner++) {
        double x = t->left - t->pass->centre_x + (corner & 1) * CB_TILE;
        double y = t->top - t->pass->centre_y + (corner >> 1) * CB_TILE;
        double p_here = value_at(p, x, y), q_here = value_at(q, x, y);
        least_q = lesser(least_q, q_here);
        p_size = greater(p_size, size_at(p, x, y));
        q_size = greater(q_size, size_at(q, x, y));
        across = greater(across, fabs(p.a * q_here - p_here * q.a));
        down = greater(down, fabs(p.b * q_here - p_here * q.b));
    }
    if (!(least_q > q_size / 256 + 1e-30 && p_size < 1e30)) {
        return (steps){INFINITY, INFINITY};
    }
    double w = 1 / least_q, noise = p_size * 0x1p-12 * (fabsf(q.a) + fabsf(q.b));
    return (steps){(across + noise) * w * w, (down + noise) * w * w};
}

// Whether no sample of the tile can have a footprint above 1.
static bool is_magnified(const tile *t, const cb_face *face, const cb_texture *texture) {
    steps u = steps_of(t, face->u_over_w, face->q), v = steps_of(t, face->v_over_w, face->q);
    double width = texture->width[0], height = texture->height[0];
    return u.across * u.across * width * width + v.across * v.across * height * height < 0.95 &&
           u.down * u.down * width * width + v.down * v.down * height * height < 0.95;
}

#endif
