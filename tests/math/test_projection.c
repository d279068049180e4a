#include "laws.h"

#include <cubist/projection.h>

#include <string.h>

static const cb_viewport VIEWPORT = {10, 20, 640, 480, 0.25, 0.75};
static const cb_view_volume VOLUME = {-1, 3, -2, 1, 2, 50};

#define assert_refused(call, cause) assert_true(!(call) && strstr(error.message, cause))

static cb_mat4 random_camera(uint64_t *seed, bool perspective) {
    cb_mat4 view, projection;
    cb_vec3 eye = cb_vec3_scale(random_unit(seed), 20);
    assert_true(cb_look_at(eye, ORIGIN, random_unit(seed), &view, NULL));
    assert_true(perspective ? cb_perspective_off_centre(VOLUME, &projection, NULL)
                            : cb_orthographic_off_centre(VOLUME, &projection, NULL));
    return cb_mat4_mul(projection, view);
}

TEST(a_camera_at_4_2_0_looking_along_x_sees_10_2_0_six_ahead) {
    cb_mat4 view;
    assert_true(cb_look_at(vec3(4, 2, 0), vec3(5, 2, 0), Y_AXIS, &view, NULL));
    assert_vec3(cb_mat4_apply_point(view, vec3(10, 2, 0)), vec3(0, 0, -6), 0);
}

TEST(a_view_is_rigid_with_the_target_ahead_and_up_above) {
    FOR_SEEDS(seed) {
        cb_vec3 eye = random_vec3(&seed), target = random_vec3(&seed), up = random_unit(&seed);
        cb_mat4 view;
        assert_true(cb_look_at(eye, target, up, &view, NULL));
        assert_int_equal(cb_mat4_kind(view, 1e-12), CB_TRANSFORM_RIGID);
        assert_vec3(cb_mat4_apply_point(view, target), vec3(0, 0, -cb_vec3_distance(eye, target)),
                    1e-12);
        assert_near(cb_mat4_apply_direction(view, up).x, 0, 1e-14);
        assert_true(cb_mat4_apply_direction(view, up).y > 0);
    }
}

TEST(the_corners_of_a_view_volume_go_to_those_of_the_cube) {
    cb_mat4 frustum, box;
    assert_true(cb_perspective_off_centre(VOLUME, &frustum, NULL));
    assert_true(cb_orthographic_off_centre(VOLUME, &box, NULL));
    for (int i = 0; i < 8; i++) {
        cb_vec3 corner = {i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1};
        cb_vec3 p = {i & 1 ? VOLUME.right : VOLUME.left, i & 2 ? VOLUME.top : VOLUME.bottom,
                     i & 4 ? -VOLUME.z_far : -VOLUME.z_near};
        double spread = -p.z / VOLUME.z_near;
        assert_vec3(cb_mat4_apply_point(box, p), corner, 1e-14);
        assert_vec3(cb_mat4_apply_point(frustum, vec3(p.x * spread, p.y * spread, p.z)), corner,
                    1e-14);
    }
}

TEST(centred_lenses_take_a_height_and_an_aspect) {
    cb_mat4 m;
    assert_true(cb_perspective(cb_radians(90), 2, 1, 3, &m, NULL));
    assert_vec3(cb_mat4_apply_point(m, vec3(6, -3, -3)), vec3(1, -1, 1), 0);
    assert_true(cb_orthographic(4, 2, -1, 3, &m, NULL));
    assert_vec3(cb_mat4_apply_point(m, vec3(4, -2, 1)), vec3(1, -1, -1), 0);
}

TEST(the_viewport_has_an_origin_and_a_depth_range) {
    cb_mat4 m = cb_mat4_viewport(VIEWPORT);
    assert_vec3(cb_mat4_apply_point(m, vec3(1, 1, 1)), vec3(650, 20, 0.75), 0);
    assert_vec3(cb_mat4_apply_point(m, vec3(-1, -1, -1)), vec3(10, 500, 0.25), 0);
}

TEST(unproject_undoes_project) {
    FOR_SEEDS(seed) {
        cb_mat4 camera = random_camera(&seed, trial % 2);
        cb_vec3 p = random_vec3(&seed), screen, back;
        assert_true(cb_project(camera, VIEWPORT, p, &screen));
        assert_true(cb_unproject(camera, VIEWPORT, screen, &back));
        assert_vec3(back, p, 1e-11);
    }
    cb_mat4 lens;
    cb_vec3 result;
    assert_true(cb_perspective(1, 1, 1, 10, &lens, NULL));
    assert_false(cb_project(lens, VIEWPORT, Z_AXIS, &result));
    assert_false(cb_project(lens, VIEWPORT, X_AXIS, &result));
    assert_false(cb_unproject(lens, (cb_viewport){0}, ORIGIN, &result));
}

TEST(parallel_lines_meet_at_the_vanishing_point) {
    FOR_SEEDS(seed) {
        cb_mat4 camera = random_camera(&seed, true);
        cb_vec3 direction = random_unit(&seed), start = random_vec3(&seed), a, b;
        cb_vec2 point;
        assert_true(cb_vanishing_point(camera, VIEWPORT, direction, &point));
        assert_true(cb_project(camera, VIEWPORT, start, &a));
        assert_true(cb_project(camera, VIEWPORT, cb_vec3_add(start, direction), &b));
        cb_vec3 along = cb_vec3_normalize(vec3(b.x - a.x, b.y - a.y, 0));
        cb_vec3 towards = cb_vec3_normalize(vec3(point.x - a.x, point.y - a.y, 0));
        assert_vec3(cb_vec3_cross(along, towards), ORIGIN, 1e-9);
        assert_false(cb_vanishing_point(random_camera(&seed, false), VIEWPORT, direction, &point));
    }
}

TEST(degenerate_cameras_are_refused_with_the_cause) {
    cb_error error;
    cb_mat4 m;
    assert_refused(cb_look_at(X_AXIS, X_AXIS, Y_AXIS, &m, &error), "same point");
    assert_refused(cb_look_at(Y_AXIS, ORIGIN, Y_AXIS, &m, &error), "parallel");
    assert_refused(cb_look_at(X_AXIS, ORIGIN, ORIGIN, &m, &error), "up is zero");
    assert_refused(cb_look_at(vec3(NAN, 0, 0), ORIGIN, Y_AXIS, &m, &error), "finite");
    assert_refused(cb_perspective(CB_PI, 1, 1, 2, &m, &error), "fov_y");
    assert_refused(cb_perspective(1, 0, 1, 2, &m, &error), "aspect");
    assert_refused(cb_perspective(1, 1, 0, 2, &m, &error), "near must");
    assert_refused(cb_perspective(1, 1, 2, 2, &m, &error), "far must");
    assert_refused(cb_perspective(1, 1, 1, INFINITY, &m, &error), "finite");
    assert_refused(cb_orthographic(0, 1, 1, 2, &m, &error), "height");
    assert_refused(cb_orthographic(1e-320, 1, 1, 2, &m, &error), "too small");
    assert_refused(cb_orthographic_off_centre((cb_view_volume){1, 1, 0, 1, 0, 1}, &m, &error),
                   "left and right");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_camera_at_4_2_0_looking_along_x_sees_10_2_0_six_ahead),
        cmocka_unit_test(a_view_is_rigid_with_the_target_ahead_and_up_above),
        cmocka_unit_test(the_corners_of_a_view_volume_go_to_those_of_the_cube),
        cmocka_unit_test(centred_lenses_take_a_height_and_an_aspect),
        cmocka_unit_test(the_viewport_has_an_origin_and_a_depth_range),
        cmocka_unit_test(unproject_undoes_project),
        cmocka_unit_test(parallel_lines_meet_at_the_vanishing_point),
        cmocka_unit_test(degenerate_cameras_are_refused_with_the_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
