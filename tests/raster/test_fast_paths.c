// The fast paths for dense meshes, deep cut-outs and close-ups give the bits of the plain ones.
#include "studio.h"

enum { SIDE = 96, RINGS = 40, SEGMENTS = 30, TRIANGLES = 2 * RINGS * SEGMENTS };

// Triangles `first` onwards of a ring-shaped tube.
static cb_mesh *tube(size_t first, size_t count) {
    enum { VERTICES = (RINGS + 1) * (SEGMENTS + 1) };
    static cb_vec3 positions[VERTICES], normals[VERTICES];
    static cb_vec2 uvs[VERTICES];
    static uint32_t triangles[3 * TRIANGLES];
    for (int i = 0; i < VERTICES; i++) {
        int ring = i / (SEGMENTS + 1);
        uvs[i] = (cb_vec2){(double)ring / RINGS, (double)(i % (SEGMENTS + 1)) / SEGMENTS};
        double along = 2 * CB_PI * uvs[i].x, around = 2 * CB_PI * uvs[i].y;
        normals[i] = (cb_vec3){cos(along) * cos(around), sin(along) * cos(around), -sin(around)};
        positions[i] = cb_vec3_add((cb_vec3){2 * cos(along), 2 * sin(along), 0}, normals[i]);
    }
    const uint32_t corners[6] = {0, 1, SEGMENTS + 2, 0, SEGMENTS + 2, SEGMENTS + 1};
    for (uint32_t i = 0; i < 3 * TRIANGLES; i++) {
        triangles[i] = i / 6 + i / 6 / SEGMENTS + corners[i % 6];
    }
    cb_mesh_def def = {VERTICES, positions, uvs, normals, count, triangles + 3 * first};
    return cb_mesh_create(&def, NULL);
}

static void assert_same_picture(const studio *a, const studio *b) {
    assert_true(count_color(&a->image, BLACK) < SIDE * SIDE);
    assert_memory_equal(a->image.pixels, b->image.pixels, sizeof(cb_color[SIDE * SIDE]));
}

// From inside it, where faces are clipped, to so far off that few hold a sample.
TEST(a_dense_mesh_gives_the_bits_of_its_triangles_drawn_a_few_at_a_time) {
    enum { PIECES = TRIANGLES / 40 };
    studio quick = studio_open(SIDE, SIDE), plain = studio_open(SIDE, SIDE);
    cb_mesh *whole = tube(0, TRIANGLES), *pieces[PIECES];
    for (size_t i = 0; i < PIECES; i++) {
        pieces[i] = tube(40 * i, 40);
    }
    uint64_t seed = 8;
    cb_texture *texture = random_texture(&seed, 16, 16, true);
    for (int i = 0; i < 18; i++) {
        studio_look(&quick, (cb_vec3){0.5, 1, 1.5 + i * i / 4.0}, (cb_vec3){0, 0, 0}, 60, 0.7, 200);
        quick.def.samples = i % 2 ? 4 : 1;
        quick.def.show = i % 5 == 4 ? CB_VIEW_WIREFRAME : CB_VIEW_SHADED;
        plain.def = quick.def;
        cb_mat4 model = random_rotation(&seed);
        cb_material material = cb_material_default();
        material.texture = texture;
        material.alpha = (cb_alpha)(i % 3);
        material.double_sided = i % 4 == 0;
        studio_draw_one(&quick, whole, model, material);
        cb_frame *frame = studio_begin(&plain);
        for (int j = 0; j < PIECES; j++) {
            cb_draw(frame, pieces[j], &model, &material);
        }
        studio_end(&plain, frame);
        assert_same_picture(&quick, &plain);
    }
    for (int i = 0; i < PIECES; i++) {
        cb_mesh_destroy(pieces[i]);
    }
    cb_mesh_destroy(whole);
    cb_texture_destroy(texture);
    studio_close(&quick);
    studio_close(&plain);
}

// Leaves of many colours. Every `twin`-th lies within a tie or two of the one before it.
static void draw_thicket(studio *s, uint64_t seed, int twin, cb_alpha alpha) {
    cb_frame *frame = studio_begin(s);
    cb_mat4 model = cb_mat4_identity();
    for (int i = 0; i < 150; i++) {
        if (i % twin == twin - 1) {
            double size = twin > 10 ? 0.1 : 1;
            cb_vec3 lift = {0, random_between(&seed, -4e-6, 4e-6), 0};
            model = cb_mat4_mul(model, placed(lift, (cb_vec3){size, 1, size}));
        } else {
            model = cb_mat4_translate(random_vector(&seed, 1.5));
            model = cb_mat4_mul(model, random_rotation(&seed));
        }
        cb_material material = unlit((cb_color){(uint8_t)(i * 37), (uint8_t)(i * 11), 99, 255});
        material.alpha = i % 8 ? alpha : CB_ALPHA_OPAQUE;
        cb_draw(frame, s->plane, &model, &material);
    }
    studio_end(s, frame);
}

// Cut-outs without holes look opaque, and opaque faces are never sorted.
TEST(drawing_nearest_first_settles_ties_as_drawing_in_order_does) {
    studio quick = studio_open(SIDE, SIDE), plain = studio_open(SIDE, SIDE);
    studio_look(&quick, (cb_vec3){0, 0, 6}, (cb_vec3){0, 0, 0}, 40, 1, 50);
    quick.def.samples = 4;
    plain.def = quick.def;
    const int twins[] = {2, 9, 11, 1000};
    for (uint64_t seed = 0; seed < 16; seed++) {
        draw_thicket(&quick, seed, twins[seed % 4], CB_ALPHA_MASK);
        draw_thicket(&plain, seed, twins[seed % 4], CB_ALPHA_OPAQUE);
        assert_same_picture(&quick, &plain);
    }
    studio_close(&quick);
    studio_close(&plain);
}

// Boxes inside boxes, some of them a tie apart, with a few large texels in every way of wrapping.
static void draw_close_up(cb_frame *frame, const studio *s, uint64_t seed, cb_texture *texture) {
    cb_mat4 model = random_rotation(&seed);
    for (int i = 0; i < 5; i++) {
        double growth = 1 + (random_bits(&seed) % 2 ? 0.1 : random_between(&seed, 0, 2e-6));
        model = cb_mat4_mul(model, cb_mat4_scale((cb_vec3){growth, growth, growth}));
        cb_material material = cb_material_default();
        material.texture = texture;
        material.filter = CB_FILTER_NEAREST;
        material.wrap = (cb_wrap)(random_bits(&seed) % 3);
        material.alpha = i == 0 ? CB_ALPHA_OPAQUE : (cb_alpha)(random_bits(&seed) % 3);
        material.uv_scale = (cb_vec2){random_between(&seed, -2, 2), random_between(&seed, 0, 2)};
        material.double_sided = i > 0;
        cb_draw(frame, s->cube, &model, &material);
    }
}

// A tile with many faces is neither pruned nor mapped, and its blended faces are painted as specks,
// though these are all holes.
static void draw_invisible_sheets(cb_frame *frame, const studio *s) {
    cb_mat4 upright = cb_mat4_mul(cb_mat4_rotate((cb_vec3){1, 0, 0}, CB_PI / 2),
                                  cb_mat4_scale((cb_vec3){50, 1, 50}));
    cb_material nothing = unlit((cb_color){0});
    nothing.alpha = CB_ALPHA_MASK;
    for (int i = 0; i < 65; i++) {
        cb_mat4 model = cb_mat4_mul(cb_mat4_translate((cb_vec3){0, 0, -5 - 0.1 * i}), upright);
        cb_draw(frame, s->plane, &model, &nothing);
    }
}

static cb_texture *texture_with_holes(uint64_t *seed) {
    cb_image image = random_image(seed, 2 + (int)(random_bits(seed) % 9), 7, true);
    for (int i = 0; i < image.width * image.height; i++) {
        image.pixels[i].a = random_bits(seed) % 2 ? image.pixels[i].a : 0;
    }
    cb_texture *texture = cb_texture_create(&image, NULL);
    cb_image_destroy(&image);
    return texture;
}

TEST(a_close_up_gives_the_bits_that_it_has_in_a_crowded_tile) {
    studio quick = studio_open(SIDE, SIDE), plain = studio_open(SIDE, SIDE);
    for (uint64_t i = 0, seed = 5; i < 36; i++) {
        const int grid = 1 + (int)i % 4;
        const double distance = i < 24 ? 2.8 + 0.1 * (double)i : (double)i / 2;
        studio_look(&quick, (cb_vec3){0, 0, distance}, (cb_vec3){0, 0, 0}, 35, 0.1, 50);
        quick.def.samples = grid * grid;
        quick.def.background.a = i % 3 ? 255 : 0;
        plain.def = quick.def;
        cb_texture *texture = texture_with_holes(&seed);
        cb_frame *frame = studio_begin(&quick);
        draw_close_up(frame, &quick, i, texture);
        studio_end(&quick, frame);
        frame = studio_begin(&plain);
        draw_close_up(frame, &plain, i, texture);
        draw_invisible_sheets(frame, &plain);
        studio_end(&plain, frame);
        assert_same_picture(&quick, &plain);
        cb_texture_destroy(texture);
    }
    studio_close(&quick);
    studio_close(&plain);
}

// Each texel is a whole number of samples, and the face starts on one, so the side of a border that
// a sample falls on is a matter of rounding.
static void draw_aligned(cb_frame *frame, const studio *s, int round, cb_texture *texture) {
    const cb_image *image = cb_texture_image(texture);
    const double texel = 15 + round % 7, repeats = 1 + round % 5 * 40;
    const cb_vec3 half = {texel * image->width * repeats / 2, texel * image->height / 2, 1};
    const cb_vec3 centre = {SIDE - 0.5 - half.x, half.y + 3.5, 0};
    cb_mat4 model =
        cb_mat4_mul(placed(centre, half), cb_mat4_rotate((cb_vec3){1, 0, 0}, CB_PI / 2));
    cb_material material = unlit(WHITE);
    material.texture = texture;
    material.filter = CB_FILTER_NEAREST;
    material.uv_scale.x = repeats;
    material.alpha = (cb_alpha)(round % 3);
    material.double_sided = true;
    cb_draw(frame, s->plane, &model, &material);
}

TEST(samples_on_a_texels_border_fall_on_the_same_side_in_a_crowded_tile) {
    studio quick = studio_open(SIDE, SIDE), plain = studio_open(SIDE, SIDE);
    studio_use_pixels(&quick);
    plain.def = quick.def;
    uint64_t seed = 9;
    cb_material nothing = unlit((cb_color){0});
    nothing.alpha = CB_ALPHA_MASK;
    const cb_mat4 everywhere = placed((cb_vec3){0, 0, 0}, (cb_vec3){2 * SIDE, 2 * SIDE, 0.5});
    for (int round = 0; round < 35; round++) {
        cb_texture *texture = texture_with_holes(&seed);
        cb_frame *frame = studio_begin(&quick);
        draw_aligned(frame, &quick, round, texture);
        studio_end(&quick, frame);
        frame = studio_begin(&plain);
        draw_aligned(frame, &plain, round, texture);
        for (int i = 0; i < 65; i++) {
            cb_draw(frame, plain.cube, &everywhere, &nothing);
        }
        studio_end(&plain, frame);
        assert_same_picture(&quick, &plain);
        cb_texture_destroy(texture);
    }
    studio_close(&quick);
    studio_close(&plain);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_dense_mesh_gives_the_bits_of_its_triangles_drawn_a_few_at_a_time),
        cmocka_unit_test(drawing_nearest_first_settles_ties_as_drawing_in_order_does),
        cmocka_unit_test(a_close_up_gives_the_bits_that_it_has_in_a_crowded_tile),
        cmocka_unit_test(samples_on_a_texels_border_fall_on_the_same_side_in_a_crowded_tile),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
