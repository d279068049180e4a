// The numbers and marks of the pipeline's lessons, held against what the renderer really draws.
#include "desk.h"

#include "math/srgb.h"
#include "poser/explain/fates.h"
#include "poser/explain/pixel.h"
#include "poser/explain/steps.h"
#include "scene/outside.h"
#include "support/worm.h"

enum { WIDTH = 96, HEIGHT = 64 };

typedef struct picture {
    cb_color at[WIDTH * HEIGHT];
} picture;

static cb_exposure expose(const cb_scene *scene, double time, int samples) {
    cb_exposure e = {scene, time, .renderer = cb_renderer_create(&(cb_renderer_def){1, 0}, NULL)};
    assert_true(cb_scene_frame_def(scene, (cb_shot){.time = time}, WIDTH, HEIGHT, &e.def, NULL));
    e.def.samples = samples;
    return e;
}

static picture finish(cb_frame *frame) {
    picture p;
    assert_true(cb_frame_end(frame, &(cb_image){WIDTH, HEIGHT, p.at}, NULL));
    return p;
}

static picture rendered(const cb_exposure *e) {
    cb_frame *frame = cb_frame_begin(e->renderer, &e->def);
    cb_scene_draw(e->scene, e->time, frame);
    return finish(frame);
}

static int levels_between(cb_color a, cb_color b) {
    return (int)fmax(fmax(abs(a.r - b.r), abs(a.g - b.g)), fmax(abs(a.b - b.b), abs(a.a - b.a)));
}

static int differences(picture a, picture b) {
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        count += levels_between(a.at[i], b.at[i]) > 2;
    }
    return count;
}

// ---- The stack ----

static picture replayed(const cb_exposure *e, const cb_steps *steps, size_t last) {
    cb_frame *frame = cb_frame_begin(e->renderer, &e->def);
    cb_steps_draw(steps, last, e->scene, e->time, frame);
    return finish(frame);
}

static void check_top(void *context, const cb_visit *visit) {
    const cb_steps *steps = context;
    const cb_trace_step *draw = &steps->at[steps->placed[visit->place] + 1];
    assert_int_equal(draw->op, CB_OP_DRAW);
    assert_ptr_equal(draw->node, visit->node);
    for (int i = 0; i < 16; i++) {
        assert_near(draw->top.m[i / 4][i % 4], visit->world->m[i / 4][i % 4], 1e-12);
    }
}

// Both mistakes must show, and the figure must come in stages.
static void check_replay(const cb_scene *scene, size_t mistaken, int slack) {
    cb_exposure e = expose(scene, 0.3, 1);
    cb_steps steps = {0};
    cb_steps_record(&steps, scene, e.time, (cb_mistakes){0});
    picture real = rendered(&e), half = replayed(&e, &steps, steps.count / 3);
    assert_in_range(differences(replayed(&e, &steps, steps.count - 1), real), 0, slack);
    assert_true(differences(half, real) > 20);
    assert_true(differences(half, replayed(&e, &steps, 0)) > 20);
    cb_steps_record(&steps, scene, e.time, (cb_mistakes){mistaken, .swapped = true});
    assert_true(differences(replayed(&e, &steps, steps.count - 1), real) > 20);
    cb_steps_record(&steps, scene, e.time, (cb_mistakes){mistaken, .no_pop = true});
    assert_int_equal(steps.at[steps.count - 1].depth, 1);
    cb_steps_destroy(&steps);
    cb_renderer_destroy(e.renderer);
}

TEST(the_trace_has_the_walks_own_matrices) {
    cb_editor editor = open_editor(NULL, "run");
    cb_steps steps = {0};
    cb_steps_record(&steps, editor.scene, 0.3, (cb_mistakes){0});
    assert_true(steps.whole);
    assert_int_equal(steps.place_count, cb_scene_places(editor.scene).end);
    cb_scene_walk(editor.scene, 0.3, cb_scene_places(editor.scene), check_top, &steps);
    check_replay(editor.scene, cb_steps_telling_place(&steps), 0);
    cb_steps_destroy(&steps);
    cb_editor_close(&editor);
}

TEST(a_skinned_mesh_follows_the_traced_joints) {
    worm w;
    worm_open(&w, (worm_def){.rings = 16, .sides = 6, .joints = 6, .influences = 2});
    cb_scene *scene = cb_scene_create(NULL);
    const cb_model *model = worm_model(scene, &w, NULL);
    cb_figure *figure = cb_figure_create(scene, model, NULL);
    figure->clip = worm_clip(scene, model, NULL);
    cb_mat4 place = cb_mat4_translate((cb_vec3){3, -10, 0});
    cb_builder builder = cb_builder_begin(scene, "");
    cb_builder_add(&builder, &(cb_node_def){.transform = &place, .figure = figure});
    assert_non_null(scene->root = cb_builder_end(&builder, NULL));
    scene->camera.eye = (cb_vec3){0, 0, 60};
    check_replay(scene, cb_scene_joint_places(scene, 0, 1).first, 3);
    cb_scene_destroy(scene);
    worm_close(&w);
}

// ---- The camera ----

TEST(carried_all_the_way_the_scene_is_the_cameras_picture) {
    cb_editor editor = open_editor(NULL, "walk");
    cb_outside outside;
    assert_true(cb_outside_begin(&outside, editor.scene, (cb_shot){0}, WIDTH, HEIGHT, NULL));
    outside.space = CB_SPACE_SCREEN;
    cb_frame_def flat = cb_outside_frame_def(&outside, WIDTH, HEIGHT);
    cb_mat4 identity = cb_mat4_identity();
    cb_vec3 corner = cb_frustum_point(&outside, 1, 1, 50);
    double scale = cb_point_in_spaces(&flat, &identity, corner).normalized.x;
    uint64_t seed = 1;
    for (int i = 0; i < 50; i++) {
        double x = random_between(&seed, -1, 1), y = random_between(&seed, -1, 1);
        cb_vec3 point = cb_frustum_point(&outside, x, y, random_between(&seed, 20, 200));
        cb_vec3 own = cb_point_in_spaces(&outside.camera, &identity, point).normalized;
        cb_vec3 seen = cb_point_in_spaces(&flat, &identity, point).normalized;
        assert_near(cb_vec3_distance(own, (cb_vec3){x, y, own.z}), 0, 1e-9);
        assert_near(cb_vec3_distance(seen, (cb_vec3){x * scale, y * scale, own.z}), 0, 2e-4);
    }
    cb_editor_close(&editor);
}

// ---- Clipping ----

// A plane of one face, seen through a frustum from 2 to 9.
static cb_scene *one_face(cb_mat4 place, const cb_image *texture) {
    cb_scene *scene = cb_scene_create(NULL);
    cb_material material = cb_material_default();
    material.texture = texture ? cb_scene_add_texture(scene, texture, NULL) : NULL;
    material.uv_scale = (cb_vec2){3, 0.5};
    material.lit = false;
    cb_builder builder = cb_builder_begin(scene, "");
    cb_builder_add(&builder,
                   &(cb_node_def){.transform = &place,
                                  .mesh = scene->plane,
                                  .material = cb_scene_add_material(scene, &material, NULL)});
    assert_non_null(scene->root = cb_builder_end(&builder, NULL));
    scene->background = (cb_color){0};
    scene->camera.eye = (cb_vec3){0, 0, 5};
    scene->camera.lens.fov_y = 60;
    scene->camera.lens.volume.z_near = 2;
    scene->camera.lens.volume.z_far = 9;
    return scene;
}

// What is said to be left of a face, drawn from both sides with the planes far apart.
static picture what_is_left(cb_exposure e, const cb_fates *fates) {
    assert_true(cb_perspective(cb_radians(60), 1.5, 0.5, 50, &e.def.projection, NULL));
    cb_material paint = cb_material_default();
    paint.lit = false;
    paint.double_sided = true;
    cb_mat4 identity = cb_mat4_identity();
    cb_frame *frame = cb_frame_begin(e.renderer, &e.def);
    for (cb_fate fate = CB_FATE_KEPT; fate <= CB_FATE_CUT; fate++) {
        if (fates->meshes[fate]) {
            cb_draw(frame, fates->meshes[fate], &identity, &paint);
        }
    }
    return finish(frame);
}

static cb_vec3 random_vec3(uint64_t *seed, double reach) {
    double x = random_between(seed, -reach, reach), y = random_between(seed, -reach, reach);
    return (cb_vec3){x, y, random_between(seed, -reach, reach)};
}

TEST(what_the_marks_keep_is_what_is_drawn) {
    uint64_t seed = 2;
    size_t seen[CB_FATES] = {0};
    cb_fates fates = {0};
    for (int i = 0; i < 120; i++) {
        cb_mat4 place = cb_mat4_translate(random_vec3(&seed, 5));
        place = cb_mat4_mul(place, cb_mat4_rotate(random_vec3(&seed, 1), i));
        cb_scene *scene =
            one_face(cb_mat4_mul(place, cb_mat4_scale((cb_vec3){i % 3 ? 2 : -2, 1, 2})), NULL);
        cb_exposure e = expose(scene, 0, 1);
        cb_fates_find(&fates, scene, 0, &e.def, false);
        assert_in_range(differences(what_is_left(e, &fates), rendered(&e)), 0, 3);
        for (size_t k = 0; k < fates.new_corners.count; k++) {
            double distance = 5 - fates.new_corners.at[k].z;
            assert_near(distance, distance < 5 ? 2 : 9, 1e-9);
        }
        assert_int_equal(fates.new_corners.count, 2 * fates.faces[CB_FATE_CUT]);
        for (int fate = 0; fate < CB_FATES; fate++) {
            seen[fate] += fates.faces[fate];
        }
        cb_renderer_destroy(e.renderer);
        cb_scene_destroy(scene);
    }
    for (int fate = 0; fate < CB_FATES; fate++) {
        assert_true(seen[fate] >= 5);
    }
    cb_fates_destroy(&fates);
}

// ---- One pixel ----

static double linear(uint8_t level) {
    return cb_srgb_to_linear(level / 255.0);
}

static void check_geometry(const cb_exposure *e, const cb_sample_story *s, cb_vec2 sample) {
    cb_mat4 identity = cb_mat4_identity();
    cb_vec3 mix = {0};
    for (int i = 0; i < 3; i++) {
        cb_spaces corner = cb_point_in_spaces(&e->def, &identity, s->found.corners[i]);
        if (!corner.in_front) {
            return;
        }
        mix = cb_vec3_add_scaled(mix, corner.screen, s->weights[i]);
    }
    assert_near(cb_vec3_distance(mix, (cb_vec3){sample.x, sample.y, s->depth}), 0, 1e-5);
}

TEST(a_pixels_story_adds_up_to_the_picture) {
    cb_editor editor = open_editor(NULL, "walk");
    cb_exposure e = expose(editor.scene, 0.2, 4);
    picture real = rendered(&e);
    int on_the_figure = 0, astray = 0;
    for (int i = 0; i < 60; i++) {
        int x = 38 + i * 7 % 20, y = 4 + i, sample = i % 4, row = sample / 2;
        cb_pixel_story whole;
        cb_sample_story one;
        assert_true(cb_study_pixel(&e, (cb_vec2){x, y}, &whole));
        astray += levels_between(whole.color, real.at[y * WIDTH + x]) > 1;
        assert_near(255 * cb_linear_to_srgb(whole.mean.x), whole.color.r, 1.01);
        if (cb_study_sample(&e, (cb_vec2){x, y}, sample, &one)) {
            check_geometry(&e, &one, (cb_vec2){x + 0.25 + sample % 2 * 0.5, y + 0.25 + row * 0.5});
            astray +=
                fabs(linear(one.unlit.g) * one.light - linear(whole.samples[sample].g)) > 0.015;
            on_the_figure += one.found.hit.joint != CB_NONE;
        }
    }
    assert_true(on_the_figure > 20);
    assert_in_range(astray, 0, 1); // a sample right on an edge may fall either way
    cb_renderer_destroy(e.renderer);
    cb_editor_close(&editor);
}

// Stripes one texel wide are a triangular wave in level 0, and plain grey from level 1 on.
TEST(the_coordinate_and_the_level_predict_a_trilinear_colour) {
    cb_color texels[16 * 16];
    for (int i = 0; i < 16 * 16; i++) {
        texels[i] = i % 2 ? (cb_color){255, 255, 255, 255} : (cb_color){0, 0, 0, 255};
    }
    cb_mat4 place = cb_mat4_mul(cb_mat4_rotate((cb_vec3){1, 0.5, 0.2}, 1.1),
                                cb_mat4_scale((cb_vec3){1.6, 1, 3}));
    cb_scene *scene = one_face(place, &(cb_image){16, 16, texels});
    cb_exposure e = expose(scene, 0, 1);
    picture real = rendered(&e);
    int between_levels = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i += 17) {
        int x = i % WIDTH, y = i / WIDTH;
        cb_sample_story s;
        if (real.at[i].a && cb_study_sample(&e, (cb_vec2){x, y}, 0, &s)) {
            double wave = fabs(remainder(s.uv.x * 16 - 0.5, 2)), share = fmin(s.level, 1);
            assert_near(linear(real.at[i].r), wave * (1 - share) + 0.5 * share, 0.012);
            between_levels += s.level > 0.1 && s.level < 0.9;
        }
    }
    assert_true(between_levels > 10);
    cb_renderer_destroy(e.renderer);
    cb_scene_destroy(scene);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_trace_has_the_walks_own_matrices),
        SHELL_TEST(a_skinned_mesh_follows_the_traced_joints),
        SHELL_TEST(carried_all_the_way_the_scene_is_the_cameras_picture),
        SHELL_TEST(what_the_marks_keep_is_what_is_drawn),
        SHELL_TEST(a_pixels_story_adds_up_to_the_picture),
        SHELL_TEST(the_coordinate_and_the_level_predict_a_trilinear_colour),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
