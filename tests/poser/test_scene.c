// The scene's settings and its figures, with no window.
#include "desk.h"

#include "poser/edit/cast.h"
#include "poser/edit/figures.h"
#include "poser/edit/measure.h"
#include "poser/edit/orbit.h"
#include "poser/edit/outfit.h"
#include "poser/edit/parts.h"
#include "poser/edit/placement.h"
#include "poser/edit/posing.h"
#include "poser/edit/position.h"
#include "poser/edit/settings.h"

#include <string.h>

// A triangle, half a metre tall, on a chain of this many nodes, with two animations of one name.
static void write_model(const char *path, int nodes) {
    run("{ printf %%s '{\"asset\": {\"version\": \"2.0\"}, \"scenes\": [{\"nodes\": [0]}], "
        "\"nodes\": ['\n"
        "for ((i = 1; i < %d; i++)); do printf '{\"name\": \"rig:bone%%d\", \"children\": [%%d]},' "
        "$i $i; done\n"
        "printf '{\"name\": \"tip\", \"mesh\": 0}], \"meshes\": [{\"primitives\": "
        "[{\"attributes\": {\"POSITION\": 0}}]}],"
        "\"accessors\": [{\"bufferView\": 0, \"componentType\": 5126, \"count\": 3, \"type\": "
        "\"VEC3\"},"
        "{\"bufferView\": 0, \"byteOffset\": 36, \"componentType\": 5126, \"count\": 3, \"type\": "
        "\"SCALAR\"}],"
        "\"animations\": [%%s, %%s], \"bufferViews\": [{\"buffer\": 0, \"byteLength\": 48}],"
        "\"buffers\": [{\"byteLength\": 48, \"uri\": "
        "\"data:application/octet-stream;base64,%%s\"}]}' "
        "{,}'{\"name\": \"a.hop\", \"samplers\": [{\"input\": 1, \"output\": 0}], \"channels\": "
        "[{\"sampler\": 0, \"target\": {\"node\": 0, \"path\": \"translation\"}}]}' "
        "AAAAAAAAAAAAAAAAAAAAPwAAAAAAAAAAAAAAAAAAAD8AAAAAAAAAAAAAAD8AAIA/; } >%s",
        nodes, path);
}

static cb_bounds bounds_of(const cb_editor *editor, size_t figure) {
    return cb_figure_bounds(cb_scene_figure(editor->scene, figure),
                            cb_scene_figure_matrix(editor->scene, figure, 0), 0);
}

static cb_image picture_of(const cb_editor *editor, cb_renderer *renderer) {
    cb_image image = {0};
    assert_true(cb_scene_render(editor->scene, renderer, 0, &image, NULL));
    return image;
}

static bool change_at_random(cb_editor *editor, uint64_t *seed) {
    size_t count = cb_scene_figure_count(editor->scene);
    double number = random_between(seed, 0, 1);
    cb_editor_select(editor, random_bits(seed) % count, CB_NONE);
    bool person = cb_is_person(cb_editor_node(editor));
    switch (random_bits(seed) % 11) {
    case 0:
        return cb_editor_set_size(editor, 40 + (int)(number * 40), 40);
    case 1:
        return cb_editor_set_background(
            editor, (cb_color){9, (uint8_t)(number * 255), 99, number < 0.3 ? 0 : 255});
    case 2:
        return cb_editor_set_floor(editor, !cb_editor_has_floor(editor));
    case 3:
        return cb_editor_set_light(editor,
                                   (cb_light){{number - 0.5, 1, number}, number, number < 0.2});
    case 4:
        return number < 0.5 ? cb_editor_add_person(editor) : cb_editor_duplicate_figure(editor);
    case 5:
        return count == 1 || cb_editor_delete_figure(editor);
    case 6:
        return person ? cb_editor_set_model_file(editor, "m.gltf")
                      : cb_editor_set_model(editor, "cube-person");
    case 7:
        return !person || cb_editor_wear(editor, CB_SLOT_SKIN, number < 0.7 ? "red.png" : NULL);
    case 8:
        return cb_editor_turn_figure(editor, (cb_vec3){0, 360 * number, 0});
    case 9:
        cb_orbit(editor, 90 * number, 3);
        return true;
    default:
        return cb_editor_set_angles(editor, 1, (cb_vec3){20 * number, 0, 0});
    }
}

TEST(every_change_is_undone_and_redone_to_the_pixel_and_saved_as_shown) {
    enum { CHANGES = 40 };
    cb_image pictures[CHANGES + 1] = {0};
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    write_model("m.gltf", 2);
    write_and_destroy("red.png", flat_image(64, 64, (cb_color){255, 0, 0, 255}));
    cb_editor editor = open_editor(NULL, NULL);
    uint64_t seed = 3;
    for (int i = 0; i <= CHANGES; i++) {
        cb_editor_begin_group(&editor);
        if (i > 0 && !change_at_random(&editor, &seed)) {
            fail_msg("%s", editor.error.message);
        }
        cb_editor_end_group(&editor, true);
        cb_image_destroy(&pictures[editor.history.position]);
        pictures[editor.history.position] = picture_of(&editor, renderer);
    }
    size_t count = editor.history.count;
    assert_true(count > CHANGES / 2);
    for (size_t i = 0; i < 2 * count; i++) {
        assert_true(i < count ? cb_editor_undo(&editor) : cb_editor_redo(&editor));
        cb_image now = picture_of(&editor, renderer), then = pictures[editor.history.position];
        assert_int_equal(now.width, then.width);
        assert_memory_equal(now.pixels, then.pixels, (size_t)now.width * now.height * 4);
        assert_true(i + 1 != count || !cb_editor_has_edits(&editor));
        cb_image_destroy(&now);
    }
    run("mkdir elsewhere");
    assert_true(cb_editor_save(&editor, "elsewhere/s.json", false));
    write_and_destroy("shown.png", picture_of(&editor, renderer));
    run("cubist render elsewhere/s.json -o saved.png; cubist compare shown.png saved.png");
    for (int i = 0; i <= CHANGES; i++) {
        cb_image_destroy(&pictures[i]);
    }
    cb_editor_close(&editor);
    cb_renderer_destroy(renderer);
}

TEST(settings_and_figures_are_saved_without_disturbing_the_rest) {
    const char *const kept[] = {
        "{ \"comment\":\"mine\",\n", "  \"light\": { \"ambient\": 0.50, \"comment\": \"dim\"",
        " },\n  \"nodes\": [\n    {\"model\":\"cube-person\",   \"transform\": [",
        "{\"shear\": [1e-1,0,0,0,0,0]}]}", ",\n    {\"mesh\":  \"cube\"}"};
    run("printf %%s '%s' '%s' '%s' '%s' '%s' ']}' >s.json", kept[0], kept[1], kept[2], kept[3],
        kept[4]);
    cb_editor editor = open_editor("s.json", NULL);
    cb_light light = editor.scene->light;
    light.shadows = true;
    assert_true(cb_editor_set_light(&editor, light) && cb_editor_set_size(&editor, 64, 48) &&
                cb_editor_turn_figure(&editor, (cb_vec3){0, 45, 0}) &&
                cb_editor_add_person(&editor) && cb_editor_set_floor(&editor, true) &&
                cb_editor_save(&editor, "s.json", false));
    run("cubist inspect s.json >/dev/null; cat s.json");
    for (size_t i = 0; i < sizeof kept / sizeof *kept; i++) {
        assert_contains(printed(), kept[i]);
    }
    assert_contains(printed(), "[{\"euler\": [0, 45, 0]}, {\"shear\"");
    cb_editor_close(&editor);
}

TEST(new_figures_stand_clear_of_the_others_with_names_of_their_own) {
    cb_editor editor = open_editor(NULL, NULL);
    assert_true(cb_editor_apply_preset(&editor, "t-pose") && cb_editor_add_person(&editor));
    cb_editor_select(&editor, 0, CB_NONE);
    assert_true(cb_editor_duplicate_figure(&editor));
    assert_int_equal(editor.figure, 1);
    assert_string_equal(cb_editor_figure(&editor)->node->name, "person 3");
    assert_true(bounds_of(&editor, 0).max.x < bounds_of(&editor, 2).min.x);
    assert_true(bounds_of(&editor, 2).max.x < bounds_of(&editor, 1).min.x);
    for (int i = 0; i < 3; i++) {
        assert_true(cb_editor_delete_figure(&editor));
    }
    assert_null(cb_editor_figure(&editor));
    assert_true(cb_editor_has_floor(&editor) && cb_editor_add_person(&editor));
    assert_near(cb_vec3_length(cb_editor_position(&editor)), 0, 0);
    cb_editor_close(&editor);
}

TEST(a_model_keeps_its_units_alone_and_takes_the_scenes_among_others) {
    write_model("m.gltf", 2);
    cb_editor editor = open_editor(NULL, "walk");
    assert_true(cb_editor_add_model_file(&editor, "m.gltf"));
    assert_near(bounds_of(&editor, 1).max.y, 0.5 * 16, 1e-6);
    assert_true(cb_editor_delete_figure(&editor) && cb_editor_set_model_file(&editor, "m.gltf"));
    assert_near(bounds_of(&editor, 0).max.y, 0.5, 1e-6);
    assert_string_equal(cb_editor_figure(&editor)->node->name, "m");
    assert_true(cb_vec3_length(editor.scene->camera.eye) < 3);
    assert_true(cb_editor_add_person(&editor));
    assert_near(bounds_of(&editor, 1).max.y, 2, 0.05);
    cb_editor_close(&editor);
}

TEST(among_props_a_new_model_stands_where_the_old_one_did) {
    write_model("m.gltf", 2);
    write_text("s.json", "{\"nodes\": [{\"mesh\": \"cube\"}, {\"model\": \"cube-person\", "
                         "\"transform\": [{\"translate\": [3, 1, 0]}]}]}");
    cb_editor editor = open_editor("s.json", NULL);
    assert_true(cb_editor_set_model_file(&editor, "m.gltf"));
    assert_near(cb_vec3_distance(bounds_of(&editor, 0).min, (cb_vec3){3, 1, 0}), 0, 1e-6);
    assert_near(bounds_of(&editor, 0).max.y, 1 + 0.5 * 16, 1e-6);
    cb_editor_close(&editor);
}

TEST(a_models_own_clips_are_listed_and_their_names_are_not_taken_for_paths) {
    write_model("m.gltf", 2);
    run("mkdir elsewhere; mv m.gltf download");
    desk d = open_desk(NULL, 1);
    drop(&d, "download");
    click(&d, "Clip");
    click(&d, "a.hop"); // the second of that name
    assert_true(d.editor->playing);
    assert_int_equal(json_integer_value(json_object_get(cb_editor_node(d.editor), "clip")), 1);
    assert_true(cb_editor_play_own_clip(d.editor, 0) &&
                cb_editor_save(d.editor, "elsewhere/s.json", false));
    close_desk(&d);
    run("cubist inspect elsewhere/s.json; grep -F '\"a.hop\"' elsewhere/s.json");
}

TEST(a_long_list_of_joints_folds_and_is_searched) {
    write_model("m.gltf", 90);
    desk d = open_desk(NULL, 1);
    drop(&d, "m.gltf");
    click(&d, "fold rig:bone3");
    assert_false(shows(&d, "joint tip"));
    click(&d, "find joint");
    type_text(&d, "NE7");
    assert_false(shows(&d, "joint rig:bone8"));
    click(&d, "joint rig:bone77");
    type_in(&d, "find joint", "");
    press_key(&d, CB_KEY_DOWN, 0);
    assert_int_equal(d.editor->joint, joint_named(d.editor, "rig:bone78"));
    paint(&d);
    cb_found row = cb_app_find(d.app, "joint rig:bone78");
    assert_true(row.exists && row.scroll == 0);
    close_desk(&d);
}

TEST(a_click_on_a_mesh_that_hangs_on_a_bone_takes_the_bone) {
    write_model("m.gltf", 3);
    desk d = open_desk(NULL, 1);
    drop(&d, "m.gltf");
    paint(&d);
    cb_vec2 at;
    assert_true(cb_sight_place(&d.app->picture.sight, (cb_vec3){0.1, 0.1, 0}, &at));
    click_at(&d, at, 1);
    assert_int_equal(d.editor->joint, joint_named(d.editor, "rig:bone2"));
    close_desk(&d);
}

TEST(what_is_worn_is_saved_by_name_and_a_held_model_stands_for_the_hand) {
    run("mkdir out; cp '%s'/assets/examples/{cape,armor,leggings}.png .", CB_SOURCE_DIR);
    write_model("m.gltf", 2);
    desk d = open_desk(NULL, 1);
    cb_editor *editor = d.editor;
    assert_true(cb_editor_wear(editor, CB_SLOT_ELYTRA, "cape.png") &&
                cb_editor_wear(editor, CB_SLOT_CAPE, "cape.png") &&
                cb_editor_wear(editor, CB_SLOT_ARMOR, "armor.png") &&
                cb_editor_wear(editor, CB_SLOT_LEGGINGS, "leggings.png") &&
                cb_editor_wear(editor, CB_SLOT_LEFT_HAND, "m.gltf"));
    assert_null(cb_slot_file(cb_editor_node(editor), CB_SLOT_ELYTRA));
    assert_false(cb_editor_has_several_figures(editor));
    cb_hit held = {.figure = 1, .place = cb_scene_figure_places(editor->scene, 1).first};
    const cb_joint *grip =
        &cb_editor_figure(editor)->model->joints[cb_hit_meant(editor, held).joint];
    assert_int_equal(grip->parent, joint_named(editor, "left_wrist"));
    click(&d, "joint left_wrist");
    press_key(&d, CB_KEY_DOWN, 0);
    assert_string_equal(cb_editor_figure(editor)->model->joints[editor->joint].name, "left_item");
    assert_near(place_of(&d, "joint left_item").y - place_of(&d, "joint left_wrist").y, 20, 10);
    click(&d, "Figures tab");
    click(&d, "figure 2");
    assert_int_equal(editor->figure, 0);
    assert_true(cb_editor_save(editor, "out/s.json", false));
    click(&d, "Remove Leggings");
    assert_string_equal(cb_slot_file(cb_editor_node(editor), CB_SLOT_ARMOR), "armor.png");
    assert_null(cb_slot_file(cb_editor_node(editor), CB_SLOT_LEGGINGS));
    close_desk(&d);
    run("cubist inspect out/s.json; grep -F '[\"../armor.png\", \"../leggings.png\"]' out/s.json");
}

TEST(an_arrow_moves_along_its_axis_and_stays_under_the_pointer) {
    desk d = open_desk(NULL, 1);
    press_key(&d, 'r', CB_SHIFT);
    press_key(&d, 'g', 0);
    cb_vec2 from = {0}, to = {0};
    paint(&d);
    assert_true(cb_sight_place(&d.app->picture.sight, (cb_vec3){8, 0, 0}, &from) &&
                cb_sight_place(&d.app->picture.sight, (cb_vec3){17, 0, 0}, &to));
    drag_from(&d, from, (cb_vec2){to.x - from.x, to.y - from.y});
    assert_near(cb_vec3_distance(cb_editor_position(d.editor), (cb_vec3){9, 0, 0}), 0, 1e-3);
    press_key(&d, 's', 0);
    drag(&d, "ring Y", (cb_vec2){40, 0});
    cb_placement placed = cb_placement_of(cb_editor_node(d.editor));
    assert_true(placed.degrees.y != 0 && fmod(placed.degrees.y, 15) == 0);
    assert_true(placed.degrees.x == 0 && placed.degrees.z == 0 && placed.at.x == 9);
    assert_int_equal(d.editor->history.count, 3);
    close_desk(&d);
}

TEST(the_light_is_where_the_sun_is_on_the_ball) {
    cb_mat4 view = cb_mat4_rotate((cb_vec3){0, 1, 0}, cb_radians(-90)); // from +X
    assert_near(cb_vec3_distance(cb_light_from_ball(view, (cb_vec2){0, 0}), (cb_vec3){1, 0, 0}), 0,
                1e-12);
    assert_near(cb_vec3_distance(cb_light_from_ball(view, (cb_vec2){-1, 0}), (cb_vec3){0, 0, 1}), 0,
                1e-12);
    assert_true(cb_light_from_ball(view, (cb_vec2){0, 9}).x < -0.9);
    uint64_t seed = 1;
    for (int i = 0; i < 100; i++) {
        cb_vec2 sun = {random_between(&seed, -0.98, 0.98), random_between(&seed, -0.98, 0.98)};
        cb_vec2 back = cb_light_on_ball(view, cb_light_from_ball(view, sun));
        assert_near(hypot(back.x - sun.x, back.y - sun.y), 0, 1e-9);
    }
}

TEST(a_slow_scene_is_loaded_once_for_a_whole_drag_of_the_light) {
    cb_editor editor = open_editor(NULL, NULL);
    uint64_t loads = editor.loads;
    editor.loaded.seconds = 1;
    cb_editor_begin_group(&editor);
    for (int i = 1; i <= 5; i++) {
        assert_true(cb_editor_set_light(&editor, (cb_light){{i, 1, 0}, 0.1 * i, true}));
        assert_near(editor.scene->light.ambient, 0.1 * i, 1e-12);
    }
    cb_editor_end_group(&editor, true);
    assert_true(editor.loads == loads + 1 && editor.history.count == 1);
    assert_near(editor.scene->light.ambient, 0.5, 0);
    cb_editor_close(&editor);
}

TEST(transparency_takes_the_floor_away_and_gives_it_back) {
    desk d = open_desk(NULL, 1);
    click(&d, "Scene tab");
    type_in(&d, "background colour", "fuchsiaa");
    assert_contains(text_of(&d, "last message"), "is not a colour");
    type_in(&d, "width", "0");
    assert_contains(text_of(&d, "last message"), "from 1 to");
    type_in(&d, "background colour", "#123456");
    click(&d, "Transparent");
    assert_string_equal(text_of(&d, "Floor"), "off");
    click(&d, "Transparent");
    assert_string_equal(text_of(&d, "Floor"), "on");
    assert_string_equal(text_of(&d, "background colour"), "#123456");
    assert_int_equal(d.editor->history.count, 3);
    close_desk(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_change_is_undone_and_redone_to_the_pixel_and_saved_as_shown),
        SHELL_TEST(settings_and_figures_are_saved_without_disturbing_the_rest),
        SHELL_TEST(new_figures_stand_clear_of_the_others_with_names_of_their_own),
        SHELL_TEST(a_model_keeps_its_units_alone_and_takes_the_scenes_among_others),
        SHELL_TEST(among_props_a_new_model_stands_where_the_old_one_did),
        SHELL_TEST(a_models_own_clips_are_listed_and_their_names_are_not_taken_for_paths),
        SHELL_TEST(a_long_list_of_joints_folds_and_is_searched),
        SHELL_TEST(a_click_on_a_mesh_that_hangs_on_a_bone_takes_the_bone),
        SHELL_TEST(what_is_worn_is_saved_by_name_and_a_held_model_stands_for_the_hand),
        SHELL_TEST(an_arrow_moves_along_its_axis_and_stays_under_the_pointer),
        SHELL_TEST(the_light_is_where_the_sun_is_on_the_ball),
        SHELL_TEST(a_slow_scene_is_loaded_once_for_a_whole_drag_of_the_light),
        SHELL_TEST(transparency_takes_the_floor_away_and_gives_it_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
