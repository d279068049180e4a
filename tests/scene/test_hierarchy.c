// Walking the tree, playing clips, framing and picking.
#include "support/testing.h"

#include "scene/pick.h"

#include <stdlib.h>
#include <string.h>

// Single quotes stand for double ones.
static cb_scene *scene_of(const char *quoted) {
    char *text = strdup(quoted);
    for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
        *quote = '"';
    }
    cb_error error;
    cb_scene *scene = cb_scene_parse(text, strlen(text), NULL, &error);
    free(text);
    if (!scene) {
        fail_msg("%s", error.message);
    }
    return scene;
}

#define ARM                                                                                 \
    "'models': {'arm': {'name': 'a', 'joint': {}, 'children': [{'name': 'b', 'joint': {}, " \
    "'mesh': 'cube', 'transform': [{'translate': [10, 0, 0]}]}]}}"

static void assert_tip_at(const cb_scene *scene, double time, double degrees) {
    cb_mat4 joints[2];
    cb_scene_joint_matrices(scene, 0, time, joints);
    assert_near(joints[1].m[0][3], 10 * cos(degrees * CB_PI / 180), 1e-9);
    assert_near(joints[1].m[1][3], 10 * sin(degrees * CB_PI / 180), 1e-9);
}

#define KEYS "'keys': [{'time': 0}, {'time': 2, 'pose': {'a': {'euler': [0, 0, 120]}}}]"

TEST(keys_are_slerped_and_then_loop_or_hold) {
    cb_scene *loops = scene_of("{" ARM ", 'nodes': [{'model': 'arm', 'clip': {" KEYS "}}]}");
    cb_scene *holds =
        scene_of("{" ARM ", 'nodes': [{'model': 'arm', 'clip': {'loop': false, " KEYS "}}]}");
    cb_scene *posed = scene_of("{" ARM ", 'nodes': [{'model': 'arm', 'clip': {" KEYS
                               "}, 'pose': {'a': {'exp_map': [0, 0, -45]}}}]}");
    assert_tip_at(loops, 0.5, 30);
    assert_tip_at(loops, 2, 120);
    assert_tip_at(loops, 5.5, 90);
    assert_tip_at(holds, 5.5, 120);
    assert_tip_at(posed, 0.5, -45);
    cb_scene_destroy(loops);
    cb_scene_destroy(holds);
    cb_scene_destroy(posed);
}

typedef struct trail {
    cb_mat4 worlds[200];
    int count;
} trail;

static void note_visit(void *context, const cb_visit *visit) {
    trail *t = context;
    t->worlds[t->count++] = *visit->world;
}

TEST(a_walk_cut_anywhere_equals_the_whole) {
    cb_scene *scene = scene_of(
        "{'models': {'pair': {'children': [{'model': 'cube-person', 'clip': 'run'}, {'mesh': "
        "'cube'}, "
        "{'model': 'cube-person', 'pose': 'sit', 'transform': [{'translate': [20, 0, 0]}]}]}},"
        "'nodes': [{'model': 'pair'}, {'transform': [{'euler': [0, 50, 0]}], 'children': "
        "[{'model': 'pair'}]}]}");
    cb_places all = cb_scene_places(scene);
    trail whole = {.count = 0};
    cb_scene_walk(scene, 0.3, all, note_visit, &whole);
    assert_true(whole.count >= 4 * 14 + 2);
    for (size_t cut = 0; cut <= all.end; cut++) {
        trail pieces = {.count = 0};
        cb_scene_walk(scene, 0.3, (cb_places){0, cut}, note_visit, &pieces);
        cb_scene_walk(scene, 0.3, (cb_places){cut, all.end}, note_visit, &pieces);
        assert_int_equal(pieces.count, whole.count);
        assert_memory_equal(pieces.worlds, whole.worlds, sizeof(cb_mat4) * (size_t)whole.count);
    }
    cb_scene_destroy(scene);
}

#define JUMPER                                                                           \
    "{'size': [60, 44], 'samples': 1, 'background': 'transparent', 'nodes': [{'model': " \
    "'cube-person', 'clip': 'jump'}]}"

TEST(automatic_framing_holds_the_whole_animation_from_every_side) {
    cb_scene *scene = scene_of(JUMPER);
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_image image;
    assert_true(cb_image_create(&image, 60, 44, NULL));
    for (int frame = 0; frame < 60; frame++) {
        assert_true(cb_scene_render_shot(
            scene, renderer, (cb_shot){.time = frame / 30.0, .turn = frame * 47}, &image, NULL));
        int covered = 0;
        for (int i = 0; i < 60 * 44; i++) {
            bool on_border = i % 60 == 0 || i % 60 == 59 || i < 60 || i >= 60 * 43;
            assert_false(on_border && image.pixels[i].a > 0);
            covered += image.pixels[i].a > 0;
        }
        assert_true(covered > 100);
    }
    cb_image_destroy(&image);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
}

TEST(a_ray_hits_the_pixels_that_the_rasterizer_covers) {
    cb_scene *scene = scene_of(JUMPER);
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_image image = {0};
    cb_frame_def def;
    assert_true(cb_scene_render(scene, renderer, 0.7, &image, NULL));
    assert_true(cb_scene_frame_def(scene, (cb_shot){.time = 0.7}, 60, 44, &def, NULL));
    int disagreements = 0;
    for (int y = 0; y < 44; y++) {
        for (int x = 0; x < 60; x++) {
            cb_hit hit;
            disagreements += cb_scene_pick(scene, 0.7, &def, (cb_vec2){x + 0.5, y + 0.5}, &hit) !=
                             (image.pixels[y * 60 + x].a > 0);
        }
    }
    assert_in_range(disagreements, 0, 2); // corners snap to 1/256 of a pixel, and rays do not
    cb_image_destroy(&image);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_are_slerped_and_then_loop_or_hold),
        cmocka_unit_test(a_walk_cut_anywhere_equals_the_whole),
        cmocka_unit_test(automatic_framing_holds_the_whole_animation_from_every_side),
        cmocka_unit_test(a_ray_hits_the_pixels_that_the_rasterizer_covers),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
