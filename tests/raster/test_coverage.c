// Which samples a face gets: no cracks, no doubles, and nothing lost to clipping.
#include "studio.h"

#include <stdlib.h>

static const cb_vec3 origin = {0, 0, 0};

TEST(a_camera_inside_a_cube_sees_no_background) {
    studio s = studio_open(67, 45);
    uint64_t seed = 1;
    for (int i = 0; i < 400; i++) {
        int grid = 1 + i % 4;
        s.def.samples = grid * grid;
        cb_vec3 eye = random_vector(&seed, 0.4);
        studio_look(&s, eye, random_vector(&seed, 9), 20 + i % 14 * 10, 0.01, 100);
        cb_mat4 model =
            cb_mat4_mul(random_rotation(&seed), placed(origin, (cb_vec3){1, 2, 1 + i % 40}));
        studio_draw_one(&s, s.cube, model, unlit(WHITE));
        assert_int_equal(count_color(&s.image, WHITE), 67 * 45);
    }
    studio_close(&s);
}

// Spokes of every length, so that small, large and clipped triangles share edges.
static cb_mesh *random_fan(uint64_t *seed, cb_vec3 hub) {
    enum { SPOKES = 23 };
    cb_vec3 rim[SPOKES], corners[SPOKES][3];
    for (int i = 0; i < SPOKES; i++) {
        double angle = (i + random_between(seed, 0, 0.9)) * 2 * CB_PI / SPOKES;
        double length = 48 * pow(10, random_bits(seed) % 3 ? 0 : random_between(seed, 0, 4));
        rim[i] = (cb_vec3){hub.x + length * cos(angle), hub.y + length * sin(angle), 0};
    }
    for (int i = 0; i < SPOKES; i++) {
        corners[i][0] = hub;
        corners[i][1] = rim[i];
        corners[i][2] = rim[(i + 1) % SPOKES];
    }
    return triangle_soup(corners[0], SPOKES);
}

TEST(a_half_transparent_fan_has_one_colour) {
    studio s = studio_open(40, 40);
    studio_use_pixels(&s);
    uint64_t seed = 2;
    uint8_t grey = (uint8_t)level_of(128 / 255.0);
    for (int i = 0; i < 200; i++) {
        cb_vec3 hub = {20.5, 20.5, 0}; // on a sample itself, every fourth time
        hub.x += i % 4 ? random_between(&seed, -3, 3) : 0;
        hub.y += i % 4 ? random_between(&seed, -3, 3) : 0;
        cb_mesh *fan = random_fan(&seed, hub);
        s.def.samples = i % 2 ? 9 : 1;
        studio_draw_one(&s, fan, cb_mat4_identity(), unlit((cb_color){255, 255, 255, 128}));
        assert_int_equal(count_color(&s.image, (cb_color){grey, grey, grey, 255}), 40 * 40);
        cb_mesh_destroy(fan);
    }
    studio_close(&s);
}

// The plane, stood up to fill a rectangle of pixels.
static cb_mat4 rectangle(double left, double top, double right, double bottom) {
    return cb_mat4_from_basis((cb_vec3){(right - left) / 2, 0, 0}, (cb_vec3){0, 0, 1},
                              (cb_vec3){0, (bottom - top) / 2, 0},
                              (cb_vec3){(left + right) / 2, (top + bottom) / 2, 0});
}

TEST(samples_on_an_edge_go_to_the_top_and_left) {
    studio s = studio_open(256, 8);
    studio_use_pixels(&s);
    for (int right = 5; right < 256; right += 200) { // a small face, then a large one
        studio_draw_one(&s, s.plane, rectangle(2.5, 1.5, right + 0.5, 4.5), unlit(WHITE));
        for (int i = 0; i < 256 * 8; i++) {
            bool inside = i % 256 >= 2 && i % 256 < right && i / 256 >= 1 && i / 256 < 4;
            assert_int_equal(s.image.pixels[i].r, inside ? 255 : 0);
        }
    }
    studio_close(&s);
}

TEST(a_pixel_is_the_mean_of_its_samples_in_linear_light) {
    studio s = studio_open(1, 1);
    studio_use_pixels(&s);
    for (int grid = 1; grid <= 8; grid++) {
        for (int i = 0; i < grid * grid; i++) {
            int across = 1 + i % grid, down = 1 + i / grid;
            s.def.samples = grid * grid;
            studio_draw_one(&s, s.plane, rectangle(0, 0, 1.0 * across / grid, 1.0 * down / grid),
                            unlit(WHITE));
            assert_int_equal(s.image.pixels[0].g, level_of(1.0 * across * down / (grid * grid)));
        }
    }
    studio_close(&s);
}

TEST(a_floor_that_runs_behind_the_eye_reaches_the_bottom_row) {
    studio s = studio_open(64, 48);
    studio_look(&s, (cb_vec3){0, 1, 0}, (cb_vec3){0, 1, -1}, 60, 1, 100);
    const double ends[] = {50, 0, -1}; // behind the eye, at w = 0, and on the near plane
    for (int i = 0; i < 3; i++) {
        cb_vec3 corners[] = {{-500, 0, ends[i]}, {500, 0, ends[i]}, {0, 0, -90}};
        cb_mesh *floor = triangle_soup(corners, 1);
        studio_draw_one(&s, floor, cb_mat4_identity(), unlit(WHITE));
        for (int x = 0; x < 64; x++) {
            assert_int_equal(pixel_at(&s.image, x, 47).r, 255);
            assert_int_equal(pixel_at(&s.image, x, 23).r, 0);
        }
        cb_mesh_destroy(floor);
    }
    studio_close(&s);
}

TEST(a_render_matches_the_same_crop_of_a_wider_one) {
    studio wide = studio_open(300, 200), crop = studio_open(100, 80);
    uint64_t seed = 3;
    cb_material material = cb_material_default();
    cb_texture *texture = random_texture(&seed, 16, 16, false);
    material.texture = texture;
    studio_look(&wide, (cb_vec3){2, 1.5, 2.5}, origin, 50, 0.1, 100);
    wide.def.samples = 4;
    crop.def = wide.def;
    crop.def.viewport = (cb_rect){-120, -70, 300, 200};
    studio_draw_one(&wide, wide.cube, cb_mat4_identity(), material);
    studio_draw_one(&crop, crop.cube, cb_mat4_identity(), material);
    for (int i = 0; i < 100 * 80; i++) {
        cb_color expected = pixel_at(&wide.image, 120 + i % 100, 70 + i / 100);
        assert_in_range(color_distance(crop.image.pixels[i], expected), 0, 1);
    }
    cb_texture_destroy(texture);
    studio_close(&wide);
    studio_close(&crop);
}

TEST(nothing_is_drawn_outside_the_viewport) {
    studio s = studio_open(50, 40);
    s.def.viewport = (cb_rect){7, 30, 21, 100};
    s.def.samples = 9;
    studio_draw_one(&s, s.plane, rectangle(-9, -9, 9, 9), unlit(WHITE));
    assert_int_equal(count_color(&s.image, WHITE), 21 * 10);
    assert_int_equal(count_color(&s.image, BLACK), 50 * 40 - 21 * 10);
    assert_int_equal(pixel_at(&s.image, 7, 30).r, 255);
    studio_close(&s);
}

// AddressSanitizer watches the borders.
TEST(odd_sizes_are_filled_exactly) {
    const int sizes[][3] = {{1, 1, 8}, {3, 5, 8}, {641, 479, 3}, {16384, 1, 8}, {1, 16384, 2}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++) {
        int width = sizes[i][0], height = sizes[i][1];
        studio s = studio_open(width, height);
        studio_use_pixels(&s);
        for (int grid = 1; grid <= sizes[i][2]; grid++) {
            s.def.samples = grid * grid;
            double beyond = grid % 2 ? 0 : 1e6;
            studio_draw_one(&s, s.plane,
                            rectangle(-beyond, -beyond, width + beyond, height + beyond),
                            unlit(RED));
            assert_int_equal(count_color(&s.image, RED), width * height);
            studio_draw_one(&s, s.plane, rectangle(width, -1e5, 1e6, 1e5), unlit(RED));
            assert_int_equal(count_color(&s.image, BLACK), width * height);
        }
        studio_close(&s);
    }
}

TEST(back_faces_are_culled_and_mirrored_things_stay) {
    studio s = studio_open(16, 16);
    cb_material front_only = unlit(WHITE);
    front_only.double_sided = false;
    for (int i = 0; i < 4; i++) {
        bool above = i % 2, mirrored = i / 2;
        studio_look(&s, (cb_vec3){0, above ? 3 : -3, 1}, origin, 40, 1, 10);
        studio_draw_one(&s, s.plane, cb_mat4_scale((cb_vec3){mirrored ? -1 : 1, 1, 1}), front_only);
        assert_int_equal(pixel_at(&s.image, 8, 8).r, above ? 255 : 0);
    }
    studio_close(&s);
}

TEST(in_one_plane_the_earlier_face_wins_unless_biased) {
    studio s = studio_open(80, 60);
    uint64_t seed = 4;
    for (int i = 0; i < 100; i++) {
        cb_vec3 eye = random_vector(&seed, 20);
        studio_look(&s, (cb_vec3){eye.x, 12 + eye.y / 2, eye.z}, origin, 40, 1, 4000);
        cb_material first = unlit(RED), second = unlit(GREEN);
        second.depth_bias = i % 2;
        cb_mat4 tilt = i % 2 ? cb_mat4_rotate(random_vector(&seed, 1), 0.1) : cb_mat4_identity();
        cb_mat4 floor = cb_mat4_mul(tilt, placed(origin, (cb_vec3){9, 1, 9}));
        cb_mat4 rug = cb_mat4_mul(tilt, placed((cb_vec3){0.3, 0, 0.7}, (cb_vec3){3.3, 1, 2.1}));
        studio_draw_one(&s, s.plane, rug, second);
        int whole_rug = count_color(&s.image, GREEN);
        cb_frame *frame = studio_begin(&s);
        cb_draw(frame, s.plane, &floor, &first);
        cb_draw(frame, s.plane, &rug, &second);
        studio_end(&s, frame);
        assert_int_equal(count_color(&s.image, GREEN), i % 2 ? whole_rug : 0);
    }
    studio_close(&s);
}

TEST(a_scene_far_from_the_origin_looks_the_same) {
    studio near = studio_open(64, 64), far = studio_open(64, 64);
    cb_vec3 away = {0x1p24, -0x1p23, 0x1p25}, eye = {3, 2, 4};
    studio_look(&near, eye, origin, 40, 1, 100);
    studio_look(&far, cb_vec3_add(eye, away), away, 40, 1, 100);
    studio_draw_one(&near, near.cube, cb_mat4_identity(), cb_material_default());
    studio_draw_one(&far, far.cube, cb_mat4_translate(away), cb_material_default());
    assert_memory_equal(near.image.pixels, far.image.pixels, sizeof(cb_color[64][64]));
    studio_close(&near);
    studio_close(&far);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_camera_inside_a_cube_sees_no_background),
        cmocka_unit_test(a_half_transparent_fan_has_one_colour),
        cmocka_unit_test(samples_on_an_edge_go_to_the_top_and_left),
        cmocka_unit_test(a_pixel_is_the_mean_of_its_samples_in_linear_light),
        cmocka_unit_test(a_floor_that_runs_behind_the_eye_reaches_the_bottom_row),
        cmocka_unit_test(a_render_matches_the_same_crop_of_a_wider_one),
        cmocka_unit_test(nothing_is_drawn_outside_the_viewport),
        cmocka_unit_test(odd_sizes_are_filled_exactly),
        cmocka_unit_test(back_faces_are_culled_and_mirrored_things_stay),
        cmocka_unit_test(in_one_plane_the_earlier_face_wins_unless_biased),
        cmocka_unit_test(a_scene_far_from_the_origin_looks_the_same),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
