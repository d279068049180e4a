// cubist export as a user meets it. scripts/test-exports has other programs judge the files.
#include "support/shell.h"

#include "io/file.h"
#include "job/exporting.h"

#include <cubist/cubist.h>

#include <locale.h>
#include <stdlib.h>

#define SCENES CB_SOURCE_DIR "/tests/export/scenes/"
#define EXAMPLES CB_SOURCE_DIR "/assets/examples/"

TEST(operands_are_known_by_content_and_the_format_by_its_ending) {
    run("cp '" EXAMPLES
        "dance.bvh' take; cubist export take -o a.GLB; cubist export take -o a.gltf;"
        "cubist export --clip '" EXAMPLES "dance.bvh' --format glb -o - | cmp - a.GLB;"
        "cubist export take -o a.bvh; head -qc 4 a.GLB a.gltf a.bvh");
    assert_string_equal(printed(), "glTF{\"asHIER");
    assert_files("a.GLB a.bvh a.gltf take");
}

TEST(a_refusal_says_why_and_leaves_the_files_alone) {
    static const char *const cases[][2] = {
        {"", "name the file to write"},
        {"-o a.obj", "a.obj: end the name in .glb, .gltf or .bvh"},
        {"-o old.glb --scale 0", "--scale"},
        {"old.glb -o ./old.glb", "input"},
        {"stage.json -o old.glb", "nothing in it but a stage"},
        {"stage.json -o a.bvh", "no figure"},
        {"lens.json -o old.glb", "node \"lens\" has a projective matrix"},
        {"lens.json -o a.bvh", "\"box\", has no joints"},
        {"--scale 1e9 far.json -o old.glb", "too large for glTF"},
        {"--clip walk --frames 0:1000000000 -o old.glb", "too much to export"},
        {"--clip walk --frames 0:1000000000 -o a.bvh", "too much to export"},
        {"--clip walk --cape '" EXAMPLES "cape.png' --frames 0:90000 -o old.glb",
         "too much to export"},
        {"--clip walk --frames 0:100000 --max-memory 8 -o old.glb", "--max-memory"},
    };
    write_text("stage.json", "{\"nodes\": [{\"model\": \"stage\"}]}");
    write_text("far.json", "{\"nodes\": [{\"mesh\": \"cube\", \"transform\": [{\"scale\": 1e30},"
                           " {\"translate\": [9, 0, 0]}]}]}");
    write_text("lens.json", "{\"models\": {\"box\": {\"mesh\": \"cube\"}}, \"nodes\": [{\"name\":"
                            " \"lens\", \"model\": \"box\", \"transform\": [{\"matrix\":"
                            " [[1,0,0,0], [0,1,0,0], [0,0,1,0], [0,0,0.1,1]]}]}]}");
    run("cubist export -o old.glb; cp old.glb copy");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        expect(2, "cubist export %s", cases[i][0]);
        assert_contains(said(), cases[i][1]);
    }
    run("cmp old.glb copy");
    assert_files("copy far.json lens.json old.glb stage.json");
}

static void assert_is_file(const uint8_t *data, size_t size, const char *path) {
    cb_bytes expected;
    assert_true(cb_file_read(path, SIZE_MAX, &expected, NULL));
    assert_int_equal(size, expected.size);
    assert_memory_equal(data, expected.data, size);
    free(expected.data);
}

// The host has a decimal comma, if this machine can make such a locale.
TEST(a_request_gives_the_commands_bytes_in_any_locale) {
    run("printf 'LC_NUMERIC\\ndecimal_point \",\"\\nthousands_sep \"\"\\ngrouping -1\\n"
        "END LC_NUMERIC\\n' >source; localedef -c -f UTF-8 -i ./source ./comma || true");
    setenv("LOCPATH", ".", true);
    setlocale(LC_NUMERIC, "comma");
    unsetenv("LOCPATH");
    cb_request *request = cb_request_create(NULL);
    assert_true(cb_request_set(request, "file", SCENES "keyframes.json", NULL));
    assert_true(cb_request_set(request, "scale", "0.3", NULL));
    for (const char *const *format = cb_rig_format_names; *format; format++) {
        cb_buffer file;
        assert_true(cb_request_encode(request, *format, &file, NULL));
        run("cubist export '" SCENES "keyframes.json' --scale 0.3 --format %s -o file", *format);
        assert_is_file(file.data, file.size, "file");
        cb_buffer_destroy(&file);
    }
    cb_request_destroy(request);
    setlocale(LC_NUMERIC, "C");
}

// Each limit stops it at another place.
TEST(wherever_memory_runs_out_all_of_it_is_given_back) {
    cb_scene *scene = cb_scene_load(SCENES "crooked.json", NULL);
    assert_non_null(scene);
    for (cb_rig_format format = CB_RIG_GLB; format <= CB_RIG_BVH; format++) {
        bool written = false;
        for (size_t limit = 1; !written; limit += 64 + limit / 64) {
            cb_budget budget = {.limit = limit};
            cb_options options = {.load.source.budget = &budget, .time = NAN, .fps = 30};
            cb_bytes file = {0};
            cb_error error;
            written = cb_scene_export(scene, format, 0, &options, &file, &error);
            assert_true(written ? limit > file.size : error.status == CB_ERROR_LIMIT && !file.data);
            assert_int_equal(budget.used, 0);
            free(file.data);
        }
    }
    cb_scene_destroy(scene);
}

TEST(lengths_are_in_metres_once_unless_a_scale_is_given) {
    run("neck() { jq -c '.nodes[] | select(.name == \"head\").translation' \"$1\"; };"
        "cubist export -o a.gltf; cubist export a.gltf -o b.gltf; cubist export --scale 2 -o "
        "c.gltf;"
        "neck a.gltf; neck b.gltf; neck c.gltf;"
        "cubist export --scale 0.5 --format bvh -o - | grep -A2 'JOINT head' | tail -1");
    assert_string_equal(printed(), "[0,0.75,0]\n[0,0.75,0]\n[0,24,0]\n\t\tOFFSET 0 6 0\n");
}

TEST(the_camera_changes_nothing) {
    run("cubist export -o a.glb; cubist export --crop face --angle back -o b.glb; cmp a.glb b.glb;"
        "cubist export '" EXAMPLES "avatar.json' --crop face -o b.bvh");
    cb_request *request = cb_request_create(NULL);
    cb_buffer file;
    assert_true(cb_request_set(request, "crop", "face", NULL));
    assert_non_null(cb_request_scene(request, NULL));
    assert_true(cb_request_encode(request, "glb", &file, NULL));
    assert_is_file(file.data, file.size, "a.glb");
    cb_buffer_destroy(&file);
    cb_request_destroy(request);
}

TEST(a_crowd_shares_its_meshes_and_keys) {
    run("jq -n '{nodes: [range(20) | {model: \"cube-person\", clip: \"walk\"}]}' >crowd.json;"
        "cubist export crowd.json -o 20.gltf; cubist export --clip walk -o 1.gltf;"
        "jq -s 'map([.buffers, .meshes, .accessors]) | .[0] == .[1]' 1.gltf 20.gltf");
    assert_string_equal(printed(), "true\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(operands_are_known_by_content_and_the_format_by_its_ending),
        SHELL_TEST(a_refusal_says_why_and_leaves_the_files_alone),
        SHELL_TEST(a_request_gives_the_commands_bytes_in_any_locale),
        cmocka_unit_test(wherever_memory_runs_out_all_of_it_is_given_back),
        SHELL_TEST(lengths_are_in_metres_once_unless_a_scale_is_given),
        SHELL_TEST(the_camera_changes_nothing),
        SHELL_TEST(a_crowd_shares_its_meshes_and_keys),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
