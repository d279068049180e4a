#include "scene/person/faces.h"

#include "math/space.h"

#include <math.h>

enum { BIAS_PER_RANK = 2 }; // which leaves a step for the poser's highlight

// A point on one side of a box: the fractions across and down that side's rectangle in the atlas.
typedef struct spot {
    double across, down;
} spot;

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

// Cuts fall on thirds and fiftieths, which leave rounding errors. Snapping removes them, so that
// the slices of a limb meet exactly and a face ends exactly on a texel's edge.
static double snap(double units) {
    return floor(units * 4096 + 0.5) / 4096;
}

static void add_vertex(cb_faces *faces, cb_vec3 position, cb_rect rect, spot at) {
    const cb_atlas *atlas = faces->atlas;
    faces->positions[faces->vertex_count] =
        (cb_vec3){snap(position.x), snap(position.y), snap(position.z)};
    faces->uvs[faces->vertex_count++] =
        (cb_vec2){snap(rect.x + at.across * rect.width) * atlas->scale / atlas->image.width,
                  snap(rect.y + at.down * rect.height) * atlas->scale / atlas->image.height};
}

// Joins the latest vertices, which run counter-clockwise, in a fan.
static void close_face(cb_faces *faces, uint32_t corners) {
    uint32_t first = (uint32_t)faces->vertex_count - corners;
    for (uint32_t i = 2; i < corners; i++) {
        uint32_t *triangle = &faces->triangles[3 * faces->triangle_count++];
        triangle[0] = first;
        triangle[1] = first + i - 1;
        triangle[2] = first + i;
    }
}

bool cb_faces_finish(const cb_faces *faces, cb_scene *scene, const cb_mesh **mesh,
                     cb_error *error) {
    cb_mesh_def def = {.vertex_count = faces->vertex_count,
                       .positions = faces->positions,
                       .uvs = faces->uvs,
                       .triangle_count = faces->triangle_count,
                       .triangles = faces->triangles};
    *mesh = faces->triangle_count > 0 ? cb_scene_add_mesh(scene, &def, error) : NULL;
    return *mesh || faces->triangle_count == 0;
}

void cb_faces_add_filler(cb_faces *faces, cb_rect row, cb_side wall, double length,
                         const cb_vec3 *corners, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        double across = cb_vec3_dot(corners[i], side_axes[wall].right) / length + 0.5;
        add_vertex(faces, corners[i], row, (spot){across, 0.5});
    }
    close_face(faces, count);
}

cb_material cb_coat_material(const cb_texture *texture, cb_coat coat, int rank) {
    static const cb_alpha alphas[CB_COAT_COUNT] = {CB_ALPHA_OPAQUE, CB_ALPHA_MASK, CB_ALPHA_BLEND};
    cb_material material = cb_material_default();
    material.texture = texture;
    material.filter = CB_FILTER_NEAREST;
    material.wrap = CB_WRAP_FACE;
    material.alpha = alphas[coat];
    // The solid coat has every opaque texel, and casts their shadow. This spares a second test.
    material.alpha_cutoff = coat == CB_COAT_PARTIAL ? 2 : 1;
    material.double_sided = coat != CB_COAT_BASE;
    material.depth_bias = rank * BIAS_PER_RANK;
    return material;
}

// ---- Slices ----

static cb_rect whole_side(const cb_slice *slice, cb_side side) {
    bool across = side == CB_SIDE_RIGHT || side == CB_SIDE_LEFT;
    bool swapped = side < CB_SIDE_TOP && slice->turned != (slice->mirrored && across);
    return cb_layout_side(&slice->box, slice->layer, swapped ? (side + 2) % CB_SIDE_TOP : side);
}

// The texels that a slice shows on one of its sides.
static cb_rect texels_of(const cb_slice *slice, cb_side side) {
    cb_rect rect = whole_side(slice, side);
    if (side >= CB_SIDE_TOP) {
        return rect;
    }
    int first = (int)floor(slice->top * rect.height), end = (int)ceil(slice->bottom * rect.height);
    return (cb_rect){rect.x, rect.y + first, rect.width, end - first};
}

cb_rect cb_slice_first_row(const cb_slice *slice, cb_side wall) {
    cb_rect rect = texels_of(slice, wall);
    return (cb_rect){rect.x, rect.y, rect.width, 1};
}

cb_rect cb_slice_last_row(const cb_slice *slice, cb_side wall) {
    cb_rect rect = texels_of(slice, wall);
    return (cb_rect){rect.x, rect.y + rect.height - 1, rect.width, 1};
}

static cb_vec3 position_of(const cb_slice *s, cb_side side, spot at) {
    cb_vec3 p = cb_vec3_scale(side_axes[side].out, 0.5);
    p = cb_vec3_add_scaled(p, side_axes[side].right, at.across - 0.5);
    p = cb_vec3_add_scaled(p, side_axes[side].down, at.down - 0.5);
    return cb_vec3_add(s->centre, (cb_vec3){p.x * s->size.x, p.y * s->size.y, p.z * s->size.z});
}

void cb_faces_add_side(cb_faces *faces, const cb_slice *slice, cb_coat coat, cb_side side) {
    bool cut =
        (side == CB_SIDE_TOP && slice->top > 0) || (side == CB_SIDE_BOTTOM && slice->bottom < 1);
    cb_alphas needed = coat == CB_COAT_SOLID ? CB_ALPHAS_SOLID : CB_ALPHAS_PARTIAL;
    if (cut ||
        (coat != CB_COAT_BASE && !cb_atlas_has(faces->atlas, texels_of(slice, side), needed))) {
        return;
    }
    double top = side < CB_SIDE_TOP ? slice->top : 0;
    double bottom = side < CB_SIDE_TOP ? slice->bottom : 1;
    cb_rect rect = whole_side(slice, side);
    bool upside_down = slice->turned && side >= CB_SIDE_TOP;

    // The bottom's image is mirrored when seen from outside, so its corners go the other way round.
    spot corners[4] = {{0, top}, {0, bottom}, {1, bottom}, {1, top}};
    for (int i = 0; i < 4; i++) {
        spot at = corners[side == CB_SIDE_BOTTOM ? 3 - i : i];
        spot shown = {slice->mirrored != upside_down ? 1 - at.across : at.across,
                      upside_down ? 1 - at.down : at.down};
        add_vertex(faces, position_of(slice, side, at), rect, shown);
    }
    close_face(faces, 4);
}

void cb_faces_add_slice(cb_faces *faces, const cb_slice *slice, cb_coat coat) {
    for (cb_side side = 0; side < CB_SIDE_COUNT; side++) {
        cb_faces_add_side(faces, slice, coat, side);
    }
}
