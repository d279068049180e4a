#include "scene/person/knuckle.h"

#include <math.h>

enum { MOST_POINTS = 5 };

// Seen along X, from front to back, in half depths.
typedef struct outline {
    uint32_t count;
    struct {
        double y, z;
    } points[MOST_POINTS];
} outline;

// The round outline shares the full one's slopes as far as the unit circle, and stays within that.
static const outline full_outline = {4, {{0, 1}, {1, 0.5}, {1, -0.5}, {0, -1}}};
static const outline round_outline = {5, {{0, 1}, {0.8, 0.6}, {1, 0}, {0.8, -0.6}, {0, -1}}};

// At the last two, a square limb's knuckle and a slim one's fit however they are turned.
static const double SCALES[CB_KNUCKLE_SHAPES] = {1, 1, 0.985, 0.96, 0.92, 0.87, 0.8, 0.707, 0.6};

cb_knuckle cb_slice_knuckle(const cb_slice *slice, cb_joint_limits limits) {
    cb_vec3 half = cb_vec3_scale(slice->size, 0.5);
    cb_knuckle knuckle = {slice->size.x, slice->size.z, .mirrored = slice->mirrored,
                          .limits = limits, .room = {cb_vec3_scale(half, -1), half}};
    for (cb_side wall = 0; wall < CB_SIDE_TOP; wall++) {
        knuckle.rows[wall] = cb_slice_first_row(slice, wall);
    }
    return knuckle;
}

static void add_filler(cb_faces *faces, const cb_knuckle *knuckle, cb_side wall,
                       const cb_vec3 *corners, uint32_t count) {
    double length = wall == CB_SIDE_FRONT || wall == CB_SIDE_BACK ? knuckle->width : knuckle->depth;
    cb_faces_add_filler(faces, knuckle->rows[wall], wall, knuckle->mirrored ? -length : length,
                        corners, count);
}

static void add_cap(cb_faces *faces, const cb_knuckle *knuckle, double y, cb_side facing) {
    double x = knuckle->width / 2, z = knuckle->depth / (facing == CB_SIDE_TOP ? -2 : 2);
    add_filler(faces, knuckle, CB_SIDE_FRONT,
               (cb_vec3[]){{-x, y, z}, {-x, y, -z}, {x, y, -z}, {x, y, z}}, 4);
}

void cb_faces_close_cut(cb_faces *faces, const cb_slice *slice, const cb_knuckle *below) {
    add_cap(faces, below, slice->centre.y + slice->size.y * (0.5 - slice->bottom), CB_SIDE_BOTTOM);
}

static void add_knuckle(cb_faces *faces, const cb_knuckle *knuckle, cb_knuckle_shape shape) {
    // Bending towards +x, as a knee does, turns the top to the front.
    cb_side outer = knuckle->limits.max.x >= -knuckle->limits.min.x ? CB_SIDE_FRONT : CB_SIDE_BACK;
    const outline *line = shape == CB_KNUCKLE_FULL ? &full_outline : &round_outline;
    double scale = SCALES[shape];
    double x = scale * knuckle->width / 2, r = scale * knuckle->depth / 2;
    cb_vec3 right[MOST_POINTS], left[MOST_POINTS];
    uint32_t last = line->count - 1;
    for (uint32_t i = 0; i <= last; i++) {
        right[i] =
            (cb_vec3){-x, (1 - knuckle->flatness) * r * line->points[i].y, r * line->points[i].z};
        left[last - i] = (cb_vec3){x, right[i].y, right[i].z};
    }
    for (uint32_t i = 0; i < last; i++) {
        cb_side wall = i == 0 ? CB_SIDE_FRONT : i == last - 1 ? CB_SIDE_BACK : outer;
        add_filler(faces, knuckle, wall,
                   (cb_vec3[]){right[i], left[last - i], left[last - i - 1], right[i + 1]}, 4);
    }
    add_filler(faces, knuckle, CB_SIDE_RIGHT, right, line->count);
    add_filler(faces, knuckle, CB_SIDE_LEFT, left, line->count);
    if (scale < 1) {
        add_cap(faces, knuckle, 0, CB_SIDE_TOP);
    }
}

// ---- Choosing the shape ----

typedef struct wardrobe {
    cb_mesh_choice choice;
    double half_width, half_depth;
    cb_bounds nearness; // one over the distance to each of the parent's walls
    int last;
    const cb_mesh *meshes[CB_KNUCKLE_SHAPES];
} wardrobe;

// Less than this, in units or as a fraction, is hidden by the parent's depth bias.
static const double UNSEEN = 5e-5;

static double larger(double a, double b) {
    return a > b ? a : b; // fmax would be a call, and this runs for most joints of a crowd
}

// 1 on a wall, and more outside it.
static double way_out(const cb_bounds *nearness, double x, double z) {
    return larger(larger(x * nearness->min.x, x * nearness->max.x),
                  larger(z * nearness->min.z, z * nearness->max.z));
}

// Of the part of an edge that is above the parent's cut, leaving the end `b` to the next edge.
static double edge_reach(const cb_bounds *nearness, cb_vec3 a, cb_vec3 b) {
    double reach = a.y > UNSEEN ? way_out(nearness, a.x, a.z) : 0;
    if ((a.y > UNSEEN) == (b.y > UNSEEN)) {
        return reach;
    }
    double t = (UNSEEN - a.y) / (b.y - a.y);
    return larger(reach, way_out(nearness, a.x + t * (b.x - a.x), a.z + t * (b.z - a.z)));
}

// How far towards the parent's walls a turned knuckle comes. What lies above the cut is convex,
// so it is enough to look along the edges.
static double reach_of(const wardrobe *w, const outline *line, const cb_mat4 *turn) {
    const double(*m)[4] = turn->m;
    cb_vec3 right[MOST_POINTS], left[MOST_POINTS];
    cb_vec3 x = {m[0][0] * w->half_width, m[1][0] * w->half_width, m[2][0] * w->half_width};
    for (uint32_t i = 0; i < line->count; i++) {
        double y = line->points[i].y * w->half_depth, z = line->points[i].z * w->half_depth;
        cb_vec3 p = {m[0][1] * y + m[0][2] * z, m[1][1] * y + m[1][2] * z,
                     m[2][1] * y + m[2][2] * z};
        right[i] = (cb_vec3){p.x - x.x, p.y - x.y, p.z - x.z};
        left[i] = (cb_vec3){p.x + x.x, p.y + x.y, p.z + x.z};
    }
    double reach = 0;
    for (uint32_t i = 0, before = line->count - 1; i < line->count; before = i++) {
        reach = larger(reach, edge_reach(&w->nearness, right[i], right[before]));
        reach = larger(reach, edge_reach(&w->nearness, left[i], left[before]));
        reach = larger(reach, edge_reach(&w->nearness, right[i], left[i]));
    }
    return reach;
}

static const cb_mesh *choose(const cb_mesh_choice *choice, cb_quat q) {
    const wardrobe *w = (const wardrobe *)choice;
    if (q.y == 0 && q.z == 0 && q.x * q.x < 0.1) { // a plain bend under 37°, as most are
        return w->meshes[CB_KNUCKLE_FULL];
    }
    cb_mat4 turn = cb_mat4_from_quat(q);
    if (reach_of(w, &full_outline, &turn) <= 1 + UNSEEN) {
        return w->meshes[CB_KNUCKLE_FULL];
    }
    int shape = CB_KNUCKLE_ROUND;
    double reach = shape < w->last ? reach_of(w, &round_outline, &turn) : 0;
    while (shape < w->last && reach * SCALES[shape] > 1 + UNSEEN) {
        shape++;
    }
    return w->meshes[shape];
}

static int last_shape(const cb_knuckle *knuckle) {
    if (knuckle->limits.min.z == knuckle->limits.max.z) {
        return CB_KNUCKLE_ROUND; // a hinge
    }
    return CB_KNUCKLE_SHAPES - (knuckle->width < knuckle->depth ? 1 : 2);
}

const cb_mesh_choice *cb_knuckle_meshes(cb_scene *scene, const cb_faces *faces,
                                        const cb_knuckle *knuckle, const cb_mesh **fullest,
                                        cb_error *error) {
    wardrobe *w = cb_store_allocate(&scene->store, 1, sizeof *w, error);
    if (!w) {
        return NULL;
    }
    cb_vec3 min = knuckle->room.min, max = knuckle->room.max;
    *w = (wardrobe){.choice = {choose},
                    .half_width = knuckle->width / 2,
                    .half_depth = knuckle->depth / 2,
                    .nearness = {{1 / min.x, 0, 1 / min.z}, {1 / max.x, 0, 1 / max.z}},
                    .last = last_shape(knuckle)};
    for (int shape = 0; shape <= w->last; shape++) {
        cb_faces whole = *faces;
        add_knuckle(&whole, knuckle, (cb_knuckle_shape)shape);
        if (!cb_faces_finish(&whole, scene, &w->meshes[shape], error)) {
            return NULL;
        }
    }
    *fullest = w->meshes[CB_KNUCKLE_FULL];
    return &w->choice;
}
