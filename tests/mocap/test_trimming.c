// Playing a range of a clip, and closing its loop.
#include "actor.h"
#include "playback.h"

#include <stdlib.h>

#define FROM 0.3
#define TO 1.1 // two thirds of a stride later, so the ends are far apart

static const char *const JOINTS[] = {"torso",       "head",       "left_wrist",
                                     "right_wrist", "left_ankle", "right_ankle"};
enum { JOINT_COUNT = sizeof JOINTS / sizeof *JOINTS };

static playback open_walk(double from, double to, double blend) {
    char *text = take_write(&(take){0});
    playback p = playback_open(text, "cube-person");
    free(text);
    p.figure->clip_from = from;
    p.figure->clip_to = to;
    p.figure->clip_blend = blend;
    return p;
}

static double furthest_joint(const playback *a, double a_time, const playback *b, double b_time) {
    double furthest = 0;
    for (int i = 0; i < JOINT_COUNT; i++) {
        furthest = fmax(furthest, cb_vec3_distance(playback_position(a, JOINTS[i], a_time),
                                                   playback_position(b, JOINTS[i], b_time)));
    }
    return furthest;
}

TEST(a_range_plays_the_clips_own_poses_over_and_over) {
    playback whole = open_walk(0, 0, 0), part = open_walk(FROM, TO, 0);
    for (int i = -8; i < 24; i++) {
        double time = 0.05 + 0.1 * i, within = fmod(time + 8, TO - FROM);
        assert_near(furthest_joint(&part, time, &whole, FROM + within), 0, 1e-9);
    }
    int64_t first, last;
    cb_scene_whole_clip(part.scene, 30, &first, &last);
    assert_true(first == 0 && last == 23);

    part.figure->clip_speed = 2;
    part.figure->clip_offset = 0.1;
    assert_near(furthest_joint(&part, 0.2, &whole, FROM + 0.5), 0, 1e-9);
    assert_near(cb_scene_duration(part.scene), 0.4, 1e-12);
    playback_close(&whole);
    playback_close(&part);
}

TEST(a_range_of_a_clip_that_does_not_loop_holds_its_end) {
    playback whole = open_walk(0, 0, 0), part = open_walk(FROM, TO, 0);
    ((cb_clip *)part.figure->clip)->loops = false;
    assert_near(furthest_joint(&part, 5, &whole, TO), 0, 1e-9);
    playback_close(&whole);
    playback_close(&part);
}

static double longest_step(const playback *p, int steps) {
    double longest = 0;
    for (int i = 0; i < steps; i++) {
        longest = fmax(longest, furthest_joint(p, i / 120.0, p, (i + 1) / 120.0));
    }
    return longest;
}

TEST(a_blend_leaves_no_pop_at_the_seam) {
    playback whole = open_walk(0, 0, 0), cut = open_walk(FROM, TO, 0),
             closed = open_walk(FROM, TO, 0.3);
    double usual = longest_step(&whole, 200);
    assert_true(longest_step(&cut, 200) > 10 * usual);
    assert_near(longest_step(&closed, 200), 0, 2 * usual);
    assert_near(furthest_joint(&closed, TO - FROM - 1e-9, &closed, 0), 0, 1e-6);
    for (int i = 0; i < 5; i++) { // until the blend, only the travel is missing
        assert_near(degrees_of_turn(playback_joint(&closed, "left_ankle", 0.1 * i),
                                    playback_joint(&cut, "left_ankle", 0.1 * i)),
                    0, 1e-4);
        assert_near(playback_lowest(&closed, 0.1 * i), playback_lowest(&cut, 0.1 * i), 1e-9);
        assert_near(playback_position(&closed, "torso", 0.1 * i).z,
                    playback_position(&cut, "torso", 0).z, 0.1);
    }
    playback_close(&whole);
    playback_close(&cut);
    playback_close(&closed);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_range_plays_the_clips_own_poses_over_and_over),
        cmocka_unit_test(a_range_of_a_clip_that_does_not_loop_holds_its_end),
        cmocka_unit_test(a_blend_leaves_no_pop_at_the_seam),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
