// The frustum's marks. Each is laid out in the onlooker's normalized coordinates and carried back
// to the world from there, so a line has one width in every space.
#include "scene/outside.h"

#include <math.h>

const cb_color cb_plane_colors[2] = {{255, 170, 20, 255}, {150, 96, 235, 255}};

static const cb_color edge_color = {226, 76, 52, 255}, section_color = {226, 76, 52, 130};
static const cb_color body_color = {74, 80, 96, 255};

typedef struct marker {
    cb_frame *frame;
    const cb_scene *scene;
    const cb_outside *outside;
    cb_mat4 from_world, to_world;
    cb_vec2 pixel; // its size in normalized coordinates
} marker;

static cb_vec3 corner_at(const marker *m, int corner, double distance) {
    static const cb_vec2 round[4] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    cb_vec2 at = round[corner % 4];
    return cb_mat4_apply_point(m->from_world, cb_frustum_point(m->outside, at.x, at.y, distance));
}

static void draw_parallelogram(const marker *m, cb_vec3 centre, cb_vec3 along, cb_vec3 across,
                               cb_color color) {
    cb_material paint = cb_material_default();
    paint.color = color;
    paint.alpha = color.a < 255 ? CB_ALPHA_BLEND : CB_ALPHA_OPAQUE;
    paint.lit = false;
    paint.double_sided = true;
    cb_vec3 normal = cb_vec3_normalize(cb_vec3_cross(across, along));
    cb_mat4 model = cb_mat4_mul(m->to_world, cb_mat4_from_basis(along, normal, across, centre));
    cb_draw(m->frame, m->scene->plane, &model, &paint);
}

static cb_vec3 half_way(cb_vec3 from, cb_vec3 to) {
    return cb_vec3_scale(cb_vec3_sub(to, from), 0.5);
}

static void draw_line(const marker *m, cb_vec3 from, cb_vec3 to, cb_color color) {
    cb_vec3 along = half_way(from, to);
    cb_vec3 side = cb_vec3_normalize((cb_vec3){-along.y / m->pixel.y, along.x / m->pixel.x, 0});
    double half_width = fmax(0.8, 1 / (250 * fmax(m->pixel.x, m->pixel.y)));
    cb_vec3 across = {side.x * m->pixel.x * half_width, side.y * m->pixel.y * half_width, 0};
    cb_vec3 middle = cb_vec3_add(from, along);
    draw_parallelogram(m, middle, along, across, color);
    // Again, faintly and in front of everything, for the part that is under the floor.
    middle.z = -0.99995;
    along.z = 0;
    color.a /= 4;
    draw_parallelogram(m, middle, along, across, color);
}

static void draw_outline(const marker *m, double distance, cb_color color) {
    for (int i = 0; i < 4; i++) {
        draw_line(m, corner_at(m, i, distance), corner_at(m, i + 1, distance), color);
    }
}

// The tint would cover the screen, and falsify the colours of a close-up.
static void draw_plane(const marker *m, double distance, cb_color color) {
    draw_outline(m, distance, color);
    cb_vec3 first = corner_at(m, 0, distance);
    color.a =
        m->outside->close_up ? 0 : (uint8_t)(44 * fmin(CB_SPACE_SCREEN - m->outside->space, 1));
    draw_parallelogram(m, cb_vec3_add(first, half_way(first, corner_at(m, 2, distance))),
                       half_way(first, corner_at(m, 1, distance)),
                       half_way(first, corner_at(m, 3, distance)), color);
}

// A little camera, with the front of its lens at the eye.
static void draw_eye(const marker *m) {
    static const cb_vec3 boxes[2][2] = {{{0, 0, 0.4}, {0.45, 0.45, 0.4}},
                                        {{0, 0, 1.8}, {0.8, 0.9, 1}}};
    cb_mat4 place = cb_mat4_identity();
    cb_mat4_inverse(m->outside->camera.view, &place);
    double size = (m->outside->shown[1] - m->outside->shown[0]) / 45;
    cb_material paint = cb_material_default();
    paint.color = body_color;
    for (int i = 0; i < 2; i++) {
        cb_mat4 model =
            cb_mat4_mul(cb_mat4_mul(place, cb_mat4_translate(cb_vec3_scale(boxes[i][0], size))),
                        cb_mat4_scale(cb_vec3_scale(boxes[i][1], size)));
        cb_draw(m->frame, m->scene->cube, &model, &paint);
    }
}

void cb_draw_frustum(cb_frame *frame, const cb_frame_def *def, const cb_scene *scene,
                     const cb_outside *outside) {
    marker m = {frame, scene, outside, cb_mat4_mul(def->projection, def->view),
                .pixel = {2.0 / def->viewport.width, 2.0 / def->viewport.height}};
    if (!cb_mat4_inverse(m.from_world, &m.to_world)) {
        return;
    }
    const double *planes = outside->planes;
    // The projection sends the eye to infinity. A far plane can be nearly as far, so the edges stop
    // well off the picture.
    bool has_eye = outside->space <= CB_SPACE_VIEW;
    double first = has_eye ? fmin(planes[0], 0) : planes[0];
    double last = has_eye ? fmin(planes[1], 50 * (outside->shown[1] - first)) : planes[1];
    for (int i = 0; i < 4; i++) {
        draw_line(&m, corner_at(&m, i, first), corner_at(&m, i, last), edge_color);
    }
    if (has_eye) {
        draw_eye(&m);
    }
    for (int i = 0; i < 2; i++) {
        // Where a plane is off the picture, a faint section shows the shape.
        if (has_eye && (i == 0 ? planes[i] < outside->shown[i] : planes[i] > outside->shown[i])) {
            draw_outline(&m, outside->shown[i], section_color);
        }
        draw_plane(&m, planes[i], cb_plane_colors[i]);
    }
}
