// From a clipped polygon to convex faces of three or four corners on the sample grid.
#include "raster/04_clip/clip.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct grid_point {
    int64_t x, y; // in subsamples from the first sample
    double u, v;
} grid_point;

// The same float operations as 05_setup/snap.h, so that a corner shared with a small face lands on
// the same spot. The clamp only catches what rounding pushed past the guard band.
static int64_t snap(double coordinate, double w, int centre) {
    float limit = (float)(centre + CB_GUARD_BAND) * CB_SUBSAMPLES;
    float position = (float)coordinate * (CB_SUBSAMPLES / (float)w);
    position = position > -limit ? position : -limit;
    position = position < limit ? position : limit;
    return lrintf(position) + (int64_t)centre * CB_SUBSAMPLES;
}

// Twice the area of the triangle; positive when it is clockwise on the screen.
static int64_t turn(grid_point a, grid_point b, grid_point c) {
    return (b.x - a.x) * (c.y - b.y) - (b.y - a.y) * (c.x - b.x);
}

static bool is_convex(const grid_point corner[4]) {
    bool clockwise = false, anticlockwise = false;
    for (int i = 0; i < 4; i++) {
        int64_t area = turn(corner[i], corner[(i + 1) % 4], corner[(i + 2) % 4]);
        clockwise |= area > 0;
        anticlockwise |= area < 0;
    }
    return !(clockwise && anticlockwise);
}

// The blocks of the image that hold the samples between the corners. False if there are none.
static bool blocks_between(const int32_t at[4], int size, int32_t *first, int32_t *last) {
    cb_range samples = cb_samples_between(at);
    int32_t low = samples.first < 0 ? 0 : samples.first;
    int32_t high = samples.last < size ? samples.last : size - 1;
    *first = low / CB_BLOCK;
    *last = high / CB_BLOCK;
    return low <= high;
}

// Twice its area; positive when it is clockwise on the screen.
static int64_t area_of(const grid_point corner[4]) {
    return turn(corner[0], corner[1], corner[2]) + turn(corner[0], corner[2], corner[3]);
}

// About the samples that it covers, and a little for those in its box that it misses.
static size_t work_of(const cb_face *piece, const grid_point corner[4], cb_blocks blocks) {
    int64_t box = (int64_t)(blocks.right - blocks.left + 1) * (blocks.bottom - blocks.top + 1) *
                  CB_BLOCK * CB_BLOCK;
    int64_t own = llabs(area_of(corner)) >> (2 * CB_SUBSAMPLE_BITS + 1);
    bool see_through = piece->flags & (CB_FACE_CUT_OUT | CB_FACE_BLENDED);
    int64_t covered = own + box / 16 < box ? own + box / 16 : box;
    return (size_t)(see_through ? covered * CB_WORK_OF_ALPHA : covered);
}

// The plane through three values at the triangle's corners, by Cramer's rule.
static cb_plane plane_through(const grid_point p[3], const double value[3], const cb_pass *pass) {
    double rise1 = value[1] - value[0], rise2 = value[2] - value[0];
    double scale = CB_SUBSAMPLES / (double)turn(p[0], p[1], p[2]);
    double a = (rise1 * (double)(p[2].y - p[0].y) - rise2 * (double)(p[1].y - p[0].y)) * scale;
    double b = (rise2 * (double)(p[1].x - p[0].x) - rise1 * (double)(p[2].x - p[0].x)) * scale;
    double x = (double)p[0].x / CB_SUBSAMPLES - pass->centre_x;
    double y = (double)p[0].y / CB_SUBSAMPLES - pass->centre_y;
    return (cb_plane){(float)a, (float)b, (float)(value[0] - a * x - b * y)};
}

// The mistake that the affine view shows: u and v themselves taken as linear on the screen.
static void forget_perspective(cb_face *piece, const grid_point p[3], const cb_pass *pass) {
    piece->u_over_w = plane_through(p, (double[]){p[0].u, p[1].u, p[2].u}, pass);
    piece->v_over_w = plane_through(p, (double[]){p[0].v, p[1].v, p[2].v}, pass);
    piece->q = (cb_plane){0, 0, 1};
}

static bool place_piece(cb_face *piece, cb_blocks *blocks, const grid_point corner[4], int winding,
                        const cb_pass *pass) {
    int64_t area = area_of(corner);
    if (area == 0 || area * winding < 0) {
        return false;
    }
    for (int i = 0; i < 4; i++) {
        grid_point next = corner[area > 0 ? i : 3 - i];
        piece->corners.x[i] = (int32_t)next.x;
        piece->corners.y[i] = (int32_t)next.y;
    }
    if (pass->show == CB_VIEW_AFFINE) {
        forget_perspective(piece, corner, pass);
    }
    piece->flags |= CB_FACE_LARGE;

    return blocks_between(piece->corners.x, pass->width, &blocks->left, &blocks->right) &&
           blocks_between(piece->corners.y, pass->height, &blocks->top, &blocks->bottom);
}

static bool snap_polygon(grid_point *points, const cb_polygon_on_screen *polygon,
                         const cb_pass *pass) {
    for (int i = 0; i < polygon->count; i++) {
        cb_screen_vertex p = polygon->at[i];
        if (!(p.w >= FLT_MIN) || !isfinite(p.x + p.y + p.w)) {
            return false;
        }
        points[i] =
            (grid_point){snap(p.x, p.w, pass->centre_x), snap(p.y, p.w, pass->centre_y), p.u, p.v};
    }
    return true;
}

// A fan around the first corner, two triangles at a time where they make a convex whole.
void cb_append_pieces(cb_batch *batch, cb_polygon_on_screen *polygon, const cb_face *shared,
                      int winding, const cb_pass *pass) {
    bool clipped = cb_clip(polygon, pass);
    grid_point points[CB_MAX_CORNERS];
    if (!snap_polygon(points, polygon, pass)) {
        return;
    }
    for (int i = 1; i + 1 < polygon->count; i++) {
        bool pair = i + 2 < polygon->count && pass->show != CB_VIEW_AFFINE;
        grid_point corner[4] = {points[0], points[i], points[i + 1], points[i + 1 + pair]};
        if (pair && is_convex(corner)) {
            i++;
        } else {
            corner[3] = corner[2];
        }
        size_t slots = shared->flags & CB_FACE_SMOOTH ? 2 : 1;
        cb_face *piece = memcpy(batch->faces + batch->slot_count, shared, slots * sizeof *shared);
        if (clipped) {
            piece->nearest = FLT_MAX; // a corner behind the eye has no depth to go by
        }
        cb_blocks blocks;
        if (place_piece(piece, &blocks, corner, winding, pass)) {
            cb_batch_append(batch, batch->slot_count, cb_span_of(blocks));
            batch->slot_count += slots;
            batch->work += work_of(piece, corner, blocks);
        }
    }
}
