#include "person/booth.h"

#include "base/array.h"

#include <cubist/png.h>

#include <glob.h>
#include <stdio.h>
#include <string.h>

#define RED 0xff0000ffu
#define GREEN 0x00ff00ffu
#define BLACK 0x000000ffu
#define WHITE 0xffffffffu

static const cb_vec3 front = {0, 0, 1};

// Destroys the skin.
static uint32_t color_from_front(cb_image skin, cb_arms arms, double x, double y) {
    booth b = booth_open(&skin, arms);
    booth_shoot(&b, front);
    uint32_t color = booth_color_at(&b, x, y);
    booth_close(&b);
    cb_image_destroy(&skin);
    return color;
}

static cb_image green_skin(int width, int height, int arm_width, uint32_t elsewhere) {
    cb_image skin = plain_skin(width, height, elsewhere);
    paint_base(&skin, arm_width, GREEN);
    return skin;
}

// Each texel's colour is its own position.
static cb_image numbered_skin(int width, int height) {
    cb_image skin = green_skin(width, height, 4, 0);
    for (int i = 0; i < width * height; i++) {
        skin.pixels[i].r = (uint8_t)(i % width);
        skin.pixels[i].g = (uint8_t)(i / width);
    }
    return skin;
}

TEST(at_rest_the_front_shows_each_texel_in_its_place) {
    static const struct {
        int x, top, u, v, width, height;
    } fronts[] = {{-4, 32, 8, 8, 8, 8},   {-4, 24, 20, 20, 8, 12}, {-8, 24, 44, 20, 4, 12},
                  {4, 24, 36, 52, 4, 12}, {-4, 12, 4, 20, 4, 12},  {0, 12, 20, 52, 4, 12}};
    for (int scale = 1; scale <= 4; scale *= 2) {
        cb_image skin = numbered_skin(64 * scale, 64 * scale);
        booth b = booth_open(&skin, CB_ARMS_AUTO);
        booth_shoot(&b, front);
        for (size_t f = 0; f < CB_COUNT(fronts); f++) {
            for (int i = 0; i < fronts[f].width * fronts[f].height * 16; i++) {
                int x = i % (fronts[f].width * 4), y = i / (fronts[f].width * 4);
                cb_color texel = {(uint8_t)((fronts[f].u * 4 + x) * scale / 4),
                                  (uint8_t)((fronts[f].v * 4 + y) * scale / 4), 0, 255};
                assert_int_equal(
                    booth_color_at(&b, fronts[f].x + (x + 0.5) / 4, fronts[f].top - (y + 0.5) / 4),
                    packed(texel));
            }
        }
        booth_close(&b);
        cb_image_destroy(&skin);
    }
}

TEST(a_legacy_skin_mirrors_its_right_limbs) {
    static const cb_vec3 views[] = {{1, 0.3, 0.6}, {0.8, -0.9, -1}, {0.3, 2, 1}};
    cb_image skin = numbered_skin(128, 64);
    paint_box(&skin, 0, 0, 8, 8, 8, GREEN);
    paint_box(&skin, 16, 16, 8, 12, 4, GREEN);
    booth left = booth_open(&skin, CB_ARMS_AUTO), right = booth_open(&skin, CB_ARMS_AUTO);
    for (size_t v = 0; v < CB_COUNT(views); v++) {
        booth_shoot(&left, views[v]);
        booth_shoot(&right, (cb_vec3){-views[v].x, views[v].y, views[v].z});
        int different = 0;
        for (int i = 0; i < PHOTO_SIDE * PHOTO_SIDE; i++) {
            int flipped = i - i % PHOTO_SIDE + PHOTO_SIDE - 1 - i % PHOTO_SIDE;
            different += packed(left.photo.pixels[i]) != packed(right.photo.pixels[flipped]);
        }
        assert_in_range(different, 0, 30); // samples on the very edge of a texel
    }
    booth_close(&left);
    booth_close(&right);
    cb_image_destroy(&skin);
}

TEST(slim_arms_are_detected_and_can_be_overridden) {
    static const uint32_t unpainted[] = {0, 0x123456feu, BLACK, WHITE};
    for (size_t i = 0; i < CB_COUNT(unpainted); i++) {
        cb_image skin = green_skin(128, 128, 3, 0);
        paint_base(&skin, 4, unpainted[i]);
        paint_base(&skin, 3, GREEN);
        assert_int_equal(color_from_front(skin, CB_ARMS_AUTO, 7.5, 15), 0);
    }
    assert_int_equal(color_from_front(green_skin(64, 64, 3, 0), CB_ARMS_AUTO, -4.1, 15), GREEN);
    assert_int_equal(color_from_front(green_skin(64, 64, 3, RED), CB_ARMS_AUTO, 7.5, 15), GREEN);
    assert_int_equal(color_from_front(green_skin(64, 64, 3, 0), CB_ARMS_CLASSIC, 7.5, 15), GREEN);
    assert_int_equal(color_from_front(green_skin(64, 64, 4, 0), CB_ARMS_SLIM, -7.5, 15), 0);
    assert_int_equal(color_from_front(green_skin(64, 32, 3, 0), CB_ARMS_AUTO, 7.5, 15), GREEN);
}

TEST(holes_and_doodles_do_not_change_the_arms) {
    for (int width = 64; width <= 192; width += 128) {
        for (int rows = 1; rows <= 12; rows += 11) {
            cb_image classic = green_skin(width, width, 4, 0),
                     slim = green_skin(width, width, 3, 0);
            paint_rect(&classic, (cb_rect){54, 20, 2, rows}, 0);
            paint_rect(&slim, (cb_rect){46, 52, 2, rows}, RED);
            assert_int_equal(color_from_front(classic, CB_ARMS_AUTO, 7.5, 15), GREEN);
            assert_int_equal(color_from_front(slim, CB_ARMS_AUTO, 7.5, 15), 0);
        }
    }
}

static uint32_t face_under_a_red_hat(int height, uint32_t spare_texel) {
    cb_image skin = green_skin(64, height, 4, RED);
    paint_rect(&skin, (cb_rect){63, 31, 1, 1}, spare_texel);
    return color_from_front(skin, CB_ARMS_AUTO, 0.5, 28);
}

TEST(a_solid_overlay_is_left_off) {
    assert_int_equal(face_under_a_red_hat(32, 128), GREEN);
    assert_int_equal(face_under_a_red_hat(32, 127), RED);
    assert_int_equal(face_under_a_red_hat(64, 255), GREEN);
    assert_int_equal(face_under_a_red_hat(64, 254), RED);
}

TEST(the_base_is_opaque_and_the_overlay_blends_in_linear_light) {
    cb_image skin = plain_skin(64, 64, 0);
    paint_base(&skin, 4, 0x00ff0000u);
    assert_int_equal(color_from_front(skin, CB_ARMS_AUTO, 0.5, 28), GREEN);
    skin = green_skin(64, 64, 4, 0);
    paint_rect(&skin, (cb_rect){40, 8, 8, 8}, 0xff000033u);
    // A fifth and four fifths of the light are 124 and 231 in sRGB.
    assert_int_equal(color_from_front(skin, CB_ARMS_AUTO, 0.5, 28), 0x7ce700ffu);
}

TEST(an_empty_overlay_adds_no_faces) {
    cb_image clear = green_skin(64, 64, 4, 0), solid = green_skin(64, 64, 4, RED);
    booth a = booth_open(&clear, CB_ARMS_AUTO), b = booth_open(&solid, CB_ARMS_AUTO);
    assert_int_equal(a.figure->model->node_count, 14);
    assert_int_equal(a.figure->model->totals.faces, b.figure->model->totals.faces);
    booth_close(&a);
    booth_close(&b);
    cb_image_destroy(&clear);
    cb_image_destroy(&solid);
}

TEST(other_shapes_are_refused_with_the_sizes) {
    static const int sizes[][2] = {{32, 32}, {64, 48}, {64, 128}, {96, 96}, {65, 65}, {1, 1}};
    cb_scene *scene = cb_scene_create(NULL);
    for (size_t i = 0; i < CB_COUNT(sizes); i++) {
        cb_image skin = plain_skin(sizes[i][0], sizes[i][1], GREEN);
        cb_error error;
        char size[32];
        snprintf(size, sizeof size, "%dx%d", skin.width, skin.height);
        assert_null(cb_person_create(scene, &skin, CB_ARMS_AUTO, &error));
        assert_true(strstr(error.message, size) && strstr(error.message, "64x64, 64x32"));
        cb_image_destroy(&skin);
    }
    cb_scene_destroy(scene);
}

TEST(real_skins_render_a_solid_figure) {
    glob_t files;
    if (glob(CB_SOURCE_DIR "/../shared/public/skins/*.png", 0, NULL, &files) != 0) {
        skip();
    }
    for (size_t i = 0; i < files.gl_pathc; i++) {
        cb_image skin = {0};
        assert_true(cb_png_read(files.gl_pathv[i], &skin, NULL));
        booth b = booth_open(&skin, CB_ARMS_AUTO);
        booth_shoot(&b, front);
        for (int y = 0; y < 32; y++) {
            assert_int_equal(booth_color_at(&b, y > 12 && y < 24 ? 6.5 : 1.5, y + 0.5) & 255, 255);
        }
        booth_close(&b);
        cb_image_destroy(&skin);
    }
    globfree(&files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(at_rest_the_front_shows_each_texel_in_its_place),
        cmocka_unit_test(a_legacy_skin_mirrors_its_right_limbs),
        cmocka_unit_test(slim_arms_are_detected_and_can_be_overridden),
        cmocka_unit_test(holes_and_doodles_do_not_change_the_arms),
        cmocka_unit_test(a_solid_overlay_is_left_off),
        cmocka_unit_test(the_base_is_opaque_and_the_overlay_blends_in_linear_light),
        cmocka_unit_test(an_empty_overlay_adds_no_faces),
        cmocka_unit_test(other_shapes_are_refused_with_the_sizes),
        cmocka_unit_test(real_skins_render_a_solid_figure),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
