// A scene's surfaces: as files spell them, and as they change with time.
#include "support/shell.h"

#include "scene/builder.h"

#include <string.h>

// A square that fills a picture of 8×8 pixels. Its u and v run from 0 to 2.
#define SQUARE(material, mesh)                                                                 \
    "{\"size\": [8, 8], \"samples\": 1, \"materials\": {\"m\": {\"lit\": false, " material     \
    "}}, \"meshes\": {\"square\": {\"positions\": [[-1,1,0], [-1,-1,0], [1,-1,0], [1,1,0]], "  \
    "\"uvs\": [[0,0], [0,2], [2,2], [2,0]], \"triangles\": [[0,1,2], [0,2,3]], " mesh "}}, "   \
    "\"camera\": {\"eye\": [0,0,2], \"target\": [0,0,0], \"orthographic\": {\"height\": 2}}, " \
    "\"nodes\": [{\"mesh\": \"square\", \"material\": \"m\"}]}"
#define NOTHING "\"comment\": 0"

static cb_image render(const char *scene) {
    write_text("scene.json", scene);
    run("cubist render scene.json -o out.png");
    return read_png("out.png");
}

TEST(wrap_takes_mirror_and_a_pair) {
    cb_image texture = flat_image(2, 2, (cb_color){0, 0, 0, 255});
    texture.pixels[1].r = texture.pixels[3].r = texture.pixels[2].g = texture.pixels[3].g = 255;
    write_and_destroy("t.png", texture);
    cb_image image = render(
        SQUARE("\"texture\": \"t.png\", \"filter\": \"nearest\", \"wrap\": [\"mirror\", \"clamp\"]",
               NOTHING));
    for (int i = 0; i < 64; i++) {
        assert_int_equal(image.pixels[i].r, i % 8 >= 2 && i % 8 < 6 ? 255 : 0);
        assert_int_equal(image.pixels[i].g, i / 8 >= 2 ? 255 : 0);
    }
    cb_image_destroy(&image);
}

TEST(colors_are_srgb_and_mix_in_linear_light) {
    cb_image image =
        render(SQUARE(NOTHING, "\"colors\": [\"#008000\", \"#008000\", \"#ff8000\", \"#ff8000\"]"));
    for (int x = 0; x < 8; x++) {
        assert_near(image.pixels[x].r, 255 * (1.055 * pow((x + 0.5) / 8, 1 / 2.4) - 0.055), 0.6);
        assert_int_equal(image.pixels[x].g, 0x80);
    }
    cb_image_destroy(&image);
}

TEST(a_bad_wrap_or_color_gets_its_place) {
    static const char *const mistakes[][2] = {
        {SQUARE("\"wrap\": [\"clamp\"]", NOTHING), "materials.m.wrap: expected a wrap, or a list"},
        {SQUARE("\"wrap\": [\"clamp\", \"miror\"]", NOTHING), "materials.m.wrap[1]"},
        {SQUARE(NOTHING, "\"colors\": [\"#000000\"]"), "square.colors: there are 1, but 4"},
        {SQUARE(NOTHING, "\"colors\": [\"#000000\", 1, 2, 3]"), "square.colors[1]"},
    };
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        cb_error error;
        assert_null(cb_scene_parse(mistakes[i][0], strlen(mistakes[i][0]), NULL, &error));
        assert_contains(error.message, mistakes[i][1]);
    }
}

TEST(a_flipbook_follows_the_scenes_time) {
    cb_scene *scene = cb_scene_create(NULL);
    const cb_texture *frames[3];
    for (int i = 0; i < 3; i++) {
        cb_image image = flat_image(2, 2, (cb_color){(uint8_t)(100 * i), 0, 0, 255});
        frames[i] = cb_scene_take_texture(scene, &image, NULL);
    }
    cb_surface unlit = cb_surface_default();
    unlit.lit = false;
    const cb_surface *book =
        cb_scene_add_flipbook(scene, &unlit, (cb_flipbook){frames, 3, 0.5}, NULL);
    cb_builder builder = cb_builder_begin(scene, "");
    cb_builder_add(&builder, &(cb_node_def){.mesh = scene->cube, .material = book});
    scene->root = cb_builder_end(&builder, NULL);
    scene->camera.eye = (cb_vec3){0, 0, 3};
    scene->camera.target = (cb_vec3){0, 0, 0};
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_image image = flat_image(1, 1, (cb_color){0});
    for (int step = 0; step < 8; step++) {
        assert_true(cb_scene_render(scene, renderer, 0.25 * step, &image, NULL));
        assert_int_equal(image.pixels->r, 100 * (step / 2 % 3));
    }
    cb_image_destroy(&image);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(wrap_takes_mirror_and_a_pair),
        SHELL_TEST(colors_are_srgb_and_mix_in_linear_light),
        cmocka_unit_test(a_bad_wrap_or_color_gets_its_place),
        cmocka_unit_test(a_flipbook_follows_the_scenes_time),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
