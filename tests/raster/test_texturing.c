// Filtering, against a ray caster in doubles that shares no code with the rasterizer.
#include "studio.h"

#include "math/srgb.h"
#include "raster/resources/color.h"

#include <stdlib.h>

// The green channel of one mipmap level, in linear light.
typedef struct level {
    int width, height;
    double at[32][32];
} level;

static double overlap(double low, double high, int texel) {
    return fmax(0, fmin(high, texel + 1) - fmax(low, texel));
}

static level halved(const level *from) {
    level to = {.width = from->width > 1 ? from->width / 2 : 1,
                .height = from->height > 1 ? from->height / 2 : 1};
    double step_x = 1.0 * from->width / to.width, step_y = 1.0 * from->height / to.height;
    for (int i = 0; i < to.width * to.height; i++) {
        for (int j = 0; j < from->width * from->height; j++) {
            int x = i % to.width, y = i / to.width, u = j % from->width, v = j / from->width;
            to.at[y][x] += from->at[v][u] * overlap(x * step_x, (x + 1) * step_x, u) *
                           overlap(y * step_y, (y + 1) * step_y, v) / (step_x * step_y);
        }
    }
    return to;
}

static int wrapped(double texel, int size, cb_wrap wrap) {
    return (int)(wrap == CB_WRAP_REPEAT ? texel - size * floor(texel / size)
                                        : fmin(fmax(texel, 0), size - 1));
}

static double texel_of(const level *of, double x, double y, cb_wrap wrap) {
    return of->at[wrapped(floor(y), of->height, wrap)][wrapped(floor(x), of->width, wrap)];
}

static double bilinear(const level *of, cb_vec2 uv, cb_wrap wrap) {
    double x = uv.x * of->width - 0.5, y = uv.y * of->height - 0.5;
    double s = x - floor(x), t = y - floor(y);
    return (1 - t) * ((1 - s) * texel_of(of, x, y, wrap) + s * texel_of(of, x + 1, y, wrap)) +
           t * ((1 - s) * texel_of(of, x, y + 1, wrap) + s * texel_of(of, x + 1, y + 1, wrap));
}

enum { SIDE = 96, FLOOR = 100, REPEATS = 12, LEVELS = 6 };

// Where the ray through a point of the image meets the floor.
static cb_vec2 uv_at(const studio *s, double x, double y) {
    cb_mat4 to_clip = cb_mat4_mul(s->def.projection, s->def.view);
    cb_viewport viewport = {0, 0, SIDE, SIDE, 0, 1};
    cb_vec3 a, b;
    assert_true(cb_unproject(to_clip, viewport, (cb_vec3){x, y, 0}, &a));
    assert_true(cb_unproject(to_clip, viewport, (cb_vec3){x, y, 1}, &b));
    cb_vec3 hit = cb_vec3_lerp(a, b, a.y / (a.y - b.y));
    return (cb_vec2){(hit.x / FLOOR + 1) / 2 * REPEATS, (hit.z / FLOOR + 1) / 2 * REPEATS};
}

static double expected_at(const studio *s, const level *levels, cb_material m, double x, double y) {
    cb_vec2 uv = uv_at(s, x, y), right = uv_at(s, x + 1e-4, y), down = uv_at(s, x, y + 1e-4);
    int width = levels[0].width, height = levels[0].height;
    if (m.filter == CB_FILTER_NEAREST) {
        return texel_of(levels, uv.x * width, uv.y * height, m.wrap);
    }
    double step = fmax(hypot((right.x - uv.x) * width, (right.y - uv.y) * height),
                       hypot((down.x - uv.x) * width, (down.y - uv.y) * height));
    double detail =
        m.filter == CB_FILTER_TRILINEAR ? fmin(fmax(log2(step * 1e4), 0), LEVELS - 1.001) : 0;
    int fine = (int)detail;
    return (fine + 1 - detail) * bilinear(&levels[fine], uv, m.wrap) +
           (detail - fine) * bilinear(&levels[fine + 1], uv, m.wrap);
}

static void check_floor(const cb_image *image, const level *levels) {
    studio s = studio_open(SIDE, SIDE);
    cb_texture *texture = cb_texture_create(image, NULL);
    studio_look(&s, (cb_vec3){-97, 6, -96}, (cb_vec3){-88, 0, -90}, 45, 0.5, 1000);
    for (int i = 0; i < 6; i++) {
        cb_material m = unlit(WHITE);
        m.texture = texture;
        m.filter = (cb_filter)(i % 3);
        m.wrap = (cb_wrap)(i / 3);
        m.uv_scale = (cb_vec2){REPEATS, REPEATS};
        studio_draw_one(&s, s.plane, cb_mat4_scale((cb_vec3){FLOOR, 1, FLOOR}), m);
        int wrong = 0;
        for (int y = 0; y < SIDE; y += 2) {
            for (int x = 0; x < SIDE; x += 2) {
                int expected = level_of(expected_at(&s, levels, m, x + 0.5, y + 0.5));
                wrong += abs(pixel_at(&s.image, x, y).g - expected) > 1;
            }
        }
        // A sample within rounding of a texel's border may fall either way.
        assert_in_range(wrong, 0, m.filter == CB_FILTER_NEAREST ? 2 : 0);
    }
    cb_texture_destroy(texture);
    studio_close(&s);
}

TEST(every_filter_and_wrap_agrees_with_a_ray_caster) {
    const int sizes[][2] = {{32, 32}, {31, 13}, {1, 7}, {1, 1}};
    uint64_t seed = 1;
    for (int i = 0; i < 4; i++) {
        cb_image image = random_image(&seed, sizes[i][0], sizes[i][1], true); // alpha is ignored
        level levels[LEVELS] = {{.width = image.width, .height = image.height}};
        for (int j = 0; j < image.width * image.height; j++) {
            levels[0].at[j / image.width][j % image.width] =
                cb_srgb_to_linear(image.pixels[j].g / 255.0);
        }
        for (int j = 1; j < LEVELS; j++) {
            levels[j] = halved(&levels[j - 1]);
        }
        check_floor(&image, levels);
        cb_image_destroy(&image);
    }
}

TEST(the_srgb_table_is_the_srgb_curve) {
    for (int i = 0; i < 256; i++) {
        assert_true(cb_linear_of_byte[i] == (float)cb_srgb_to_linear(i / 255.0));
    }
}

// The cube's +Z side fills the picture.
static void show_texture(studio *s, const cb_image *image, cb_material material) {
    cb_texture *texture = cb_texture_create(image, NULL);
    material.texture = texture;
    material.double_sided = false;
    assert_true(cb_orthographic(2, 1, -2, 2, &s->def.projection, NULL));
    studio_draw_one(s, s->cube, cb_mat4_identity(), material);
    cb_texture_destroy(texture);
}

TEST(a_texel_a_pixel_comes_back_unchanged) {
    studio s = studio_open(64, 64);
    uint64_t seed = 2;
    cb_image image = random_image(&seed, 64, 64, false);
    for (int filter = CB_FILTER_NEAREST; filter <= CB_FILTER_TRILINEAR; filter++) {
        cb_material material = unlit(WHITE);
        material.filter = (cb_filter)filter;
        show_texture(&s, &image, material);
        assert_memory_equal(s.image.pixels, image.pixels, sizeof(cb_color[64][64]));
    }
    cb_image_destroy(&image);
    studio_close(&s);
}

TEST(colour_under_zero_alpha_does_not_bleed) {
    studio s = studio_open(64, 4);
    s.def.background = (cb_color){0};
    cb_image image = {2, 1, (cb_color[]){RED, {0, 255, 0, 0}}};
    for (int alpha = CB_ALPHA_MASK; alpha <= CB_ALPHA_BLEND; alpha++) {
        cb_material material = unlit(WHITE);
        material.alpha = (cb_alpha)alpha;
        material.wrap = CB_WRAP_CLAMP;
        show_texture(&s, &image, material);
        for (int x = 0; x < 48; x++) {
            double share = fmin(1, (48 - (x + 0.5)) / 32);
            int expected = alpha == CB_ALPHA_BLEND ? (int)lround(255 * share)
                           : share < 0.5           ? 0
                                                   : 255;
            cb_color red = {expected ? 255 : 0, 0, 0, (uint8_t)expected};
            assert_int_equal(color_distance(pixel_at(&s.image, x, 1), red), 0);
        }
    }
    studio_close(&s);
}

TEST(a_face_reads_only_its_own_rectangle_of_an_atlas) {
    cb_color texels[5][7];
    for (int i = 0; i < 35; i++) {
        texels[i / 7][i % 7] = i % 7 >= 2 && i % 7 < 5 && i / 7 >= 1 && i / 7 < 3 ? GREEN : RED;
    }
    cb_mesh_def def = {
        .vertex_count = 4,
        .positions = (cb_vec3[]){{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}},
        .uvs = (cb_vec2[]){{2 / 7.0, 0.6}, {5 / 7.0, 0.6}, {5 / 7.0, 0.2}, {2 / 7.0, 0.2}},
        .triangle_count = 2,
        .triangles = (uint32_t[]){0, 1, 2, 0, 2, 3}};
    cb_mesh *quad = cb_mesh_create(&def, NULL);
    cb_texture *atlas = cb_texture_create(&(cb_image){7, 5, texels[0]}, NULL);
    studio s = studio_open(48, 48);
    studio_look(&s, (cb_vec3){0, 0, 4}, (cb_vec3){0, 0, 0}, 45, 1, 10);
    s.def.background = GREEN;
    s.def.samples = 16;
    uint64_t seed = 3;
    for (int i = 0; i < 100; i++) {
        cb_material material = unlit(WHITE);
        material.texture = atlas;
        material.wrap = CB_WRAP_FACE;
        material.filter = i % 2 ? CB_FILTER_NEAREST : CB_FILTER_BILINEAR;
        studio_draw_one(&s, quad, random_rotation(&seed), material);
        assert_int_equal(count_color(&s.image, GREEN), 48 * 48);
    }
    studio_close(&s);
    cb_texture_destroy(atlas);
    cb_mesh_destroy(quad);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_filter_and_wrap_agrees_with_a_ray_caster),
        cmocka_unit_test(the_srgb_table_is_the_srgb_curve),
        cmocka_unit_test(a_texel_a_pixel_comes_back_unchanged),
        cmocka_unit_test(colour_under_zero_alpha_does_not_bleed),
        cmocka_unit_test(a_face_reads_only_its_own_rectangle_of_an_atlas),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
