// Names in other scripts.
#include "desk.h"

#include <string.h>

typedef struct setting {
    cb_set_glyph glyphs[16];
    size_t count;
} setting;

static setting set(const char *text) {
    cb_typesetter typesetter = cb_desktop_host().typesetter;
    setting line = {0};
    if (!typesetter.open) {
        skip();
    } else {
        void *setter = typesetter.open(NULL);
        line.count = typesetter.set(setter, text, strlen(text), line.glyphs, 16);
        typesetter.close(setter);
    }
    if (line.count == 0 || line.glyphs[line.count - 1].glyph == 0) {
        skip(); // no font for it is installed
    }
    return line;
}

TEST(hebrew_runs_from_the_right_inside_a_line_that_runs_from_the_left) {
    setting line = set("aאבb");
    const char *const seen[] = {"a", "ב", "א", "b"};
    assert_int_equal(line.count, 4);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(line.glyphs[i].glyph, set(seen[i]).glyphs[0].glyph);
    }
}

TEST(an_arabic_letter_takes_four_forms) {
    setting word = set("ببب ب");
    assert_int_equal(word.count, 5);
    for (int i = 0; i < 5; i++) {
        for (int j = 0; j < i; j++) {
            assert_int_not_equal(word.glyphs[i].glyph, word.glyphs[j].glyph);
        }
    }
}

static int ink_of(cb_font *font, const char *text) {
    cb_image page = flat_image(40, 24, (cb_color){0, 0, 0, 255});
    cb_canvas canvas = {&page, 1, {0, 0, 40, 24}};
    cb_paint_text(&canvas, font, CB_TEXT_NORMAL, (cb_vec2){4, 12}, text, strlen(text),
                  CB_COLOR_TEXT);
    int ink = 0;
    for (int i = 0; i < 40 * 24; i++) {
        ink += page.pixels[i].g;
    }
    cb_image_destroy(&page);
    return ink;
}

// The characters for one and three have as many strokes. Two empty boxes would look alike.
TEST(chinese_comes_from_another_font_and_is_cut_between_characters) {
    set("一");
    cb_font *font = cb_font_create(NULL, cb_desktop_host().typesetter);
    assert_true(ink_of(font, "一") > 0 && ink_of(font, "三") > 2 * ink_of(font, "一"));
    double one = cb_text_width(font, CB_TEXT_NORMAL, "一", 3);
    assert_int_equal(cb_text_fit(font, CB_TEXT_NORMAL, "一二三四", 2.5 * one), 6);
    cb_font_destroy(font);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(hebrew_runs_from_the_right_inside_a_line_that_runs_from_the_left),
        SHELL_TEST(an_arabic_letter_takes_four_forms),
        SHELL_TEST(chinese_comes_from_another_font_and_is_cut_between_characters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
