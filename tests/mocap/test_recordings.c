// Real recordings from several tools. They are other people's, so this skips where they are absent.
#include "playback.h"

#include "base/array.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FOLDER CB_SOURCE_DIR "/../shared/public/bvh/"

// Names with "*" for the side.
typedef struct family {
    const char *sides[2];
    const char *joints[6];
} family;

static const family PERSON = {{"left", "right"},
                              {"*_shoulder", "*_elbow", "*_wrist", "*_hip", "*_knee", "*_ankle"}};
static const family BY_BONE = {{"Left", "Right"},
                               {"*Arm", "*ForeArm", "*Hand", "*UpLeg", "*Leg", "*Foot"}};
static const family BY_JOINT = {{"Left", "Right"},
                                {"*Shoulder", "*Elbow", "*Wrist", "*Hip", "*Knee", "*Ankle"}};
static const family DAZ = {{"l", "r"}, {"*Shldr", "*ForeArm", "*Hand", "*Thigh", "*Shin", "*Foot"}};
static const family DOG = {{"b_Left", "b_Right"},
                           {"*Arm", "*ForeArm", "*Hand", "*LegUpper", "*Leg", "*Leg1"}};

static const struct {
    const char *file;
    const family *names;
    bool is_z_up, opens_with_calibration;
} RECORDINGS[] = {
    {"cmu_cgspeed_walk.bvh", &BY_BONE, false, true},
    {"cmu_daz_run.bvh", &DAZ, false, true},
    {"cmu_max_jumping_jacks.bvh", &BY_JOINT, false, false},
    {"dog_trim.bvh", &DOG, false, false},
    {"fair_dab.bvh", &BY_BONE, true, false},
    {"geno_stance.bvh", &BY_BONE, false, false},
    {"rokoko_dance.bvh", &BY_BONE, false, false},
    {"vicon_fingers.bvh", &BY_BONE, true, false},
    {"vicon_zup.bvh", &BY_BONE, true, false},
    {"xsens_120hz.bvh", &BY_JOINT, false, false},
};

static char *read_recording(size_t index) {
    char path[1024];
    snprintf(path, sizeof path, "%s%s", FOLDER, RECORDINGS[index].file);
    FILE *file = fopen(path, "rb");
    if (!file) {
        skip();
    }
    char *text = NULL;
    size_t capacity = 0;
    assert_true(getdelim(&text, &capacity, '\0', file) > 0);
    fclose(file);
    return text;
}

static cb_vec3 bone(const playback *p, const family *names, int side, int joint, double time) {
    cb_vec3 ends[2];
    for (int i = 0; i < 2; i++) {
        char name[64];
        snprintf(name, sizeof name, "%s%s", names->sides[side], names->joints[joint + i] + 1);
        ends[i] = playback_position(p, name, time);
    }
    return cb_vec3_sub(ends[1], ends[0]);
}

static double worst_limb(const playback *person, const playback *bones, const family *names) {
    double worst = 0;
    for (size_t half_row = 0; half_row < 2 * bones->motion.frame_count; half_row += 3) {
        double time = (double)half_row / 2 * bones->motion.frame_time;
        for (int i = 0; i < 8; i++) {
            int side = i % 2, joint = (int[]){0, 1, 3, 4}[i / 2];
            worst = fmax(worst, degrees_between(bone(person, &PERSON, side, joint, time),
                                                bone(bones, names, side, joint, time)));
        }
    }
    return worst;
}

static void check_stance(const playback *person, const playback *bones, size_t index) {
    cb_mat4 stand = bones->figure->model->nodes[0].transform;
    cb_vec3 up = cb_mat4_column(stand, RECORDINGS[index].is_z_up ? 2 : 1);
    assert_near(degrees_between(up, (cb_vec3){0, 1, 0}), 0, 1e-6);
    assert_int_equal(person->figure->clip->loop_start > 0,
                     RECORDINGS[index].opens_with_calibration);
    size_t grounded = 0, frames = person->motion.frame_count;
    for (size_t row = 0; row < frames; row++) {
        double lowest = playback_lowest(person, (double)row * person->motion.frame_time);
        assert_true(lowest > -1.5 && lowest < 8);
        grounded += lowest < 0.01;
    }
    print_message("%s: on the floor in %zu of %zu frames\n", RECORDINGS[index].file, grounded,
                  frames);
    assert_true(grounded > frames / 3);
}

TEST(limbs_follow_the_source_on_rows_and_between_them) {
    for (size_t i = 0; i < CB_COUNT(RECORDINGS); i++) {
        char *text = read_recording(i);
        playback person = playback_open(text, "cube-person"),
                 bones = playback_open(text, "skeleton");
        double worst = worst_limb(&person, &bones, RECORDINGS[i].names);
        print_message("%s: limbs within %.2f°\n", RECORDINGS[i].file, worst);
        assert_near(worst, 0, 3);
        check_stance(&person, &bones, i);
        assert_contains(person.warning.message, RECORDINGS[i].names == &DOG ? "all fours" : "");
        assert_int_equal(person.warning.message[0] != 0, RECORDINGS[i].names == &DOG);
        playback_close(&person);
        playback_close(&bones);
        free(text);
    }
}

TEST(the_same_limbs_are_found_with_the_names_blanked_out) {
    for (size_t i = 0; i < CB_COUNT(RECORDINGS); i++) {
        if (RECORDINGS[i].names == &DOG) {
            continue; // its two extra tails are a better pair than its legs
        }
        char *text = read_recording(i);
        playback bones = playback_open(text, "skeleton");
        for (char *at = text; (at = strstr(at, "JOINT "));) {
            at += strlen("JOINT ");
            memset(at, 'x', strcspn(at, "\r\n"));
        }
        playback person = playback_open(text, "cube-person");
        assert_near(worst_limb(&person, &bones, RECORDINGS[i].names), 0, 3);
        playback_close(&person);
        playback_close(&bones);
        free(text);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(limbs_follow_the_source_on_rows_and_between_them),
        cmocka_unit_test(the_same_limbs_are_found_with_the_names_blanked_out),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
