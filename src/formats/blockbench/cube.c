// Cubes. `from` may exceed `to`, which turns a cube inside out, so nothing here sorts them.
#include "formats/blockbench/faces.h"

#include "formats/blockbench/values.h"
#include "math/elementary.h"
#include "math/space.h"

#include <math.h>

// Blockbench gives this to a cube that has none.
static const double least_thickness = 0.001;

typedef enum side { EAST, WEST, UP, DOWN, SOUTH, NORTH, SIDE_COUNT } side;

// The directions in which a side faces, and in which its image runs right and down.
static const struct {
    const char *name;
    cb_vec3 out, right, down;
} sides[SIDE_COUNT] = {
    [EAST] = {"east", {1, 0, 0}, {0, 0, -1}, {0, -1, 0}},
    [WEST] = {"west", {-1, 0, 0}, {0, 0, 1}, {0, -1, 0}},
    [UP] = {"up", {0, 1, 0}, {1, 0, 0}, {0, 0, 1}},
    [DOWN] = {"down", {0, -1, 0}, {1, 0, 0}, {0, 0, -1}},
    [SOUTH] = {"south", {0, 0, 1}, {1, 0, 0}, {0, -1, 0}},
    [NORTH] = {"north", {0, 0, -1}, {-1, 0, 0}, {0, -1, 0}},
};

typedef struct uv_rect {
    double left, top, right, bottom;
} uv_rect;

typedef struct cube {
    cb_vec3 size;     // `to` - `from`
    cb_vec3 reach;    // from the centre to the sides, once inflated and stretched
    cb_mat4 to_group; // from the cube that spans -1..1
    bool box_uv, mirrored;
    cb_vec2 uv_offset;
} cube;

static cb_vec3 times(cb_vec3 a, cb_vec3 b) {
    return (cb_vec3){a.x * b.x, a.y * b.y, a.z * b.z};
}

// ---- The shape ----

// `rescale` widens a turned cube, so that it spans what it did before.
static cb_vec3 rescaling(cb_vec3 angles) {
    double angle = fabs(angles.x != 0 ? angles.x : angles.y != 0 ? angles.y : angles.z);
    angle = fmod(angle, 90);
    double factor = 1 / cb_sincos_degrees(angle > 45 ? 90 - angle : angle).cos;
    return angles.x != 0   ? (cb_vec3){1, factor, factor}
           : angles.y != 0 ? (cb_vec3){factor, 1, factor}
                           : (cb_vec3){factor, factor, 1};
}

static double thickened(double reach) {
    return fabs(reach) < 1e-9 ? least_thickness / 2 : reach;
}

static bool read_shape(const cb_bb_element *element, cube *c) {
    const cb_field *field = &element->field;
    cb_vec3 from = {0, 0, 0}, to = {1, 1, 1}, stretch = {1, 1, 1};
    double inflate = 0;
    if (!cb_bb_read_vec3(cb_bb_member(field, "from"), &from) ||
        !cb_bb_read_vec3(cb_bb_member(field, "to"), &to) ||
        !cb_bb_read_vec3(cb_bb_member(field, "stretch"), &stretch) ||
        !cb_bb_read_number(cb_bb_member(field, "inflate"), &inflate)) {
        return false;
    }
    c->size = cb_vec3_sub(to, from);
    c->reach =
        times(cb_vec3_add_scaled((cb_vec3){inflate, inflate, inflate}, c->size, 0.5), stretch);
    cb_vec3 reach = {thickened(c->reach.x), thickened(c->reach.y), thickened(c->reach.z)};
    cb_vec3 centre = cb_vec3_sub(cb_vec3_add_scaled(from, c->size, 0.5), element->origin);

    cb_mat4 m = cb_mat4_mul(cb_mat4_translate(centre), cb_mat4_scale(reach));
    if (cb_bb_flag(field, "rescale", false)) {
        m = cb_mat4_mul(cb_mat4_scale(rescaling(element->angles)), m);
    }
    m = cb_mat4_mul(cb_mat4_from_quat(cb_bb_rotation(element->angles, CB_AXES_FIXED)), m);
    c->to_group =
        cb_mat4_mul(cb_mat4_translate(cb_vec3_sub(element->origin, element->group->origin)), m);
    return true;
}

// On this grid sums are exact, so that a side is a true parallelogram and is drawn as one face.
static cb_vec3 snapped_column(const cube *c, int column) {
    cb_vec3 v = cb_vec3_scale(cb_mat4_column(c->to_group, column), 0x1p32);
    return cb_vec3_scale((cb_vec3){floor(v.x + 0.5), floor(v.y + 0.5), floor(v.z + 0.5)}, 0x1p-32);
}

static cb_vec3 corner_of(const cube *c, side s, double right, double down) {
    cb_vec3 unit = cb_vec3_add_scaled(cb_vec3_add_scaled(sides[s].out, sides[s].right, right),
                                      sides[s].down, down);
    cb_vec3 corner = cb_vec3_add_scaled(snapped_column(c, 3), snapped_column(c, 0), unit.x);
    corner = cb_vec3_add_scaled(corner, snapped_column(c, 1), unit.y);
    return cb_vec3_add_scaled(corner, snapped_column(c, 2), unit.z);
}

// The rim of a flat cube would show as nothing but stray samples.
static bool is_rim(const cube *c, side s) {
    double across = cb_vec3_dot(c->reach, sides[s].right),
           down = cb_vec3_dot(c->reach, sides[s].down);
    return thickened(across) != across || thickened(down) != down;
}

// ---- Texture coordinates ----

static bool read_box(const cb_bb_project *project, const cb_field *field, cube *c) {
    c->box_uv = cb_bb_flag(field, "box_uv", project->box_uv);
    c->mirrored = cb_bb_flag(field, "mirror_uv", false) ||
                  (project->version < CB_BB_VERSION(4, 5) && !cb_bb_flag(field, "shade", true));
    if (c->box_uv && !project->format.fractional_uvs) {
        // A whole size may have come out just short, from the subtraction.
        c->size =
            (cb_vec3){floor(c->size.x + 1e-7), floor(c->size.y + 1e-7), floor(c->size.z + 1e-7)};
    }
    return cb_bb_read_vec2(cb_bb_member(field, "uv_offset"), &c->uv_offset);
}

// The box unfolded: up and down in one row, and under them east, north, west and south.
static uv_rect box_rect(const cube *c, side s) {
    double w = c->size.x, h = c->size.y, d = c->size.z;
    const uv_rect rects[SIDE_COUNT] = {
        [EAST] = {0, d, d, d + h},
        [NORTH] = {d, d, d + w, d + h},
        [WEST] = {d + w, d, 2 * d + w, d + h},
        [SOUTH] = {2 * d + w, d, 2 * d + 2 * w, d + h},
        [UP] = {d + w, d, d, 0},
        [DOWN] = {d + 2 * w, 0, d + w, d},
    };
    uv_rect r = rects[!c->mirrored || s > WEST ? s : s == EAST ? WEST : EAST];
    cb_vec2 at = c->uv_offset;
    return (uv_rect){at.x + (c->mirrored ? r.right : r.left), at.y + r.top,
                     at.x + (c->mirrored ? r.left : r.right), at.y + r.bottom};
}

static bool read_rect(const cube *c, side s, const cb_field *field, uv_rect *rect, int *turns) {
    double uv[4] = {0, 0, fabs(cb_vec3_dot(c->size, sides[s].right)),
                    fabs(cb_vec3_dot(c->size, sides[s].down))};
    double degrees = 0;
    if (!cb_bb_read_numbers(cb_bb_member(field, "uv"), 4, uv) ||
        !cb_bb_read_number(cb_bb_member(field, "rotation"), &degrees)) {
        return false;
    }
    *rect = (uv_rect){uv[0], uv[1], uv[2], uv[3]};
    *turns = ((int)floor(degrees / 90 + 0.5) % 4 + 4) % 4;
    return true;
}

static bool add_side(cb_bb_faces *faces, const cb_bb_element *element, const cube *c, side s) {
    cb_field list = cb_bb_member(&element->field, "faces");
    cb_field field = cb_bb_member(&list, sides[s].name);
    uv_rect r = box_rect(c, s);
    int turns = 0;
    if (!cb_check_object(&list, NULL) || !cb_check_object(&field, NULL) ||
        (!c->box_uv && !read_rect(c, s, &field, &r, &turns))) {
        return false;
    }
    // Corners go counter-clockwise, so when the image turns clockwise each takes the next one's UV.
    cb_vec2 uvs[4] = {{r.left, r.top}, {r.left, r.bottom}, {r.right, r.bottom}, {r.right, r.top}};
    cb_bb_face face = {.corner_count = 4};
    for (int i = 0; i < 4; i++) {
        face.corners[i] = corner_of(c, s, i < 2 ? -1 : 1, i == 1 || i == 2 ? 1 : -1);
        face.uvs[i] = uvs[(i + turns) % 4];
    }
    return cb_bb_add_face(faces, element, &field, face);
}

bool cb_bb_read_cube(cb_bb_faces *faces, const cb_bb_element *element) {
    cube c = {0};
    bool read = read_shape(element, &c) && read_box(faces->project, &element->field, &c);
    for (side s = 0; read && s < SIDE_COUNT; s++) {
        read = is_rim(&c, s) || add_side(faces, element, &c, s);
    }
    return read;
}
