// Clipping in homogeneous space (Sutherland and Hodgman). Before the divide, each side of the
// visible volume is a plane and an edge is a straight line, even where it passes behind the eye.
#include "raster/04_clip/clip.h"

// The inside is where x·plane.x + y·plane.y + z·plane.z + w·plane.w ≥ 0.
static double distance(cb_vec4 plane, const cb_screen_vertex *p) {
    return plane.x * p->x + plane.y * p->y + plane.z * p->z + plane.w * p->w;
}

// Always measured from the inside end, so that two faces sharing the edge get the same point.
static cb_screen_vertex crossing(cb_vec4 plane, const cb_screen_vertex *in,
                                 const cb_screen_vertex *out) {
    double t = distance(plane, in) / (distance(plane, in) - distance(plane, out));
    return (cb_screen_vertex){
        in->x + t * (out->x - in->x), in->y + t * (out->y - in->y), in->z + t * (out->z - in->z),
        in->w + t * (out->w - in->w), in->u + t * (out->u - in->u), in->v + t * (out->v - in->v),
    };
}

// Rounding can dent a polygon so that it crosses a plane four times. Such a sliver may lose
// corners.
static void append(cb_polygon_on_screen *polygon, cb_screen_vertex vertex) {
    if (polygon->count < CB_MAX_CORNERS) {
        polygon->at[polygon->count++] = vertex;
    }
}

static bool is_inside(const cb_polygon_on_screen *polygon, cb_vec4 plane) {
    bool inside = true;
    for (int i = 0; i < polygon->count; i++) {
        inside &= distance(plane, &polygon->at[i]) >= 0;
    }
    return inside;
}

static void cut(cb_polygon_on_screen *polygon, cb_vec4 plane) {
    cb_polygon_on_screen whole = *polygon;
    polygon->count = 0;
    for (int i = 0; i < whole.count; i++) {
        const cb_screen_vertex *from = &whole.at[i], *to = &whole.at[(i + 1) % whole.count];
        bool from_inside = distance(plane, from) >= 0, to_inside = distance(plane, to) >= 0;
        if (from_inside) {
            append(polygon, *from);
        }
        if (from_inside != to_inside) {
            append(polygon, from_inside ? crossing(plane, from, to) : crossing(plane, to, from));
        }
    }
}

bool cb_clip(cb_polygon_on_screen *polygon, const cb_pass *pass) {
    double reach_x = pass->centre_x + CB_GUARD_BAND, reach_y = pass->centre_y + CB_GUARD_BAND;
    const cb_vec4 planes[6] = {
        {0, 0, -1, 2},      {0, 0, 1, 0}, // near and far: depth from 2 to 0
        {1, 0, 0, reach_x}, {-1, 0, 0, reach_x}, {0, 1, 0, reach_y}, {0, -1, 0, reach_y},
    };
    bool clipped = false;
    for (int i = 0; i < 6; i++) {
        if (!is_inside(polygon, planes[i])) {
            cut(polygon, planes[i]);
            clipped = true;
        }
    }
    return clipped;
}
