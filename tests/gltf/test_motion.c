// Animations, skins and morph targets.
#include "fixture.h"

#include <stdlib.h>

#define CHANNEL(path, sampler)                                                                 \
    "'animations': [{'channels': [{'sampler': 0, 'target': {'node': 0, 'path': '" path "'}}]," \
    "'samplers': [{" sampler "}]}]"

// A rest that no key may depend on, except for the parts that it leaves alone.
#define ANIMATED(path, sampler)                                                            \
    "{" TRIANGLE_MESH ", 'nodes': [{'mesh': 0, 'translation': [0,0,9], 'scale': [2,-3,1]," \
    "'rotation': [0, 0, 0.70710678, 0.70710678]}]," CHANNEL(path, sampler) "}"

TEST(a_key_replaces_the_rest_and_the_ends_hold) {
    static const char text[] = ANIMATED("translation", "'input': {'SCALAR': [1, 3]}, %s"
                                                       "'output': {'VEC3': [1,0,0, 5,0,0]}");
    const cb_model *model = load(text, "");
    assert_near(model->origin.clips[0].clip->duration, 3, 0);
    assert_at(corner(0, 1), 0, 2, 9);
    play(0, 0.5);
    assert_at(corner(0, 1), 1, 2, 0);
    play(0, 1.5);
    assert_at(corner(0, 1), 2, 2, 0);
    load(text, "'interpolation': 'STEP',");
    play(0, 2.9);
    assert_at(corner(0, 1), 1, 2, 0);
}

TEST(rotations_take_the_short_arc_and_may_be_integers) {
    load(ANIMATED("rotation", "'input': {'SCALAR': [0, 3]}, 'output': {'componentType': 5122,"
                              "'normalized': true, 'VEC4': [0,0,0,32767, 0,-23170,0,-23170]}"));
    play(0, 1);
    assert_at(corner(0, 1), sqrt(3), 0, 8);
    assert_at(corner(0, 2), 0, -3, 9);
}

// Halfway, a Hermite curve is the mean of its ends plus (leaving - arriving) × seconds / 8.
TEST(cubic_keys_have_slopes_in_units_a_second) {
    static const char text[] = ANIMATED(
        "%s", "'interpolation': 'CUBICSPLINE', 'input': {'SCALAR': [0, 2]}, 'output': {%s}");
    load(text, "translation", "'VEC3': [7,7,7, 0,0,0, 4,0,0,  0,8,0, 2,0,0, 7,7,7]");
    play(0, 1);
    assert_at(corner(0, 0), 2, -2, 0);
    load(text, "scale", "'VEC3': [7,7,7, 1,1,1, 4,0,0,  0,0,0, 3,1,1, 7,7,7]");
    play(0, 1);
    assert_at(corner(0, 1), 0, 3, 9);
    load(text, "rotation", "'VEC4': [7,7,7,7, 0,0,0,1, 0,4,0,0,  0,0,0,0, 0,0,0,1, 7,7,7,7]");
    play(0, 1);
    assert_at(corner(0, 1), 0, 0, 7);
}

TEST(a_node_with_no_size_at_rest_can_grow) {
    load("{" TRIANGLE_MESH ", 'nodes': [{'scale': [0,0,0], 'children': [1]},"
         "{'mesh': 0, 'translation': [1,0,0]}]," CHANNEL(
             "scale", "'input': {'SCALAR': [0, 1]}, 'output': {'VEC3': [0,0,0, 2,4,2]}") "}");
    assert_at(corner(0, 2), 0, 0, 0);
    play(0, 0.5);
    assert_at(corner(0, 2), 1, 2, 0);
    assert_color(color_at(1.2, 0.2), 255, 255, 255, 255);
}

TEST(bad_keys_are_refused) {
    static const char text[] =
        ANIMATED("scale", "'input': {'SCALAR': [%s]}, 'output': {'VEC3': [1,1,1, 1,1,%s]}%s");
    load(text, "1, 1", "1", "");
    assert_refused("accessors[1]: times must increase", text, "1, 0", "1", "");
    assert_refused("accessors[1]: key 1 is past the limit", text, "0, 2e6", "1", "");
    assert_refused("accessors[2]: element 1 is not a finite number", text, "0, 1", "1e99", "");
    assert_refused("animations[0].samplers[0]: 3 keys need 3 values", text, "0, 1, 2", "1", "");
    assert_refused("2 keys need 6 values", text, "0, 1", "1", ", 'interpolation': 'CUBICSPLINE'");
    assert_refused("samplers[0].interpolation", text, "0, 1", "1", ", 'interpolation': 'WOBBLE'");
}

TEST(clips_keep_their_names_and_other_channels_are_noted) {
    const cb_model *model = load("{'animations': [{'name': 'Run|fast'}, {'channels': ["
                                 "{'sampler': 0, 'target': {'path': 'pointer'}}]}]}");
    assert_int_equal(model->origin.clip_count, 2);
    assert_string_equal(model->origin.clips[0].name, "Run|fast");
    assert_string_equal(model->origin.clips[1].name, "");
    assert_true(has_note("1 animation channel of something other than a node"));
}

// Two targets, which move corner 0 along x and along z.
#define MORPHED(node, mesh, more)                                                            \
    "{'nodes': [{'name': 'face', 'mesh': 0" node "}, {'mesh': 0}]," more "'meshes': [{" mesh \
    "'primitives': [{'attributes': {" TRIANGLE "}, 'targets': ["                             \
    "{'POSITION': {'VEC3': [-1,0,0, 0,0,0, 0,0,0]}}, {'POSITION': {'VEC3': [0,0,1, 0,0,0, "  \
    "0,0,0]}}]}]}]}"

TEST(morph_weights_come_from_the_node_or_else_the_mesh) {
    const cb_model *model = load(MORPHED("", "", ""));
    assert_at(corner(0, 0), 0, 0, 0);
    assert_string_equal(model->morphs[1].name, "face.1");
    model = load(MORPHED(", 'weights': [2, 0]",
                         "'weights': [1, 3], 'extras': {'targetNames': ['smile', 'blink']},", ""));
    assert_at(corner(0, 0), -2, 0, 0);
    assert_at(corner(1, 0), -1, 0, 3);
    assert_string_equal(model->morphs[3].name, "blink");
}

TEST(a_cubic_key_of_weights_has_all_slopes_before_all_values) {
    load(MORPHED("", "",
                 CHANNEL("weights", "'interpolation': 'CUBICSPLINE', 'input': {'SCALAR': [0, 2]},"
                                    "'output': {'SCALAR': [7,7, 0,1, 4,0,  0,-8, 2,1, 7,7]}") ","));
    play(0, 1);
    assert_at(corner(0, 0), -2, 0, 3);
    assert_at(corner(1, 0), 0, 0, 0);
}

#define JOINTS(list) "{'VEC4': [" list "], 'componentType': 5123}"

// The mesh's node is far away, and its joints are nodes 2 and 1, of which 2 is outside the scene.
#define SKINNED(skin, attributes)                                                                \
    "{'scenes': [{'nodes': [0, 1]}], 'nodes': [{'mesh': 0, 'skin': 0, 'translation': [50,0,0]}," \
    "{'translation': [0,0,4]}, {'scale': [3,1,1]}], 'skins': [{'joints': [2, 1]" skin "}],"      \
    "'meshes': [{'primitives': [{'attributes': {" TRIANGLE attributes "}}]}]}"
#define INFLUENCES(weights) \
    ", 'JOINTS_0': " JOINTS("1,9,9,9, 0,1,0,0, 0,0,0,0") ", 'WEIGHTS_0': {'VEC4': [" weights "]}"

TEST(a_skin_mixes_its_joints_wherever_its_node_is) {
    load(SKINNED("", INFLUENCES("0,0,0,0, 1.5,0.5,0,0, 1,0,0,0")));
    assert_at(corner(0, 0), 0, 0, 4);
    assert_at(corner(0, 1), 2.5, 0, 1);
    load(SKINNED(", 'inverseBindMatrices': {'MAT4': [1,0,0,0, 0,1,0,0, 0,0,1,0, 1,0,0,1,"
                 "                                   1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,-4,1]}",
                 INFLUENCES("1,0,0,0, 1,0,0,0, 1,0,0,0")));
    assert_at(corner(0, 0), 0, 0, 0);
    assert_at(corner(0, 1), 6, 0, 0);
}

TEST(further_sets_of_weights_count) {
    load(SKINNED("", INFLUENCES("1,0,0,0, 1,0,0,0, 0.5,0,0,0") ", 'JOINTS_1': " JOINTS(
                         "0,0,0,0, 0,0,0,0, 0,0,0,1") ", 'WEIGHTS_1': {'VEC4': [0,0,0,0, 0,0,0,0, "
                                                      "0,0,0,0.5]}"));
    assert_at(corner(0, 2), 0, 1, 2);
}

TEST(a_primitive_without_weights_stays_with_its_node) {
    load(SKINNED("", ""));
    assert_at(corner(0, 0), 50, 0, 0);
}

TEST(a_skin_must_have_what_its_mesh_uses) {
    assert_refused("nodes[0]: meshes[0] uses joint 9, but the skin has 2",
                   SKINNED("", INFLUENCES("1,1,0,0, 1,0,0,0, 1,0,0,0")));
    assert_refused(
        "skins[0]: it has 2 joints, but accessors[0] has 1 inverse bind",
        SKINNED(", 'inverseBindMatrices': {'MAT4': [1,0,0,0, 0,1,0,0, 0,0,1,0, 0,0,0,1]}", ""));
}

TEST(a_skin_may_have_thousands_of_joints) {
    char *nodes = repeat("{'translation': [0,0,%d]}", 0, 3000), *joints = repeat("%d", 0, 3000);
    load("{'nodes': [%s, {'mesh': 0, 'skin': 0}], 'skins': [{'joints': [%s]}],"
         "'meshes': [{'primitives': [{'attributes': {" TRIANGLE ","
         "'WEIGHTS_0': {'VEC4': [1,0,0,0, 1,0,0,0, 1,0,0,0]},"
         "'JOINTS_0': " JOINTS("2999,0,0,0, 256,0,0,0, 0,0,0,0") "}}]}]}",
         nodes, joints);
    assert_at(corner(0, 0), 0, 0, 2999);
    assert_at(corner(0, 1), 1, 0, 256);
    free(nodes);
    free(joints);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLTF_TEST(a_key_replaces_the_rest_and_the_ends_hold),
        GLTF_TEST(rotations_take_the_short_arc_and_may_be_integers),
        GLTF_TEST(cubic_keys_have_slopes_in_units_a_second),
        GLTF_TEST(a_node_with_no_size_at_rest_can_grow),
        GLTF_TEST(bad_keys_are_refused),
        GLTF_TEST(clips_keep_their_names_and_other_channels_are_noted),
        GLTF_TEST(morph_weights_come_from_the_node_or_else_the_mesh),
        GLTF_TEST(a_cubic_key_of_weights_has_all_slopes_before_all_values),
        GLTF_TEST(a_skin_mixes_its_joints_wherever_its_node_is),
        GLTF_TEST(further_sets_of_weights_count),
        GLTF_TEST(a_primitive_without_weights_stays_with_its_node),
        GLTF_TEST(a_skin_must_have_what_its_mesh_uses),
        GLTF_TEST(a_skin_may_have_thousands_of_joints),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
