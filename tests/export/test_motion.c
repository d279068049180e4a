// The keys of a glTF export, read back, and the rows of a BVH one.
#include "support/shell.h"

#include "scene/scene.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MOLANG CB_SOURCE_DIR "/tests/fuzz/inputs/blockbench/molang.bbmodel"

static cb_scene *load(const char *text) {
    cb_error error;
    cb_scene *scene = cb_scene_parse(text, strlen(text), NULL, &error);
    if (!scene) {
        fail_msg("%s", error.message);
    }
    return scene;
}

// The person with these keys for its head, which go in `keyed.json`.
static void key_head(const char *keys) {
    run("echo '{\"nodes\": [{\"model\": \"cube-person\", \"clip\": {\"joints\": {\"head\": "
        "[%s]}}}]}'"
        " >keyed.json",
        keys);
}

static cb_scene *export_and_import(const char *words) {
    run("cubist export %s -o out.glb", words);
    return load("{\"nodes\": [{\"model\": \"out.glb\", \"clip\": 0}]}");
}

static const cb_channel *turns_of_head(const cb_scene *scene) {
    const cb_figure *figure = cb_scene_figure(scene, 0);
    return figure->clip->tracks[cb_model_find_joint(figure->model, "head")].channels[CB_ROTATION];
}

static double nod_at(const cb_channel *turns, double time) {
    cb_quat turn = cb_channel_rotation(turns, 0, time);
    return cb_degrees(2 * atan2(turn.x, turn.w));
}

TEST(linear_keys_stay_as_they_are_and_keep_one_sign) {
    key_head("{\"time\": 0}, {\"time\": 0.37, \"pose\": {\"euler\": [150, 0, 0]}},"
             "{\"time\": 5, \"pose\": {\"euler\": [-100, 0, 0]}}");
    cb_scene *scene = export_and_import("keyed.json");
    const cb_channel *turns = turns_of_head(scene);
    assert_int_equal(turns->curve, CB_CURVE_LINEAR);
    assert_int_equal(turns->count, 3);
    assert_true(turns->times[1] == 0.37f && turns->times[2] == 5);
    assert_near(nod_at(turns, 5), 260, 1e-4);
    cb_scene_destroy(scene);
}

// As floats, 0.1 and 0.3 are a little more than they should be.
TEST(steps_stay_steps_and_are_not_late) {
    key_head("{\"time\": 0, \"ease\": \"step\"},"
             "{\"time\": 0.1, \"ease\": \"step\", \"pose\": {\"euler\": [40, 0, 0]}},"
             "{\"time\": 0.3, \"pose\": {\"euler\": [70, 0, 0]}}");
    cb_scene *scene = export_and_import("keyed.json");
    const cb_channel *turns = turns_of_head(scene);
    assert_int_equal(turns->curve, CB_CURVE_STEP);
    assert_near(nod_at(turns, 0.09999), 0, 1e-4);
    assert_near(nod_at(turns, 0.1), 40, 1e-4);
    assert_near(nod_at(turns, 0.3), 70, 1e-4);
    assert_true(cb_scene_duration(scene) >= 0.3);
    cb_scene_destroy(scene);
}

// With these control points, progress over time is 3t² - 2t³.
TEST(an_ease_is_followed_closely_with_few_keys) {
    key_head("{\"time\": 0, \"ease\": [0.3333333333, 0, 0.6666666667, 1]},"
             "{\"time\": 1, \"pose\": {\"euler\": [90, 0, 0]}}");
    cb_scene *scene = export_and_import("keyed.json");
    const cb_channel *turns = turns_of_head(scene);
    for (int i = 0; i <= 1000; i++) {
        double t = i / 1000.0;
        assert_near(nod_at(turns, t), 90 * t * t * (3 - 2 * t), 0.05);
    }
    assert_in_range(turns->count, 3, 70);
    cb_scene_destroy(scene);
}

// The accessors hold the times 0 and 1, and then a slope, a value and a slope for each.
TEST(a_cubic_curve_stays_one_unless_it_is_altered) {
    const float data[] = {0, 1, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0, 2, 0, 1, 1, 1, 0, 0, 0};
    FILE *file = fopen("data.bin", "wb");
    assert_true(file && fwrite(data, sizeof data, 1, file) == 1 && fclose(file) == 0);
    run("jq -n '{asset: {version: \"2.0\"}, nodes: [{name: \"n\"}],"
        " buffers: [{uri: \"data.bin\", byteLength: 80}], bufferViews: [{buffer: 0, byteLength: "
        "80}],"
        " accessors: [{bufferView: 0, componentType: 5126, count: 2, type: \"SCALAR\"},"
        "  {bufferView: 0, byteOffset: 8, componentType: 5126, count: 6, type: \"VEC3\"}],"
        " animations: [{channels: [{sampler: 0, target: {node: 0, path: \"translation\"}}],"
        "  samplers: [{input: 0, output: 1, interpolation: \"CUBICSPLINE\"}]}]}' >in.gltf;"
        "cubist export in.gltf --clip 0 -o a.gltf;"
        "cubist export in.gltf --clip 0 --clip-blend 0.5 -o b.gltf;"
        "jq -r '.animations[].samplers[].interpolation' a.gltf b.gltf;"
        "cubist inspect a.gltf --clip 0 --time 0.5 --json | jq -c .figures[0].joints.n.world");
    assert_string_equal(printed(), "CUBICSPLINE\nLINEAR\n[1,0.25,0.5]\n");
}

TEST(the_scenes_motion_comes_before_a_models_other_clips) {
    run("jq '.animations = [.animations[0] | (.name = \"first\"), (.name = \"second\")]' '" MOLANG
        "' >m.bbmodel; names() { cubist export m.bbmodel \"$@\" --format gltf -o - |"
        " jq -c '[.animations[]?.name]'; }; names; names --clip second; names --clip 0 --time 0");
    assert_string_equal(printed(), "[\"first\",\"second\"]\n[\"second\",\"first\"]\n[]\n");
}

TEST(frames_and_time_choose_a_part) {
    key_head("{\"time\": 0}, {\"time\": 1, \"pose\": {\"euler\": [90, 0, 0]}}");
    cb_scene *scene = export_and_import("keyed.json --fps 10 --frames 2:7");
    assert_near(cb_scene_duration(scene), 0.5, 1e-6);
    assert_near(nod_at(turns_of_head(scene), 0), 18, 1e-4);
    cb_scene_destroy(scene);
    run("rows() { cubist export keyed.json --format bvh -o - \"$@\" | sed '1,/MOTION/d' |"
        " awk 'NF > 3 { $0 = $8 } 1' | paste -sd ' '; };"
        "rows --fps 4; rows --fps 10 --frames 2:7:2; rows --time 0.5");
    assert_string_equal(printed(), "Frames: 4 Frame Time: 0.25 0 22.5 45 67.5\n"
                                   "Frames: 3 Frame Time: 0.2 18 36 54\n"
                                   "Frames: 1 Frame Time: 0.0333333333 45\n");
}

// The head tumbles twice round, passing close by gimbal lock, at 8° a row.
TEST(bvh_angles_never_jump) {
    run("jq -n '{nodes: [{model: \"cube-person\", clip: {keys: [range(7) |"
        " {time: (. / 2), pose: {head: {axis_angle: [1, 0.02, 0.01, 120 * .]}}}]}}]}' >tumble.json;"
        "cubist export tumble.json --format bvh -o - | sed '1,/Frame Time/d' | awk '{"
        " for (i = 1; i <= NF; i++) { d = $i - was[i]; if (NR > 1 && d * d > most) most = d * d;"
        " was[i] = $i } } END { print sqrt(most) }'");
    assert_near(strtod(printed(), NULL), 8, 0.5);
}

TEST(bvh_names_are_single_words_and_unique) {
    run("jq -n '{models: {m: {children: [(\"a b\", \"a_b\", \"a_b\", \"a_b_2\", \"root\", \"}\") |"
        " {name: ., joint: {}}]}}, nodes: [{model: \"m\"}]}' >odd.json;"
        "cubist export odd.json --format bvh -o - | awk '/ROOT|JOINT/ { print $2 }' | paste -sd ' "
        "'");
    assert_string_equal(printed(), "root_2 a_b_3 a_b a_b_4 a_b_2 root _\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(linear_keys_stay_as_they_are_and_keep_one_sign),
        SHELL_TEST(steps_stay_steps_and_are_not_late),
        SHELL_TEST(an_ease_is_followed_closely_with_few_keys),
        SHELL_TEST(a_cubic_curve_stays_one_unless_it_is_altered),
        SHELL_TEST(the_scenes_motion_comes_before_a_models_other_clips),
        SHELL_TEST(frames_and_time_choose_a_part),
        SHELL_TEST(bvh_angles_never_jump),
        SHELL_TEST(bvh_names_are_single_words_and_unique),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
