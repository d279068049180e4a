// The whole pipeline against pictures that Mesa llvmpipe drew of the same scene files.
#include "support/testing.h"

#include "golden/compare.h"

#include <cubist/png.h>
#include <cubist/scene.h>

#include <stdio.h>

static void check_reference(void **state) {
    char path[1024];
    cb_error error;
    cb_image actual = {0}, expected = {0};
    snprintf(path, sizeof path, "%s/tests/reference/%s.expected.png", CB_SOURCE_DIR,
             (char *)*state);
    assert_true(cb_png_read(path, &expected, &error));
    snprintf(path, sizeof path, "%s/tests/reference/%s.json", CB_SOURCE_DIR, (char *)*state);
    cb_scene *scene = cb_scene_load(path, &error);
    cb_renderer *renderer = cb_renderer_create(NULL, &error);
    assert_true(scene && renderer && cb_scene_render(scene, renderer, 0, &actual, &error));
    cb_difference difference = cb_compare(&expected, &actual, (cb_tolerance){.levels = 3});
    assert_true(difference.same_size);
    assert_int_equal(cb_scene_width(scene), expected.width);
    assert_int_equal(cb_scene_height(scene), expected.height);
    assert_in_range(difference.pixels, 0, difference.total_pixels / 1000);
    cb_image_destroy(&actual);
    cb_image_destroy(&expected);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
}

#define REFERENCE(scene) \
    { .name = (scene), .test_func = check_reference, .initial_state = (scene) }

int main(void) {
    const struct CMUnitTest tests[] = {
        REFERENCE("affine"),
        REFERENCE("clip-near-far"),
        REFERENCE("cutout-and-blend"),
        REFERENCE("hierarchy"),
        REFERENCE("inside-a-cube"),
        REFERENCE("intersecting"),
        REFERENCE("mipmaps"),
        REFERENCE("normals"),
        REFERENCE("off-axis-frustum"),
        REFERENCE("one-sample"),
        REFERENCE("orthographic"),
        REFERENCE("rotations"),
        REFERENCE("classic-front-above"),
        REFERENCE("classic-back-below"),
        REFERENCE("slim-front-below"),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
