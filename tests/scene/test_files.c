// Scene files: as people save them, as they get them wrong, and at their limits.
#include "support/shell.h"

#include "io/bytes.h"
#include "io/file.h"

#include <cubist/scene.h>

#include <stdlib.h>
#include <string.h>

#define FIXTURES CB_SOURCE_DIR "/tests/scene/fixtures"

static void assert_refused(const char *text, const char *cause) {
    cb_error error;
    assert_null(cb_scene_parse(text, strlen(text), NULL, &error));
    assert_contains(error.message, cause);
}

TEST(a_version_1_file_still_gives_its_picture) {
    run("cubist check '%s'", FIXTURES);
}

TEST(a_mistake_gets_its_place_and_cause) {
    static const char *const mistakes[][2] = {
        {"{'nodes': [{'model': 'cube-person', 'pose': {'left_elbo': {}}}]}",
         "nodes[0].pose: no joint \"left_elbo\"; did you mean \"left_elbow\"?"},
        {"{'sampels': 4}", "did you mean \"samples\"?"},
        {"{'samples': 8}", "samples: expected 1, 4, 9"},
        {"{'version': 2, 'novelty': 1}", "reads up to version 1"},
        {"{'size': [16385, 1]}", "size[0]"},
        {"{'background': 'reddish'}", "background"},
        {"{\n'size': [1, 1], // small\n}", "line 2"},
        {"{\n/* small */}", "no comments"},
        {"{'size': [1,\n\n1,]}", "line 3, column 2: JSON allows no trailing comma"},
        {"{'size': [1, 1], 'size': [2, 2]}", "the key \"size\" is given twice"},
        {"", "empty"},
        {"{'light': {'direction': [0, 0, 0]}}", "light.direction"},
        {"{'camera': {'eye': [1, 2, 3], 'target': [1, 2, 3]}}", "camera: "},
        {"{'camera': {'eye': [0, 9, 0], 'target': [0, 0, 0]}}", "up"},
        {"{'camera': {'perspective': {'fov_y': 180}}}", "camera.perspective"},
        {"{'camera': {'perspective': {'near': 0, 'far': 9}}}", "near"},
        {"{'camera': {'perspective': {}, 'orthographic': {}}}", "one lens"},
        {"{'nodes': [{'transform': [{'quaternion': [0, 0, 0, 0]}]}]}", "transform[0].quaternion"},
        {"{'nodes': [{'transform': [{'axis_angle': [0, 0, 0, 9]}]}]}", "axis is zero"},
        {"{'nodes': [{'mesh': 'cub'}]}", "did you mean \"cube\"?"},
        {"{'nodes': [{'model': 'cube-person', 'clip': 'wlak'}]}", "did you mean \"walk\"?"},
        {"{'nodes': [{'model': 'skeleton'}]}", "BVH"},
        {"{'nodes': [{'model': 'cube-person', 'clip': {'keys': [{'time': 1}, {'time': 1}]}}]}",
         "keys[1].time"},
        {"{'materials': {'m': {'texture': 'nowhere.png'}}}",
         "materials.m.texture: nowhere.png: cannot read"},
        {"{'meshes': {'m': {'positions': [[0, 0, 0]], 'triangles': [[0, 0, 1]]}}}",
         "meshes.m.triangles[0]"},
        {"{'models': {'a': {'model': 'b'}, 'b': {'children': [{'model': 'a'}]}}}",
         "contains itself"},
    };
    for (size_t i = 0; i < sizeof mistakes / sizeof *mistakes; i++) {
        char *text = strdup(mistakes[i][0]);
        for (char *quote = strchr(text, '\''); quote; quote = strchr(quote, '\'')) {
            *quote = '"';
        }
        assert_refused(text, mistakes[i][1]);
        free(text);
    }
}

TEST(models_that_multiply_into_billions_are_refused) {
    cb_bytes text = {0};
    cb_bytes_append_text(
        &text, "{\"nodes\": [{\"model\": \"m40\"}], \"models\": {\"m0\": {\"mesh\": \"cube\"}");
    for (int i = 0; i < 40; i++) {
        cb_bytes_printf(&text,
                        ", \"m%d\": {\"children\": [{\"model\": \"m%d\"}, {\"model\": \"m%d\"}]}",
                        i + 1, i, i);
    }
    cb_bytes_append_text(&text, "}}");
    assert_refused((char *)text.data, "20000000");
    free(text.data);
}

TEST(nesting_works_up_to_the_limit_and_no_further) {
    const int depths[] = {256, 257, 100000};
    for (int i = 0; i < 3; i++) {
        cb_bytes text = {0};
        cb_bytes_append_text(&text, "{\"size\": [8, 8], \"nodes\": [");
        for (int level = 1; level < depths[i]; level++) {
            cb_bytes_append_text(&text, "{\"children\": [");
        }
        cb_bytes_append_text(&text, "{\"mesh\": \"cube\"}");
        for (int level = 0; level < depths[i]; level++) {
            cb_bytes_append_text(&text, "]}");
        }
        write_text("deep.json", (char *)text.data);
        expect(i == 0 ? 0 : 2, "cubist render deep.json -o deep.png");
        assert_contains(said(), i == 0 ? "" : "256 deep");
        free(text.data);
    }
}

TEST(a_file_past_the_size_limit_is_not_read) {
    expect(2, "truncate -s 129M big.json; cubist render big.json -o big.png");
    assert_contains(said(), "big.json: larger than the limit of 128 MiB");
}

TEST(every_truncation_is_refused_by_line) {
    cb_bytes whole;
    assert_true(cb_file_read(FIXTURES "/version-1.json", 1 << 20, &whole, NULL));
    for (size_t size = 1; size + 2 < whole.size; size++) {
        cb_error error;
        assert_null(cb_scene_parse((char *)whole.data, size, FIXTURES, &error));
        assert_contains(error.message, "line ");
    }
    free(whole.data);
}

TEST(however_the_text_was_saved_the_picture_is_the_same) {
    run("mkdir -p 'pièces jointes'; cp '%s/tests/reference/tile.png' 'pièces jointes/é.png'",
        CB_SOURCE_DIR);
    write_text(
        "clean.json",
        "{\n\"size\": [40, 30],\n\"materials\": {\"m\": {\"texture\": \"pièces jointes/é.png\"}},\n"
        "\"nodes\": [{\"mesh\": \"cube\", \"material\": \"m\"}]\n}\n");
    static const char *const savings[] = {
        "printf '\\357\\273\\277'; cat", "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t CP1252",      "sed 's/$/\\r/'",           "tr '\\n' '\\r'",
        "sed 's|s/é|s\\\\\\\\é|'"};
    run("cubist render clean.json -o clean.png");
    for (size_t i = 0; i < sizeof savings / sizeof *savings; i++) {
        run("(%s) < clean.json > other.json; ! cmp -s clean.json other.json; cubist render "
            "other.json -o other.png; cmp clean.png other.png",
            savings[i]);
    }
}

TEST(options_equal_the_same_keys_in_a_file) {
    write_text("wave.json", "{\"nodes\": [{\"model\": \"cube-person\", \"pose\": {\"head\": "
                            "{\"euler\": [0, 40, 0]}}}]}");
    write_text("all.json", "{\"size\": [50, 60], \"samples\": 9, \"background\": \"transparent\", "
                           "\"camera\": {\"crop\": \"bust\", \"angle\": \"isometric\"},"
                           "\"nodes\": [{\"model\": \"cube-person\", \"arms\": \"slim\", \"clip\": "
                           "\"run\", \"pose\": {\"head\": {\"euler\": [0, 40, 0]}}}]}");
    write_text(
        "base.json",
        "{\"nodes\": [{\"model\": \"stage\"}, {\"model\": \"cube-person\", \"pose\": \"sit\"}]}");
    run("cubist render all.json --time 0.3 -o a.png; cubist render base.json --time 0.3 -o b.png "
        "--size 50x60 --samples 9 "
        "--alone --crop bust --angle isometric --arms slim --clip run --pose wave.json; cmp a.png "
        "b.png");
    expect(2, "cubist render base.json --pose wav");
    assert_contains(said(), "--pose: no pose \"wav\"");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_version_1_file_still_gives_its_picture),
        SHELL_TEST(a_mistake_gets_its_place_and_cause),
        SHELL_TEST(models_that_multiply_into_billions_are_refused),
        SHELL_TEST(nesting_works_up_to_the_limit_and_no_further),
        SHELL_TEST(a_file_past_the_size_limit_is_not_read),
        SHELL_TEST(every_truncation_is_refused_by_line),
        SHELL_TEST(however_the_text_was_saved_the_picture_is_the_same),
        SHELL_TEST(options_equal_the_same_keys_in_a_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
