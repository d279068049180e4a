// Limits, inverse kinematics and mirroring, on the person and on a rig with awkward frames.
#include "person/booth.h"

#include "base/array.h"
#include "scene/builder.h"
#include "scene/rig/ik.h"
#include "scene/rig/joint_limits.h"
#include "scene/rig/mirror.h"

enum { JOINTS = 14 };

typedef struct stance {
    cb_joint_pose of[JOINTS];
} stance;

static const char *const limb_ends[] = {"left_wrist", "right_wrist", "left_ankle", "right_ankle"};

static cb_vec3 random_vector(uint64_t *seed, cb_vec3 min, cb_vec3 max) {
    double x = random_between(seed, min.x, max.x), y = random_between(seed, min.y, max.y);
    return (cb_vec3){x, y, random_between(seed, min.z, max.z)};
}

static cb_vec3 random_within(uint64_t *seed, double reach) {
    return random_vector(seed, (cb_vec3){-reach, -reach, -reach}, (cb_vec3){reach, reach, reach});
}

// At rest when `seed` is NULL, and otherwise anywhere within the limits.
static stance stance_of(const cb_model *model, uint64_t *seed) {
    stance result;
    for (int j = 0; j < JOINTS; j++) {
        result.of[j] = CB_JOINT_AT_REST;
        if (seed && j < model->joint_count) {
            const cb_joint_limits *limits = &model->joints[j].limits;
            cb_vec3 a = limits->limited ? random_vector(seed, limits->min, limits->max)
                                        : random_within(seed, 180);
            result.of[j].rotation = degrees_xyz(a.x, a.y, a.z);
        }
    }
    return result;
}

static cb_vec3 place(const cb_model *model, const stance *pose, int joint, cb_vec3 point) {
    cb_mat4 matrices[JOINTS];
    cb_model_joint_matrices(model, pose->of, matrices);
    return cb_mat4_apply_point(matrices[joint], point);
}

static double miss(const cb_model *model, const stance *pose, cb_ik_goal goal) {
    return cb_vec3_distance(place(model, pose, goal.joint, goal.grip), goal.target);
}

// Two arms without limits or telling names, whose frames are turned and scaled differently.
static const cb_model *awkward_rig(cb_scene *scene) {
    static const char *const names[2][3] = {{"a1", "a2", "a3"}, {"b1", "b2", "b3"}};
    cb_builder builder = cb_builder_begin(scene, "awkward");
    cb_builder_open(&builder, &(cb_node_def){.name = "base", .joint = true});
    for (int side = 0; side < 2; side++) {
        cb_mat4 undo = cb_mat4_identity();
        for (int i = 0; i < 3; i++) {
            cb_mat4 frame =
                cb_mat4_mul(cb_mat4_rotate((cb_vec3){1, side, i}, 1 + side),
                            cb_mat4_scale((cb_vec3){2 + i, 2 + i, side ? 2 + i : -2 - i}));
            cb_mat4 step = cb_mat4_mul(cb_mat4_translate((cb_vec3){side ? -3 : 3, 0, 0}), frame);
            step = cb_mat4_mul(undo, step);
            cb_builder_open(
                &builder,
                &(cb_node_def){.name = names[side][i], .joint = true, .transform = &step});
            assert_true(cb_mat4_inverse(frame, &undo));
        }
        for (int i = 0; i < 3; i++) {
            cb_builder_close(&builder);
        }
    }
    return cb_builder_end(&builder, NULL);
}

TEST(clamping_keeps_what_is_allowed_and_mends_the_rest) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    uint64_t seed = 1;
    for (int trial = 0; trial < 200; trial++) {
        stance pose = stance_of(b.figure->model, &seed);
        for (int j = 1; j < JOINTS; j++) {
            const cb_joint_limits *limits = &b.figure->model->joints[j].limits;
            cb_quat kept = cb_limits_clamp(limits, pose.of[j].rotation);
            assert_memory_equal(&kept, &pose.of[j].rotation, sizeof kept);
            cb_vec3 angles = cb_limits_angles(limits, kept), wild = random_within(&seed, 180);
            assert_near(cb_quat_angle(degrees_xyz(angles.x, angles.y, angles.z), kept), 0, 1e-6);
            assert_true(cb_limits_allow(
                limits, cb_limits_clamp(limits, degrees_xyz(wild.x, wild.y, wild.z))));
        }
    }
    cb_joint_limits knee = {true, {0, 0, 0}, {140, 0, 0}}, locked = {true, {0, 0, 30}, {0, 90, 60}};
    assert_near(
        cb_quat_angle(cb_limits_clamp(&knee, degrees_xyz(-170, 0, 0)), degrees_xyz(140, 0, 0)), 0,
        1e-9);
    assert_near(cb_quat_angle(cb_limits_clamp(&knee, degrees_xyz(-20, 0, 0)), cb_quat_identity()),
                0, 1e-9);
    assert_true(cb_limits_allow(&locked, degrees_xyz(0, 90, 45))); // in gimbal lock
    booth_close(&b);
}

// Targets come from allowed poses, so all can be reached.
TEST(limbs_reach_what_they_can_within_their_limits) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *model = b.figure->model;
    uint64_t seed = 2;
    for (int trial = 0; trial < 2000; trial++) {
        stance wanted = stance_of(model, &seed), pose = wanted;
        cb_ik_goal goal = {cb_model_find_joint(model, limb_ends[trial % 4]),
                           .ignore_limits = trial % 3 == 0};
        goal.target = place(model, &wanted, goal.joint, goal.grip);
        pose.of[goal.joint - 1] = pose.of[goal.joint - 2] = CB_JOINT_AT_REST;
        assert_true(cb_ik_reach(model, goal, pose.of));
        assert_near(miss(model, &pose, goal), 0, 0.01);
        assert_near(
            cb_quat_angle(pose.of[goal.joint - 1].rotation, wanted.of[goal.joint - 1].rotation), 0,
            1e-6);
        int root = goal.joint - 2;
        assert_true(goal.ignore_limits ||
                    cb_limits_allow(&model->joints[root].limits, pose.of[root].rotation));
    }
    booth_close(&b);
}

TEST(targets_in_line_bend_knees_forwards_and_elbows_back) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *model = b.figure->model;
    for (int trial = 0; trial < 8; trial++) {
        stance pose = stance_of(model, NULL);
        cb_ik_goal goal = {cb_model_find_joint(model, limb_ends[trial % 4]),
                           .ignore_limits = trial >= 4};
        goal.target = cb_vec3_add(place(model, &pose, goal.joint, goal.grip), (cb_vec3){0, 2, 0});
        assert_true(cb_ik_reach(model, goal, pose.of));
        assert_near(miss(model, &pose, goal), 0, 1e-9);
        assert_true(place(model, &pose, goal.joint - 1, goal.grip).z * (trial % 4 < 2 ? -1 : 1) >
                    1);
    }
    booth_close(&b);
}

TEST(hopeless_targets_give_the_nearest_pose) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *model = b.figure->model;
    static const struct {
        cb_vec3 target;
        double miss;
    } cases[] = {
        {{2, 12, 50}, 40}, {{2, -50, 0}, 52}, {{2, 2, 0}, 0}, {{2, 12, 0}, 2}, {{2, 62, 0}, 40}};
    for (size_t i = 0; i < CB_COUNT(cases); i++) {
        stance pose = stance_of(model, NULL);
        cb_ik_goal goal = {cb_model_find_joint(model, "left_ankle"), .target = cases[i].target,
                           .ignore_limits = true};
        assert_true(cb_ik_reach(model, goal, pose.of));
        assert_near(miss(model, &pose, goal), cases[i].miss, 1e-6);
        goal.ignore_limits = false;
        goal.target.x = i % 2 ? 1e300 : NAN;
        cb_ik_reach(model, goal, pose.of);
        assert_true(cb_vec3_is_finite(place(model, &pose, goal.joint, goal.grip)));
    }
    booth_close(&b);
}

TEST(any_rig_reaches_and_swings) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *model = awkward_rig(b.scene);
    uint64_t seed = 3;
    for (int trial = 0; trial < 200; trial++) {
        stance pose = stance_of(model, trial < 20 ? NULL : &seed);
        cb_ik_goal goal = {.joint = trial % 2 ? 3 : 6};
        cb_vec3 way = cb_vec3_normalize(random_within(&seed, 1));
        goal.target =
            cb_vec3_add(place(model, &pose, goal.joint - 2, goal.grip), cb_vec3_scale(way, 4));
        assert_true(cb_ik_is_limb_end(model, goal.joint) && cb_ik_reach(model, goal, pose.of));
        assert_near(miss(model, &pose, goal), 0, 1e-9);

        goal.grip = random_within(&seed, 1);
        goal.target = cb_vec3_add(goal.target, way);
        cb_ik_swing(model, goal, pose.of);
        cb_vec3 grip = cb_vec3_sub(place(model, &pose, goal.joint, goal.grip),
                                   place(model, &pose, goal.joint, (cb_vec3){0}));
        assert_near(cb_vec3_angle(grip, way), 0, 1e-7);
    }
    booth_close(&b);
}

TEST(a_swung_knee_stays_a_hinge) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *model = b.figure->model;
    stance pose = stance_of(model, NULL);
    cb_ik_goal goal = {cb_model_find_joint(model, "left_knee"), {0, -4, 0}, {9, 3, -3}, false};
    cb_ik_swing(model, goal, pose.of);
    assert_near(cb_quat_angle(pose.of[goal.joint].rotation, degrees_xyz(45, 0, 0)), 0, 1e-9);
    for (int j = 0; j < JOINTS; j++) {
        assert_int_equal(cb_ik_is_limb_end(model, j), j > 1 && j % 3 == 1); // wrists and ankles
    }
    booth_close(&b);
}

// Both rigs list one side's three joints just before the other's.
static void check_mirror(const cb_model *model, int first_paired, uint64_t *seed) {
    stance pose = stance_of(model, seed), mirrored = pose, restored = pose;
    pose.of[0].offset = random_within(seed, 5);
    pose.of[3].offset = random_within(seed, 1);
    int partners[JOINTS];
    assert_true(cb_mirror_partners(model, partners));
    cb_mirror_pose(model, pose.of, mirrored.of);
    cb_mirror_pose(model, mirrored.of, restored.of);
    for (int j = 0; j < model->joint_count; j++) {
        int partner = j < first_paired ? j : (j - first_paired) % 6 < 3 ? j + 3 : j - 3;
        assert_int_equal(partners[j], partner);
        cb_vec3 reflection = place(model, &pose, j, (cb_vec3){0});
        reflection.x = -reflection.x;
        assert_near(cb_vec3_distance(place(model, &mirrored, partner, (cb_vec3){0}), reflection), 0,
                    1e-9);
        assert_near(cb_quat_angle(restored.of[j].rotation, pose.of[j].rotation), 0, 1e-9);
        assert_near(cb_vec3_distance(restored.of[j].offset, pose.of[j].offset), 0, 1e-9);
        assert_true(cb_limits_allow(&model->joints[j].limits, mirrored.of[j].rotation));
    }
}

TEST(mirroring_reflects_positions_and_undoes_itself) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *awkward = awkward_rig(b.scene);
    uint64_t seed = 4;
    for (int trial = 0; trial < 50; trial++) {
        check_mirror(b.figure->model, 2, &seed);
        check_mirror(awkward, 1, &seed);
    }
    booth_close(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clamping_keeps_what_is_allowed_and_mends_the_rest),
        cmocka_unit_test(limbs_reach_what_they_can_within_their_limits),
        cmocka_unit_test(targets_in_line_bend_knees_forwards_and_elbows_back),
        cmocka_unit_test(hopeless_targets_give_the_nearest_pose),
        cmocka_unit_test(any_rig_reaches_and_swings),
        cmocka_unit_test(a_swung_knee_stays_a_hinge),
        cmocka_unit_test(mirroring_reflects_positions_and_undoes_itself),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
