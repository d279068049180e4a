// What a surface adds to a material: vertex colours, wrapping by axis, and textures that hold only
// what is sampled. The expected values are worked out in doubles.
#include "studio.h"

#include "math/srgb.h"

#include <stdlib.h>

enum { SIDE = 64 };

static cb_surface unlit_surface(void) {
    cb_material material = unlit(WHITE);
    return cb_surface_of(&material);
}

static void draw_surface(studio *s, const cb_mesh *mesh, const cb_surface *surface) {
    cb_mat4 identity = cb_mat4_identity();
    cb_frame *frame = studio_begin(s);
    cb_draw_surface(frame, mesh, NULL, &identity, surface);
    studio_end(s, frame);
}

// It fills a studio that uses pixels. Its u and v run from `low` to `high`.
static cb_mesh *sheet(float low, float high, const float *colors) {
    cb_mesh_data data = {.vertex_count = 4,
                         .positions = (float[]){0, 0, 0, SIDE, 0, 0, SIDE, SIDE, 0, 0, SIDE, 0},
                         .uvs = (float[]){low, low, high, low, high, high, low, high},
                         .colors = colors,
                         .triangle_count = 2,
                         .triangles = (uint32_t[]){0, 1, 2, 0, 2, 3}};
    return cb_mesh_build(&data, NULL, NULL);
}

// ---- Wrapping ----

// OpenGL's rules, on a texel's number.
static int wrapped(int texel, int size, cb_tiling wrap) {
    int period = wrap == CB_TILING_MIRROR ? 2 * size : size;
    if (wrap == CB_TILING_CLAMP) {
        return texel < 0 ? 0 : texel < size ? texel : size - 1;
    }
    texel = (texel % period + period) % period;
    return texel < size ? texel : period - 1 - texel;
}

static double green_at(const cb_surface *surface, double x, double y) {
    const cb_image *image = cb_texture_image(surface->texture);
    return cb_srgb_to_linear(pixel_at(image, wrapped((int)floor(x), image->width, surface->wrap[0]),
                                      wrapped((int)floor(y), image->height, surface->wrap[1]))
                                 .g /
                             255.0);
}

static double filtered_green(const cb_surface *surface, double x, double y) {
    if (surface->filter == CB_FILTER_NEAREST) {
        return green_at(surface, x, y);
    }
    double sum = 0, s = x - 0.5 - floor(x - 0.5), t = y - 0.5 - floor(y - 0.5);
    for (int i = 0; i < 4; i++) {
        sum += green_at(surface, x - 0.5 + (i & 1), y - 0.5 + (i >> 1)) * (i & 1 ? s : 1 - s) *
               (i >> 1 ? t : 1 - t);
    }
    return sum;
}

TEST(each_axis_wraps_in_its_own_way) {
    const cb_tiling wraps[] = {CB_TILING_REPEAT, CB_TILING_CLAMP, CB_TILING_MIRROR};
    uint64_t seed = 1;
    studio s = studio_open(SIDE, SIDE);
    studio_use_pixels(&s);
    cb_mesh *mesh = sheet(-2, 2, NULL);
    cb_texture *texture = random_texture(&seed, 5, 3, true);
    for (int i = 0; i < 27; i++) {
        cb_surface surface = unlit_surface();
        surface.texture = texture;
        surface.filter = (cb_filter)(i / 9);
        surface.wrap[0] = wraps[i % 3];
        surface.wrap[1] = wraps[i / 3 % 3];
        draw_surface(&s, mesh, &surface);
        for (int k = 0; k < SIDE * SIDE; k += 3) {
            int x = k % SIDE, y = k / SIDE;
            cb_vec2 uv = {4 * (x + 0.5) / SIDE - 2, 4 * (y + 0.5) / SIDE - 2};
            assert_near(s.image.pixels[k].g, level_of(filtered_green(&surface, 5 * uv.x, 3 * uv.y)),
                        1);
            cb_color texel =
                pixel_at(cb_texture_image(texture), wrapped((int)floor(5 * uv.x), 5, wraps[i % 3]),
                         wrapped((int)floor(3 * uv.y), 3, wraps[i / 3 % 3]));
            assert_near(cb_surface_alpha_at(&surface, uv), texel.a / 255.0, 1e-9);
        }
    }
    cb_texture_destroy(texture);
    cb_mesh_destroy(mesh);
    studio_close(&s);
}

// ---- Vertex colours ----

TEST(vertex_colors_are_interpolated_with_perspective) {
    studio s = studio_open(SIDE, SIDE);
    studio_look(&s, (cb_vec3){0, 2, 0}, (cb_vec3){0, 0, -4}, 30, 0.5, 100);
    // Red grows with x and green with z. A corner behind the eye makes it a clipped face.
    cb_mesh_data data = {.vertex_count = 3,
                         .positions = (float[]){-20, 0, 5, 20, 0, 5, 0, 0, -35},
                         .colors = (float[]){0, 1, 1, 1, 1, 1, 1, 1, 0.5f, 0, 1, 1},
                         .triangle_count = 1,
                         .triangles = (uint32_t[]){0, 1, 2}};
    cb_mesh *mesh = cb_mesh_build(&data, NULL, NULL);
    cb_surface surface = unlit_surface();
    surface.vertex_colors = true;
    surface.color[2] = 0.123f;
    draw_surface(&s, mesh, &surface);
    cb_mat4 to_clip = cb_mat4_mul(s.def.projection, s.def.view);
    for (int k = 0; k < SIDE * SIDE; k += 7) {
        int x = k % SIDE, y = k / SIDE;
        cb_vec3 a = {0}, b = {0};
        cb_viewport viewport = {0, 0, SIDE, SIDE, 0, 1};
        assert_true(cb_unproject(to_clip, viewport, (cb_vec3){x + 0.5, y + 0.5, 0}, &a) &&
                    cb_unproject(to_clip, viewport, (cb_vec3){x + 0.5, y + 0.5, 1}, &b));
        cb_vec3 hit = cb_vec3_lerp(a, b, a.y / (a.y - b.y));
        assert_near(s.image.pixels[k].r, level_of((hit.x + 20) / 40), 1);
        assert_near(s.image.pixels[k].g, level_of((hit.z + 35) / 40), 1);
        assert_int_equal(s.image.pixels[k].b, level_of(0.123));
    }
    cb_mesh_destroy(mesh);
    studio_close(&s);
}

TEST(vertex_alpha_is_ignored_cuts_or_blends) {
    studio s = studio_open(SIDE, SIDE);
    studio_use_pixels(&s);
    cb_mesh *mesh = sheet(0, 1, (float[]){1, 1, 1, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0});
    cb_texture *texture =
        cb_texture_create(&(cb_image){1, 1, &(cb_color){255, 255, 255, 204}}, NULL);
    for (int i = 0; i < 9; i++) {
        cb_surface surface = unlit_surface();
        surface.vertex_colors = true;
        surface.alpha = (cb_alpha)(i % 3);
        surface.texture = i / 3 ? texture : NULL;
        surface.filter = i / 3 == 1 ? CB_FILTER_NEAREST : CB_FILTER_BILINEAR;
        draw_surface(&s, mesh, &surface);
        for (int x = 0; x < SIDE; x++) {
            double alpha = (x + 0.5) / SIDE * (surface.texture ? 0.8 : 1);
            const double by_mode[] = {1, alpha >= 0.5, alpha};
            assert_near(pixel_at(&s.image, x, 20).g, level_of(by_mode[i % 3]), 1);
        }
    }
    cb_texture_destroy(texture);
    cb_mesh_destroy(mesh);
    studio_close(&s);
}

// ---- Lean textures ----

static size_t bytes_added(cb_texture *texture, cb_filter filter, cb_alpha alpha) {
    cb_budget budget = {0};
    assert_true(cb_texture_prepare(texture, &(cb_surface){.filter = filter, .alpha = alpha},
                                   &budget, NULL));
    return budget.used;
}

TEST(a_texture_grows_only_by_what_a_surface_samples) {
    uint64_t seed = 2;
    cb_image image = random_image(&seed, 400, 400, true);
    cb_texture *texture = cb_texture_adopt(&image, NULL, NULL);
    assert_null(image.pixels);
    assert_near(bytes_added(texture, CB_FILTER_NEAREST, CB_ALPHA_BLEND) / 16e4, 8, 0.2);
    assert_int_equal(bytes_added(texture, CB_FILTER_BILINEAR, CB_ALPHA_OPAQUE), 0);
    assert_near(bytes_added(texture, CB_FILTER_TRILINEAR, CB_ALPHA_OPAQUE) / 16e4, 8 / 3.0, 0.2);
    cb_error error;
    cb_surface glass = {.filter = CB_FILTER_TRILINEAR, .alpha = CB_ALPHA_BLEND};
    assert_false(cb_texture_prepare(texture, &glass, &(cb_budget){.limit = 1 << 20}, &error));
    assert_int_equal(error.status, CB_ERROR_LIMIT);
    assert_near(bytes_added(texture, glass.filter, glass.alpha) / 16e4, 8 * 4 / 3.0, 0.3);
    cb_texture_destroy(texture);
}

static cb_image picture_with(studio *s, const cb_mesh *mesh, const cb_surface *surface) {
    draw_surface(s, mesh, surface);
    cb_image taken = s->image;
    assert_true(cb_image_create(&s->image, SIDE, SIDE, NULL));
    return taken;
}

// The last size is huge, so that `nearest` reads its 8-bit pixels.
TEST(a_lean_texture_draws_as_a_full_one_does) {
    const int sizes[][3] = {{8, 8, 9}, {301, 150, 9}, {2049, 2048, 3}};
    uint64_t seed = 3;
    studio s = studio_open(SIDE, SIDE);
    studio_use_pixels(&s);
    cb_mesh *mesh = sheet(-0.3f, 1.2f, NULL);
    for (int i = 0; i < 3; i++) {
        cb_image image = random_image(&seed, sizes[i][0], sizes[i][1], true);
        cb_texture *full = cb_texture_create(&image, NULL);
        cb_texture *lean = cb_texture_adopt(&image, NULL, NULL);
        for (int mode = 0; mode < sizes[i][2]; mode++) {
            cb_surface surface = unlit_surface();
            surface.filter = (cb_filter)(mode / 3);
            surface.alpha = (cb_alpha)(mode % 3);
            size_t added = bytes_added(lean, surface.filter, surface.alpha);
            assert_true(i < 2 || added == 0);
            surface.texture = full;
            cb_image expected = picture_with(&s, mesh, &surface);
            surface.texture = lean;
            draw_surface(&s, mesh, &surface);
            assert_memory_equal(s.image.pixels, expected.pixels, sizeof(cb_color[SIDE][SIDE]));
            cb_image_destroy(&expected);
        }
        cb_texture_destroy(full);
        cb_texture_destroy(lean);
    }
    cb_mesh_destroy(mesh);
    studio_close(&s);
}

TEST(a_flipbook_shows_each_frame_for_its_time_and_loops) {
    cb_surface frames[3] = {{.frame_count = 3, .frame_seconds = 0.1}};
    const double times[] = {0, 0.099, 0.1, 0.2, 0.3, 0.7, -0.05, -0.3, 1e5 + 0.05, NAN};
    const int expected[] = {0, 0, 1, 2, 0, 1, 2, 0, 1, 0};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++) {
        assert_ptr_equal(cb_flipbook_frame(frames, times[i]), &frames[expected[i]]);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_axis_wraps_in_its_own_way),
        cmocka_unit_test(vertex_colors_are_interpolated_with_perspective),
        cmocka_unit_test(vertex_alpha_is_ignored_cuts_or_blends),
        cmocka_unit_test(a_texture_grows_only_by_what_a_surface_samples),
        cmocka_unit_test(a_lean_texture_draws_as_a_full_one_does),
        cmocka_unit_test(a_flipbook_shows_each_frame_for_its_time_and_loops),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
