#include "actor.h"
#include "playback.h"

#include "base/array.h"
#include "scene/walk.h"

#include <stdlib.h>

// Every joint is where the actor's is, but for one scale and one shift.
static void check_take(take t) {
    char *text = take_write(&t);
    playback p = playback_open(text, "skeleton");
    free(text);
    double scale = 32 / (2.05 * ACTOR_LEG);
    cb_vec3 shift = {0};
    for (int frame = 0; frame < TAKE_FRAMES; frame += 5) {
        cb_mat4 actor[ACTOR_JOINTS];
        actor_pose(t.performance, frame, actor);
        for (int j = 0; j < ACTOR_JOINTS; j++) {
            char name[64];
            take_joint_name(&t, j, name);
            cb_vec3 off = cb_vec3_sub(playback_position(&p, name, frame * FRAME_TIME),
                                      cb_vec3_scale(cb_mat4_column(actor[j], 3), scale));
            shift = frame == 0 && j == 0 ? off : shift;
            assert_near(cb_vec3_distance(off, shift), 0, 0.001);
        }
    }
    assert_near(cb_vec3_length(shift), 0, 0.6);
    assert_near(playback_lowest(&p, 0), 0, 0.6);
    playback_close(&p);
}

TEST(the_bones_stand_on_the_floor_at_the_size_of_a_person) {
    check_take((take){0});
    check_take((take){.family = 8, .rest = SCRAMBLED, .up = {0, 0, 1}, .yaw = 100, .scale = 0.01});
    check_take((take){.family = MEANINGLESS_NAMES, .performance = SOMERSAULT, .shift = {9, 80, 7}});
    check_take((take){.reference_root = true, .position_channels = true, .twist_bones = true});
}

static const char PENDULUM[] = "ROOT pivot { CHANNELS 2 Xposition Zrotation\n"
                               "JOINT bob { OFFSET 0 -2 0 End Site { OFFSET 0 -1 0 }}}\n"
                               "MOTION Frames: 3 Frame Time: 2\n0 0\n3 170\n3 -170\n";

static cb_vec3 rod_at(const playback *p, double time) {
    return cb_vec3_sub(playback_position(p, "bob", time), playback_position(p, "pivot", time));
}

TEST(times_between_rows_are_interpolated_the_short_way_round) {
    playback p = playback_open(PENDULUM, "skeleton");
    double rod = cb_vec3_length(rod_at(&p, 0));
    assert_near(degrees_between(rod_at(&p, 0.5), (cb_vec3){0, -1, 0}), 42.5, 1e-6);
    assert_near(degrees_between(rod_at(&p, 3), (cb_vec3){0, 1, 0}), 0, 1e-6);
    assert_near(playback_position(&p, "pivot", 1).x, 0.75 * rod, 1e-6);
    assert_near(cb_vec3_distance(rod_at(&p, 6.5), rod_at(&p, 0.5)), 0, 1e-6); // it loops
    playback_close(&p);
}

TEST(anything_that_parses_has_something_to_draw) {
    const char *const texts[] = {
        PENDULUM,
        "ROOT point { } MOTION Frames: 0",
        "ROOT a { End Site { OFFSET 0 0 0 } } ROOT a { OFFSET 1e15 0 0 } MOTION Frames: 0",
    };
    for (size_t i = 0; i < CB_COUNT(texts); i++) {
        playback p = playback_open(texts[i], "skeleton");
        assert_near(playback_lowest(&p, 0), 0, 1);
        playback_close(&p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_bones_stand_on_the_floor_at_the_size_of_a_person),
        cmocka_unit_test(times_between_rows_are_interpolated_the_short_way_round),
        cmocka_unit_test(anything_that_parses_has_something_to_draw),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
