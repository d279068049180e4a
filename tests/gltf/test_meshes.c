// Accessors and primitives.
#include "fixture.h"

#include <stdlib.h>

#define PRIMITIVE(text) "{" ONE_NODE ", 'meshes': [{'primitives': [{" text "}]}]}"
#define POSITIONS(accessor)                         \
    "{" ONE_NODE ", 'accessors': [{" accessor "}]," \
    "'meshes': [{'primitives': [{'attributes': {'POSITION': 0}}]}]}"
#define THREE_FLOAT_VECTORS "'type': 'VEC3', 'componentType': 5126, 'count': 3"
#define FIVE_POINTS "'attributes': {'POSITION': {'VEC3': [0,0,0, 1,0,0, 2,4,0, 3,9,0, 4,16,0]}}"

TEST(strides_and_both_offsets_are_honoured) {
    load(POSITIONS(THREE_FLOAT_VECTORS ", 'byteOffset': 4, 'bufferView': {"
                                       "'floats': [9,9, 9,0,0,1, 9,1,0,2, 9,0,1,3],"
                                       "'byteOffset': 8, 'byteLength': 48, 'byteStride': 16}"));
    assert_at(corner(0, 0), 0, 0, 1);
    assert_at(corner(0, 2), 0, 1, 3);
}

TEST(integers_are_normalized_only_when_asked) {
    static const char text[] = PRIMITIVE("'attributes': {'POSITION': {'VEC3': [0,0,0, 1,0,0, %s],"
                                         "'componentType': %d, 'normalized': %s}}");
    load(text, "-128, 127, 64", 5120, "true");
    assert_at(corner(0, 2), -1, 1, 64 / 127.0);
    load(text, "51, 255, 0", 5121, "true");
    assert_at(corner(0, 2), 0.2, 1, 0);
    load(text, "-32768, 32767, 0", 5122, "true");
    assert_at(corner(0, 2), -1, 1, 0);
    load(text, "13107, 65535, 0", 5123, "true");
    assert_at(corner(0, 2), 0.2, 1, 0);
    load(text, "-300, 700, 0", 5122, "false");
    assert_at(corner(0, 2), -300, 700, 0);
}

static const char SPARSE[] = POSITIONS(
    THREE_FLOAT_VECTORS ", %s 'sparse': {'count': %d,"
                        "'indices': {'componentType': 5121, 'bufferView': {'bytes': [%s]}},"
                        "'values': {'bufferView': {'floats': [5,0,0, 0,6,0]}}}");

TEST(sparse_values_replace_data_or_zeros) {
    load(SPARSE, "", 2, "0, 2");
    assert_at(corner(0, 0), 5, 0, 0);
    assert_at(corner(0, 1), 0, 0, 0);
    assert_at(corner(0, 2), 0, 6, 0);
    load(SPARSE, "'bufferView': {'floats': [1,1,1, 2,2,2, 3,3,3]},", 2, "0, 2");
    assert_at(corner(0, 1), 2, 2, 2);
    assert_at(corner(0, 2), 0, 6, 0);
}

TEST(bad_sparse_data_is_refused) {
    assert_refused("accessors[0].sparse.indices: no element 3", SPARSE, "", 2, "0, 3");
    assert_refused("they must increase, but 1 follows 2", SPARSE, "", 2, "2, 1");
    assert_refused("sparse.indices: 2 elements need 2 bytes", SPARSE, "", 2, "0");
    assert_refused("sparse.values: 3 elements need 36 bytes", SPARSE, "", 3, "0, 1, 2");
}

TEST(ranges_are_checked_before_use) {
    static const char text[] = POSITIONS("'type': 'VEC3', 'componentType': 5126, %s,"
                                         "'bufferView': {'floats': [0,0,0, 1,0,0, 0,1,0] %s}");
    assert_refused("accessors[0]: 4 elements need 48 bytes, but bufferViews[0] has 36", text,
                   "'count': 4", "");
    assert_refused("need 37 bytes", text, "'count': 3, 'byteOffset': 1", "");
    assert_refused("need 4611686011984936974 bytes", text, "'count': 2147483647",
                   ", 'byteStride': 2147483647");
    assert_refused("accessors[0].count: -3 is outside", text, "'count': -3", "");
    assert_refused("accessors[0].count: 1e+30 is outside", text, "'count': 1e30", "");
    assert_refused("2.5 is not a whole number", text, "'count': 2.5", "");
    assert_refused("accessors[0]: \"count\" is missing", text, "'name': 'a'", "");
    assert_refused("steps by 8", text, "'count': 3", ", 'byteStride': 8");
    assert_refused("bufferViews[0]: 36 bytes from byte 4 go past the 36 of its buffer", text,
                   "'count': 3", ", 'byteOffset': 4");
    assert_refused("bufferViews[0].buffer: no buffers[1]", text, "'count': 3", ", 'buffer': 1");
}

TEST(accessors_must_suit_their_use) {
    assert_refused("meshes[0].primitives[0].attributes.POSITION: no accessors[7]",
                   PRIMITIVE("'attributes': {'POSITION': 7}"));
    assert_refused("accessors[0] is VEC2, but must be VEC3",
                   PRIMITIVE("'attributes': {'POSITION': {'VEC2': [0,0, 1,0, 0,1]}}"));
    assert_refused("accessors[0].componentType",
                   POSITIONS("'type': 'VEC3', 'componentType': 5124, 'count': 3"));
    assert_refused("NORMAL: accessors[1] has 1 elements, but there are 3 positions",
                   PRIMITIVE("'attributes': {" TRIANGLE ", 'NORMAL': {'VEC3': [0,0,1]}}"));
    assert_refused("indices: accessors[1] must hold unsigned integers",
                   PRIMITIVE(FIVE_POINTS ", 'indices': {'SCALAR': [0,1,2]}"));
    assert_refused(
        "accessors[1]: no vertex 5; there are 5",
        PRIMITIVE(FIVE_POINTS ", 'indices': {'SCALAR': [0,1,5], 'componentType': 5123}"));
    assert_refused("mode: 7 is outside", PRIMITIVE(FIVE_POINTS ", 'mode': 7"));
}

// Each of FIVE_POINTS has its own number for x.
static void assert_triangles(const char *corners) {
    char found[32] = "";
    for (size_t i = 0; i < 3 * triangle_count(); i++) {
        found[i] = (char)('0' + (int)corner(i / 3, (int)(i % 3)).x);
    }
    assert_string_equal(found, corners);
}

TEST(lists_strips_and_fans) {
    static const char indexed[] = PRIMITIVE(
        FIVE_POINTS ", 'mode': %d, 'indices': {'SCALAR': [4,2,3,0], 'componentType': %d}");
    load(PRIMITIVE(FIVE_POINTS));
    assert_triangles("012");
    load(PRIMITIVE(FIVE_POINTS ", 'mode': 5"));
    assert_triangles("012132234");
    load(PRIMITIVE(FIVE_POINTS ", 'mode': 6"));
    assert_triangles("120230340");
    load(indexed, 4, 5121);
    assert_triangles("423");
    load(indexed, 5, 5123);
    assert_triangles("423203");
    load(indexed, 6, 5125);
    assert_triangles("234304");
    load(PRIMITIVE("'attributes': {'POSITION': {'VEC3': [0,0,0]}}, 'mode': 5"));
    assert_triangles("");
}

TEST(points_and_lines_are_noted) {
    load("{" ONE_NODE ", 'meshes': [{'primitives': [{'mode': 0}, {'mode': 1}, {'mode': 3},"
         "{'attributes': {}}]}]}");
    assert_int_equal(triangle_count(), 0);
    assert_true(has_note("1 set of points") && has_note("2 sets of lines"));
}

TEST(normals_are_flat_unless_given) {
    load(PRIMITIVE("'attributes': {" TRIANGLE "}"));
    assert_color(color_at(0.2, 0.2), 255, 255, 255, 255);
    load(PRIMITIVE("'attributes': {" TRIANGLE ", 'NORMAL': {'VEC3': [4,0,3, 4,0,3, 4,0,3]}}"));
    assert_color(color_at(0.2, 0.2), 203, 203, 203, 255); // 0.6 in sRGB
}

TEST(a_mesh_is_made_once_for_all_that_use_it) {
    const cb_model *model =
        load("{'nodes': [{'mesh': 0}, {'mesh': 0}, {'mesh': 1}], 'materials': [{}],"
             "'meshes': [{'primitives': [{'attributes': {" TRIANGLE "}}]},"
             "           {'primitives': [{'attributes': {'POSITION': 0}, 'material': 0}]}]}");
    assert_non_null(model->nodes[1].mesh);
    assert_ptr_equal(model->nodes[1].mesh, model->nodes[3].mesh);
    assert_ptr_equal(model->nodes[1].mesh, model->nodes[5].mesh);
}

TEST(instances_come_after_the_transform_of_their_node) {
    static const char text[] =
        "{" TRIANGLE_MESH ", 'nodes': [{'mesh': 0, 'scale': [2,1,1], 'extensions': {"
        "'EXT_mesh_gpu_instancing': {'attributes': {'TRANSLATION': {'VEC3': [0,0,0, 5,0,0]},"
        "'ROTATION': {'VEC4': [0,0,0,1, 0,0,1,1]}, 'SCALE': {'VEC3': [%s]}}}}}]}";
    load(text, "1,1,1, 3,3,3");
    assert_int_equal(triangle_count(), 2);
    assert_at(corner(0, 1), 2, 0, 0);
    assert_at(corner(1, 2), 4, 0, 0);
    assert_refused("accessors[3] has 1 elements, not 2", text, "1,1,1");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLTF_TEST(strides_and_both_offsets_are_honoured),
        GLTF_TEST(integers_are_normalized_only_when_asked),
        GLTF_TEST(sparse_values_replace_data_or_zeros),
        GLTF_TEST(bad_sparse_data_is_refused),
        GLTF_TEST(ranges_are_checked_before_use),
        GLTF_TEST(accessors_must_suit_their_use),
        GLTF_TEST(lists_strips_and_fans),
        GLTF_TEST(points_and_lines_are_noted),
        GLTF_TEST(normals_are_flat_unless_given),
        GLTF_TEST(a_mesh_is_made_once_for_all_that_use_it),
        GLTF_TEST(instances_come_after_the_transform_of_their_node),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
