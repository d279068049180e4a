// The pipeline's lessons, driven by the mouse.
#include "desk.h"

#include <stdlib.h>
#include <string.h>

static const char *const lessons[] = {"Stack lesson", "Camera lesson", "Clipping lesson",
                                      "Pixel lesson", "Affine lesson", "Picture lesson"};

static desk open_lesson(const char *path, const char *lesson) {
    desk d = open_desk(path, 1);
    click(&d, "Pipeline");
    click(&d, lesson);
    paint(&d);
    return d;
}

static double number_in(desk *d, const char *name) {
    paint(d);
    return strtod(text_of(d, name), NULL);
}

TEST(the_walk_goes_a_step_at_a_time) {
    desk d = open_lesson(NULL, "Stack lesson");
    assert_false(d.editor->playing);
    drag(&d, "steps", (cb_vec2){-200, 0});
    assert_string_equal(text_of(&d, "this step"), "push person");
    click(&d, "step 3");
    assert_string_equal(text_of(&d, "top of the stack"), "2  torso");
    press_key(&d, CB_KEY_RIGHT, 0);
    click(&d, "Step on");
    assert_string_equal(text_of(&d, "this step"), "multiply by its pose");
    click(&d, "Run the walk");
    paint(&d);
    let_time_pass(&d, 4);
    assert_string_equal(text_of(&d, "this step"), "draw torso");
    click(&d, "Leave out its pop");
    assert_string_equal(text_of(&d, "top of the stack"), "1  person");
    click(&d, "Leave out its pop");
    assert_string_equal(text_of(&d, "top of the stack"), "0  the world");
    close_desk(&d);
}

TEST(dragging_a_plane_changes_the_fates_and_not_the_scene) {
    desk d = open_lesson(NULL, "Clipping lesson");
    double z_near = number_in(&d, "Near field");
    assert_true(number_in(&d, "Cut") > 0);
    assert_true(number_in(&d, "New corners") >= 2 * number_in(&d, "Cut"));
    drag(&d, "Near plane", (cb_vec2){120, 0});
    assert_true(number_in(&d, "Near field") < z_near - 10);
    assert_near(number_in(&d, "Cut"), 0, 0);
    type_in(&d, "Far field", "1");
    assert_true(number_in(&d, "Far field") > number_in(&d, "Near field"));
    assert_near(number_in(&d, "Kept whole"), 0, 0);
    assert_false(cb_editor_is_unsaved(d.editor));
    close_desk(&d);
}

TEST(a_click_chooses_the_pixel) {
    desk d = open_lesson(NULL, "Pixel lesson");
    click(&d, "4");
    click(&d, "camera's picture");
    click(&d, "sample 4");
    assert_contains(text_of(&d, "chosen sample"), "Sample 4 of pixel 266, ");
    assert_contains(text_of(&d, "face"), "of torso");
    press_key(&d, CB_KEY_LEFT, 0);
    assert_contains(text_of(&d, "chosen sample"), "pixel 265, ");
    close_desk(&d);
}

TEST(the_two_halves_agree_only_without_tilt) {
    desk d = open_lesson(NULL, "Affine lesson");
    for (int tilted = 1; tilted >= 0; tilted--) {
        cb_color rows[2][200];
        for (int side = 0; side < 2; side++) {
            type_in(&d, "Split field", side ? "0" : "100");
            paint(&d);
            cb_vec2 at = place_of(&d, "halves");
            memcpy(rows[side], &d.window.pixels[(int)(at.y + 9) * d.window.width + (int)at.x - 100],
                   sizeof rows[side]);
        }
        int different = 0;
        for (int i = 0; i < 200; i++) {
            different += rows[0][i].r != rows[1][i].r;
        }
        assert_in_range(different, tilted ? 40 : 0, tilted ? 200 : 2);
        type_in(&d, "Tilt field", "0");
    }
    close_desk(&d);
}

TEST(every_lesson_survives_an_empty_scene_and_any_size) {
    write_text("empty.json", "{\"nodes\": []}");
    for (int empty = 0; empty < 2; empty++) {
        desk d = open_lesson(empty ? "empty.json" : NULL, "Picture lesson");
        for (size_t i = 0; i < sizeof lessons / sizeof *lessons; i++) {
            resize(&d, 640, 480);
            click(&d, lessons[i]);
            assert_true(strlen(text_of(&d, "notice")) > 20);
            resize(&d, 300, 7);
            resize(&d, 1, 1);
        }
        close_desk(&d);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_walk_goes_a_step_at_a_time),
        SHELL_TEST(dragging_a_plane_changes_the_fates_and_not_the_scene),
        SHELL_TEST(a_click_chooses_the_pixel),
        SHELL_TEST(the_two_halves_agree_only_without_tilt),
        SHELL_TEST(every_lesson_survives_an_empty_scene_and_any_size),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
