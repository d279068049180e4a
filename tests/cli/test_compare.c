#include "support/shell.h"

#include <stdlib.h>

static const cb_color grey = {100, 100, 100, 255};

static void write_grey_with(const char *path, int x, int y, cb_color color) {
    cb_image image = flat_image(200, 100, grey);
    image.pixels[y * 200 + x] = color;
    write_and_destroy(path, image);
}

TEST(equal_images_pass) {
    write_grey_with("a.png", 0, 0, grey);
    run("cubist compare a.png a.png --json");
    assert_contains(printed(), "\"equal\": true, \"different_pixels\": 0,");
    assert_string_equal(said(), "");
}

TEST(one_level_in_any_channel_of_one_pixel_fails) {
    static const cb_color changed[] = {
        {101, 100, 100, 255}, {100, 99, 100, 255}, {100, 100, 101, 255}, {100, 100, 100, 254}};
    write_grey_with("a.png", 0, 0, grey);
    for (int i = 0; i < 4; i++) {
        write_grey_with("b.png", 199, 99, changed[i]);
        expect(1, "cubist compare a.png b.png");
        assert_contains(printed(), "1 of 20000 pixels");
        assert_contains(printed(), "1 level at (199, 99)");
        assert_contains(printed(), "PSNR 97.16 dB"); // 10 log10(255² × 4 × 20000)
    }
}

TEST(tolerances_include_their_bound) {
    cb_image image = flat_image(200, 100, grey);
    image.pixels[10 * 200 + 50].r += 3;
    image.pixels[20 * 200 + 30].g -= 5;
    image.pixels[40 * 200 + 70].b += 5;
    write_and_destroy("b.png", image);
    write_grey_with("a.png", 0, 0, grey);
    expect(1, "cubist compare a.png b.png --json --tolerance 2");
    assert_contains(printed(), "\"different_pixels\": 3,");
    assert_contains(printed(), "\"max_difference\": 5,");
    assert_contains(printed(), "\"bounds\": [30, 10, 41, 31]");
    expect(1, "cubist compare a.png b.png --tolerance 3 --max-pixels 1");
    run("cubist compare a.png b.png --tolerance 3 --max-pixels 2");
    expect(1, "cubist compare a.png b.png --tolerance 4");
    run("cubist compare a.png b.png --tolerance 5");
}

TEST(transparent_is_neither_white_nor_black) {
    for (int level = 0; level <= 255; level += 255) {
        uint8_t v = (uint8_t)level;
        write_and_destroy("clear.png", flat_image(4, 4, (cb_color){v, v, v, 0}));
        write_and_destroy("solid.png", flat_image(4, 4, (cb_color){v, v, v, 255}));
        expect(1, "cubist compare clear.png solid.png --tolerance 254 --max-pixels 15");
    }
}

TEST(colour_under_zero_alpha_does_not_count) {
    write_grey_with("a.png", 5, 5, (cb_color){255, 0, 0, 0});
    write_grey_with("b.png", 5, 5, (cb_color){0, 255, 9, 0});
    run("cubist compare a.png b.png");
}

TEST(different_sizes_fail_at_any_tolerance) {
    write_and_destroy("tall.png", flat_image(32, 64, grey));
    write_and_destroy("wide.png", flat_image(64, 32, grey));
    expect(1, "cubist compare tall.png wide.png --tolerance 255 --max-pixels 9999 --diff d.png");
    assert_contains(printed(), "expected 32x64, actual 64x32");
    cb_image diff = read_png("d.png");
    assert_true(diff.width == 64 && diff.height == 64);
    cb_image_destroy(&diff);
}

static int contrast(cb_color a, cb_color b) {
    return abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b);
}

TEST(the_diff_makes_one_level_stand_out) {
    write_grey_with("a.png", 0, 0, grey);
    write_grey_with("b.png", 120, 50, (cb_color){100, 101, 100, 255});
    expect(1, "cubist compare a.png b.png --diff - >d.png");
    cb_image diff = read_png("d.png");
    const cb_color *changed = &diff.pixels[50 * 200 + 120];
    assert_true(contrast(*changed, diff.pixels[0]) > 400);
    assert_true(contrast(changed[3], diff.pixels[0]) > 100);
    assert_int_equal(contrast(changed[20], diff.pixels[0]), 0);
    cb_image_destroy(&diff);
}

TEST(unreadable_images_are_errors_that_name_the_file) {
    write_grey_with("a.png", 0, 0, grey);
    run("head -c -5 a.png >cut.png; : >empty.png; echo hello >text.png; mkdir folder.png");
    static const char *const bad[] = {"cut.png", "empty.png", "text.png", "folder.png", "no.png"};
    for (int i = 0; i < 5; i++) {
        expect(2, "cubist compare %s a.png", bad[i]);
        assert_contains(said(), bad[i]);
        expect(2, "cubist compare a.png %s", bad[i]);
        assert_string_equal(printed(), "");
    }
}

TEST(the_diff_never_replaces_an_input) {
    write_grey_with("a.png", 0, 0, grey);
    expect(2, "cp a.png b.png; cubist compare a.png b.png --diff ./b.png");
    run("cmp a.png b.png");
}

TEST(animations_do_not_pass_on_their_first_frames) {
    run("for last in 1 2; do cubist render --clip walk --size 16x16 --frames 0:$last -o "
        "$last.apng; done");
    expect(2, "cubist compare 1.apng 2.apng");
    assert_contains(said(), "are animations");
    run("cubist compare 2.apng 2.apng; cubist render --clip walk --size 16x16 -o still.png; cubist "
        "compare still.png 2.apng");
    assert_contains(said(), "2.apng: an animation");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(equal_images_pass),
        SHELL_TEST(one_level_in_any_channel_of_one_pixel_fails),
        SHELL_TEST(tolerances_include_their_bound),
        SHELL_TEST(transparent_is_neither_white_nor_black),
        SHELL_TEST(colour_under_zero_alpha_does_not_count),
        SHELL_TEST(different_sizes_fail_at_any_tolerance),
        SHELL_TEST(the_diff_makes_one_level_stand_out),
        SHELL_TEST(unreadable_images_are_errors_that_name_the_file),
        SHELL_TEST(the_diff_never_replaces_an_input),
        SHELL_TEST(animations_do_not_pass_on_their_first_frames),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
