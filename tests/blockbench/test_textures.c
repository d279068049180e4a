#include "fixture.h"

#include <stdlib.h>
#include <sys/stat.h>

static const cb_vec3 south = {0, 0, 9};

// One square that faces south, with UVs from 0 to 16.
#define SQUARE                                                                                    \
    "'elements': [{'type': 'mesh', 'vertices': {'a': [-1, 1, 0], 'b': [-1, -1, 0], 'c': [1, -1, " \
    "0], "                                                                                        \
    "'d': [1, 1, 0]}, 'faces': {'f': {'vertices': ['a', 'b', 'c', 'd'], 'texture': %s, "          \
    "'uv': {'a': [0, 0], 'b': [0, 16], 'c': [16, 16], 'd': [16, 0]}}}}]"

static fixture *square(const char *format, const char *members, int width, const char *letters) {
    return load("{'meta': {'model_format': '%s'}, 'textures': [{'source': '%s', %s}], " SQUARE "}",
                format, data_uri(width, letters), members, "0");
}

static const char *seen(fixture *f, double time) {
    return view_from(accepted(f), south, 2, 2, time);
}

TEST(uvs_are_in_the_projects_or_the_textures_units_never_in_pixels) {
    const char *size = "'uv_width': 32, 'uv_height': '32'";
    assert_string_equal(seen(square("free", size, 2, "rgbw"), 0), "rrrr");
    assert_string_equal(seen(square("java_block", size, 2, "rgbw"), 0), "rgbw");
    assert_string_equal(seen(load("{" V5 "'resolution': {'width': 32, 'height': 16}, 'textures': "
                                  "[{'source': '%s'}], " SQUARE "}",
                                  data_uri(4, "rgwwbwww"), "0"),
                             0),
                        "rgbw");
}

TEST(faces_choose_among_textures_unless_the_format_has_one) {
    static const char *const cases[][3] = {{"free", "1", "gggg"},    {"free", "'1'", "gggg"},
                                           {"free", "'id'", "gggg"}, {"free", "false", "????"},
                                           {"bedrock", "1", "rrrr"}, {"free", "7", "????"}};
    for (int i = 0; i < 6; i++) {
        fixture *f =
            load("{'meta': {'model_format': '%s'}, 'textures': [{'source': '%s'}, {'uuid': 'id', "
                 "'source': '%s'}, {'path': 'unused.png'}], " SQUARE "}",
                 cases[i][0], data_uri(1, "r"), data_uri(1, "g"), cases[i][1]);
        assert_string_equal(seen(f, 0), cases[i][2]);
        assert_string_equal(f->warnings, i < 5 ? ""
                                               : "test.bbmodel: elements[0].faces.f.texture: no "
                                                 "such texture, so the face has a plain colour\n");
    }
}

TEST(sides_follow_the_texture_and_the_format) {
    static const char *const cases[][3] = {{"free", "'render_sides': 'auto'", "r"},
                                           {"free", "'render_sides': 'front'", "."},
                                           {"java_block", "'render_sides': 'auto'", "."},
                                           {"java_block", "'render_sides': 'double'", "r"}};
    for (int i = 0; i < 4; i++) {
        assert_string_equal(
            view_from(square(cases[i][0], cases[i][1], 1, "r"), (cb_vec3){0, 0, -9}, 1, 1, 0),
            cases[i][2]);
    }
    assert_false(
        square("free", "'render_mode': 'emissive'", 1, "r")->model->nodes[0].material->lit);
}

TEST(a_face_blends_only_if_its_own_texels_need_it) {
    static const char *const images[] = {"rh.h", ".hhh", "hrrr"}, *const views[] = {"rrrr", "....",
                                                                                    "hhhh"};
    static const cb_alpha modes[] = {CB_ALPHA_OPAQUE, CB_ALPHA_MASK, CB_ALPHA_BLEND};
    for (int i = 0; i < 3; i++) {
        fixture *f = square("free", "'uv_width': 32, 'uv_height': 32", 2, images[i]);
        assert_int_equal(f->model->nodes[0].material->alpha, modes[i]);
        assert_string_equal(seen(f, 0), views[i]);
    }
}

static void check_frames(fixture *f, double seconds, const char *expected) {
    for (int i = 0; expected[i]; i++) {
        assert_int_equal(view_from(f, south, 1, 1, (i + 0.01) * seconds)[0], expected[i]);
        assert_int_equal(view_from(f, south, 1, 1, (i + 0.99) * seconds)[0], expected[i]);
    }
}

TEST(a_tall_image_is_frames_that_show_in_turn) {
    check_frames(square("free", "'frame_time': 5", 1, "rg.h"), 1.0 / 7, "rg.hr");
    check_frames(square("free", "'fps': 2, 'frame_order_type': 'backwards'", 1, "rgb"), 0.5,
                 "bgrb");
    check_frames(square("java_block", "'frame_order_type': 'back_and_forth'", 1, "rgb"), 0.05,
                 "rgbgrg");
    check_frames(square("java_block",
                        "'frame_time': 4, 'frame_order_type': 'custom', 'frame_order': '2 0:3 9 0'",
                        1, "rgb"),
                 0.2, "brrb");
    assert_string_equal(seen(square("free", "'fps': 1", 2, "rrrrrgbw"), 1), "rgbw");
    assert_string_equal(seen(square("free", "'uv_width': 16, 'uv_height': 32", 1, "rg"), 0.2),
                        "rrrr");
}

TEST(with_no_clip_a_whole_animation_is_one_round_of_the_frames) {
    int64_t first, last;
    cb_scene_whole_clip(square("free", "'fps': 2", 1, "rgb")->scene, 10, &first, &last);
    assert_int_equal(first, 0);
    assert_int_equal(last, 14);
}

static fixture *with_paths(const char *root, const char *version, const char *members) {
    return read_text(&(cb_source){.root = root},
                     "{'meta': {'format_version': '%s'}, 'textures': [{%s}], " SQUARE "}", version,
                     members, "0");
}

TEST(an_image_may_lie_beside_the_file) {
    mkdir("art", 0777);
    write_and_destroy("art/g.png", letter_image(1, "g"));
    write_and_destroy("b.png", letter_image(1, "b"));
    assert_string_equal(
        seen(with_paths(NULL, "5.0", "'relative_path': 'art\\\\g.png', 'path': 'b.png'"), 0),
        "gggg");
    assert_string_equal(seen(with_paths(NULL, "4.5", "'relative_path': '../art/g.png'"), 0),
                        "gggg");
    assert_string_equal(
        seen(with_paths(NULL, "5.0", "'relative_path': 'gone.png', 'path': 'b.png'"), 0), "bbbb");
    assert_string_equal(
        seen(with_paths(NULL, "5.0", "'path': 'C:\\\\Users\\\\b.png', 'name': 'b.png'"), 0),
        "bbbb");

    assert_refused(with_paths(NULL, "5.0", "'relative_path': 'art/gone.png', 'name': 'gone.png'"),
                   "textures[0].relative_path: art/gone.png: cannot");
    assert_refused(with_paths("art", "5.0", "'path': 'b.png'"), "textures[0].path: b.png");
    assert_refused(with_paths(NULL, "5.0", "'path': ''"), "textures[0]: the texture has no image");
    assert_refused(with_paths(NULL, "5.0", "'source': 'data:image/png;base64,AAAA'"),
                   "textures[0].source: not a PNG");

    fixture *f = read_text(&(cb_source){.root = "art"},
                           "{" V5 "'textures': [{'source': '%s', 'path': 'b.png', "
                           "'relative_path': 'gone.png'}], " SQUARE "}",
                           data_uri(1, "r"), "0");
    assert_string_equal(seen(f, 0), "rrrr");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(uvs_are_in_the_projects_or_the_textures_units_never_in_pixels),
        cmocka_unit_test(faces_choose_among_textures_unless_the_format_has_one),
        cmocka_unit_test(sides_follow_the_texture_and_the_format),
        cmocka_unit_test(a_face_blends_only_if_its_own_texels_need_it),
        cmocka_unit_test(a_tall_image_is_frames_that_show_in_turn),
        cmocka_unit_test(with_no_clip_a_whole_animation_is_one_round_of_the_frames),
        SHELL_TEST(an_image_may_lie_beside_the_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
