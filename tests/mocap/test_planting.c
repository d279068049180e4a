// Planted feet. Slide is how far a foot moves over the floor while the actor's own is still.
#include "playback.h"
#include "rigs.h"

#include "base/array.h"
#include "io/bytes.h"
#include "scene/person/motions.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FOLDER CB_SOURCE_DIR "/../shared/public/bvh/"
#define STILL 0.3 // legs a second

// A capture, and the names of its left hip, knee and ankle and its right ankle.
typedef struct capture {
    const char *file, *hip, *knee, *ankles[2];
} capture;

typedef struct verdict {
    double slide;      // in legs, summed over both feet
    double sole_slide; // the same for the point of each foot that moves least
    double lowest;     // in legs
    double jerk;       // the greatest change in a knee's speed, in degrees a second
} verdict;

static cb_vec3 source_joint(const cb_motion *motion, const char *name, size_t row) {
    cb_rigid pose[256];
    assert_true(motion->joint_count <= 256);
    cb_motion_pose(motion, row, pose);
    for (int j = 0; j < motion->joint_count; j++) {
        if (motion->joints[j].name && strcmp(motion->joints[j].name, name) == 0) {
            return pose[j].position;
        }
    }
    fail_msg("no joint %s", name);
    return (cb_vec3){0};
}

static double across_floor(cb_vec3 a, cb_vec3 b) {
    return hypot(a.x - b.x, a.z - b.z);
}

static double sole_step(const posed_rig *a, const posed_rig *b, int limb) {
    double least = across_floor(rig_point(a, limb, 2), rig_point(b, limb, 2));
    int foot = a->rig->joints[limb][2];
    for (int z = -2; z <= 2 && foot != CB_NONE && a->rig->leg == 10; z += 2) {
        cb_vec3 point = {0, -2, z};
        double step = across_floor(cb_mat4_apply_point(a->matrices[foot], point),
                                   cb_mat4_apply_point(b->matrices[foot], point));
        least = z == -2 ? step : fmin(least, step);
    }
    return least;
}

static double knee_angle(const posed_rig *posed, int limb) {
    if (posed->rig->joints[limb][1] == CB_NONE) {
        return 0;
    }
    cb_vec3 knee = rig_point(posed, limb, 1);
    return 180 - degrees_between(cb_vec3_sub(rig_point(posed, limb, 0), knee),
                                 cb_vec3_sub(rig_point(posed, limb, 2), knee));
}

// At about 30 frames a second, as it would be seen.
static verdict judge(const cb_motion *motion, const capture *names, const rig *r,
                     const cb_clip *clip) {
    size_t step = (size_t)fmax(1, round(1 / (30 * motion->frame_time)));
    double seconds = (double)step * motion->frame_time;
    cb_vec3 knee = source_joint(motion, names->knee, 0);
    double leg = cb_vec3_distance(knee, source_joint(motion, names->hip, 0)) +
                 cb_vec3_distance(knee, source_joint(motion, names->ankles[0], 0));
    verdict v = {.lowest = INFINITY};
    static posed_rig poses[3];
    for (size_t row = 3 * step; row < motion->frame_count; row += step) {
        for (size_t i = 0; i < 3; i++) {
            rig_play(&poses[i], r, clip, (double)(row - i * step) * motion->frame_time);
        }
        v.lowest = fmin(v.lowest, rig_lowest(&poses[0], CB_NONE) / r->leg);
        for (int limb = 2; limb < 4; limb++) {
            const char *ankle = names->ankles[limb - 2];
            if (cb_vec3_distance(source_joint(motion, ankle, row),
                                 source_joint(motion, ankle, row - step)) < STILL * leg * seconds) {
                v.slide +=
                    across_floor(rig_point(&poses[0], limb, 2), rig_point(&poses[1], limb, 2)) /
                    r->leg;
                v.sole_slide += sole_step(&poses[0], &poses[1], limb) / r->leg;
            }
            double bend = knee_angle(&poses[0], limb) - 2 * knee_angle(&poses[1], limb) +
                          knee_angle(&poses[2], limb);
            v.jerk = fmax(v.jerk, fabs(bend) / seconds);
        }
    }
    return v;
}

static void compare(playback *p, const capture *names, const rig *r, verdict v[2]) {
    for (int i = 0; i < 2; i++) {
        const cb_clip *clip = cb_retarget(p->scene, &p->motion, r->model,
                                          (cb_retarget_options){.plant_feet = i}, NULL);
        assert_non_null(clip);
        v[i] = judge(&p->motion, names, r, clip);
    }
}

static void assert_better(const verdict v[2]) {
    assert_true(v[0].slide > 0.02);
    assert_near(v[1].slide, 0, v[0].slide / 5);
    assert_near(v[1].jerk, 0, 1.25 * v[0].jerk + 30);
}

// A walk on legs that are solved exactly, so that a foot is dead still for 60% of each stride.
static char *write_walk(void) {
    cb_bytes text = {0};
    cb_bytes_printf(
        &text,
        "ROOT Hips { CHANNELS 3 Xposition Yposition Zposition JOINT Chest { OFFSET 0 45 0\n");
    for (int limb = 0; limb < 4; limb++) {
        const char *side = limb % 2 ? "Right" : "Left";
        int x = limb % 2 ? -1 : 1;
        cb_bytes_printf(&text,
                        limb < 2 ? "JOINT %sArm { OFFSET %d 0 0 JOINT %sForeArm { OFFSET 0 -29 0 "
                                   "JOINT %sHand { OFFSET 0 -25 3 }}}\n"
                                 : "JOINT %sUpLeg { OFFSET %d 0 0 CHANNELS 1 Xrotation JOINT %sLeg "
                                   "{ OFFSET 0 -42 0 CHANNELS 1 Xrotation JOINT %sFoot { OFFSET 0 "
                                   "-42 0 CHANNELS 1 Xrotation End Site { OFFSET 0 -8 14 }}}}\n",
                        side, x * (limb < 2 ? 18 : 9), side, side);
        cb_bytes_printf(&text, limb % 2 ? "}\n" : "");
    }
    cb_bytes_printf(&text, "MOTION Frames: 90 Frame Time: 0.033333\n");
    for (int row = 0; row < 90; row++) {
        double time = row / 30.0, hips = 100 * time,
               height = 76 + 2 * cos(4 * CB_PI * (time - 0.3));
        cb_bytes_printf(&text, "0 %f %f", height + 8, hips);
        for (int side = 0; side < 2; side++) {
            double stride = floor(time + side / 2.0),
                   swing = fmax(0, (time + side / 2.0 - stride - 0.6) / 0.4);
            double ahead =
                100 * (stride - side / 2.0 + 0.3 + swing * swing * (3 - 2 * swing)) - hips;
            double below = height - 12 * pow(sin(CB_PI * swing), 2);
            double half = acos(fmin(1, hypot(ahead, below) / 84)) * 180 / CB_PI,
                   lean = atan2(ahead, below) * 180 / CB_PI;
            cb_bytes_printf(&text, " %f %f %f", -lean - half, 2 * half, lean - half);
        }
        cb_bytes_printf(&text, "\n");
    }
    return (char *)text.data;
}

static const capture MADE_UP = {NULL, "LeftUpLeg", "LeftLeg", {"LeftFoot", "RightFoot"}};

TEST(a_planted_foot_stays_put_on_any_rig) {
    char *text = write_walk();
    playback p = playback_open(text, "cube-person");
    verdict v[2];
    rig r = rig_of_person(p.scene);
    compare(&p, &MADE_UP, &r, v);
    assert_better(v);
    uint64_t seed = 8;
    for (int i = 0; i < 24; i++) {
        rig_def def = rig_any(&seed);
        def.scale.x = def.scale.z = def.scale.y;
        r = rig_create(p.scene, def);
        compare(&p, &MADE_UP, &r, v);
        assert_near(v[1].slide, 0, fmax(v[0].slide / 5, 0.01));
        assert_near(v[1].lowest, 0, 0.002);
    }
    playback_close(&p);
    free(text);
}

TEST(hands_stay_above_the_floor_in_a_crouch) {
    playback p = {.scene = cb_scene_create(NULL)};
    rig r = rig_of_person(p.scene);
    cb_clip *clip = cb_scene_add_clip(p.scene, r.model->joint_count, 0, NULL);
    cb_joint_pose pose[MOST_RIG_JOINTS];
    cb_preset_apply(r.model, "sit", pose, NULL, NULL);
    for (int j = 0; j < r.model->joint_count; j++) {
        pose[j] = j >= r.joints[0][0] && j <= r.joints[1][2] ? CB_JOINT_AT_REST : pose[j];
        pose[j].offset.y -= j == 0 ? 3 : 0;
        static const double start = 0;
        cb_clip_add_poses(clip, j, (cb_channel){.count = 1, .times = &start}, &pose[j], NULL);
    }
    posed_rig posed;
    rig_play(&posed, &r, clip, 0);
    assert_true(rig_lowest(&posed, r.joints[0][2]) < -0.5);
    rig_play(&posed, &r, cb_plant_feet(p.scene, r.model, clip, NULL), 0);
    for (int limb = 0; limb < 4; limb++) {
        assert_near(rig_lowest(&posed, r.joints[limb][2]), 0, 0.01);
    }
    playback_close(&p);
}

TEST(a_cycle_still_loops_and_a_jump_still_leaves_the_floor) {
    cb_scene *scene = cb_scene_create(NULL);
    rig r = rig_of_person(scene);
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        const cb_clip *own = cb_builtin_clip_create(scene, r.model, cb_builtin_clip_name(i), NULL);
        const cb_clip *clip = cb_plant_feet(scene, r.model, own, NULL);
        posed_rig first, last;
        rig_play(&first, &r, clip, 0);
        rig_play(&last, &r, clip, clip->duration);
        for (int j = 0; j < r.model->joint_count; j++) {
            assert_near(cb_vec3_distance(cb_mat4_column(first.matrices[j], 3),
                                         cb_mat4_column(last.matrices[j], 3)),
                        0, 0.1);
        }
        for (int step = 0; step < 10; step++) {
            rig_play(&first, &r, own, own->duration * step / 10);
            rig_play(&last, &r, clip, own->duration * step / 10);
            assert_near(rig_lowest(&last, CB_NONE), rig_lowest(&first, CB_NONE), 0.5);
        }
    }
    cb_scene_destroy(scene);
}

TEST(real_captures_slide_five_times_less) {
    static const capture captures[] = {
        {"cmu_cgspeed_walk.bvh", "LeftUpLeg", "LeftLeg", {"LeftFoot", "RightFoot"}},
        {"cmu_daz_run.bvh", "lThigh", "lShin", {"lFoot", "rFoot"}},
        {"cmu_max_jumping_jacks.bvh", "LeftHip", "LeftKnee", {"LeftAnkle", "RightAnkle"}},
        {"fair_dab.bvh", "LeftUpLeg", "LeftLeg", {"LeftFoot", "RightFoot"}},
        {"rokoko_dance.bvh", "LeftUpLeg", "LeftLeg", {"LeftFoot", "RightFoot"}},
        {"vicon_fingers.bvh", "LeftUpLeg", "LeftLeg", {"LeftFoot", "RightFoot"}},
        {"vicon_zup.bvh", "LeftUpLeg", "LeftLeg", {"LeftFoot", "RightFoot"}},
        {"xsens_120hz.bvh", "LeftHip", "LeftKnee", {"LeftAnkle", "RightAnkle"}},
    };
    for (size_t i = 0; i < CB_COUNT(captures); i++) {
        char path[1024];
        snprintf(path, sizeof path, "%s%s", FOLDER, captures[i].file);
        playback p = {.scene = cb_scene_create(NULL)};
        if (!cb_bvh_read(&(cb_source){0}, path, &p.motion, NULL)) {
            cb_scene_destroy(p.scene);
            skip();
        }
        verdict v[2];
        rig r = rig_of_person(p.scene);
        compare(&p, &captures[i], &r, v);
        print_message("%s: slide %.3f to %.3f legs (soles %.3f to %.3f), knee jerk %.0f to %.0f, "
                      "lowest %.3f to %.3f\n",
                      captures[i].file, v[0].slide, v[1].slide, v[0].sole_slide, v[1].sole_slide,
                      v[0].jerk, v[1].jerk, v[0].lowest, v[1].lowest);
        assert_near(v[1].jerk, 0, 1.3 * fmax(v[0].jerk, 600)); // the walk's own is 600
        assert_near(v[1].slide, 0, v[0].slide / 5);
        assert_near(v[1].sole_slide, 0, v[0].sole_slide / 5);
        playback_close(&p);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_planted_foot_stays_put_on_any_rig),
        cmocka_unit_test(hands_stay_above_the_floor_in_a_crouch),
        cmocka_unit_test(a_cycle_still_loops_and_a_jump_still_leaves_the_floor),
        cmocka_unit_test(real_captures_slide_five_times_less),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
