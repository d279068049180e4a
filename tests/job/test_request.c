// The public way to do what the commands do.
#include "support/shell.h"

#include "io/file.h"

#include <cubist/cubist.h>

#include <stdlib.h>
#include <string.h>

#define DANCE CB_SOURCE_DIR "/assets/examples/dance.bvh"

static void set(cb_request *request, const char *option, const char *value) {
    cb_error error;
    if (!cb_request_set(request, option, value, &error)) {
        fail_msg("%s", error.message);
    }
}

static const char *add_copy(cb_request *request, const char *name, const char *path) {
    cb_bytes bytes;
    assert_true(cb_file_read(path, SIZE_MAX, &bytes, NULL));
    const char *held = cb_request_add_file(request, name, bytes.data, bytes.size, NULL);
    free(bytes.data);
    return held;
}

static void set_scene(cb_request *request, const char *text) {
    set(request, "file", cb_request_add_file(request, "scene.json", text, strlen(text), NULL));
}

static void assert_encodes(cb_request *request, const char *format, const char *path) {
    cb_buffer file;
    cb_bytes expected;
    assert_true(cb_request_encode(request, format, &file, NULL));
    assert_true(cb_file_read(path, SIZE_MAX, &expected, NULL));
    assert_int_equal(file.size, expected.size);
    assert_memory_equal(file.data, expected.data, file.size);
    cb_buffer_destroy(&file);
    free(expected.data);
}

static void assert_refused(cb_request *request, const char *cause) {
    cb_error error;
    cb_image image = {0};
    assert_false(cb_request_draw(request, &image, &error));
    assert_null(image.pixels);
    assert_contains(error.message, cause);
}

static void write_skin(void) {
    write_and_destroy("me.png", flat_image(64, 64, (cb_color){200, 40, 40, 255}));
}

TEST(bytes_give_the_command_s_files) {
    write_skin();
    run("for f in png gif apng; do cubist render me.png '" DANCE "' --size 40x30 --alone --fps 2.5 "
        "-o a.$f; done; cubist render me.png '" DANCE "' --size 40x30 --alone --time 0.7 -o b.png");
    cb_request *request = cb_request_create(NULL);
    set(request, "skin", add_copy(request, "skin", "me.png"));
    set(request, "file", add_copy(request, "motion", DANCE));
    set(request, "size", "40x30");
    set(request, "alone", "on");
    set(request, "fps", "2.5");
    assert_encodes(request, "png", "a.png");
    assert_encodes(request, "gif", "a.gif");
    assert_encodes(request, "apng", "a.apng");

    const cb_scene *scene = cb_request_scene(request, NULL);
    set(request, "time", "0.7");
    assert_ptr_equal(cb_request_scene(request, NULL), scene);
    cb_image drawn = {0}, decoded, expected = read_png("b.png");
    cb_buffer png;
    assert_true(cb_request_draw(request, &drawn, NULL));
    assert_true(cb_png_to_bytes(&drawn, &png, NULL));
    assert_true(cb_png_from_bytes(png.data, png.size, &decoded, NULL));
    assert_true(cb_compare(&expected, &decoded, (cb_tolerance){0}).equal);
    cb_buffer_destroy(&png);
    cb_image_destroy(&drawn);
    cb_image_destroy(&decoded);
    cb_image_destroy(&expected);
    cb_request_destroy(request);
}

TEST(bytes_name_one_another_and_nothing_on_disk) {
    static const char *const scenes[] = {
        "{\"nodes\": [{\"model\": \"cube-person\", \"skin\": \"me.png\"}]}",
        "{\"nodes\": [{\"model\": \"cube-person\", \"skin\": \"../me.png\"}]}",
        "{\"nodes\": [{\"model\": \"cube-person\", \"clip\": \"" DANCE "\"}]}",
    };
    write_skin();
    cb_request *request = cb_request_create(NULL);
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        set_scene(request, scenes[i]);
        assert_refused(request, "bytes can name no file on disk");
        cb_request_reset(request);
    }
    set_scene(request, "{\"nodes\": [{\"model\": \"cube-person\", \"skin\": \"./a/../b/c.png\"}]}");
    add_copy(request, "b/c.png", "me.png");
    assert_non_null(cb_request_scene(request, NULL));
    cb_request_destroy(request);
}

TEST(a_request_keeps_to_its_root_and_its_memory) {
    write_skin();
    run("mkdir up");
    write_text("up/a.json", "{\"nodes\": [{\"model\": \"cube-person\", \"skin\": \"../me.png\"}]}");
    cb_request *request = cb_request_create(NULL);
    set(request, "file", "up/a.json");
    assert_non_null(cb_request_scene(request, NULL));
    set(request, "root", "up");
    assert_refused(request, "leads out of the root");

    cb_request_reset(request);
    set(request, "max_memory", "16");
    set(request, "size", "4000");
    assert_refused(request, "--max-memory");
    set(request, "size", "32");
    for (int i = 0; i < 40; i++) { // so nothing stays counted
        cb_buffer file;
        set(request, "samples", "1");
        assert_true(cb_request_encode(request, "png", &file, NULL));
        cb_buffer_destroy(&file);
    }
    cb_request_destroy(request);
}

TEST(a_large_job_leaves_nothing_to_count_against_the_next) {
    write_skin();
    cb_request *request = cb_request_create(NULL);
    cb_image image = {0};
    set(request, "size", "2000");
    set(request, "samples", "1");
    set(request, "threads", "16");
    assert_true(cb_request_draw(request, &image, NULL));
    cb_image_destroy(&image);
    cb_request_reset(request);
    set(request, "max_memory", "1");
    set(request, "skin", add_copy(request, "skin", "me.png"));
    set(request, "alone", "on");
    assert_non_null(cb_request_scene(request, NULL));
    cb_request_destroy(request);
}

TEST(a_bad_option_changes_nothing) {
    cb_error error;
    cb_request *request = cb_request_create(NULL);
    set(request, "size", "8");
    assert_false(cb_request_set(request, "sampels", "4", &error));
    assert_contains(error.message, "did you mean \"--samples\"?");
    assert_false(cb_request_set(request, "samples", "5", &error));
    assert_contains(error.message, "--samples: expected 1, 4, 9");
    set(request, "clip_up", "z");
    assert_int_equal(cb_scene_width(cb_request_scene(request, NULL)), 8);
    assert_contains(cb_request_warnings(request), "does nothing without a BVH file");
    cb_request_reset(request);
    assert_string_equal(cb_request_warnings(request), "");
    cb_request_destroy(request);
}

TEST(options_of_the_moment_keep_the_scene_and_can_be_taken_back) {
    cb_error error;
    cb_buffer still, moment, again;
    cb_request *request = cb_request_create(NULL);
    set(request, "clip", "walk");
    set(request, "size", "24");
    assert_true(cb_request_encode(request, "rgba", &still, NULL));
    cb_scene *scene = cb_request_scene(request, NULL);
    cb_quat turn = cb_quat_from_axis_angle((cb_vec3){0, 1, 0}, 1);
    assert_true(cb_scene_pose_joint(scene, 0, "torso", turn, (cb_vec3){0}, NULL));
    assert_true(cb_request_encode(request, "rgba", &moment, NULL));
    assert_memory_not_equal(still.data, moment.data, still.size);

    const char *const options[][2] = {
        {"time", "0.3"}, {"view", "depth"}, {"scale", "2"}, {"smallest", "on"}, {"frames", "2:5"}};
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        set(request, options[i][0], options[i][1]);
        set(request, options[i][0], NULL);
    }
    assert_false(cb_request_set(request, "size", NULL, &error));
    assert_contains(error.message, "--size: this is settled when the scene is loaded");
    assert_true(cb_request_encode(request, "rgba", &again, NULL));
    assert_int_equal(again.size, moment.size);
    assert_memory_equal(again.data, moment.data, moment.size);
    cb_buffer_destroy(&still);
    cb_buffer_destroy(&moment);
    cb_buffer_destroy(&again);
    cb_request_destroy(request);
}

TEST(messages_spell_a_path_as_it_was_given) {
    static const char *const options[] = {"skin", "cape", "armor", "clip", "model", "left_hand"};
    write_text("bad.bin", "nothing");
    cb_request *request = cb_request_create(NULL);
    for (size_t i = 0; i < sizeof options / sizeof *options; i++) {
        set(request, options[i], "bad.bin");
        assert_refused(request, ": bad.bin: ");
        cb_request_reset(request);
    }
    cb_request_destroy(request);
}

TEST(armor_may_have_commas_in_both_its_paths) {
    write_and_destroy("a,b.png", flat_image(64, 32, (cb_color){200, 40, 40, 255}));
    cb_request *request = cb_request_create(NULL);
    set(request, "armor", "a,b.png,a,b.png");
    assert_non_null(cb_request_scene(request, NULL));
    cb_request_destroy(request);
}

TEST(a_figure_is_posed_by_its_joints_names) {
    cb_error error;
    cb_scene *scene = cb_scene_create_default(NULL);
    assert_int_equal(cb_scene_figure_count(scene), 1);
    assert_string_equal(cb_scene_joint_name(scene, 0, 0), "torso");
    assert_null(cb_scene_joint_name(scene, 0, 14));
    assert_null(cb_scene_clip_name(scene, 0, 0, NULL));

    cb_mat4 shoulder, before, after;
    cb_quat raise = cb_quat_from_axis_angle((cb_vec3){0, 0, 1}, cb_radians(90));
    assert_true(cb_scene_joint_matrix(scene, 0, "left_shoulder", 0, &shoulder, NULL));
    assert_true(cb_scene_joint_matrix(scene, 0, "left_wrist", 0, &before, NULL));
    assert_true(cb_scene_pose_joint(scene, 0, "left_shoulder", raise, (cb_vec3){0}, NULL));
    assert_true(cb_scene_joint_matrix(scene, 0, "left_wrist", 0, &after, NULL));
    assert_near(after.m[1][3], shoulder.m[1][3], 1e-12);
    assert_near(after.m[0][3] - shoulder.m[0][3], shoulder.m[1][3] - before.m[1][3], 1e-12);

    assert_false(cb_scene_pose_joint(scene, 0, "hed", raise, (cb_vec3){0}, &error));
    assert_contains(error.message, "did you mean \"head\"?");
    assert_false(cb_scene_joint_matrix(scene, 1, "head", 0, &after, NULL));
    cb_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(bytes_give_the_command_s_files),
        SHELL_TEST(bytes_name_one_another_and_nothing_on_disk),
        SHELL_TEST(a_request_keeps_to_its_root_and_its_memory),
        SHELL_TEST(a_large_job_leaves_nothing_to_count_against_the_next),
        cmocka_unit_test(a_bad_option_changes_nothing),
        cmocka_unit_test(options_of_the_moment_keep_the_scene_and_can_be_taken_back),
        SHELL_TEST(messages_spell_a_path_as_it_was_given),
        SHELL_TEST(armor_may_have_commas_in_both_its_paths),
        cmocka_unit_test(a_figure_is_posed_by_its_joints_names),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
