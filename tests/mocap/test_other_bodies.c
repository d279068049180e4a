// Bodies that the made-up actor cannot be, and a model that is not the cube-person.
#include "actor.h"
#include "playback.h"

#include "scene/builder.h"

#include <stdio.h>
#include <stdlib.h>

#define LIMB(start, upper, lower, tip)                                              \
    "JOINT a { OFFSET " start " JOINT b { OFFSET " upper " JOINT c { OFFSET " lower \
    " End Site { OFFSET " tip " }}}}\n"
#define STILL " MOTION Frames: 0"

static cb_vec3 bone(const playback *p, const char *from, const char *to, double time) {
    return cb_vec3_sub(playback_position(p, to, time), playback_position(p, from, time));
}

static void assert_points(const playback *p, const char *from, const char *to, cb_vec3 way) {
    assert_near(degrees_between(bone(p, from, to, 0), way), 0, 0.01);
}

TEST(the_root_may_be_the_chest) {
    playback p = playback_open(
        "ROOT r { OFFSET 0 14 0 JOINT n { OFFSET 0 1 0 End Site { OFFSET 0 2 0 } }\n" //
        LIMB("2 0 0", "3 0 0", "2 0 2", "1 0 0")                                      //
        LIMB("-2 0 0", "-3 0 0", "-2 0 2", "-1 0 0")                                  //
        "JOINT p { OFFSET 0 -5 0\n"                                                   //
        LIMB("-1 0 0", "0 -4 1", "0 -4 -1", "0 -1 2")                                 //
        LIMB("1 0 0", "0 -4 1", "0 -4 -1", "0 -1 2") "}}" STILL,
        "cube-person");
    assert_points(&p, "left_elbow", "left_wrist", (cb_vec3){1, 0, 1});
    assert_points(&p, "right_hip", "right_knee", (cb_vec3){0, -4, 1});
    playback_close(&p);
}

TEST(an_animal_in_a_z_up_file_stands_on_its_four_legs) {
    playback p = playback_open("ROOT rump { OFFSET 0 0 6.5\n"                   //
                               LIMB("1 0 0", "0 -1 -3", "0 1 -3", "0 -1 -0.5")  //
                               LIMB("-1 0 0", "0 -1 -3", "0 1 -3", "0 -1 -0.5") //
                               "JOINT chest { OFFSET 0 -8 0\n"                  //
                               LIMB("1 0 0", "0 1 -3", "0 -1 -3", "0 -1 -0.5")  //
                               LIMB("-1 0 0", "0 1 -3", "0 -1 -3", "0 -1 -0.5") //
                               "JOINT skull { OFFSET 0 -2 2 End Site { OFFSET 0 -2 0 }}}}" STILL,
                               "skeleton");
    assert_points(&p, "rump", "chest", (cb_vec3){0, 0, 1});
    assert_points(&p, "chest", "skull", (cb_vec3){0, 1, 1});
    assert_near(playback_lowest(&p, 0), 0, 0.6);
    playback_close(&p);
}

TEST(a_forearm_with_no_end_is_aimed_by_its_rotation) {
    playback p =
        playback_open("ROOT r { OFFSET 0 9 0\n"                    //
                      LIMB("1 0 0", "0 -4 0", "0 -4 0", "0 -1 2")  //
                      LIMB("-1 0 0", "0 -4 0", "0 -4 0", "0 -1 2") //
                      "JOINT upper_arm.L\n{ OFFSET 2 5 0 JOINT forearm.L\n{ OFFSET 3 0 0 CHANNELS "
                      "1 Yrotation }}\n"
                      "JOINT upper_arm.R\n{ OFFSET -2 5 0 JOINT forearm.R\n{ OFFSET -3 0 0 }}}\n"
                      "MOTION Frames: 1 Frame Time: 1\n-90",
                      "cube-person");
    assert_points(&p, "left_elbow", "left_wrist", (cb_vec3){0, 0, 1});
    assert_points(&p, "right_elbow", "right_wrist", (cb_vec3){-1, 0, 0});
    playback_close(&p);
}

static void open_joint(cb_builder *builder, const char *side, const char *name, cb_mat4 transform) {
    char full[32];
    snprintf(full, sizeof full, "%s%s", side, name);
    cb_builder_open(builder, &(cb_node_def){.name = full, .joint = true, .transform = &transform});
}

// Its limbs stick out sideways, each along its own X, and it has a root above its torso.
static const cb_model *starfish(cb_scene *scene) {
    static const char *const names[] = {"shoulder", "elbow", "wrist", "hip", "knee", "ankle"};
    cb_builder builder = cb_builder_begin(scene, "starfish");
    open_joint(&builder, "", "base", cb_mat4_scale((cb_vec3){2, 2, 2}));
    open_joint(&builder, "", "torso", cb_mat4_translate((cb_vec3){0, 5, 0}));
    for (int limb = 0; limb < 4; limb++) {
        cb_mat4 at = cb_mat4_rotate((cb_vec3){0, 0, 1}, (double[]){0.3, 2.8, -1, -2.1}[limb]);
        for (int i = 0; i < 3; i++) {
            at = cb_mat4_mul(i ? cb_mat4_identity() : at, cb_mat4_translate((cb_vec3){2, 0, 0}));
            open_joint(&builder, limb % 2 ? "right_" : "left_", names[limb / 2 * 3 + i], at);
        }
        for (int i = 0; i < 3; i++) {
            cb_builder_close(&builder);
        }
    }
    return cb_builder_end(&builder, NULL);
}

TEST(any_model_with_the_joint_names_can_play_a_motion) {
    char *text = take_write(&(take){0});
    playback p = playback_open(text, "cube-person");
    free(text);
    const cb_model *model = starfish(p.scene);
    p.figure = cb_figure_create(p.scene, model, NULL);
    p.figure->clip = cb_retarget(p.scene, &p.motion, model, (cb_retarget_options){0}, NULL);
    assert_non_null(p.figure->clip);
    cb_builder builder = cb_builder_begin(p.scene, "root");
    cb_builder_add(&builder, &(cb_node_def){.figure = p.figure});
    p.scene->root = cb_builder_end(&builder, NULL);

    cb_mat4 actor[ACTOR_JOINTS];
    actor_pose(WALK, 21, actor);
    cb_vec3 arm = bone(&p, "left_wrist", "left_elbow", 21 * FRAME_TIME);
    cb_vec3 leg = bone(&p, "right_knee", "right_hip", 21 * FRAME_TIME);
    assert_near(degrees_between(arm, cb_mat4_column(actor[ELBOW], 1)), 0, 0.01);
    assert_near(degrees_between(leg, cb_mat4_column(actor[HIP + SIDE_JOINTS], 1)), 0, 0.01);
    assert_near(playback_position(&p, "torso", 21 * FRAME_TIME).z, 84 * 8 / ACTOR_LEG, 0.01);

    assert_null(cb_retarget(p.scene, &p.motion, p.scene->root, (cb_retarget_options){0}, &p.error));
    assert_contains(p.error.message, "not a humanoid");
    playback_close(&p);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_root_may_be_the_chest),
        cmocka_unit_test(an_animal_in_a_z_up_file_stands_on_its_four_legs),
        cmocka_unit_test(a_forearm_with_no_end_is_aimed_by_its_rotation),
        cmocka_unit_test(any_model_with_the_joint_names_can_play_a_motion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
