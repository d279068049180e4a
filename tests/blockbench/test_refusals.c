// Odd files that must open, and bad ones that must be refused with the place and the cause.
#include "fixture.h"

#include "base/array.h"
#include "io/file.h"

#include <stdlib.h>
#include <string.h>

#define SAMPLE CB_SOURCE_DIR "/tests/fuzz/inputs/blockbench/version-5.bbmodel"

// The result lasts until the next call.
static const char *repeated(const char *text, size_t count) {
    static char all[1 << 19];
    size_t size = strlen(text);
    assert_true(size * count < sizeof all);
    for (size_t i = 0; i < count; i++) {
        memcpy(all + i * size, text, size + 1);
    }
    return all;
}

TEST(nulls_missing_keys_and_numbers_as_text_are_fine) {
    assert_int_equal(load("{'meta': {}}")->model->node_count, 0);
    fixture *f = load(
        "{'meta': {'format_version': 4.5}, 'resolution': null, 'textures': null, 'groups': null, "
        "'animations': [null, {'animators': null, 'length': '1.5'}], 'outliner': [null, "
        "{'children': null}], "
        "'elements': [null, {'from': ['-1', null, ''], 'to': [' 2.5 ', 3, '4e0'], 'inflate': null, "
        "'origin': null, "
        "'faces': {'up': null, 'down': {'uv': null}}}]}");
    assert_vec3(bounds_of(f->scene, 0).min, -1, 0, 0, 0);
    assert_vec3(bounds_of(f->scene, 0).max, 2.5, 3, 4, 0);
    assert_near(f->model->origin.clips[0].clip->duration, 1.5, 0);
    assert_string_equal(f->warnings, "");
}

TEST(a_byte_order_mark_and_other_line_ends_change_nothing) {
    assert_int_equal(
        load("\xef\xbb\xbf{\r\n'meta': {},\r'elements': [{}]\r\n}\r\n")->model->totals.faces, 6);
}

TEST(the_command_knows_a_file_by_its_content) {
    run("cp '%s' plain.txt; { printf '\\xef\\xbb\\xbf'; sed 's/$/\\r/' plain.txt; } > windows.txt\n"
        "for f in plain windows; do cubist render $f.txt --clip a --time 0.3 --size 48 -o $f.png; "
        "done\n"
        "cubist compare plain.png windows.png; cubist inspect plain.txt",
        SAMPLE);
    assert_contains(printed(), "1 locator");
    write_text("backup.bbmodel", "<lz>\xe3\x80\x80");
    expect(2, "cubist render backup.bbmodel -o backup.png");
    assert_contains(said(), "backup.bbmodel: a compressed Blockbench backup");
}

TEST(a_newer_version_opens_with_a_warning) {
    assert_contains(load("{'meta': {'format_version': '6.0'}}")->warnings, "newer than version 5");
}

TEST(errors_name_the_place) {
    static const char *const cases[][2] = {
        {"'elements': [{}, {}, {}, {'from': [1, 2]}]",
         "elements[3].from: expected a list of 3 numbers"},
        {"'elements': [{'to': [1, 'two', 3]}]", "elements[0].to[1]: expected a number"},
        {"'elements': [{'inflate': 1e300}]", "elements[0].inflate: 1e+300 is outside"},
        {"'elements': [7]", "elements[0]: expected an object"},
        {"'elements': {}", "elements: expected a list"},
        {"'elements': [{'faces': {'up': {'uv': 3}}}]",
         "elements[0].faces.up.uv: expected a list of 4"},
        {"'elements': [{'type': 'mesh', 'faces': {'f': {'vertices': ['a', 'b', 'c']}}}]",
         "elements[0].faces.f.vertices[0]: the mesh has no vertex \"a\""},
        {"'outliner': [{'children': [3]}]", "outliner[0].children[0]: expected a UUID or a group"},
        {"'groups': [{'uuid': 'a'}], 'outliner': [{'uuid': 'a', 'children': ['a']}]",
         "outliner[0].children[0]: groups[0] is already in the outliner"},
        {"'outliner': [{'uuid': 'g'}], 'animations': [{'animators': {'g': {'keyframes': [{'time': "
         "'soon'}]}}}]",
         "animations[0].animators.g.keyframes[0].time: expected a number"},
    };
    for (size_t i = 0; i < CB_COUNT(cases); i++) {
        assert_refused(read_text(NULL, "{" V5 "%s}", cases[i][0]), cases[i][1]);
    }
    assert_refused(read_text(NULL, "{'meta': {'format_version': 'new'}}"),
                   "meta.format_version: expected a version");
    assert_refused(read_text(NULL, "<lz>\xe3\x80\x80"),
                   "compressed Blockbench backup (<lz>, LZUTF8)");
}

TEST(counts_and_nesting_are_limited) {
    char *opening = strdup(repeated("{'children': [", 201));
    assert_refused(read_text(NULL, "{" V5 "'outliner': [%s%s]}", opening, repeated("]}", 201)),
                   "nested more than 200 deep");
    free(opening);
    assert_refused(read_text(NULL, "{" V5 "'outliner': [%s{}]}", repeated("{},", 65536)),
                   "outliner[65536]: more than 65536 groups");
    const char *many = repeated("{},", 2500);
    assert_refused(read_text(NULL, "{" V5 "'outliner': [%s{}], 'animations': [%s{}]}", many, many),
                   "animations: 2501 animations of 2501 groups");
    assert_refused(
        read_text(NULL,
                  "{" V5 "'elements': [{'type': 'mesh', 'faces': {'f': {'vertices': [%s'a']}}}]}",
                  repeated("'a',", 64)),
        "more than 64 corners");
}

TEST(memory_is_counted_before_it_is_used) {
    static cb_budget budget = {.limit = 4 << 20};
    cb_source source = {.budget = &budget};
    fixture *f = read_text(&source, "{" V5 "'elements': [%s{}]}", repeated("{},", 5000));
    assert_int_equal(f->error.status, CB_ERROR_LIMIT);
    f = read_text(&source, "{" V5 "'outliner': [{'uuid': 'g'}], 'animations': [{'animators': {'g': "
                           "[{}, {'time': 1e6, 'x': 1e9}]}}]}");
    assert_int_equal(f->error.status, CB_ERROR_LIMIT);
    load("{'meta': {}}");
    assert_int_equal(budget.used, 0);
}

TEST(every_truncation_is_refused) {
    cb_bytes file;
    assert_true(cb_file_read(SAMPLE, 1 << 20, &file, NULL));
    accepted(read_bytes(NULL, file.data, file.size));
    for (size_t size = 0; size < file.size - 1; size += 3) {
        assert_string_not_equal(refusal_of(read_bytes(NULL, file.data, size)), "");
    }
    free(file.data);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(nulls_missing_keys_and_numbers_as_text_are_fine),
        cmocka_unit_test(a_byte_order_mark_and_other_line_ends_change_nothing),
        SHELL_TEST(the_command_knows_a_file_by_its_content),
        cmocka_unit_test(a_newer_version_opens_with_a_warning),
        cmocka_unit_test(errors_name_the_place),
        cmocka_unit_test(counts_and_nesting_are_limited),
        cmocka_unit_test(memory_is_counted_before_it_is_used),
        cmocka_unit_test(every_truncation_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
