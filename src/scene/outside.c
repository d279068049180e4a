#include "scene/outside.h"

#include <math.h>

static const double margin = 1.1;

static double between(double from, double to, double share) {
    return from + (to - from) * share;
}

// From 0 to 1, as the scene goes from `first` to `last`.
static double progress(const cb_outside *outside, double first, double last) {
    return fmin(fmax((outside->space - first) / (last - first), 0), 1);
}

// At time 0, so that the onlooker keeps still while the figures move.
static cb_ball find_subject(const cb_scene *scene, double turn) {
    cb_camera camera = cb_scene_camera_at(scene, (cb_shot){.turn = turn});
    cb_bounds box = cb_extent_bounds(&(cb_extent){scene, &camera, .framing.one_moment = true});
    double radius = cb_vec3_distance(box.min, box.max) / 2;
    cb_mat4 view;
    if (isfinite(radius) && radius > 0 &&
        cb_look_at(camera.eye, camera.target, camera.up, &view, NULL)) {
        cb_vec3 centre = cb_vec3_scale(cb_vec3_add(box.min, box.max), 0.5);
        return (cb_ball){cb_mat4_apply_point(view, centre), radius};
    }
    double distance = cb_vec3_distance(camera.eye, camera.target);
    return (cb_ball){{0, 0, -distance}, distance / 4};
}

// A plane that lies far beyond the subject is left off the picture, or the subject would be a
// speck.
bool cb_outside_begin(cb_outside *outside, const cb_scene *scene, cb_shot shot, int width,
                      int height, cb_error *error) {
    cb_camera camera = cb_scene_camera_at(scene, shot);
    double z_near = camera.lens.volume.z_near, z_far = camera.lens.volume.z_far;
    cb_ball subject = find_subject(scene, shot.turn);
    double beyond = fmax(fmax(-subject.centre.z, z_near), 0) + 1.5 * subject.radius;
    *outside = (cb_outside){.up = camera.up,
                            .planes = {z_near, z_far},
                            .subject = subject,
                            .shown = {z_near > -beyond ? fmin(z_near, 0) : 0,
                                      z_far < 3 * beyond ? fmax(z_far, 0) : beyond},
                            .bearing = {-58, 20},
                            .zoom = 1};
    shot.show = CB_VIEW_SHADED;
    return cb_scene_frame_def(scene, shot, width, height, &outside->camera, error);
}

// Solves the projection's first two rows for x and y.
static cb_vec3 point_in_view(const cb_outside *outside, double x, double y, double distance) {
    const double(*p)[4] = outside->camera.projection.m;
    double z = -distance, w = p[3][2] * z + p[3][3];
    return (cb_vec3){(x * w - p[0][2] * z - p[0][3]) / p[0][0],
                     (y * w - p[1][2] * z - p[1][3]) / p[1][1], z};
}

cb_vec3 cb_frustum_point(const cb_outside *outside, double x, double y, double distance) {
    cb_mat4 to_world = cb_mat4_identity();
    cb_mat4_inverse(outside->camera.view, &to_world);
    return cb_mat4_apply_point(to_world, point_in_view(outside, x, y, distance));
}

// ---- From one space to the next ----

// The onlooker stands upright in the world at first, and in view space from then on. Last, it walks
// round to face the screen.
static cb_mat4 onlooker_turn(const cb_outside *outside) {
    const cb_vec3 x = {1, 0, 0}, y = {0, 1, 0};
    cb_vec3 up = cb_mat4_apply_direction(outside->camera.view, outside->up);
    double level = cb_vec3_angle(up, y) * (up.z < 0 ? 1 : -1) * (1 - progress(outside, 0, 1));
    double aside = 1 - progress(outside, 2.5, 3), turn = outside->bearing.turn;
    turn = outside->space > CB_SPACE_CUBE ? fmin(fmax(turn, -80), 80) : turn;
    return cb_mat4_mul(cb_mat4_mul(cb_mat4_rotate(x, cb_radians(outside->bearing.tilt * aside)),
                                   cb_mat4_rotate(y, -cb_radians(turn * aside))),
                       cb_mat4_rotate(x, level));
}

static double shown_length(const cb_outside *outside) {
    return outside->shown[1] - outside->shown[0];
}

// Where the cube stands: at a distance between the planes, so that neither passes the other.
static double cube_distance(const cb_outside *outside) {
    double first = fmax(outside->planes[0], outside->shown[0]);
    double last = fmin(outside->planes[1], outside->shown[1]);
    return first < last ? (first + last) / 2 : (outside->planes[0] + outside->planes[1]) / 2;
}

// From normalized coordinates to the cube as it is shown, which flattens and widens into the
// screen.
static cb_mat4 place_cube(const cb_outside *outside) {
    cb_rect screen = outside->camera.viewport;
    double half = shown_length(outside) / 4, flat = progress(outside, 2, 2.5);
    cb_vec3 sides = {half * between(1, (double)screen.width / screen.height, flat), half,
                     -half * (1 - flat)};
    return cb_mat4_mul(cb_mat4_translate((cb_vec3){0, 0, -cube_distance(outside)}),
                       cb_mat4_scale(sides));
}

static cb_mat4 mixed(cb_mat4 a, double of_a, cb_mat4 b, double of_b) {
    for (int i = 0; i < 16; i++) {
        a.m[i / 4][i % 4] = a.m[i / 4][i % 4] * of_a + b.m[i / 4][i % 4] * of_b;
    }
    return a;
}

// Any multiple of a projection is the same map. This one has w = 1 where the cube stands, as the
// identity does, so that a mix of the two moves evenly.
static cb_mat4 even_projection(const cb_outside *outside) {
    cb_mat4 p = outside->camera.projection;
    return mixed(p, 1 / (p.m[3][3] - p.m[3][2] * cube_distance(outside)), p, 0);
}

// ---- Fitting it into the picture ----

static cb_bounds box_of_frustum(const cb_outside *outside, cb_mat4 turn) {
    cb_vec3 centre = cb_mat4_apply_point(turn, outside->subject.centre);
    cb_vec3 reach = cb_vec3_scale((cb_vec3){1, 1, 1}, 0.85 * outside->subject.radius);
    cb_bounds box = {cb_vec3_sub(centre, reach), cb_vec3_add(centre, reach)};
    if (outside->close_up) {
        return box;
    }
    cb_vec3 behind_the_eye = {0, 0, shown_length(outside) / 16};
    box = cb_bounds_with(box, cb_mat4_apply_point(turn, behind_the_eye));
    for (int i = 0; i < 8; i++) {
        cb_vec3 corner =
            point_in_view(outside, i & 1 ? 1 : -1, i & 2 ? 1 : -1, outside->shown[i / 4]);
        box = cb_bounds_with(box, cb_mat4_apply_point(turn, corner));
    }
    return box;
}

static cb_bounds box_of_cube(cb_mat4 placed) {
    cb_bounds cube = {{-1, -1, -1}, {1, 1, 1}}, box = CB_EMPTY_BOUNDS;
    for (int i = 0; i < 8; i++) {
        box = cb_bounds_with(box, cb_mat4_apply_point(placed, cb_bounds_corner(cube, i)));
    }
    return box;
}

static cb_mat4 onlooker_lens(const cb_outside *outside, cb_mat4 turn, double aspect) {
    cb_bounds from = box_of_frustum(outside, turn);
    cb_bounds to = box_of_cube(cb_mat4_mul(turn, place_cube(outside)));
    double share = progress(outside, 1, 2);
    cb_vec3 min = cb_vec3_lerp(from.min, to.min, share),
            max = cb_vec3_lerp(from.max, to.max, share);
    cb_vec3 size = cb_vec3_sub(max, min);
    double half = fmax(size.y, size.x / aspect) / 2 * margin / outside->zoom;
    double depth = 8 * fmax(half, cb_vec3_length(size));
    return cb_mat4_mul(cb_mat4_scale((cb_vec3){1 / (half * aspect), 1 / half, -1 / depth}),
                       cb_mat4_translate(cb_vec3_scale(cb_vec3_add(min, max), -0.5)));
}

cb_frame_def cb_outside_frame_def(const cb_outside *outside, int width, int height) {
    cb_mat4 turn = onlooker_turn(outside), projection = even_projection(outside);
    double share = progress(outside, 1, 2);
    cb_mat4 carried =
        mixed(cb_mat4_identity(), 1 - share, cb_mat4_mul(place_cube(outside), projection), share);
    cb_frame_def def = outside->camera;
    def.viewport = (cb_rect){0, 0, width, height};
    def.light.shadows = false;
    def.projection = cb_mat4_mul(onlooker_lens(outside, turn, (double)width / height),
                                 cb_mat4_mul(turn, carried));
    // What is flat has no depth of its own, so the camera's decides, with room for the outline.
    for (int i = 0; outside->space > CB_SPACE_CUBE && i < 4; i++) {
        def.projection.m[2][i] = projection.m[2][i] * 0.9999;
    }
    return def;
}
