#include "person/booth.h"

#include "raster/raster.h"
#include "scene/builder.h"
#include "scene/person/motions.h"
#include "scene/rig/joint_limits.h"
#include "scene/walk.h"

#include <string.h>

static void lower_to_base(void *lowest, const cb_visit *visit) {
    for (size_t f = 0; visit->node->joint != CB_NONE && f < cb_mesh_face_count(visit->node->mesh);
         f++) {
        cb_polygon face = cb_mesh_face(visit->node->mesh, f);
        for (int i = 0; i < face.corner_count; i++) {
            *(double *)lowest =
                fmin(*(double *)lowest, cb_mat4_apply_point(*visit->world, face.corners[i]).y);
        }
    }
}

// Of the base layer, as it is drawn.
static double lowest_point(const booth *b, double time) {
    double lowest = INFINITY;
    cb_scene_walk(b->scene, time, cb_scene_places(b->scene), lower_to_base, &lowest);
    return lowest;
}

static void check_limits(const booth *b, const char *name, double time) {
    const cb_model *model = b->figure->model;
    cb_joint_pose pose[14];
    cb_figure_pose_at(b->figure, time, pose);
    for (int j = 0; j < model->joint_count; j++) {
        if (!cb_limits_allow(&model->joints[j].limits, pose[j].rotation)) {
            fail_msg("%s at %g s: %s is past its limits", name, time, model->joints[j].name);
        }
    }
}

static const cb_clip *play(booth *b, const char *name) {
    b->figure->clip = cb_builtin_clip_create(b->scene, b->figure->model, name, NULL);
    assert_non_null(b->figure->clip);
    return b->figure->clip;
}

TEST(presets_rest_on_the_floor_within_the_limits) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    for (size_t i = 0; cb_preset_name(i); i++) {
        assert_true(cb_preset_apply(b.figure->model, cb_preset_name(i), b.figure->pose,
                                    b.figure->posed, NULL));
        assert_near(lowest_point(&b, 0), 0, 1e-6);
        check_limits(&b, cb_preset_name(i), 0);
    }
    booth_close(&b);
}

TEST(clips_meet_the_floor_within_the_limits) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        const char *name = cb_builtin_clip_name(i);
        double duration = play(&b, name)->duration, highest = 0;
        for (int step = 0; step < 200; step++) {
            double time = duration * step / 200, lowest = lowest_point(&b, time);
            assert_true(lowest > -0.25);
            highest = fmax(highest, lowest);
            check_limits(&b, name, time);
        }
        bool hovers = strcmp(name, "swim") == 0 || strcmp(name, "fly") == 0;
        bool flies = hovers || strcmp(name, "run") == 0 || strcmp(name, "jump") == 0;
        assert_true(hovers ? lowest_point(&b, 0) > 1 : fabs(lowest_point(&b, 0)) < 1e-6);
        assert_true(flies ? highest > 1 : highest < 0.1);
    }
    booth_close(&b);
}

TEST(clips_loop_without_a_jolt) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    for (size_t i = 0; cb_builtin_clip_name(i); i++) {
        const cb_clip *clip = play(&b, cb_builtin_clip_name(i));
        assert_near(clip->duration * 30, round(clip->duration * 30), 1e-9); // whole frames
        for (int j = 0; j < clip->joint_count; j++) {
            cb_joint_pose first = cb_clip_sample(clip, j, 0);
            cb_joint_pose last = cb_clip_sample(clip, j, clip->duration - 1e-6);
            assert_near(cb_quat_angle(first.rotation, last.rotation), 0, 1e-4);
            assert_near(cb_vec3_distance(first.offset, last.offset), 0, 1e-4);
        }
    }
    booth_close(&b);
}

TEST(a_wave_leaves_the_legs_to_a_clip) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    const cb_model *model = b.figure->model;
    assert_true(cb_preset_apply(model, "wave", b.figure->pose, b.figure->posed, NULL));
    assert_true(b.figure->posed[cb_model_find_joint(model, "right_wrist")]);
    assert_false(b.figure->posed[cb_model_find_joint(model, "left_hip")]);
    booth_close(&b);
}

TEST(unknown_names_and_foreign_rigs_are_explained) {
    booth b = booth_open(NULL, CB_ARMS_AUTO);
    cb_error error;
    assert_null(cb_builtin_clip_create(b.scene, b.figure->model, "wakl", &error));
    assert_non_null(strstr(error.message, "did you mean \"walk\""));
    cb_builder builder = cb_builder_begin(b.scene, "door");
    cb_builder_add(&builder, &(cb_node_def){.name = "hinge", .joint = true});
    const cb_model *door = cb_builder_end(&builder, NULL);
    assert_true(cb_preset_apply(door, "rest", b.figure->pose, NULL, &error));
    assert_false(cb_preset_apply(door, "sit", b.figure->pose, NULL, &error));
    assert_non_null(strstr(error.message, "not a humanoid"));
    booth_close(&b);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(presets_rest_on_the_floor_within_the_limits),
        cmocka_unit_test(clips_meet_the_floor_within_the_limits),
        cmocka_unit_test(clips_loop_without_a_jolt),
        cmocka_unit_test(a_wave_leaves_the_legs_to_a_clip),
        cmocka_unit_test(unknown_names_and_foreign_rigs_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
