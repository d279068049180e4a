// What is worn, attached nodes and avatars, as a user asks for them.
#include "person/booth.h"
#include "support/shell.h"

#include "base/array.h"
#include "raster/raster.h"
#include "scene/walk.h"

#include <stdio.h>
#include <string.h>

#define EXAMPLES CB_SOURCE_DIR "/assets/examples"
#define SMALL "--size 64 --samples 1 --shadows off"
#define OUTFIT \
    "--cape cape.png --elytra cape.png --armor armor.png,leggings.png --left-hand sword.png"

static void copy_examples(void) {
    run("cp '%s'/*.png '%s/dance.bvh' .", EXAMPLES, EXAMPLES);
}

// The text has ' for ".
static cb_scene *parse(const char *text, cb_error *error) {
    char json[1024];
    snprintf(json, sizeof json, "%s", text);
    for (char *quote = json; (quote = strchr(quote, '\''));) {
        *quote = '"';
    }
    return cb_scene_parse(json, strlen(json), EXAMPLES, error);
}

static cb_scene *load(const char *text) {
    cb_error error;
    cb_scene *scene = parse(text, &error);
    if (!scene) {
        fail_msg("%s", error.message);
    }
    return scene;
}

TEST(the_options_and_the_keys_give_one_picture_alone_in_a_range_and_in_a_batch) {
    copy_examples();
    write_and_destroy("skin.png", plain_skin(64, 32, 0x80604080u));
    write_text("a.json",
               "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"dance.bvh\", "
               "\"skin\": \"skin.png\", \"cape\": \"cape.png\", \"elytra\": \"cape.png\", "
               "\"armor\": [\"armor.png\", \"leggings.png\"], \"left_hand\": \"sword.png\"}], "
               "\"camera\": {\"angle\": [150, 20]}}");
    run("cubist render a.json --alone " SMALL " --frames 10:15 -o 'key-%%d.png'");
    run("echo '{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"dance.bvh\"}]}' >b.json");
    run("cubist render b.json --alone " SMALL " " OUTFIT
        " --angle 150,20 --time 0.5 --skin skin.png -o one.png");
    run("cubist render b.json --alone " SMALL " " OUTFIT
        " --angle 150,20 --time 0.5 --skins skin.png -o out");
    run("cubist compare key-15.png one.png && cubist compare one.png out/skin.png");
    run("cubist render b.json --alone " SMALL
        " --angle 150,20 --time 0.5 --skin skin.png -o bare.png");
    expect(1, "cubist compare bare.png one.png");
}

static cb_vec3 joint_at(const cb_scene *scene, const char *name, double time) {
    cb_mat4 matrices[32];
    cb_scene_joint_matrices(scene, 0, time, matrices);
    return cb_mat4_column(matrices[cb_model_find_joint(cb_scene_figure(scene, 0)->model, name)], 3);
}

TEST(what_is_worn_never_moves_the_body) {
    cb_scene *bare = load("{'nodes': [{'model': 'cube-person', 'clip': 'dance.bvh'}]}");
    cb_scene *worn =
        load("{'nodes': [{'model': 'cube-person', 'clip': 'dance.bvh', 'cape': 'cape.png', "
             "'armor': ['armor.png'], 'right_hand': 'sword.png'}]}");
    assert_int_equal(cb_scene_figure(bare, 0)->model->joint_count, 14);
    assert_int_equal(cb_scene_figure(worn, 0)->model->joint_count, 19);
    for (int i = 0; i < 20; i++) {
        assert_near(cb_vec3_distance(joint_at(bare, "left_ankle", i * 0.1),
                                     joint_at(worn, "left_ankle", i * 0.1)),
                    0, 0);
    }
    cb_scene_destroy(bare);
    cb_scene_destroy(worn);
}

static double hem_behind(const char *clip, double time) {
    char text[512];
    snprintf(text, sizeof text,
             "{'nodes': [{'model': 'cube-person', 'cape': 'cape.png', 'clip': {'keys': %s}}]}",
             clip);
    cb_scene *scene = load(text);
    double behind = joint_at(scene, "cape", time).z - joint_at(scene, "cape_4", time).z;
    cb_scene_destroy(scene);
    return behind;
}

TEST(keyframes_move_a_cape_unless_they_pose_it) {
    const char *dash = "[{'time': 0}, {'time': 1, 'pose': {'torso': {'offset': [0, 0, 40]}}}, "
                       "{'time': 3, 'pose': {'torso': {'offset': [0, 0, 40]}}}]";
    double at_rest = hem_behind("[]", 0);
    assert_near(hem_behind(dash, 0), at_rest, 1e-9);
    assert_true(hem_behind(dash, 0.9) > 3 * at_rest);
    assert_near(hem_behind(dash, 2), at_rest, 1e-9);
    assert_near(hem_behind("[{'time': 0, 'pose': {'cape': {'euler': [90, 0, 0]}}}]", 0), 12, 1e-9);
}

static void note_tip(void *where, const cb_visit *visit) {
    if (visit->node->name && strcmp(visit->node->name, "tip") == 0) {
        *(cb_vec3 *)where = cb_mat4_column(*visit->world, 3);
    }
}

TEST(an_attached_node_rides_its_joint_and_is_framed) {
    cb_scene *scene =
        load("{'size': [64, 64], 'background': 'transparent', 'nodes': [{'model': 'cube-person', "
             "'pose': {'right_shoulder': {'euler': [-90, 0, 0]}, 'pole': {'euler': [-90, 0, 0]}}, "
             "'transform': [{'translate': [100, 0, 0]}], 'children': [{'attach': 'right_wrist', "
             "'name': 'pole', 'joint': {}, 'children': [{'name': 'tip', 'mesh': 'cube', "
             "'transform': [{'translate': [0, -90, 0]}, {'scale': 4}]}]}]}]}");
    cb_vec3 tip = {0};
    cb_scene_walk(scene, 0, cb_scene_places(scene), note_tip, &tip);
    assert_near(cb_vec3_distance(tip, (cb_vec3){94, 22 + 90, 8}), 0, 1e-9);
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    cb_image image = {0};
    assert_true(cb_scene_render(scene, renderer, 0, &image, NULL));
    int first = 0;
    while (image.pixels[first].a == 0) {
        first++;
    }
    assert_in_range(first / 64, 2, 6); // the tip, just inside the margin
    cb_image_destroy(&image);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
}

static void grow_box(void *box, const cb_visit *visit) {
    for (int i = 0; i < 8; i++) {
        cb_vec3 corner = cb_bounds_corner(cb_mesh_bounds(visit->mesh), i);
        *(cb_bounds *)box =
            cb_bounds_with(*(cb_bounds *)box, cb_mat4_apply_point(*visit->world, corner));
    }
}

// Of the second figure, which is what the first one holds.
static cb_bounds held_bounds(const char *corner) {
    char text[512];
    snprintf(text, sizeof text,
             "{\"meta\": {\"format_version\": \"4.10\", \"model_format\": \"free\"}, \"elements\": "
             "[{\"from\": [0, 0, 0], \"to\": %s, \"uuid\": \"a\", \"faces\": {\"north\": {\"uv\": "
             "[0, 0, 1, 1]}, \"south\": {\"uv\": [0, 0, 1, 1]}}}], \"outliner\": [\"a\"]}",
             corner);
    write_text("thing", text);
    write_text("a.json", "{\"nodes\": [{\"model\": \"cube-person\", \"left_hand\": \"thing\"}]}");
    cb_scene *scene = cb_scene_load("a.json", NULL);
    assert_true(scene && cb_scene_figure_count(scene) == 2);
    cb_bounds box = CB_EMPTY_BOUNDS;
    cb_scene_walk(scene, 0, cb_scene_figure_places(scene, 1), grow_box, &box);
    cb_scene_destroy(scene);
    return box;
}

TEST(a_model_of_any_size_is_brought_to_the_hand) {
    cb_bounds staff = held_bounds("[4, 20, 2]"); // gripped 3 units from its foot
    assert_near(cb_vec3_distance(staff.min, (cb_vec3){5, 11, -3}), 0, 1e-5);
    assert_near(cb_vec3_distance(staff.max, (cb_vec3){7, 15, 17}), 0, 1e-5);
    cb_bounds crate = held_bounds("[500, 500, 500]");
    assert_near(cb_vec3_distance(crate.min, (cb_vec3){1, 8, 1}), 0, 1e-5);
    assert_near(cb_vec3_distance(crate.max, (cb_vec3){11, 18, 11}), 0, 1e-5);
}

TEST(mistakes_are_named) {
    static const char *const mistakes[][2] = {
        {"{'nodes': [{'model': 'cube-person', 'cape': 'sword.png'}]}",
         "16x16, but a cape is 64x32, 46x22, 22x17"},
        {"{'nodes': [{'model': 'cube-person', 'armor': [null, 'sword.png']}]}", "armor[1]"},
        {"{'nodes': [{'model': 'cube-person', 'armor': []}]}", "one or two"},
        {"{'nodes': [{'model': 'cube-person', 'left_hand': 'cape.png'}]}", "a sprite is square"},
        {"{'nodes': [{'model': 'cube-person', 'overlay': 'off'}]}", "overlay"},
        {"{'nodes': [{'cape': 'cape.png'}]}", "needs a \"model\""},
        {"{'models': {'m': {}}, 'nodes': [{'model': 'm', 'elytra': 'cape.png'}]}", "cube-person"},
        {"{'models': {'m': {}}, 'nodes': [{'model': 'm', 'left_hand': 'sword.png'}]}",
         "\"attach\""},
        {"{'nodes': [{'model': 'cube-person', 'children': [{'attach': 'haed'}]}]}",
         "children[0].attach: no joint \"haed\"; did you mean \"head\"?"},
        {"{'nodes': [{'children': [{'attach': 'head'}]}]}", "child of a figure"},
        {"{'camera': {'angle': '10,91'}}", "-90 to 90"},
        {"{'camera': {'angle': 'bak'}}", "did you mean \"back\""},
        {"{'camera': {'crop': 'face'}, 'models': {'m': {}}, 'nodes': [{'model': 'm'}]}",
         "nodes[0].model"},
    };
    for (size_t i = 0; i < CB_COUNT(mistakes); i++) {
        cb_error error;
        assert_null(parse(mistakes[i][0], &error));
        assert_contains(error.message, mistakes[i][1]);
    }
}

TEST(capes_cannot_multiply_without_bound) {
    char text[1024] =
        "{'nodes': [{'model': 'o'}], 'models': {'a': {'model': 'cube-person', 'cape': 'cape.png'}";
    for (int name = 'b'; name <= 'o'; name++) { // 2 to the 14th capes
        size_t length = strlen(text);
        snprintf(text + length, sizeof text - length,
                 ", '%c': {'model': '%c', 'children': [{'model': '%c'}]}%s", name, name - 1,
                 name - 1, name == 'o' ? "}}" : "");
    }
    cb_error error;
    assert_null(parse(text, &error));
    assert_contains(error.message, "more than 50000 joints");
}

// Only the header is there, so anything that decodes first would call the file damaged.
TEST(a_wrong_shape_is_refused_from_the_header) {
    static const char *const options[] = {"skin", "cape", "elytra", "armor", "right-hand"};
    write_and_destroy("whole.png", plain_skin(641, 200, 0));
    run("head -c 60 whole.png >head.png");
    for (size_t i = 0; i < CB_COUNT(options); i++) {
        expect(2, "cubist render --%s head.png -o a.png", options[i]);
        assert_contains(said(), "641x200, but");
    }
    write_and_destroy("short.png", plain_skin(22, 17, 0xff0000ffu));
    run("cubist render " SMALL " --cape short.png -o a.png");
    expect(2, "cubist render --elytra short.png -o a.png");
}

TEST(a_scene_cannot_wear_what_is_outside_the_root) {
    copy_examples();
    run("mkdir in && echo '{\"nodes\": [{\"model\": \"cube-person\", \"armor\": "
        "[\"../armor.png\"]}]}' >in/a.json");
    expect(2, "cubist render in/a.json --root in -o a.png");
    run("cubist render in/a.json --root in " SMALL " --armor ,leggings.png -o a.png");
}

// The face's texels are their own positions. The hat covers one, and tints the next.
static void write_face_skin(int scale) {
    cb_image skin = plain_skin(64 * scale, 64 * scale, 0);
    for (int i = 0; i < 64 * scale * scale; i++) {
        int x = i % (8 * scale), y = i / (8 * scale);
        skin.pixels[(8 * scale + y) * skin.width + 8 * scale + x] =
            (cb_color){(uint8_t)(7 * x), (uint8_t)(7 * y), 255, 0};
    }
    paint_rect(&skin, (cb_rect){47, 15, 1, 1}, 0x123456ffu);
    paint_rect(&skin, (cb_rect){40, 8, 1, 1}, 0xff000033u);
    write_and_destroy("me.png", skin);
}

static void check_face(const char *path, int side, int scale, bool hat) {
    cb_image face = read_png(path);
    assert_true(face.width == side && face.height == side);
    for (int i = 0; i < side * side; i++) {
        int x = (2 * (i % side) + 1) * 4 * scale / side,
            y = (2 * (i / side) + 1) * 4 * scale / side;
        uint32_t expected = packed((cb_color){(uint8_t)(7 * x), (uint8_t)(7 * y), 255, 255});
        if (hat && x < scale && y < scale) { // four fifths of the blue's light is 231 in sRGB
            assert_int_equal(face.pixels[i].b, 231);
            continue;
        }
        assert_int_equal(packed(face.pixels[i]),
                         hat && x >= 7 * scale && y >= 7 * scale ? 0x123456ffu : expected);
    }
    cb_image_destroy(&face);
}

TEST(the_face_is_the_skins_own_texels) {
    for (int scale = 1; scale <= 4; scale *= 4) {
        write_face_skin(scale);
        run("cubist render me.png --crop face -o a.png --clip run --pose cheer");
        check_face("a.png", 512, scale, true);
        run("cubist render --skins me.png --crop face --size 37 -o faces");
        check_face("faces/me.png", 37, scale, true);
        run("cubist render me.png --crop face --size 64 --samples 9 --overlay off -o a.png");
        check_face("a.png", 64, scale, false);
    }
}

TEST(named_angles_are_turns_and_show_the_figures_own_sides) {
    static const char *const views[][2] = {{"back", "180,0"}, {"left", "90,0"}, {"right", "-90,0"}};
    static const uint32_t colors[] = {0x0000ffffu, 0x00ff00ffu, 0xff0000ffu};
    cb_image skin = plain_skin(64, 32, 0xffffffffu);
    for (int side = 0; side < 3; side++) {
        paint_rect(&skin, (cb_rect){side < 2 ? 24 - 8 * side : 0, 8, 8, 8}, colors[side]);
    }
    write_and_destroy("me.png", skin);
    write_text("a.json", "{\"light\": {\"ambient\": 1}}");
    for (size_t i = 0; i < CB_COUNT(views); i++) {
        run("for a in %s %s; do cubist render a.json me.png --crop head " SMALL
            " --angle $a -o ./$a.png; done",
            views[i][0], views[i][1]);
        run("cubist compare %s.png ./%s.png && cp %s.png seen.png", views[i][0], views[i][1],
            views[i][0]);
        cb_image seen = read_png("seen.png");
        assert_int_equal(packed(seen.pixels[32 * 64 + 32]), colors[i]);
        cb_image_destroy(&seen);
    }
    run("cubist render " SMALL " --angle 0,90 -o a.png && cubist render " SMALL
        " --angle 0,-90 -o a.png");
}

TEST(with_the_overlay_off_a_skin_is_its_base) {
    cb_image skin = plain_skin(64, 64, 0xff000080u), base = plain_skin(64, 64, 0);
    paint_base(&skin, 4, 0x00ff00ffu);
    paint_base(&base, 4, 0x00ff00ffu);
    write_and_destroy("me.png", skin);
    write_and_destroy("base.png", base);
    run("cubist render me.png --overlay off --pose run " SMALL " -o a.png");
    run("cubist render base.png --pose run " SMALL " -o b.png && cubist compare a.png b.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_options_and_the_keys_give_one_picture_alone_in_a_range_and_in_a_batch),
        cmocka_unit_test(what_is_worn_never_moves_the_body),
        cmocka_unit_test(keyframes_move_a_cape_unless_they_pose_it),
        cmocka_unit_test(an_attached_node_rides_its_joint_and_is_framed),
        SHELL_TEST(a_model_of_any_size_is_brought_to_the_hand),
        cmocka_unit_test(mistakes_are_named),
        cmocka_unit_test(capes_cannot_multiply_without_bound),
        SHELL_TEST(a_wrong_shape_is_refused_from_the_header),
        SHELL_TEST(a_scene_cannot_wear_what_is_outside_the_root),
        SHELL_TEST(the_face_is_the_skins_own_texels),
        SHELL_TEST(named_angles_are_turns_and_show_the_figures_own_sides),
        SHELL_TEST(with_the_overlay_off_a_skin_is_its_base),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
