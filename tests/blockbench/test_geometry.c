// Groups, cubes and meshes: where they stand, and what shows on them.
#include "fixture.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define UNIT_CUBE "'from': [-1, -1, -1], 'to': [1, 1, 1]"

static const cb_vec3 north = {0, 0, -9}, south = {0, 0, 9}, east = {9, 0, 0}, west = {-9, 0, 0},
                     above = {0, 9, 0}, below = {0, -9, 0};

static cb_bounds bounds_of_element(const char *members) {
    return bounds_of(load("{" V5 "'elements': [{%s}]}", members)->scene, 0);
}

static cb_vec3 joint_position(const fixture *f, const char *name) {
    cb_mat4 matrices[8];
    cb_model_joint_matrices(f->model, NULL, matrices);
    return cb_mat4_column(matrices[cb_model_find_joint(f->model, name)], 3);
}

// A quarter turn about x and then one about z take +Y to +Z, and +X to +Y.
TEST(groups_are_joints_in_every_version) {
    const char *outer = "'name': 'Arm <1>', 'origin': [1, 2, 3], 'rotation': [90, 0, 90]";
    const char *inner = "'name': 'hand', 'origin': [2, 4, 3]";
    const char *cube = "'elements': [{'uuid': 'c', 'from': [2, 4, 3], 'to': [3, 5, 4]}]";
    for (int version = 3; version <= 5; version++) {
        fixture *f =
            version == 5
                ? load("{" V5 "%s, 'groups': [{'uuid': 'b', %s}, {'uuid': 'a', %s}], 'outliner': "
                       "[{'uuid': 'a', 'children': [{'uuid': 'b', 'children': ['c']}]}]}",
                       cube, inner, outer)
                : load("{'meta': {'format_version': '%d.10'}, %s, 'outliner': [{%s, 'children': "
                       "[{%s, 'children': ['c']}]}]}",
                       version, cube, outer, inner);
        assert_int_equal(f->model->joint_count, 2);
        assert_true(f->model->origin.faces_back && !f->model->origin.in_metres);
        assert_vec3(joint_position(f, "Arm <1>"), 1, 2, 3, 1e-12);
        assert_vec3(joint_position(f, "hand"), 1, 3, 5, 1e-12);
        assert_vec3(bounds_of(f->scene, 0).max, 2, 4, 6, 1e-6);
    }
}

TEST(old_groups_turn_back_about_z_and_block_groups_do_not_turn) {
    const char *tree = "'outliner': [{'rotation': [0, 0, 90], 'children': [{'name': 'tip', "
                       "'origin': [1, 0, 0]}]}]";
    assert_vec3(joint_position(load("{'meta': {'format_version': '3.2'}, %s}", tree), "tip"), 0, 1,
                0, 1e-12);
    assert_vec3(joint_position(load("{'meta': {'format_version': '3.0'}, %s}", tree), "tip"), 0, -1,
                0, 1e-12);
    assert_vec3(joint_position(load("{'meta': {'model_format': 'java_block'}, %s}", tree), "tip"),
                1, 0, 0, 0);
}

TEST(cubes_inflate_stretch_turn_and_rescale) {
    cb_bounds box = bounds_of_element(
        "'from': [0, 0, 0], 'to': [2, 4, 6], 'inflate': 1, 'stretch': [2, 1, 0.5]");
    assert_vec3(box.min, -3, -1, 1, 1e-6);
    assert_vec3(box.max, 5, 5, 5, 1e-6);
    box = bounds_of_element(
        "'from': [1, 1, 1], 'to': [2, 3, 4], 'origin': [1, 1, 1], 'rotation': [90, 0, 90]");
    assert_vec3(box.max, 4, 2, 3, 1e-6);
    box = bounds_of_element(
        "'from': [-8, 0, 0], 'to': [8, 1, 0], 'rotation': [0, 45, 0], 'rescale': true");
    assert_vec3(box.max, 8, 1, 8, 1e-3);
    box = bounds_of_element(
        "'from': [-8, 0, 0], 'to': [8, 1, 0], 'rotation': [0, 67.5, 0], 'rescale': true");
    assert_near(box.max.z, 8, 1e-3);
}

TEST(a_turned_cube_is_six_faces) {
    fixture *f = load(
        "{" V5
        "'elements': [{'from': [0.1, 0.2, 0.3], 'to': [1.7, 2, 3], 'rotation': [10, 20, 30]}]}");
    assert_int_equal(f->model->totals.faces, 6);
}

static fixture *cube_showing(const char *format, const char *shape, const char *face) {
    return load(
        "{'meta': {'format_version': '4.5', 'model_format': '%s'}, 'textures': [{'source': '%s'}], "
        "'elements': [{%s, 'faces': {'north': {%s}, 'south': {%s}, 'east': {%s}, 'west': {%s}, "
        "'up': {%s}, 'down': {%s}}}]}",
        format, data_uri(2, "rgbw"), shape, face, face, face, face, face, face);
}

TEST(each_side_shows_its_rectangle_upright) {
    fixture *f = cube_showing("free", UNIT_CUBE, "'uv': [0, 0, 16, 16], 'texture': 0");
    const cb_vec3 eyes[] = {north, south, east, west, above, below};
    for (int i = 0; i < 6; i++) {
        assert_string_equal(view_from(f, eyes[i], 2, 2, 0), "rgbw");
    }
    f = cube_showing("free", UNIT_CUBE, "'uv': [16, 0, 0, 16], 'texture': 0");
    assert_string_equal(view_from(f, north, 2, 2, 0), "grwb");
    f = cube_showing("free", UNIT_CUBE, "'uv': [0, 0, 16, 16], 'rotation': 90, 'texture': 0");
    assert_string_equal(view_from(f, north, 2, 2, 0), "brwg");
    f = cube_showing("free", UNIT_CUBE, "'uv': [0, 0, 16, 16], 'texture': null");
    assert_int_equal(f->model->totals.faces, 0);
    f = cube_showing("free", UNIT_CUBE, "'uv': [0, 0, 16, 16]");
    assert_string_equal(view_from(f, north, 2, 2, 0), "????");
}

// An outline is made so: one-sided, it shows only its far walls.
TEST(an_inside_out_cube_stays_so) {
    fixture *f = cube_showing("java_block", "'from': [1, 1, 1], 'to': [-1, -1, -1]",
                              "'uv': [0, 0, 16, 16], 'texture': 0");
    assert_string_equal(view_from(f, north, 2, 2, 0), "wbgr");
}

static cb_vec2 uv_at(const fixture *f, cb_vec3 normal, cb_vec3 corner) {
    drawn_face *faces;
    cb_vec2 uv = {NAN, NAN};
    for (size_t i = 0, count = list_faces(f->scene, 0, &faces); i < 4 * count; i++) {
        const cb_polygon *p = &faces[i / 4].polygon;
        cb_vec3 own = cb_vec3_cross(cb_vec3_sub(p->corners[1], p->corners[0]),
                                    cb_vec3_sub(p->corners[2], p->corners[0]));
        if (cb_vec3_dot(own, normal) > 1e-3 && cb_vec3_distance(p->corners[i % 4], corner) < 1e-6) {
            uv = (cb_vec2){p->uvs[i % 4].x * 16, p->uvs[i % 4].y * 16};
        }
    }
    free(faces);
    return uv;
}

// At the corner that east, north and up share, and at the opposite one.
static void check_box(const char *meta, const char *members, const char *expected) {
    fixture *f =
        load("{'meta': {%s}, 'textures': [{'source': '%s'}], 'elements': [{'from': [0, 0, 0], "
             "'to': [2.5, 3, 4], 'uv_offset': [1, 2] %s}]}",
             meta, data_uri(1, "r"), members);
    const cb_vec3 normals[] = {east, north, above, west, south, below};
    char found[128] = "";
    for (int i = 0; i < 6; i++) {
        cb_vec2 uv = uv_at(f, normals[i], i < 3 ? (cb_vec3){2.5, 3, 0} : (cb_vec3){0, 0, 4});
        sprintf(found + strlen(found), "%s%g,%g", i ? " " : "", uv.x, uv.y);
    }
    assert_string_equal(found, expected);
}

TEST(box_uv_unfolds_the_cube) {
    const char *plain = "5,6 5,6 5,6 11,9 11,9 9,2", *mirrored = "7,6 7,6 7,6 1,9 13,9 7,2";
    check_box("'box_uv': true", "", plain);
    check_box("'box_uv': false", ", 'box_uv': true", plain);
    check_box("'box_uv': true", ", 'mirror_uv': true", mirrored);
    check_box("'box_uv': true, 'format_version': '4.0'", ", 'shade': false", mirrored);
    check_box("'box_uv': true, 'format_version': '4.10'", ", 'shade': false", plain);
    check_box("'box_uv': true, 'model_format': 'modded_entity'", "",
              "5,6 5,6 5,6 11.5,9 11.5,9 10,2");
}

TEST(meshes_are_relative_to_their_origin_and_turn_about_moving_axes) {
    cb_bounds box = bounds_of_element(
        "'type': 'mesh', 'origin': [1, 1, 1], 'rotation': [90, 0, 90], "
        "'vertices': {'a': [0, 0, 0], 'b': [2, 0, 0], 'c': [0, 3, 0], 'far': [9, 9, 9]}, "
        "'faces': {'f': {'vertices': ['a', 'b', 'c']}, 'edge': {'vertices': ['a', 'far']}}");
    assert_vec3(box.min, -2, 1, 1, 1e-6);
    assert_vec3(box.max, 1, 1, 3, 1e-6);
}

TEST(a_quad_may_list_its_corners_in_any_order) {
    static const char *const orders[] = {"abcd", "acbd", "bacd", "abdc", "dcba"};
    for (int i = 0; i < 5; i++) {
        const char *o = orders[i];
        fixture *f = load(
            "{" V5 "'textures': [{'source': '%s'}], 'elements': [{'type': 'mesh', 'vertices': "
            "{'a': [-1, 1, 0], 'b': [-1, -1, 0], 'c': [1, -1, 0], 'd': [1, 1, 0]}, 'faces': {'f': "
            "{'vertices': ['%c', '%c', '%c', '%c'], 'texture': 0, "
            "'uv': {'a': [0, 0], 'b': [0, 16], 'c': [16, 16], 'd': [16, 0]}}}}]}",
            data_uri(2, "rgbw"), o[0], o[1], o[2], o[3]);
        assert_string_equal(view_from(f, south, 2, 4, 0), "rrggrrggbbwwbbww");
    }
}

// Along the ridge of a roof, a smooth mesh has one normal, and a flat one has two.
TEST(a_mesh_may_be_smooth) {
    for (int smooth = 0; smooth < 2; smooth++) {
        fixture *f = load(
            "{" V5 "'elements': [{'type': 'mesh', 'shading': '%s', 'vertices': {'a': [0, 9, 0], "
            "'b': [0, -9, 0], 'l': [-9, 0, -9], 'r': [9, 0, -9]}, 'faces': {'f': {'vertices': "
            "['a', 'l', 'b']}, "
            "'g': {'vertices': ['a', 'b', 'r']}}}]}",
            smooth ? "smooth" : "flat");
        f->scene->camera = (cb_camera){
            south, .up = above, .lens = {.fov_y = 0.1, .volume = {.z_near = 1, .z_far = 20}}};
        cb_color pixels[2];
        cb_renderer *renderer = cb_renderer_create(&(cb_renderer_def){.threads = 1}, NULL);
        assert_true(cb_scene_render_shot(f->scene, renderer, (cb_shot){0},
                                         &(cb_image){2, 1, pixels}, NULL));
        cb_renderer_destroy(renderer);
        assert_int_equal(abs(pixels[0].g - pixels[1].g) <= 1, smooth);
    }
}

static void check_all(fixture *f, double side, const char *letter) {
    uint64_t seed = 1;
    for (int i = 0; i < 20; i++) {
        double distance = i % 2 ? 50 : 5000;
        cb_vec3 eye = {random_between(&seed, -0.4, 0.4), random_between(&seed, -0.4, 0.4), side};
        assert_int_equal(strspn(view_from(f, cb_vec3_scale(eye, distance), 3, 16, 0), letter), 256);
    }
}

#define TILTED "'rotation': [7, 11, 13], 'faces': "

TEST(of_faces_in_one_plane_the_earlier_shows) {
    check_all(load("{" V5 "'textures': [{'source': '%s'}, {'source': '%s'}], 'elements': ["
                   "{'uuid': 'a', 'from': [-9, -7, 0], 'to': [8, 9.3, 1], " TILTED
                   "{'south': {'texture': 0}}}, "
                   "{'uuid': 'b', 'from': [-31, -8, -1], 'to': [7, 17, 1], 'faces': {'south': "
                   "{'texture': 1}}}], "
                   "'outliner': ['a', {'rotation': [7, 11, 13], 'children': ['b']}]}",
                   data_uri(1, "g"), data_uri(1, "r")),
              1, "g");
}

TEST(a_flat_cube_has_two_sides_and_covers_what_it_lies_on) {
    const char *flat = "{'from': [-9, -9, 0], 'to': [9, 9, 0], " TILTED
                       "{'north': {'texture': 0}, 'south': {'texture': 1}}}";
    fixture *f = load("{" V5 "'textures': [{'source': '%s'}, {'source': '%s'}], 'elements': [%s]}",
                      data_uri(1, "r"), data_uri(1, "g"), flat);
    check_all(f, -1, "r");
    check_all(f, 1, "g");
    f = load(
        "{" V5
        "'textures': [{'source': '%s'}, {'source': '%s'}], 'elements': [{'from': [-8, -8, -2], "
        "'to': [8, 8, 0], " TILTED "{}}, %s]}",
        data_uri(1, "r"), data_uri(1, "g"), flat);
    check_all(f, 1, "g");
    f = load("{" V5 "'textures': [{'source': '%s'}, {'source': '%s'}], 'elements': [%s]}",
             data_uri(1, "r"), data_uri(1, "."), flat);
    check_all(f, 1, "r");
}

TEST(what_is_not_drawn_is_noted) {
    fixture *f =
        load("{" V5 "'elements': [{'type': 'locator'}, {'type': 'locator'}, {'type': 'novel'}, "
             "{'visibility': false}, {'uuid': 'c', 'export': false}], "
             "'outliner': [{'visibility': false, 'children': ['c', 'c', 'gone']}]}");
    assert_int_equal(f->model->totals.faces, 6);
    assert_int_equal(f->model->origin.note_count, 3);
    assert_string_equal(f->model->origin.notes[0], "1 hidden element");
    assert_string_equal(f->model->origin.notes[1], "2 locators");
    assert_string_equal(f->model->origin.notes[2], "1 element of an unknown type");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(groups_are_joints_in_every_version),
        cmocka_unit_test(old_groups_turn_back_about_z_and_block_groups_do_not_turn),
        cmocka_unit_test(cubes_inflate_stretch_turn_and_rescale),
        cmocka_unit_test(a_turned_cube_is_six_faces),
        cmocka_unit_test(each_side_shows_its_rectangle_upright),
        cmocka_unit_test(an_inside_out_cube_stays_so),
        cmocka_unit_test(box_uv_unfolds_the_cube),
        cmocka_unit_test(meshes_are_relative_to_their_origin_and_turn_about_moving_axes),
        cmocka_unit_test(a_quad_may_list_its_corners_in_any_order),
        cmocka_unit_test(a_mesh_may_be_smooth),
        cmocka_unit_test(of_faces_in_one_plane_the_earlier_shows),
        cmocka_unit_test(a_flat_cube_has_two_sides_and_covers_what_it_lies_on),
        cmocka_unit_test(what_is_not_drawn_is_noted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
