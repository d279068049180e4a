// Runs `cubist render` once for each allocation and thread start that it makes, with that one
// failing. Each run must write the very same file, or say why not and leave the old file alone.
#include "faults.h"

#include "cli/commands.h"
#include "io/file.h"
#include "io/output.h"
#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define BVH (CB_SOURCE_DIR "/tests/fuzz/inputs/bvh/person.bvh")
#define SKIN (CB_SOURCE_DIR "/tests/reference/slim-front-below.skin.png")
#define BLENDING (CB_SOURCE_DIR "/tests/reference/cutout-and-blend.json")
#define OLD "what was there before"

typedef struct outcome {
    int status;
    bool was_hit;
    long leaked;
    char message[2048];
} outcome;

static outcome run(char *output, char *const *options, long first, bool lasting) {
    char *argv[32] = {"render", "-o", output, "--size", "20x12", "--samples", "4"};
    int argc = 7;
    while (*options) {
        argv[argc++] = *options++;
    }
    assert_true(cb_file_write(output, OLD, strlen(OLD), NULL));
    outcome result = {0};
    FILE *terminal = stderr;
    stderr = fmemopen(result.message, sizeof result.message - 1, "w");
    setvbuf(stderr, NULL, _IONBF, 0);
    long blocks = faults_live_blocks();
    faults_begin(first, lasting);
    result.status = cb_render_command(argc, argv);
    result.was_hit = faults_end();
    result.leaked = faults_live_blocks() - blocks;
    fclose(stderr);
    stderr = terminal;
    return result;
}

static bool file_holds(const char *path, const void *data, size_t size) {
    cb_bytes bytes;
    assert_true(cb_file_read(path, 1 << 20, &bytes, NULL));
    bool same = bytes.size == size && memcmp(bytes.data, data, size) == 0;
    free(bytes.data);
    return same;
}

static const char *complaint(const outcome *result, const char *output, const cb_bytes *expected) {
    if (result->leaked > 0) {
        return "a leak";
    }
    if (result->status == 0) {
        return file_holds(output, expected->data, expected->size) ? NULL : "another picture";
    }
    if (result->status != 2 || !strstr(result->message, "memory")) {
        return "an error that does not give the cause";
    }
    return file_holds(output, OLD, strlen(OLD)) ? NULL : "a damaged file";
}

static void fail_every_call(char *output, char *const *options) {
    outcome clean = run(output, options, 1000000, false);
    assert_string_equal(clean.message, "");
    cb_bytes expected;
    assert_true(cb_file_read(output, 1 << 20, &expected, NULL));
    long call = 0, complaints = 0, fallbacks = 0;
    for (bool was_hit = true; was_hit; call++) {
        // Every fourth call is also tried with all the later ones failing, as when memory is gone.
        for (int lasting = 0; lasting < (call % 4 == 0 ? 2 : 1); lasting++) {
            outcome result = run(output, options, call, lasting);
            const char *fault = complaint(&result, output, &expected);
            if (fault) {
                print_error("call %ld%s: %s. %s\n", call, lasting ? " on" : "", fault,
                            result.message);
                complaints++;
            }
            was_hit = result.was_hit;
            fallbacks += was_hit && !lasting && result.status == 0;
        }
    }
    print_message("%ld calls, of which %ld have a fallback\n", call - 1, fallbacks);
    free(expected.data);
    assert_int_equal(unlink(output), 0);
    assert_int_equal(complaints, 0);
    assert_true(call > 20);
}

TEST(a_skinned_person_with_motion_capture_and_shadows_to_png) {
    fail_every_call("out.png", (char *[]){"--skin", SKIN, "--clip", BVH, "--joint-map", "head=Head",
                                          "--threads", "3", NULL});
}

TEST(a_skeleton_to_gif) {
    fail_every_call("out.gif", (char *[]){"--model", "skeleton", "--clip", BVH, "--shadows", "off",
                                          "--frames", "1:2", "--threads", "2", NULL});
}

TEST(a_scene_file_with_blending_to_apng) {
    fail_every_call("out.apng", (char *[]){BLENDING, "--turntable", "2", "--threads", "2", NULL});
}

TEST(meshes_models_and_keyframes_to_raw_frames) {
    static const char scene[] =
        "{\"meshes\": {\"m\": {\"positions\": [[0,0,0], [9,0,0], [0,9,0]], \"triangles\": "
        "[[0,1,2]]}},"
        " \"models\": {\"flag\": {\"name\": \"j\", \"joint\": {}, \"mesh\": \"m\"}},"
        " \"nodes\": [{\"model\": \"flag\", \"clip\": {\"keys\": [{\"time\": 0, \"pose\": {}},"
        "  {\"time\": 1, \"pose\": {\"j\": {\"euler\": [0, 0, 1234.56789012345678]}}}]}},"
        "  {\"model\": \"cube-person\", \"clip\": \"wave\", \"name\": \"a name longer than "
        "most\"}]}";
    assert_true(cb_file_write("scene.json", scene, strlen(scene), NULL));
    fail_every_call("out.rgba", (char *[]){"scene.json", "--format", "rgba", "--time", "0.5",
                                           "--threads", "1", NULL});
    assert_int_equal(unlink("scene.json"), 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_skinned_person_with_motion_capture_and_shadows_to_png),
        cmocka_unit_test(a_skeleton_to_gif),
        cmocka_unit_test(a_scene_file_with_blending_to_apng),
        cmocka_unit_test(meshes_models_and_keyframes_to_raw_frames),
    };
    char folder[] = "faults-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0) {
        return 1;
    }
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    bool left_nothing = chdir("..") == 0 && rmdir(folder) == 0;
    return failures || !left_nothing;
}
