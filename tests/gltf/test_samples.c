// Other people's models, against the pictures that three.js draws of them. They are not part of
// the project, so this is skipped where they are absent.
#include "support/shell.h"

#include "golden/compare.h"
#include "io/folder.h"
#include "io/path.h"

#include <cubist/scene.h>

#include <stdio.h>
#include <string.h>

#define SAMPLES CB_SOURCE_DIR "/../shared/public/gltf"

static double share_within_8_levels(const char *path, cb_renderer *renderer) {
    cb_error error;
    cb_image actual = {0};
    cb_scene *scene = cb_scene_load(path, &error);
    if (!scene || !cb_scene_render(scene, renderer, 0, &actual, &error)) {
        fail_msg("%s", error.message);
    }
    char picture[1024];
    snprintf(picture, sizeof picture, "%.*s.expected.png", (int)(strlen(path) - strlen(".json")),
             path);
    cb_image expected = read_png(picture);
    cb_difference difference = cb_compare(&expected, &actual, (cb_tolerance){.levels = 8});
    cb_image_destroy(&actual);
    cb_image_destroy(&expected);
    cb_scene_destroy(scene);
    return 1 - (double)difference.pixels / (double)difference.total_pixels;
}

TEST(each_scene_matches_its_picture) {
    if (!cb_is_folder(SAMPLES)) {
        skip();
    }
    cb_paths scenes = {0};
    assert_true(cb_list_files(SAMPLES "/scenes", ".json", false, &scenes, NULL) && scenes.count);
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    int failures = 0;
    for (size_t i = 0; i < scenes.count; i++) {
        // Its alpha changes within a texel, and three.js filters colour without weighing by alpha.
        double least = strstr(scenes.at[i], "AlphaBlendModeTest") ? 0.98 : 0.995;
        double share = share_within_8_levels(scenes.at[i], renderer);
        print_message("%7.3f%%  %s\n", 100 * share, cb_path_name(scenes.at[i]));
        failures += share < least;
    }
    cb_renderer_destroy(renderer);
    cb_paths_destroy(&scenes);
    assert_int_equal(failures, 0);
}

TEST(a_model_that_requires_an_unknown_extension_is_refused) {
    if (!cb_is_folder(SAMPLES)) {
        skip();
    }
    expect(2, "cubist render '%s/Compatibility_05/Compatibility_05.gltf' -o a.png", SAMPLES);
    assert_contains(said(), "FAKE_materials_quantumRendering is not supported");
    assert_files("");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_scene_matches_its_picture),
        SHELL_TEST(a_model_that_requires_an_unknown_extension_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
