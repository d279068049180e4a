// Motion on rigs that are not the cube-person, from it and onto it; and IK and mirroring on them.
#include "actor.h"
#include "playback.h"
#include "rigs.h"

#include "base/array.h"
#include "formats/model_file.h"
#include "math/space.h"
#include "scene/builder.h"
#include "scene/mocap/humanoid.h"
#include "scene/person/motions.h"
#include "scene/rig/ik.h"
#include "scene/rig/mirror.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { RIGS = 120 };

// The same seeded rigs for every test, each beside a person who plays the made-up walk.
typedef struct trial {
    int number;
    rig_def def;
    playback walk;
    rig person, rig;
} trial;

static void for_each_rig(int count, void (*check)(trial *t)) {
    char *text = take_write(&(take){0});
    trial t = {.walk = playback_open(text, "cube-person")};
    t.person = rig_of_person(t.walk.scene);
    uint64_t seed = 21;
    for (; t.number < count; t.number++) {
        t.def = rig_any(&seed);
        t.rig = rig_create(t.walk.scene, t.def);
        check(&t);
    }
    playback_close(&t.walk);
    free(text);
}

#define require(t, value, limit) require_at(t, value, limit, #value)
static void require_at(const trial *t, double value, double limit, const char *what) {
    const rig_def *d = &t->def;
    if (!(fabs(value) <= limit)) {
        fail_msg("rig %d (names %d, rest %d, turn %g %g, scale %g, twist %d, loose %d, piece %d, "
                 "flat %d, mesh nodes %d): %s is %g",
                 t->number, d->names, d->rest, d->turn.x, d->turn.y, d->scale.x, d->twist_bones,
                 d->loose_feet, d->one_piece, d->no_hierarchy, d->mesh_nodes, what, value);
    }
}

static bool is_stretched(const trial *t) {
    return t->def.scale.x != t->def.scale.y;
}

static cb_vec3 line(const posed_rig *posed, int limb, int from, int to) {
    return cb_vec3_sub(rig_point(posed, limb, to), rig_point(posed, limb, from));
}

// With a limb of one piece on either side, it is the whole limb that must point the same way.
static double worst_limb(const posed_rig *a, const posed_rig *b) {
    bool bend = a->rig->joints[0][1] != CB_NONE && b->rig->joints[0][1] != CB_NONE;
    double worst = 0;
    for (int i = 0; i < 8; i++) {
        int limb = i / 2, from = bend ? i % 2 : 0, to = bend ? from + 1 : 2;
        worst = fmax(worst, degrees_between(line(a, limb, from, to), line(b, limb, from, to)));
    }
    return worst;
}

static double foot_from_shin(const posed_rig *posed, int limb) {
    int foot = posed->rig->joints[limb][2];
    return foot == CB_NONE ? 0
                           : cb_vec3_distance(cb_mat4_column(posed->matrices[foot], 3),
                                              rig_point(posed, limb, 2)) /
                                 posed->rig->leg;
}

static double lowest_foot(const posed_rig *posed) {
    const rig *r = posed->rig;
    int which = r->joints[2][2] == CB_NONE ? 0 : 2;
    return fmin(rig_lowest(posed, r->joints[2][which]), rig_lowest(posed, r->joints[3][which])) /
           r->leg;
}

static void check_found(trial *t) {
    const cb_humanoid *h = cb_humanoid_of(t->rig.model, NULL);
    require(t, !h->is_upright, 0);
    for (int i = 0; i < 12; i++) {
        int limb = i / 3, which = i % 3;
        require(t, h->limbs[limb].joints[which] - t->rig.joints[limb][which], 0);
    }
    require(t, h->head - t->rig.head, 0);
    require(t, cb_quat_angle(h->axes, t->rig.axes), 1e-6);
}

TEST(the_body_is_found_in_any_rig) {
    for_each_rig(3 * RIGS, check_found);
}

static cb_vec3 hips(const posed_rig *posed) {
    return cb_vec3_lerp(rig_point(posed, 2, 0), rig_point(posed, 3, 0), 0.5);
}

static cb_vec3 trunk(const posed_rig *posed) {
    return cb_vec3_sub(cb_vec3_lerp(rig_point(posed, 0, 0), rig_point(posed, 1, 0), 0.5),
                       hips(posed));
}

static cb_vec3 actors_reach(int limb, int frame) {
    cb_mat4 joints[ACTOR_JOINTS];
    actor_pose(WALK, frame, joints);
    int top = (limb < 2 ? SHOULDER : HIP) + limb % 2 * SIDE_JOINTS;
    return cb_vec3_sub(cb_mat4_column(joints[top + 2], 3), cb_mat4_column(joints[top], 3));
}

static void check_capture(trial *t) {
    const cb_clip *clip =
        cb_retarget(t->walk.scene, &t->walk.motion, t->rig.model, (cb_retarget_options){0}, NULL);
    assert_non_null(clip);
    posed_rig posed, person, rest;
    rig_pose(&rest, &t->rig, NULL);
    for (int frame = 0; frame < 30; frame += 7) {
        rig_play(&posed, &t->rig, clip, frame * FRAME_TIME);
        rig_play(&person, &t->person, t->walk.figure->clip, frame * FRAME_TIME);
        require(t, worst_limb(&posed, &person), t->def.one_piece ? 8 : 0.01);
        for (int limb = 0; limb < 4 && t->def.one_piece;
             limb++) { // the person's knees are elsewhere
            require(t, degrees_between(line(&posed, limb, 0, 2), actors_reach(limb, frame)), 0.01);
        }
        require(t, lowest_foot(&posed), 0.01);
        require(t, foot_from_shin(&posed, 2), 1e-6);
        require(t, degrees_between(trunk(&posed), trunk(&person)), is_stretched(t) ? 2 : 0.1);
        require(t, cb_vec3_length(trunk(&posed)) / cb_vec3_length(trunk(&rest)) - 1, 0.02);
        require(t, hips(&posed).z / t->rig.leg - hips(&person).z / t->person.leg, 0.07);
    }
}

TEST(a_capture_plays_on_any_rig_with_its_feet_on_the_floor) {
    for_each_rig(RIGS, check_capture);
}

static void check_built_in(trial *t) {
    const char *name = t->number % 2 ? "run" : "jump", *preset = t->number % 2 ? "cheer" : "sit";
    const cb_clip *clip = cb_builtin_clip_create(t->walk.scene, t->rig.model, name, NULL);
    const cb_clip *own = cb_builtin_clip_create(t->walk.scene, t->person.model, name, NULL);
    assert_true(clip && clip->duration == own->duration);
    posed_rig posed, person;
    for (int i = 0; i < 7; i++) {
        rig_play(&posed, &t->rig, clip, own->duration * i / 7);
        rig_play(&person, &t->person, own, own->duration * i / 7);
        require(t, worst_limb(&posed, &person), 1.5);
        require(t, lowest_foot(&posed) - lowest_foot(&person), 0.06);
    }
    cb_joint_pose pose[MOST_RIG_JOINTS];
    assert_true(cb_preset_apply(t->rig.model, preset, pose, NULL, NULL));
    rig_pose(&posed, &t->rig, pose);
    assert_true(cb_preset_apply(t->person.model, preset, pose, NULL, NULL));
    rig_pose(&person, &t->person, pose);
    require(t, worst_limb(&posed, &person), 0.01);
}

TEST(so_do_the_built_in_clips_and_presets) {
    for_each_rig(RIGS / 2, check_built_in);
}

static void check_way_back(trial *t) {
    cb_scene *scene = t->walk.scene;
    const cb_clip *clip =
        cb_retarget(scene, &t->walk.motion, t->rig.model, (cb_retarget_options){0}, NULL);
    const cb_clip *back = cb_retarget_clip(scene, t->rig.model, clip, t->person.model, false, NULL);
    assert_true(back && back->duration == clip->duration);
    posed_rig posed, person, original;
    for (int frame = 2; frame < 30; frame += 9) {
        rig_play(&posed, &t->rig, clip, frame * FRAME_TIME);
        rig_play(&person, &t->person, back, frame * FRAME_TIME);
        rig_play(&original, &t->person, t->walk.figure->clip, frame * FRAME_TIME);
        require(t, worst_limb(&posed, &person), 0.01);
        require(t, lowest_foot(&person), 0.01);
        require(t, cb_vec3_distance(hips(&person), hips(&original)), t->def.one_piece ? 1 : 0.3);
        for (int j = 0; j < 14 && !t->def.one_piece && !is_stretched(t); j++) {
            require(t, degrees_of_turn(person.matrices[j], original.matrices[j]), 3);
        }
    }
}

TEST(a_rigs_clip_plays_on_the_person) {
    for_each_rig(RIGS / 2, check_way_back);
}

static void check_mirror(trial *t) {
    cb_joint_pose pose[MOST_RIG_JOINTS], mirrored[MOST_RIG_JOINTS], restored[MOST_RIG_JOINTS];
    const cb_clip *clip = cb_builtin_clip_create(t->walk.scene, t->rig.model, "run", NULL);
    for (int j = 0; j < t->rig.model->joint_count; j++) {
        pose[j] = cb_clip_sample(clip, j, 0.1);
    }
    assert_true(cb_mirror_pose(t->rig.model, pose, mirrored) &&
                cb_mirror_pose(t->rig.model, mirrored, restored));
    posed_rig before, after, again;
    rig_pose(&before, &t->rig, pose);
    rig_pose(&after, &t->rig, mirrored);
    rig_pose(&again, &t->rig, restored);
    for (int limb = 0; limb < 4; limb++) {
        cb_vec3 tip = rig_point(&before, limb, 2), image = {-tip.x, tip.y, tip.z};
        require(t, cb_vec3_distance(rig_point(&after, limb ^ 1, 2), image) / t->rig.leg, 1e-6);
        require(t, cb_vec3_distance(rig_point(&again, limb, 2), tip) / t->rig.leg, 1e-6);
        require(t, foot_from_shin(&after, limb), 1e-6);
    }
}

TEST(mirroring_swaps_the_limbs_of_any_rig) {
    for_each_rig(RIGS, check_mirror);
}

static void check_reach(trial *t) {
    int limb = t->number % 4, end = t->rig.joints[limb][2];
    require(t, cb_ik_is_limb_end(t->rig.model, t->rig.joints[limb][0]), 0);
    if (t->def.one_piece) {
        return;
    }
    cb_joint_pose pose[MOST_RIG_JOINTS];
    posed_rig posed;
    cb_preset_apply(t->rig.model, "rest", pose, NULL, NULL);
    rig_pose(&posed, &t->rig, pose);
    cb_vec3 target = cb_vec3_add_scaled(rig_point(&posed, limb, 0), line(&posed, limb, 0, 2), 0.7);
    cb_ik_goal goal = {end, .target = cb_quat_apply(t->rig.axes, target)};
    require(t, !cb_ik_is_limb_end(t->rig.model, end) || !cb_ik_reach(t->rig.model, goal, pose), 0);
    rig_pose(&posed, &t->rig, pose);
    require(t, cb_vec3_distance(rig_point(&posed, limb, 2), target) / t->rig.leg, 1e-6);
    require(t, foot_from_shin(&posed, limb), 1e-6);
    double forwards = rig_point(&posed, limb, 1).z - rig_point(&posed, limb, 0).z;
    require(t, limb < 2 ? forwards > 0 : forwards < 0, 0); // elbows go back, and knees forward
}

TEST(any_rigs_hands_and_feet_reach) {
    for_each_rig(RIGS, check_reach);
}

TEST(a_rig_needs_no_meshes) {
    cb_scene *scene = cb_scene_create(NULL);
    for (rig_names names = 0; names < RIG_NAMES; names++) {
        trial t = {.def = {names, .no_meshes = true, .long_spine = true}};
        t.rig = rig_create(scene, t.def);
        check_found(&t);
    }
    cb_scene_destroy(scene);
}

// Four branches and some more of any shape, with names that mislead, and with joints that coincide
// or are flattened.
static const cb_model *random_tree(cb_scene *scene, uint64_t *seed) {
    static const char *const names[] = {"arm_l",  "arm_r",  "leg_l",  "leg_r", "forearm_l",
                                        "shin_r", "hand_r", "foot_l", "head",  "a",
                                        "b",      "sword",  "b_end"};
    cb_builder builder = cb_builder_begin(scene, "tree");
    for (int i = 0, size = 1 + (int)(random_bits(seed) % 7); i < 5 * size; i++) {
        uint64_t bits = random_bits(seed);
        cb_vec3 at = {(double)(bits % 3) - 1, (double)(bits / 3 % 5) - 3, (double)(bits / 15 % 2)};
        int limb = i % size == 0 && i < 4 * size ? i / size : -1;
        for (int up = 0; up < size && i % size == 0; up++) {
            cb_builder_close(&builder);
        }
        at = limb < 0 ? at : (cb_vec3){limb % 2 ? -1 : 1, limb < 2 ? 4 : 0, 0};
        cb_mat4 transform = cb_mat4_mul(cb_mat4_translate(at),
                                        cb_mat4_scale((cb_vec3){1, bits >> 20 & 63 ? 1 : 0, 1}));
        cb_builder_open(
            &builder,
            &(cb_node_def){.name = names[limb < 0 ? (bits >> 32) % CB_COUNT(names) : (size_t)limb],
                           .joint = true,
                           .transform = &transform,
                           .mesh = bits >> 16 & 3 ? scene->cube : NULL});
        if ((bits >> 28) % 4 == 0) {
            cb_builder_close(&builder);
        }
    }
    return cb_builder_end(&builder, NULL);
}

TEST(any_tree_plays_or_is_refused) {
    uint64_t seed = 5;
    int played = 0;
    for (int i = 0; i < 300; i++) {
        cb_scene *scene = cb_scene_create(NULL);
        const cb_model *model = random_tree(scene, &seed);
        const cb_clip *clip = cb_builtin_clip_create(scene, model, "run", NULL);
        const cb_clip *planted = clip ? cb_plant_feet(scene, model, clip, NULL) : NULL;
        cb_joint_pose pose[MOST_RIG_JOINTS], mirrored[MOST_RIG_JOINTS];
        for (int j = 0; j < model->joint_count; j++) {
            pose[j] = planted ? cb_clip_sample(planted, j, 0.1) : CB_JOINT_AT_REST;
        }
        cb_ik_reach(model, (cb_ik_goal){model->joint_count - 1, .target = {1, 2, 3}}, pose);
        assert_true(cb_mirror_pose(model, pose, mirrored));
        for (int j = 0; j < model->joint_count; j++) {
            assert_true(cb_vec3_is_finite(mirrored[j].offset) && isfinite(mirrored[j].rotation.w));
        }
        played += planted != NULL;
        cb_scene_destroy(scene);
    }
    assert_true(played > 20);
}

static void check_public_rig(trial *t) {
    static const struct {
        const char *file, *joints[6]; // "%c" is the side
    } rigs[] = {
        {"RiggedFigure.glb",
         {"arm_joint_%c_1", "arm_joint_%c_2", "arm_joint_%c_3", "leg_joint_%c_1", "leg_joint_%c_2",
          "leg_joint_%c_3"}},
        {"RobotExpressive.glb",
         {"UpperArm.%c", "LowerArm.%c", "Palm2.%c", "UpperLeg.%c", "LowerLeg.%c",
          "LowerLeg.%c_end"}},
    };
    char text[1024];
    snprintf(text, sizeof text, CB_SOURCE_DIR "/../shared/public/gltf/%s", rigs[t->number].file);
    rig r = {cb_model_read(t->walk.scene, &(cb_source){0}, text, NULL), .axes = cb_quat_identity()};
    for (int i = 0; i < 12; i++) {
        snprintf(text, sizeof text, rigs[t->number].joints[i / 6 * 3 + i % 3], "LR"[i / 3 % 2]);
        r.joints[i / 3][i % 3] = r.last_bones[i / 3] = cb_model_find_joint(r.model, text);
    }
    const cb_clip *clip =
        cb_retarget(t->walk.scene, &t->walk.motion, r.model, (cb_retarget_options){0}, NULL);
    const cb_clip *own = r.model->origin.clips[0].clip;
    const cb_clip *lent =
        cb_retarget_clip(t->walk.scene, r.model, own, t->person.model, false, NULL);
    posed_rig posed, person;
    for (int i = 0; i < 100; i++) {
        rig_play(&posed, &r, clip, i * 0.0173);
        rig_play(&person, &t->person, t->walk.figure->clip, i * 0.0173);
        require(t, worst_limb(&posed, &person), 3);
        rig_play(&posed, &r, own, own->duration * i / 101);
        rig_play(&person, &t->person, lent, own->duration * i / 101);
        require(t, worst_limb(&posed, &person), 3);
    }
}

TEST(real_rigs_keep_within_three_degrees_both_ways) {
    if (access(CB_SOURCE_DIR "/../shared/public/gltf", F_OK) != 0) {
        skip();
    }
    for_each_rig(2, check_public_rig);
}

TEST(a_butterfly_is_no_humanoid) {
    const char *path = CB_SOURCE_DIR "/../shared/public/blockbench/butterfly.bbmodel";
    if (access(path, F_OK) != 0) {
        skip();
    }
    cb_error error;
    cb_scene *scene = cb_scene_create(NULL);
    const cb_model *model = cb_model_read(scene, &(cb_source){0}, path, NULL);
    assert_null(cb_builtin_clip_create(scene, model, "walk", &error));
    assert_non_null(strstr(error.message, "not a humanoid"));
    cb_scene_destroy(scene);
}

// Quadratic work would take minutes here.
TEST(a_hundred_thousand_joints_find_their_partners) {
    enum { COUNT = 100000 };
    cb_scene *scene = cb_scene_create(NULL);
    cb_builder builder = cb_builder_begin(scene, "swarm");
    for (int j = 0; j < COUNT; j++) {
        char name[16];
        snprintf(name, sizeof name, "%d", j);
        int row = j / 2 % 250, column = j / 500;
        cb_mat4 at = cb_mat4_translate((cb_vec3){j % 2 ? -1 - row : 1 + row, column * 1.01, 0});
        cb_builder_add(&builder, &(cb_node_def){.name = name, .joint = true, .transform = &at});
    }
    int *partners = malloc(COUNT * sizeof *partners);
    assert_true(cb_mirror_partners(cb_builder_end(&builder, NULL), partners));
    for (int j = 0; j < COUNT; j++) {
        assert_int_equal(partners[j], j ^ 1);
    }
    free(partners);
    cb_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_body_is_found_in_any_rig),
        cmocka_unit_test(a_capture_plays_on_any_rig_with_its_feet_on_the_floor),
        cmocka_unit_test(so_do_the_built_in_clips_and_presets),
        cmocka_unit_test(a_rigs_clip_plays_on_the_person),
        cmocka_unit_test(mirroring_swaps_the_limbs_of_any_rig),
        cmocka_unit_test(any_rigs_hands_and_feet_reach),
        cmocka_unit_test(a_rig_needs_no_meshes),
        cmocka_unit_test(any_tree_plays_or_is_refused),
        cmocka_unit_test(real_rigs_keep_within_three_degrees_both_ways),
        cmocka_unit_test(a_butterfly_is_no_humanoid),
        cmocka_unit_test(a_hundred_thousand_joints_find_their_partners),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
