// Shadows of seeded scenes, sample for sample against a ray tracer, and alike on every path: the
// plain one too, which tests every ray against every face.
#include "studio.h"
#include "support/worm.h"
#include "tracer.h"

#include "raster/frame/renderer.h"

#include <string.h>

enum { WIDTH = 96, HEIGHT = 72, SIDE = 16, MOST_THINGS = 100, JOINTS = 4, FREE_LEAVES = 32 };

typedef struct thing {
    const cb_mesh *mesh;
    const cb_deformation *deformation;
    cb_mat4 model;
    cb_surface surface;
} thing;

// Everything in it is white, so a sample in shadow has the ambient level.
typedef struct set {
    studio s;
    thing things[MOST_THINGS];
    int count;
    void (*meddle)(const cb_pass *pass); // or NULL: called before the tiles are drawn
} set;

static const set *drawing;

// On one thread, so that nothing reads the pass meanwhile.
static bool meddle_and_draw_tiles(const cb_tile_job *job) {
    if (job->column == 0 && job->row == 0 && job->first_tile == 0) {
        drawing->meddle(job->pass);
    }
    return cb_kernels_for(drawing->s.renderer->simd)->tiles(job);
}

// Gives every leaf an endless box and all its faces. With more than FREE_LEAVES of them, no fast
// path applies.
static void open_the_tree(const cb_pass *pass) {
    const cb_caster_tree *tree = pass->casters;
    assert_true(tree->leaf_count > FREE_LEAVES);
    size_t count = tree->leaf_count;
    for (int level = 0; level <= tree->root_level; level++) {
        for (size_t i = 0; i < count * CB_SIDES; i++) {
            size_t box = i / CB_SIDES;
            tree->levels[level][box / CB_BRANCHES].side[i % CB_SIDES][box % CB_BRANCHES] = FLT_MAX;
        }
        count = (count + CB_BRANCHES - 1) / CB_BRANCHES;
    }
    for (cb_hull *hull = tree->hulls; hull < tree->hulls + tree->whole_count; hull++) {
        hull->faces = (uint16_t)((1 << hull->draw->part->face_count) - 1);
    }
}

static thing *add(set *scene, const cb_mesh *mesh, cb_mat4 model) {
    thing *next = &scene->things[scene->count++];
    *next = (thing){.mesh = mesh, .model = model, .surface = cb_surface_default()};
    next->surface.double_sided = true;
    return next;
}

static cb_mat4 somewhere(uint64_t *seed, double size) {
    cb_vec3 place = cb_vec3_add(random_vector(seed, 2), (cb_vec3){0, 2, 0});
    return cb_mat4_mul(placed(place, (cb_vec3){size, size, size}), random_rotation(seed));
}

// A floor, and two boxes far off the screen. Rounds differ in lens, zoom and light.
static void start_round(set *scene, uint64_t *seed, int round) {
    studio *s = &scene->s;
    cb_vec3 eye = cb_vec3_add(random_vector(seed, 3), (cb_vec3){5, 7, 9});
    studio_look(s, eye, (cb_vec3){0, 1, 0}, round % 3 == 1 ? 15 : 35, 0.1, 1e4);
    if (round % 3 == 2) {
        assert_true(cb_orthographic(7, (double)WIDTH / HEIGHT, 0, 100, &s->def.projection, NULL));
    }
    s->def.light = (cb_light){cb_vec3_add(random_vector(seed, 1), (cb_vec3){0, 1.5, 0}), 0.2, true};
    scene->count = 0;
    add(scene, s->plane, cb_mat4_scale((cb_vec3){900, 1, 900}));
    add(scene, s->cube, cb_mat4_translate((cb_vec3){-800, 1, 700}));
    add(scene, s->cube, cb_mat4_translate((cb_vec3){800, 1, -700}));
}

static bool try_to_draw(set *scene, cb_renderer_def how, cb_error *error) {
    studio *s = &scene->s;
    cb_renderer_destroy(s->renderer);
    s->renderer = cb_renderer_create(&how, NULL);
    static cb_kernels kernels;
    kernels = *s->renderer->kernels;
    kernels.tiles = scene->meddle ? meddle_and_draw_tiles : kernels.tiles;
    s->renderer->kernels = &kernels;
    drawing = scene;
    cb_frame *frame = studio_begin(s);
    for (const thing *t = scene->things; t < scene->things + scene->count; t++) {
        cb_draw_surface(frame, t->mesh, t->deformation, &t->model, &t->surface);
    }
    return cb_frame_end(frame, &s->image, error);
}

static void draw(set *scene, cb_renderer_def how, bool shadows, cb_color *pixels) {
    scene->s.def.light.shadows = shadows;
    assert_true(try_to_draw(scene, how, NULL));
    memcpy(pixels, scene->s.image.pixels, sizeof(cb_color[HEIGHT][WIDTH]));
}

// Boxes far under the floor give the plain path leaves enough.
static void compare_paths(set *scene) {
    static cb_color plain[HEIGHT * WIDTH], drawn[HEIGHT * WIDTH];
    for (int i = 0; i < FREE_LEAVES; i++) {
        add(scene, scene->s.cube, cb_mat4_translate((cb_vec3){3 * i, -400, 0}));
    }
    scene->meddle = open_the_tree;
    draw(scene, (cb_renderer_def){.threads = 1}, true, plain);
    scene->meddle = NULL;
    for (cb_simd simd = 0; cb_simd_name(simd); simd++) {
        if (simd != CB_SIMD_AUTO && cb_simd_available(simd)) {
            draw(scene, (cb_renderer_def){.threads = 3, .simd = simd}, true, drawn);
            assert_memory_equal(drawn, plain, sizeof drawn);
        }
    }
}

// Snapping moves an edge by a sliver of a sample, and so does lifting a ray off its face. So a
// sample is right if the tracer agrees at it, or at a corner of a small square around it.
static bool tracer_agrees(const tracer *rays, const cb_frame_def *def, int at, bool shadowed) {
    static const double NUDGES[5][2] = {{0, 0}, {-1, -1}, {-1, 1}, {1, -1}, {1, 1}};
    int column = at % WIDTH, row = at / WIDTH;
    for (int i = 0; i < 5; i++) {
        double x = column + 0.5 + NUDGES[i][0] / 16, y = row + 0.5 + NUDGES[i][1] / 16;
        if (tracer_sees_shadow(rays, def, 2 * x / WIDTH - 1, 1 - 2 * y / HEIGHT) == shadowed) {
            return true;
        }
    }
    return false;
}

// Where the light grazes a curve, a lifted ray clears more of it: `grazed` samples may be lit so.
static void compare_with_tracer(set *scene, int grazed) {
    static tracer rays;
    static cb_color plain[HEIGHT * WIDTH], drawn[HEIGHT * WIDTH];
    rays.count = 0;
    for (const thing *t = scene->things; t < scene->things + scene->count; t++) {
        tracer_add(&rays, t->mesh, t->deformation, t->model, &t->surface);
    }
    draw(scene, (cb_renderer_def){.threads = 1}, false, plain);
    draw(scene, (cb_renderer_def){.threads = 1}, true, drawn);
    int dark = level_of(scene->s.def.light.ambient), darkened = 0, wrongly_dark = 0,
        wrongly_lit = 0;
    for (int i = 0; i < WIDTH * HEIGHT; i++) {
        bool shadowed = drawn[i].r != plain[i].r;
        darkened += shadowed;
        assert_true(!shadowed || drawn[i].r == dark);
        *(shadowed ? &wrongly_dark : &wrongly_lit) +=
            plain[i].r != dark && !tracer_agrees(&rays, &scene->s.def, i, shadowed);
    }
    assert_true(darkened > 50);
    assert_in_range(wrongly_dark, 0, 1);
    assert_in_range(wrongly_lit, 0, grazed);
    compare_paths(scene);
}

TEST(boxes_with_any_depth_bias) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    uint64_t seed = 1;
    for (int round = 0; round < 6; round++) {
        start_round(&scene, &seed, round);
        for (int i = 0; i < (round < 3 ? 4 : 30); i++) {
            thing *box = add(&scene, scene.s.cube, somewhere(&seed, round < 3 ? 1 : 0.4));
            box->surface.depth_bias = (i % 3 - 1) * 64;
        }
        compare_with_tracer(&scene, 1);
    }
    studio_close(&scene.s);
}

static cb_texture *white_with_holes(uint64_t *seed) {
    cb_image image = random_image(seed, 5, 3, true);
    for (int i = 0; i < 5 * 3; i++) {
        image.pixels[i] = (cb_color){255, 255, 255, image.pixels[i].a};
    }
    cb_texture *texture = cb_texture_create(&image, NULL);
    cb_image_destroy(&image);
    return texture;
}

TEST(cut_outs_with_every_wrap) {
    static const cb_tiling wraps[] = {CB_TILING_REPEAT, CB_TILING_CLAMP, CB_TILING_MIRROR};
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    uint64_t seed = 2;
    cb_texture *texture = white_with_holes(&seed);
    for (int round = 0; round < 6; round++) {
        start_round(&scene, &seed, round);
        for (int i = 0; i < 5; i++) {
            cb_surface *leaf = &add(&scene, scene.s.plane, somewhere(&seed, 1.8))->surface;
            leaf->texture = texture;
            leaf->filter = CB_FILTER_NEAREST;
            leaf->alpha = CB_ALPHA_MASK;
            leaf->alpha_cutoff = 0.3 + 0.09 * i;
            leaf->wrap[0] = wraps[i % 3];
            leaf->wrap[1] = wraps[round % 3];
            leaf->uv_scale = (cb_vec2){0.5 + 0.4 * i, 1.5};
        }
        compare_with_tracer(&scene, 1);
    }
    cb_texture_destroy(texture);
    studio_close(&scene.s);
}

// Three boxes that are flush with each other, each inside a shell with holes, as in a limb.
static void add_limb(set *scene, cb_mat4 place, const cb_texture *texture, cb_alpha alpha) {
    for (int i = 0; i < 6; i++) {
        int box = i / 2;
        double size = i % 2 ? 1.15 : 1, mirror = box == 1 ? -1 : 1;
        cb_mat4 own = placed((cb_vec3){0, 2 * box - 2, 0}, (cb_vec3){mirror * size, 1, size});
        cb_surface *surface = &add(scene, scene->s.cube, cb_mat4_mul(place, own))->surface;
        surface->texture = texture;
        surface->filter = CB_FILTER_NEAREST;
        surface->wrap[0] = surface->wrap[1] = CB_TILING_FACE;
        surface->alpha = i % 2 ? alpha : CB_ALPHA_OPAQUE;
        surface->depth_bias = 2 - 2 * box;
    }
}

TEST(flush_boxes_in_shells_from_near_and_far) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    uint64_t seed = 5;
    cb_texture *texture = white_with_holes(&seed);
    for (int round = 0; round < 9; round++) {
        start_round(&scene, &seed, round);
        cb_alpha alpha = round < 6 ? CB_ALPHA_MASK : CB_ALPHA_BLEND;
        for (int i = 0; i < (round % 2 ? 8 : 2); i++) {
            add_limb(&scene, somewhere(&seed, round % 2 ? 0.3 : 1), texture, alpha);
        }
        scene.s.def.samples = round < 3 ? 1 : 4;
        round < 3 ? compare_with_tracer(&scene, 2) : compare_paths(&scene);
    }
    cb_texture_destroy(texture);
    studio_close(&scene.s);
}

// From straight above, with a unit to 8 samples, the edges and the texels' borders are cast exactly
// on rows and columns of samples. Which side those fall on is a matter of rounding.
TEST(shadows_whose_edges_lie_on_samples) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    uint64_t seed = 6;
    cb_texture *texture = white_with_holes(&seed);
    for (int round = 0; round < 8; round++) {
        start_round(&scene, &seed, 0);
        cb_frame_def *def = &scene.s.def;
        def->view = cb_mat4_mul(cb_mat4_translate((cb_vec3){1.0 / 16, 1.0 / 16, -20}),
                                cb_mat4_rotate((cb_vec3){1, 0, 0}, CB_PI / 2));
        assert_true(
            cb_orthographic(HEIGHT / 8.0, (double)WIDTH / HEIGHT, 17, 30, &def->projection, NULL));
        def->light.direction = (cb_vec3){0, 1, 0};
        const cb_mat4 overhead =
            placed((cb_vec3){(round - 4) / 8.0, 5, round / 8.0}, (cb_vec3){5, 1, 3});
        cb_surface *leaf = &add(&scene, scene.s.plane, overhead)->surface;
        leaf->texture = texture;
        leaf->filter = CB_FILTER_NEAREST;
        leaf->alpha = CB_ALPHA_MASK;
        leaf->wrap[0] = leaf->wrap[1] = round % 2 ? CB_TILING_FACE : CB_TILING_CLAMP;
        compare_paths(&scene);
        assert_in_range(count_color(&scene.s.image, WHITE), 500, WIDTH * HEIGHT - 500);
    }
    cb_texture_destroy(texture);
    studio_close(&scene.s);
}

// Depths are then so coarse that rounding alone moves a ray by a sample or more.
TEST(a_very_deep_orthographic_view) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    uint64_t seed = 237;
    cb_texture *texture = white_with_holes(&seed);
    for (int round = 0; round < 6; round++) {
        start_round(&scene, &seed, 0);
        cb_mat4 *lens = &scene.s.def.projection;
        assert_true(cb_orthographic(2, (double)WIDTH / HEIGHT, -3e5, 3e5, lens, NULL));
        add_limb(&scene, somewhere(&seed, 1), texture, CB_ALPHA_MASK);
        scene.s.def.samples = 4;
        compare_paths(&scene);
    }
    cb_texture_destroy(texture);
    studio_close(&scene.s);
}

TEST(dense_smooth_meshes_at_rest_and_skinned) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    worm tube;
    worm_open(&tube, (worm_def){40, 24, JOINTS, 2, .morphs = true});
    cb_mesh *mesh = cb_mesh_build(&tube.data, NULL, NULL);
    uint64_t seed = 3;
    for (int round = 0; round < 3; round++) {
        cb_bone_pose bones[JOINTS];
        for (int i = 0; i < JOINTS; i++) {
            float lean = (float)random_between(&seed, -0.5, 0.5);
            bones[i] = (cb_bone_pose){.rows = {{1, lean, 0, 0}, {-lean, 1, 0, 0}, {0, 0, 1, 0}}};
        }
        const cb_deformation bent = {.weights = (float[]){0.8f, 0.5f}, .bones = bones};
        start_round(&scene, &seed, round);
        for (int i = 0; i < 3; i++) {
            cb_mat4 centred = cb_mat4_translate((cb_vec3){0, -WORM_LENGTH / 2.0, 0});
            add(&scene, mesh, cb_mat4_mul(somewhere(&seed, 0.25), centred))->deformation =
                i > 0 ? &bent : NULL;
        }
        compare_with_tracer(&scene, 20);
    }
    cb_mesh_destroy(mesh);
    worm_close(&tube);
    studio_close(&scene.s);
}

TEST(no_light_leaks_into_a_closed_room) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    static cb_color drawn[HEIGHT * WIDTH];
    uint64_t seed = 4;
    scene.s.def.samples = 4;
    for (int round = 0; round < 16; round++) {
        scene.count = 0;
        add(&scene, scene.s.cube,
            cb_mat4_mul(random_rotation(&seed), cb_mat4_scale((cb_vec3){9, 5, 7})));
        add(&scene, scene.s.cube, somewhere(&seed, 0.2));
        studio_look(&scene.s, random_vector(&seed, 2), (cb_vec3){0, 0, 0}, 90, 0.01, 100);
        scene.s.def.light = (cb_light){random_vector(&seed, 1), 0.2, true};
        draw(&scene, (cb_renderer_def){.threads = 1}, true, drawn);
        uint8_t dark = (uint8_t)level_of(0.2);
        assert_int_equal(count_color(&scene.s.image, (cb_color){dark, dark, dark, 255}),
                         WIDTH * HEIGHT);
    }
    studio_close(&scene.s);
}

TEST(a_blended_face_casts_a_shadow_from_half_alpha) {
    set scene = {.s = studio_open(WIDTH, HEIGHT)};
    static cb_color drawn[HEIGHT * WIDTH];
    studio_look(&scene.s, (cb_vec3){0, 2, 2}, (cb_vec3){0, 0, 0}, 20, 0.1, 100);
    scene.s.def.light = (cb_light){{0, 1, 0}, 0.2, true};
    add(&scene, scene.s.plane, cb_mat4_scale((cb_vec3){9, 1, 9}));
    thing *roof = add(&scene, scene.s.plane, placed((cb_vec3){0, 5, 0}, (cb_vec3){4, 1, 4}));
    roof->surface.alpha = CB_ALPHA_BLEND;
    for (int alpha = 127; alpha <= 128; alpha++) {
        roof->surface.color[3] = (float)alpha / 255;
        draw(&scene, (cb_renderer_def){.threads = 1}, true, drawn);
        assert_int_equal(count_color(&scene.s.image, WHITE), alpha == 127 ? WIDTH * HEIGHT : 0);
    }
    studio_close(&scene.s);
}

// A lit floor fills the picture, under boxes that are all holes, so that each ray enters them all.
static void pile_up_holes(set *scene, int count, const cb_texture *clear) {
    studio_look(&scene->s, (cb_vec3){0, 1, 0.1}, (cb_vec3){0, 0, 0}, 30, 0.1, 100);
    scene->s.def.light = (cb_light){{0, 1, 0}, 0.2, true};
    scene->count = 0;
    add(scene, scene->s.plane, cb_mat4_scale((cb_vec3){900, 1, 900}));
    for (int i = 0; i < count; i++) {
        thing *box = add(scene, scene->s.cube, cb_mat4_translate((cb_vec3){0, 5 + 3 * i, 0}));
        box->surface.texture = clear;
        box->surface.filter = CB_FILTER_NEAREST;
        box->surface.alpha = CB_ALPHA_MASK;
    }
}

static int64_t work_left_after(set *scene, cb_renderer_def how) {
    assert_true(try_to_draw(scene, how, NULL));
    assert_int_equal(count_color(&scene->s.image, WHITE), SIDE * SIDE);
    return scene->s.renderer->allowance.work_left;
}

// The real limit would take seconds to reach.
static void leave_work_for_two_boxes(const cb_pass *pass) {
    pass->allowance->work_left = (int64_t)2 * 256 * SIDE * SIDE;
}

TEST(each_box_past_the_32nd_on_a_ray_counts_as_work) {
    set scene = {.s = studio_open(SIDE, SIDE)};
    cb_texture *clear =
        cb_texture_create(&(cb_image){.width = 1, .height = 1, .pixels = &(cb_color){0}}, NULL);
    const cb_renderer_def alone = {.threads = 1};
    pile_up_holes(&scene, 1, clear);
    const int64_t with_none = work_left_after(&scene, alone);
    for (cb_simd simd = 0; cb_simd_name(simd); simd++) {
        for (int past = 0; past < 20 && cb_simd_available(simd); past += 9) {
            pile_up_holes(&scene, FREE_LEAVES + past, clear);
            int64_t left = work_left_after(&scene, (cb_renderer_def){.threads = 2, .simd = simd});
            assert_int_equal(with_none - left, past * 256 * SIDE * SIDE);
        }
    }
    scene.meddle = leave_work_for_two_boxes;
    pile_up_holes(&scene, FREE_LEAVES + 2, clear);
    assert_int_equal(work_left_after(&scene, alone), 0);
    pile_up_holes(&scene, FREE_LEAVES + 3, clear);
    cb_error error;
    assert_false(try_to_draw(&scene, alone, &error));
    assert_int_equal(error.status, CB_ERROR_LIMIT);
    assert_non_null(strstr(error.message, "too many faces overlap"));
    cb_texture_destroy(clear);
    studio_close(&scene.s);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_with_any_depth_bias),
        cmocka_unit_test(cut_outs_with_every_wrap),
        cmocka_unit_test(flush_boxes_in_shells_from_near_and_far),
        cmocka_unit_test(shadows_whose_edges_lie_on_samples),
        cmocka_unit_test(a_very_deep_orthographic_view),
        cmocka_unit_test(dense_smooth_meshes_at_rest_and_skinned),
        cmocka_unit_test(no_light_leaks_into_a_closed_room),
        cmocka_unit_test(a_blended_face_casts_a_shadow_from_half_alpha),
        cmocka_unit_test(each_box_past_the_32nd_on_a_ray_counts_as_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
