// Shadows against ray-traced pictures: a head from close up, a whole figure, and the same with two
// boxes far off the screen.
#include "support/shell.h"

#include <string.h>

enum { LEVELS = 8, MOST_STRAYS = 50 };

static int channel_at(const cb_image *image, int x, int y, int channel) {
    uint8_t channels[4];
    x = x < 0 ? 0 : x < image->width ? x : image->width - 1;
    y = y < 0 ? 0 : y < image->height ? y : image->height - 1;
    memcpy(channels, &image->pixels[y * image->width + x], sizeof channels);
    return channels[channel];
}

// Whether the pixel is well outside the range of the 3×3 expected ones around it.
static bool strays(const cb_image *drawn, const cb_image *expected, int x, int y) {
    for (int channel = 0; channel < 3; channel++) {
        int level = channel_at(drawn, x, y, channel), above = 0, below = 0;
        for (int i = 0; i < 9; i++) {
            int near = channel_at(expected, x + i % 3 - 1, y + i / 3 - 1, channel);
            above += level > near + LEVELS;
            below += level < near - LEVELS;
        }
        if (above == 9 || below == 9) {
            return true;
        }
    }
    return false;
}

TEST(edges_are_where_a_ray_tracer_puts_them) {
    static const char *const scenes[] = {"close", "whole", "wide"};
    for (size_t i = 0; i < sizeof scenes / sizeof *scenes; i++) {
        run("scene='%s/tests/shadows/scenes/%s'; cp \"$scene.expected.png\" expected.png\n"
            "cubist render \"$scene.json\" -o drawn.png",
            CB_SOURCE_DIR, scenes[i]);
        cb_image drawn = read_png("drawn.png"), expected = read_png("expected.png");
        int count = 0;
        for (int at = 0; at < expected.width * expected.height; at++) {
            count += memcmp(&drawn.pixels[at], &expected.pixels[at], sizeof(cb_color)) != 0 &&
                     strays(&drawn, &expected, at % expected.width, at / expected.width);
        }
        assert_in_range(count, 0, MOST_STRAYS);
        cb_image_destroy(&drawn);
        cb_image_destroy(&expected);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {SHELL_TEST(edges_are_where_a_ray_tracer_puts_them)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
