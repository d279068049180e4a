// Small files that ask for far more than they hold.
#include "fixture.h"

#include <stdlib.h>

#define EXPANDS "the model expands past"

// An accessor of zeros, which takes no room in the file.
#define ZEROS(type, count) "{'type': '" type "', 'componentType': 5126, 'count': " count "}"
#define MOST "2147483647"

TEST(a_huge_accessor_costs_only_what_is_used_of_it) {
    static const char text[] = "{" ONE_NODE ", 'accessors': [" ZEROS(
        "VEC3", MOST) "],"
                      "'meshes': [{'primitives': [{'attributes': {'POSITION': 0} %s}]}]}";
    load(text, ", 'indices': {'SCALAR': [0, 1, 2], 'componentType': 5125}");
    assert_refused(EXPANDS, text, ", 'indices': {'SCALAR': [0, 1, 2e9], 'componentType': 5125}");
    assert_refused("primitives[0]: 715827882 triangles are past the limit", text, "");
}

TEST(triangles_of_nothing_are_refused) {
    assert_refused(
        "primitives[0]: " EXPANDS,
        "{" ONE_NODE ", 'accessors': [" ZEROS(
            "VEC3",
            "8000000") "],"
                       "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'mode': 5}]}]}");
}

TEST(many_primitives_may_share_one_large_accessor) {
    char *primitives = repeat("{'attributes': {'POSITION': 0},"
                              "'indices': {'SCALAR': [0, %d, 999999], 'componentType': 5125}}",
                              1, 2000);
    const cb_model *model =
        load("{" ONE_NODE
             ", 'accessors': [" ZEROS("VEC3", "1000000") "],"
                                                         "'meshes': [{'primitives': [%s]}]}",
             primitives);
    assert_int_equal(model->totals.faces, 2000);
    free(primitives);
}

TEST(a_mesh_cannot_be_placed_without_end) {
    char *nodes = repeat("{'mesh': 0}", 0, 5000);
    assert_refused(
        EXPANDS,
        "{'nodes': [%s], 'accessors': [" ZEROS(
            "VEC3", "30000") "],"
                             "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}]}",
        nodes);
    free(nodes);
}

TEST(targets_cannot_multiply_without_end) {
    static const char text[] = "{'nodes': [%s], 'accessors': [" ZEROS(
        "VEC3",
        "%d") "],"
              "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}, 'targets': [%s]}]}]}";
    char *nodes = repeat("{'mesh': 0}", 0, 2000), *targets = repeat("{'POSITION': 0}", 0, 2000);
    assert_refused(EXPANDS, text, "{'mesh': 0}", 30000, targets);
    assert_refused("nodes[500]: the nodes have more than 1000000 morph", text, nodes, 3, targets);
    free(nodes);
    free(targets);
}

TEST(keys_cannot_multiply_without_end) {
    static const char text[] = "{'nodes': [{}], 'accessors': [" ZEROS("SCALAR", "%d") "," ZEROS(
        "VEC3",
        "%d") "],"
              "'animations': [{'samplers': [{'input': 0, 'output': 1}], 'channels': [%s]}]}";
    char *channels = repeat("{'sampler': 0, 'target': {'node': 0, 'path': 'scale'}}", 0, 2000);
    assert_refused("accessors[0]: " EXPANDS, text, 2000000000, 2000000000, channels);
    assert_refused(EXPANDS, text, 100000, 100000, channels);
    free(channels);
}

TEST(clips_times_nodes_are_limited) {
    char *empty = repeat("{}", 0, 10000);
    assert_refused(EXPANDS, "{'nodes': [%s], 'animations': [%s]}", empty, empty);
    free(empty);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLTF_TEST(a_huge_accessor_costs_only_what_is_used_of_it),
        GLTF_TEST(triangles_of_nothing_are_refused),
        GLTF_TEST(many_primitives_may_share_one_large_accessor),
        GLTF_TEST(a_mesh_cannot_be_placed_without_end),
        GLTF_TEST(targets_cannot_multiply_without_end),
        GLTF_TEST(keys_cannot_multiply_without_end),
        GLTF_TEST(clips_times_nodes_are_limited),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
