// Skins against pictures that Mesa llvmpipe drew of six plain boxes and their overlays.
#include "support/testing.h"

#include <cubist/png.h>
#include <cubist/scene.h>

#include <stdlib.h>

#define REFERENCE(name)                                             \
    check_reference(CB_SOURCE_DIR "/tests/reference/" name ".json", \
                    CB_SOURCE_DIR "/tests/reference/" name ".expected.png")

static void check_reference(const char *scene_path, const char *image_path) {
    cb_scene *scene = cb_scene_load(scene_path, NULL);
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_image actual = {0}, expected = {0};
    assert_true(scene && renderer && cb_scene_render(scene, renderer, 0, &actual, NULL));
    assert_true(cb_png_read(image_path, &expected, NULL));
    assert_true(actual.width == expected.width && actual.height == expected.height);
    int pixels = actual.width * actual.height, different = 0;
    for (int i = 0; i < pixels; i++) {
        cb_color a = actual.pixels[i], e = expected.pixels[i];
        different += abs(a.r - e.r) > 3 || abs(a.g - e.g) > 3 || abs(a.b - e.b) > 3 || a.a != e.a;
    }
    assert_in_range(different, 0, pixels / 1000);
    cb_image_destroy(&actual);
    cb_image_destroy(&expected);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
}

TEST(skins_agree_with_another_renderer) {
    REFERENCE("classic-front-above");
    REFERENCE("classic-back-below");
    REFERENCE("slim-front-below");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(skins_agree_with_another_renderer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
