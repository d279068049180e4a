#include "scene/person/part_mesh.h"

#include "math/space.h"

#include <math.h>

// A point on one side of a box: the fractions across and down that side's rectangle in the skin.
typedef struct spot {
    double across, down;
} spot;

// What is being built.
typedef struct slice {
    cb_part_mesh *mesh;
    const cb_skin *skin;
    cb_part_id part;
    cb_skin_box box;
    cb_layer layer;
    cb_vec3 centre, size; // of the whole box in this layer, from the joint
    double top, bottom;   // where the part is cut from it, as fractions of the way down
} slice;

// The directions in which a side faces, and in which its image runs right and down.
static const struct {
    cb_vec3 out, right, down;
} side_axes[CB_SIDE_COUNT] = {
    [CB_SIDE_RIGHT] = {{-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
    [CB_SIDE_FRONT] = {{0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
    [CB_SIDE_LEFT] = {{1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
    [CB_SIDE_BACK] = {{0, 0, -1}, {-1, 0, 0}, {0, -1, 0}},
    [CB_SIDE_TOP] = {{0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
    [CB_SIDE_BOTTOM] = {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}},
};

static cb_vec3 position_of(const slice *s, cb_side side, spot at) {
    cb_vec3 p = cb_vec3_scale(side_axes[side].out, 0.5);
    p = cb_vec3_add_scaled(p, side_axes[side].right, at.across - 0.5);
    p = cb_vec3_add_scaled(p, side_axes[side].down, at.down - 0.5);
    return cb_vec3_add(s->centre, (cb_vec3){p.x * s->size.x, p.y * s->size.y, p.z * s->size.z});
}

// Cuts fall on thirds and fiftieths, which leave rounding errors. Snapping removes them, so that
// the slices of a limb meet exactly and a face ends exactly on a texel's edge.
static double snap(double units) {
    return floor(units * 4096 + 0.5) / 4096;
}

static void add_vertex(cb_part_mesh *mesh, cb_vec3 position, cb_rect rect, spot at) {
    mesh->positions[mesh->vertex_count] =
        (cb_vec3){snap(position.x), snap(position.y), snap(position.z)};
    mesh->uvs[mesh->vertex_count++] =
        (cb_vec2){snap(rect.x + at.across * rect.width) / CB_SKIN_UNITS,
                  snap(rect.y + at.down * rect.height) / CB_SKIN_UNITS};
}

// Joins the latest vertices, which run counter-clockwise, in a fan.
static void close_face(cb_part_mesh *mesh, uint32_t corners) {
    uint32_t first = (uint32_t)mesh->vertex_count - corners;
    for (uint32_t i = 2; i < corners; i++) {
        uint32_t *triangle = &mesh->triangles[3 * mesh->triangle_count++];
        triangle[0] = first;
        triangle[1] = first + i - 1;
        triangle[2] = first + i;
    }
}

// ---- The sides of the box ----

static bool coat_needs(const slice *s, cb_coat coat, cb_rect rect, double top, double bottom) {
    if (coat == CB_COAT_BASE) {
        return true;
    }
    int first = (int)floor(top * rect.height), end = (int)ceil(bottom * rect.height);
    unsigned kinds =
        cb_skin_survey(s->skin, (cb_rect){rect.x, rect.y + first, rect.width, end - first});
    return kinds & (coat == CB_COAT_SOLID ? CB_TEXELS_SOLID : CB_TEXELS_PARTIAL);
}

static void add_side(const slice *s, cb_coat coat, cb_side side) {
    double top = side < CB_SIDE_TOP ? s->top : 0, bottom = side < CB_SIDE_TOP ? s->bottom : 1;
    cb_rect rect = cb_layout_side(&s->box, s->layer, side);
    if (!coat_needs(s, coat, rect, top, bottom)) {
        return;
    }
    // The bottom's image is mirrored when seen from outside, so its corners go the other way round.
    spot corners[4] = {{0, top}, {0, bottom}, {1, bottom}, {1, top}};
    for (int i = 0; i < 4; i++) {
        spot at = corners[side == CB_SIDE_BOTTOM ? 3 - i : i];
        add_vertex(s->mesh, position_of(s, side, at), rect, at);
    }
    close_face(s->mesh, 4);
}

// ---- Closing the cuts ----

// A face that stretches one row of a knuckle strip. Each corner takes the texel that is level with
// it across that wall, so that stripes run on around a bend.
static void add_filler(const slice *s, cb_part_id knuckle, cb_side wall, const cb_vec3 *corners,
                       uint32_t count) {
    cb_rect strip = cb_skin_knuckle_strip(s->skin, knuckle, wall);
    for (uint32_t i = 0; i < count; i++) {
        double across = cb_vec3_dot(corners[i], side_axes[wall].right) / strip.width + 0.5;
        add_vertex(s->mesh, corners[i], strip, (spot){across, 0.5});
    }
    close_face(s->mesh, count);
}

// Seen along X, a knuckle is a trapezoid that stays within 0.25 of the circle that the edges of the
// cut sweep about the joint. At a right angle its top is flush with the parent's outer wall.
static void add_knuckle(const slice *s) {
    double x = s->size.x / 2, r = s->size.z / 2;
    cb_vec3 left[4] = {{x, 0, r}, {x, r, r / 2}, {x, r, -r / 2}, {x, 0, -r}}, right[4];
    for (int i = 0; i < 4; i++) {
        right[i] = (cb_vec3){-x, left[i].y, left[i].z};
    }
    // Bending towards +x, as a knee does, turns the top to the front.
    const cb_joint_limits *limits = &cb_parts[s->part].limits;
    cb_side outer = limits->max.x >= -limits->min.x ? CB_SIDE_FRONT : CB_SIDE_BACK;
    cb_side walls[3] = {CB_SIDE_FRONT, outer, CB_SIDE_BACK};
    for (int i = 0; i < 3; i++) {
        add_filler(s, s->part, walls[i], (cb_vec3[]){right[i], left[i], left[i + 1], right[i + 1]},
                   4);
    }
    add_filler(s, s->part, CB_SIDE_RIGHT, right, 4);
    add_filler(s, s->part, CB_SIDE_LEFT, (cb_vec3[]){left[3], left[2], left[1], left[0]}, 4);
}

// The lower cut shows when the next part twists, and takes the colours of that part's knuckle.
static void add_lower_cap(const slice *s) {
    double x = s->size.x / 2, z = s->size.z / 2;
    double y = cb_parts[s->part].bottom - cb_parts[s->part].joint_y;
    add_filler(s, s->part + 1, CB_SIDE_FRONT,
               (cb_vec3[]){{-x, y, z}, {-x, y, -z}, {x, y, -z}, {x, y, z}}, 4);
}

// ---- The whole part ----

static slice slice_of(cb_part_mesh *mesh, const cb_skin *skin, cb_part_id id, cb_layer layer) {
    const cb_part *part = &cb_parts[id];
    cb_skin_box box = cb_layout_box(part->box, skin->slim);
    double growth = layer == CB_LAYER_OVERLAY ? box.growth : 0;
    slice s = {.mesh = mesh, .skin = skin, .part = id, .box = box, .layer = layer};
    s.centre = (cb_vec3){0, box.y + box.height / 2.0 - part->joint_y, 0};
    s.size = (cb_vec3){box.width + 2 * growth, box.height + 2 * growth, box.depth + 2 * growth};

    // The overlay is stretched over a taller box, so it is cut at the same heights as the base but
    // in the middle of a texel.
    int box_top = box.y + box.height;
    s.top = part->top == box_top ? 0 : (box_top + growth - part->top) / s.size.y;
    s.bottom = part->bottom == box.y ? 1 : (box_top + growth - part->bottom) / s.size.y;
    return s;
}

void cb_part_mesh_build(cb_part_mesh *mesh, const cb_skin *skin, cb_part_id part, cb_coat coat) {
    mesh->vertex_count = mesh->triangle_count = 0;
    bool base = coat == CB_COAT_BASE;
    if (!base && !skin->has_overlay) {
        return;
    }
    slice s = slice_of(mesh, skin, part, base ? CB_LAYER_BASE : CB_LAYER_OVERLAY);
    for (cb_side wall = 0; wall < CB_SIDE_TOP; wall++) {
        add_side(&s, coat, wall);
    }
    if (base && cb_part_has_knuckle(part)) {
        add_knuckle(&s);
    } else if (s.top == 0) {
        add_side(&s, coat, CB_SIDE_TOP);
    }
    if (s.bottom == 1) {
        add_side(&s, coat, CB_SIDE_BOTTOM);
    } else if (base) {
        add_lower_cap(&s);
    }
}
