// Skinning and morphing, against glTF's formulas worked out in doubles.
#include "support/testing.h"
#include "support/worm.h"

#include "scene/follow.h"
#include "scene/framing.h"
#include "scene/pick.h"

#include <string.h>

enum { WIDTH = 96, HEIGHT = 128 };

static const worm_def USUAL = {.rings = 40, .sides = 12, .joints = 6, .influences = 4};
static const double TIME = 0.6;

// One moving worm over a floor.
typedef struct tank {
    worm worm;
    cb_scene *scene;
    cb_figure *figure;
} tank;

static void set_scene(cb_scene *scene, cb_node_def subject) {
    cb_mat4 floor = cb_mat4_scale((cb_vec3){30, 1, 30});
    cb_builder builder = cb_builder_begin(scene, "");
    cb_builder_add(&builder, &subject);
    cb_builder_add(&builder, &(cb_node_def){.transform = &floor, .mesh = scene->plane});
    assert_non_null(scene->root = cb_builder_end(&builder, NULL));
    scene->samples = 4;
    scene->light.shadows = true;
    scene->camera.eye = (cb_vec3){20, 30, 60};
    scene->camera.target = (cb_vec3){0, 11, 0};
}

static void open_tank(tank *t, worm_def def, cb_mat4 placement) {
    worm_open(&t->worm, def);
    assert_non_null(t->scene = cb_scene_create(NULL));
    const cb_model *model = worm_model(t->scene, &t->worm, NULL);
    assert_non_null(model);
    assert_non_null(t->figure = cb_figure_create(t->scene, model, NULL));
    assert_non_null(t->figure->clip = worm_clip(t->scene, model, NULL));
    set_scene(t->scene, (cb_node_def){.transform = &placement, .figure = t->figure});
}

static void close_tank(tank *t) {
    cb_scene_destroy(t->scene);
    worm_close(&t->worm);
}

// ---- The formulas ----

static cb_vec3 vec3_at(const float *array, size_t i) {
    return array ? (cb_vec3){array[3 * i], array[3 * i + 1], array[3 * i + 2]} : (cb_vec3){0};
}

// Σ weight · joint · inverse bind, with the weights scaled to add up to 1.
static cb_mat4 skin_matrix(const worm *w, const cb_mat4 *joints, size_t vertex) {
    size_t count = w->data.influence_count;
    double total = 0;
    for (size_t k = 0; k < count; k++) {
        total += w->weights[vertex * count + k];
    }
    cb_mat4 sum = {0};
    for (size_t k = 0; k < count; k++) {
        int joint = w->joints[vertex * count + k];
        cb_vec3 down = {0, -worm_joint_height(&w->def, joint), 0};
        cb_mat4 bone = cb_mat4_mul(joints[joint], cb_mat4_translate(down));
        for (int i = 0; i < 16; i++) {
            sum.m[i / 4][i % 4] += bone.m[i / 4][i % 4] * w->weights[vertex * count + k] / total;
        }
    }
    return sum;
}

// In the world. Free `positions`.
typedef struct shape {
    cb_vec3 *positions, *normals;
    size_t count;
} shape;

static shape expected_shape(const tank *t, double time) {
    const worm *w = &t->worm;
    size_t count = w->data.vertex_count;
    cb_vec3 *both = worm_array(2 * count, sizeof *both);
    cb_mat4 *joints = worm_array((size_t)w->def.joints, sizeof *joints);
    cb_scene_joint_matrices(t->scene, 0, time, joints);
    for (size_t i = 0; i < count; i++) {
        cb_vec3 p = vec3_at(w->positions, i), n = vec3_at(w->normals, i);
        for (int k = 0; k < (int)w->data.target_count; k++) {
            double weight = cb_figure_morph_weight(t->figure, k, time);
            p = cb_vec3_add_scaled(p, vec3_at(w->targets[k].positions, i), weight);
            n = cb_vec3_add_scaled(n, vec3_at(w->targets[k].normals, i), weight);
        }
        cb_mat4 skin = skin_matrix(w, joints, i), inverse;
        assert_true(cb_mat4_inverse(skin, &inverse));
        both[i] = cb_mat4_apply_point(skin, p);
        both[count + i] = cb_mat4_apply_direction(cb_mat4_transpose(inverse), n);
    }
    free(joints);
    return (shape){both, both + count, count};
}

// ---- Faces ----

typedef struct comparison {
    const worm *worm;
    shape expected;
    size_t faces;
} comparison;

static void compare_face(void *context, size_t index, const cb_polygon *face) {
    comparison *c = context;
    assert_int_equal(index, c->faces++);
    assert_int_equal(face->corner_count, 3);
    for (size_t i = 0; i < 3; i++) {
        size_t vertex = c->worm->triangles[3 * index + i];
        assert_near(cb_vec3_distance(face->corners[i], c->expected.positions[vertex]), 0, 1e-4);
        assert_near(face->uvs[i].y, c->worm->uvs[2 * vertex + 1], 0);
    }
}

static void compare_faces(void *context, const cb_visit *visit) {
    cb_visit_faces(visit, compare_face, context);
}

TEST(vertices_follow_the_formula) {
    const worm_def defs[] = {
        {.rings = 1, .sides = 3, .joints = 1, .influences = 1},
        {.rings = 40, .sides = 12, .joints = 6, .influences = 4, .morphs = true},
        {.rings = 31, .sides = 7, .joints = 12, .influences = 8, .morphs = true, .flat = true},
        {.rings = 700, .sides = 5, .joints = 600, .influences = 3},
    };
    cb_mat4 placement = cb_mat4_mul(cb_mat4_translate((cb_vec3){1e6, 2, 3}),
                                    cb_mat4_rotate((cb_vec3){1, 2, 3}, 0.7));
    for (size_t i = 0; i < sizeof defs / sizeof *defs; i++) {
        tank t;
        open_tank(&t, defs[i], placement);
        comparison c = {&t.worm, expected_shape(&t, TIME), 0};
        assert_true(
            cb_scene_walk(t.scene, TIME, cb_scene_figure_places(t.scene, 0), compare_faces, &c));
        assert_int_equal(c.faces, t.worm.data.triangle_count);
        free(c.expected.positions);
        close_tank(&t);
    }
}

// ---- Pictures ----

static cb_image picture_of(const cb_scene *scene, cb_view show) {
    cb_image image;
    cb_renderer *renderer = cb_renderer_create(&(cb_renderer_def){.threads = 3}, NULL);
    assert_true(renderer && cb_image_create(&image, WIDTH, HEIGHT, NULL));
    assert_true(cb_scene_render_shot(scene, renderer, (cb_shot){TIME, 0, show}, &image, NULL));
    cb_renderer_destroy(renderer);
    return image;
}

// Destroys both.
static int count_differences(cb_image a, cb_image b) {
    int count = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        cb_color p = a.pixels[i], q = b.pixels[i];
        count += abs(p.r - q.r) > 2 || abs(p.g - q.g) > 2 || abs(p.b - q.b) > 2;
    }
    cb_image_destroy(&a);
    cb_image_destroy(&b);
    return count;
}

// A rigid mesh of the worm's shape. A mirrored one is made the right way round, and then mirrored.
static cb_scene *statue_of(const tank *t, bool mirrored) {
    shape s = expected_shape(t, TIME);
    for (size_t i = 0; mirrored && i < 2 * s.count; i++) {
        s.positions[i].x = -s.positions[i].x;
    }
    cb_mesh_def def = {.vertex_count = s.count,
                       .positions = s.positions,
                       .normals = t->worm.def.flat ? NULL : s.normals,
                       .triangle_count = t->worm.data.triangle_count,
                       .triangles = t->worm.triangles};
    cb_vec2 *uvs = worm_array(s.count, sizeof *uvs);
    for (size_t i = 0; i < s.count; i++) {
        uvs[i] = (cb_vec2){t->worm.uvs[2 * i], t->worm.uvs[2 * i + 1]};
    }
    def.uvs = uvs;
    cb_scene *scene = cb_scene_create(NULL);
    cb_mesh_data data = {.in_doubles = &def, .colors = t->worm.data.colors};
    cb_mat4 mirror = cb_mat4_scale((cb_vec3){mirrored ? -1 : 1, 1, 1});
    set_scene(scene, (cb_node_def){.transform = &mirror,
                                   .mesh = cb_scene_add_mesh_data(scene, &data, NULL)});
    free(uvs);
    free(s.positions);
    return scene;
}

static void assert_looks_like_its_statue(const tank *t, bool mirrored, cb_view last) {
    cb_scene *statue = statue_of(t, mirrored);
    for (cb_view show = CB_VIEW_SHADED; show <= last; show++) {
        assert_in_range(count_differences(picture_of(t->scene, show), picture_of(statue, show)), 0,
                        8);
    }
    cb_scene_destroy(statue);
}

TEST(shadows_light_and_every_view_follow_the_deformed_mesh) {
    for (int flat = 0; flat < 2; flat++) {
        worm_def def = USUAL;
        def.flat = flat;
        def.morphs = def.colored = true;
        tank t;
        open_tank(&t, def, cb_mat4_identity());
        assert_looks_like_its_statue(&t, false, CB_VIEW_AFFINE);
        cb_image moving = picture_of(t.scene, CB_VIEW_SHADED);
        t.figure->clip = NULL;
        assert_true(count_differences(moving, picture_of(t.scene, CB_VIEW_SHADED)) > 300);
        close_tank(&t);
    }
}

TEST(a_mirrored_figure_or_skeleton_still_shows_its_outside) {
    for (int i = 1; i < 4; i++) {
        bool figure = i & 1, skeleton = i & 2;
        tank t;
        open_tank(&t, USUAL, cb_mat4_scale((cb_vec3){1, 1, figure ? -1 : 1}));
        cb_joint_pose root = CB_JOINT_AT_REST;
        root.scale = (cb_vec3){skeleton ? -2 : 2, 0.8, 1};
        cb_figure_set_joint(t.figure, 0, root);
        assert_looks_like_its_statue(&t, figure != skeleton, CB_VIEW_SHADED);
        close_tank(&t);
    }
}

// ---- Picking, coats, framing and following ----

static cb_vec2 on_screen(const cb_frame_def *def, cb_vec3 world) {
    cb_mat4 identity = cb_mat4_identity();
    cb_vec3 screen = cb_point_in_spaces(def, &identity, world).screen;
    return (cb_vec2){screen.x, screen.y};
}

// The middle of the ring that is halfway along a joint's share of the worm.
static cb_vec3 middle_of(const tank *t, shape s, int joint) {
    const worm_def *def = &t->worm.def;
    size_t first = (size_t)((joint + 0.5) * def->rings / def->joints) * ((size_t)def->sides + 1);
    return cb_vec3_lerp(s.positions[first], s.positions[first + (size_t)def->sides / 2], 0.5);
}

TEST(a_pick_finds_the_deformed_surface_and_its_heaviest_joint) {
    tank t;
    open_tank(&t, USUAL, cb_mat4_identity());
    shape s = expected_shape(&t, TIME);
    cb_frame_def def;
    assert_true(cb_scene_frame_def(t.scene, (cb_shot){.time = TIME}, WIDTH, HEIGHT, &def, NULL));
    for (int joint = 0; joint < USUAL.joints; joint++) {
        cb_hit hit;
        cb_vec3 middle = middle_of(&t, s, joint);
        assert_true(cb_scene_pick(t.scene, TIME, &def, on_screen(&def, middle), &hit));
        assert_int_equal(hit.figure, 0);
        assert_int_equal(hit.joint, joint);
        assert_near(cb_vec3_distance(hit.world, middle), WORM_RADIUS, 0.6);
    }
    free(s.positions);
    close_tank(&t);
}

typedef struct coating {
    cb_frame *frame;
    cb_places places;
} coating;

static void coat_joint_4(void *context, const cb_visit *visit) {
    const coating *c = context;
    cb_surface red = cb_surface_of(&(cb_material){.color = {255, 0, 0, 255}});
    red.alpha = CB_ALPHA_BLEND;
    red.depth_bias = 1;
    cb_visit_draw_coat(visit, c->places, 4, red, c->frame);
}

TEST(a_coat_covers_only_what_its_joint_moves) {
    tank t;
    open_tank(&t, USUAL, cb_mat4_identity());
    shape s = expected_shape(&t, TIME);
    cb_frame_def def;
    cb_image image = picture_of(t.scene, CB_VIEW_SHADED);
    cb_renderer *renderer = cb_renderer_create(NULL, NULL);
    assert_true(cb_scene_frame_def(t.scene, (cb_shot){.time = TIME}, WIDTH, HEIGHT, &def, NULL));
    coating c = {cb_frame_begin(renderer, &def), cb_scene_joint_places(t.scene, 0, 4)};
    cb_scene_draw(t.scene, TIME, c.frame);
    cb_scene_walk(t.scene, TIME, cb_scene_model_places(t.scene, c.places.first), coat_joint_4, &c);
    assert_true(cb_frame_end(c.frame, &image, NULL));
    for (int joint = 0; joint < 5; joint += 4) {
        cb_vec2 at = on_screen(&def, middle_of(&t, s, joint));
        cb_color seen = image.pixels[(int)at.y * WIDTH + (int)at.x];
        assert_true(joint == 4 ? seen.r > seen.g + 60 : seen.r == seen.g);
    }
    cb_renderer_destroy(renderer);
    cb_image_destroy(&image);
    free(s.positions);
    close_tank(&t);
}

TEST(framing_holds_every_moment_and_wastes_little) {
    const int joints[] = {2, 40};
    for (int i = 0; i < 2; i++) {
        tank t;
        open_tank(&t, (worm_def){120, 24, joints[i], 2, .morphs = true}, cb_mat4_identity());
        t.scene->camera = cb_scene_frame(t.scene, t.scene->camera, (cb_framing){0}, WIDTH, HEIGHT);
        cb_frame_def def;
        assert_true(cb_scene_frame_def(t.scene, (cb_shot){0}, WIDTH, HEIGHT, &def, NULL));
        double reach = 0; // 1 at the picture's edge
        for (int moment = 0; moment < 40; moment++) {
            shape s = expected_shape(&t, moment * 0.05);
            for (size_t k = 0; k < s.count; k++) {
                cb_vec2 at = on_screen(&def, s.positions[k]);
                reach = fmax(reach, fmax(fabs(2 * at.x / WIDTH - 1), fabs(2 * at.y / HEIGHT - 1)));
            }
            free(s.positions);
        }
        assert_near(reach, 0.89, 0.03); // the margin alone would leave 1 / 1.14
        close_tank(&t);
    }
}

TEST(a_following_camera_goes_with_the_skeleton) {
    tank t;
    open_tank(&t, USUAL, cb_mat4_identity());
    t.figure->clip = NULL;
    t.scene->camera.follow = true;
    cb_vec3 before = cb_follow_point(t.scene, &t.scene->camera, 0);
    cb_figure_set_joint(t.figure, 0,
                        cb_joint_pose_rigid((cb_quat){0, 0, 0, 1}, (cb_vec3){7, 1, 9}));
    cb_vec3 travel = cb_vec3_sub(cb_follow_point(t.scene, &t.scene->camera, 0), before);
    assert_near(cb_vec3_distance(travel, (cb_vec3){7, 0, 9}), 0, 1e-4);
    close_tank(&t);
}

// ---- Limits ----

static void assert_worm_refused(worm *w, size_t memory, const char *cause) {
    cb_error error;
    cb_scene *scene = cb_scene_create(NULL);
    scene->store.budget.limit = memory;
    assert_null(worm_model(scene, w, &error));
    assert_non_null(strstr(error.message, cause));
    cb_scene_destroy(scene);
}

TEST(bad_joints_and_big_meshes_are_refused) {
    worm w;
    worm_open(&w, USUAL);
    assert_worm_refused(&w, 30000, "memory");
    w.joints[0] = 6;
    assert_worm_refused(&w, 0, "joint 6 of its skin, which has only 6");
    w.data.target_count = CB_MAX_MORPH_OFFSETS / 100;
    assert_worm_refused(&w, 0, "morph targets");
    w.data.influence_count = CB_MAX_INFLUENCES + 1;
    assert_worm_refused(&w, 0, "33 joints a vertex");
    worm_close(&w);
}

TEST(placing_a_deformed_mesh_too_often_is_refused) {
    tank t;
    open_tank(&t, (worm_def){1, 3, 1, 1, .flat = true}, cb_mat4_identity());
    cb_error error;
    const cb_model *model = t.figure->model;
    while (model) {
        cb_builder pair = cb_builder_begin(t.scene, "pair");
        for (int i = 0; i < 2; i++) {
            cb_builder_add(&pair, &(cb_node_def){.figure = cb_figure_create(t.scene, model, NULL)});
        }
        model = cb_builder_end(&pair, &error);
    }
    assert_non_null(strstr(error.message, "50000000 skinned or morphed vertices"));
    close_tank(&t);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vertices_follow_the_formula),
        cmocka_unit_test(shadows_light_and_every_view_follow_the_deformed_mesh),
        cmocka_unit_test(a_mirrored_figure_or_skeleton_still_shows_its_outside),
        cmocka_unit_test(a_pick_finds_the_deformed_surface_and_its_heaviest_joint),
        cmocka_unit_test(a_coat_covers_only_what_its_joint_moves),
        cmocka_unit_test(framing_holds_every_moment_and_wastes_little),
        cmocka_unit_test(a_following_camera_goes_with_the_skeleton),
        cmocka_unit_test(bad_joints_and_big_meshes_are_refused),
        cmocka_unit_test(placing_a_deformed_mesh_too_often_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
