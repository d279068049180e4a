// The hierarchy, names, scenes, cameras and VRM.
#include "fixture.h"

#include <stdlib.h>

#define QUARTER_TURN "[0, 0, 0.70710678, 0.70710678]"

TEST(a_node_scales_then_turns_then_moves_all_below_it) {
    load("{" TRIANGLE_MESH ", 'nodes': ["
         "{'mesh': 0, 'translation': [1,0,0], 'rotation': " QUARTER_TURN "},"
         "{'mesh': 0, 'translation': [0,0,7], 'rotation': " QUARTER_TURN ", 'scale': [2,-3,1],"
         " 'children': [0]}]}");
    assert_at(corner(0, 1), 0, 2, 7);
    assert_at(corner(1, 1), 3, 2, 7);
}

TEST(a_matrix_is_by_columns_and_may_mirror_shear_or_flatten) {
    static const char text[] = "{" TRIANGLE_MESH ", 'nodes': [{'mesh': 0, 'matrix': [%s]}]}";
    load(text, "0,2,0,0, 3,1,0,0, 0,0,1,0, 4,5,6,1");
    assert_at(corner(0, 1), 4, 7, 6);
    assert_at(corner(0, 2), 7, 6, 6);
    load(text, "0,1,0,0, 1,0,0,0, 0,0,1,0, 0,0,0,1");
    assert_color(color_at(0.2, 0.2), 255, 255, 255, 255);
    load(text, "0,0,0,0, 0,0,2,0, 0,0,0,0, 1,0,0,1");
    assert_at(corner(0, 1), 1, 0, 0);
    assert_at(corner(0, 2), 1, 0, 2);
    assert_refused("nodes[0].matrix: expected a list of 16", text, "1, 2, 3");
}

TEST(a_pose_turns_a_node_without_shearing_it) {
    load("{" TRIANGLE_MESH ", 'nodes': [{'mesh': 0, 'scale': [5,1,1]}]}");
    cb_quat turn = cb_quat_from_axis_angle((cb_vec3){0, 0, 1}, CB_PI / 2);
    cb_figure_set_joint(figure(), 0, cb_joint_pose_rigid(turn, (cb_vec3){0, 0, 0}));
    assert_at(corner(0, 1), 0, 5, 0);
}

// Each node of the fixture stands at its own number.
static void assert_named(const cb_model *model, const char *name, int node) {
    int joint = cb_model_find_joint(model, name);
    assert_int_not_equal(joint, CB_NONE);
    assert_int_equal(model->joints[joint].namesake, CB_NONE);
    assert_near(model->joints[joint].rest.m[0][3], node, 0);
}

TEST(every_node_is_a_joint_with_a_name_of_its_own) {
    const cb_model *model =
        load("{'skins': [{'joints': [4]}], 'nodes': ["
             "{'name': 'arm', 'translation': [0,0,0]}, {'name': 'arm', 'translation': [1,0,0],"
             "'children': [0]}, {'translation': [2,0,0]}, {'name': 'head', 'translation': [3,0,0]},"
             "{'name': 'head', 'translation': [4,0,0]}, {'name': 'node#2', 'translation': [5,0,0]},"
             "{'name': 'rig:Left Arm.001 左', 'translation': [6,0,0]},"
             "{'name': '', 'translation': [7,0,0]}]}");
    static const char *const names[] = {
        "arm#0", "arm", "node#2#2", "head#3", "head", "node#2", "rig:Left Arm.001 左", "node#7"};
    assert_int_equal(model->joint_count, CB_COUNT(names));
    for (int i = 0; i < model->joint_count; i++) {
        assert_named(model, names[i], i);
    }
}

TEST(one_scene_is_drawn) {
    static const char text[] =
        "{%s" TRIANGLE_MESH ", 'nodes': [{'mesh': 0}, {'mesh': 0, 'children': [2]}, {'mesh': 0}]}";
    load(text, "");
    assert_int_equal(triangle_count(), 3);
    load(text, "'scenes': [{'nodes': [0]}, {'nodes': [1]}],");
    assert_int_equal(triangle_count(), 1);
    assert_int_equal(figure()->model->joint_count, 3);
    assert_true(has_note("1 other scene"));
    load(text, "'scene': 1, 'scenes': [{'nodes': [0]}, {'nodes': [2, 1, 1]}],");
    assert_int_equal(triangle_count(), 2);
    assert_refused("scene: no scenes[2]", text, "'scene': 2, 'scenes': [{}],");
    assert_refused("scenes[0].nodes[0]: no nodes[3]", text, "'scenes': [{'nodes': [3]}],");
}

TEST(a_hidden_node_hides_its_children) {
    load("{" TRIANGLE_MESH ", 'nodes': [{'mesh': 0}, {'mesh': 0}, {'mesh': 0, 'children': [1],"
         "'extensions': {'KHR_node_visibility': {'visible': false}}}]}");
    assert_int_equal(triangle_count(), 1);
}

TEST(nodes_must_form_trees) {
    assert_refused("nodes[0]: the node is its own ancestor", "{'nodes': [{'children': [0]}]}");
    assert_refused("its own ancestor", "{'scenes': [{'nodes': [1]}],"
                                       "'nodes': [{}, {'children': [2]}, {'children': [1, 0]}]}");
    assert_refused("nodes[1].children[0]: nodes[2] is already a child of nodes[0]",
                   "{'nodes': [{'children': [2]}, {'children': [2]}, {}]}");
    assert_refused("nodes[0].children[0]: no nodes[1]", "{'nodes': [{'children': [1]}]}");
    assert_refused("nodes[0]: expected an object", "{'nodes': [3]}");
    assert_refused("nodes: expected a list", "{'nodes': {}}");
}

TEST(nesting_has_a_limit) {
    static const char text[] = "{" TRIANGLE_MESH ", 'nodes': [%s, {'mesh': 0}]}";
    char *most = repeat("{'children': [%d], 'scale': [1,1,2]}", 1, 249);
    char *more = repeat("{'children': [%d]}", 1, 20000);
    load(text, most);
    assert_int_equal(triangle_count(), 1);
    assert_refused("nodes[250]: nodes are nested more than 250 deep", text, more);
    free(most);
    free(more);
}

TEST(cameras_keep_their_lenses_and_their_nodes) {
    const cb_model *model = load(
        "{'nodes': [{}, {'camera': 1}, {'camera': 0}, {'camera': 2}], 'cameras': ["
        "{'type': 'orthographic', 'orthographic': {'xmag': 9, 'ymag': 2, 'znear': 0, 'zfar': 8}},"
        "{'type': 'perspective', 'perspective': {'yfov': 0.78539816, 'znear': 0.5}},"
        "{'type': 'perspective', 'perspective': {'yfov': 45, 'znear': 0}}]}");
    const cb_model_camera *cameras = model->origin.cameras;
    assert_int_equal(model->origin.camera_count, 2);
    assert_int_equal(cameras[0].joint, 1);
    assert_near(cameras[0].lens.fov_y, 45, 1e-5);
    assert_true(cameras[0].lens.volume.z_near == 0.5 && isinf(cameras[0].lens.volume.z_far));
    assert_int_equal(cameras[1].lens.kind, CB_LENS_ORTHOGRAPHIC);
    assert_near(cameras[1].lens.height, 4, 0);
    assert_true(has_note("1 camera with an impossible lens"));
}

TEST(vrm_names_its_bones_and_version_0_faces_back) {
    static const char text[] = "{'nodes': [{'name': 'a'}, {'name': 'b', 'children': [0]}],"
                               "'extensions': {'%s': {'humanoid': {'humanBones': %s}}}}";
    const cb_model *model =
        load(text, "VRM", "[{'bone': 'head', 'node': 0}, {'bone': 'jaw', 'node': -1}]");
    assert_true(model->origin.faces_back);
    assert_string_equal(model->joints[cb_model_find_joint(model, "a")].humanoid, "head");
    assert_null(model->joints[cb_model_find_joint(model, "b")].humanoid);

    model = load(text, "VRMC_vrm", "{'hips': {'node': 1}}");
    assert_false(model->origin.faces_back);
    assert_string_equal(model->joints[cb_model_find_joint(model, "b")].humanoid, "hips");
    assert_refused("humanBones.hips.node: no nodes[2]", text, "VRMC_vrm", "{'hips': {'node': 2}}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GLTF_TEST(a_node_scales_then_turns_then_moves_all_below_it),
        GLTF_TEST(a_matrix_is_by_columns_and_may_mirror_shear_or_flatten),
        GLTF_TEST(a_pose_turns_a_node_without_shearing_it),
        GLTF_TEST(every_node_is_a_joint_with_a_name_of_its_own),
        GLTF_TEST(one_scene_is_drawn),
        GLTF_TEST(a_hidden_node_hides_its_children),
        GLTF_TEST(nodes_must_form_trees),
        GLTF_TEST(nesting_has_a_limit),
        GLTF_TEST(cameras_keep_their_lenses_and_their_nodes),
        GLTF_TEST(vrm_names_its_bones_and_version_0_faces_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
