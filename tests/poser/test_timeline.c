// The timeline, driven by the mouse.
#include "desk.h"

#include <string.h>

TEST(the_timeline_zooms_about_the_pointer) {
    desk d = open_desk(NULL, 1);
    const cb_ruler *ruler = &d.app->timeline.ruler;
    click(&d, "ruler");
    double time = d.editor->time, length = ruler->length;
    send(&d, (cb_event){.kind = CB_EVENT_WHEEL, .wheel = 4});
    click(&d, "ruler");
    assert_near(d.editor->time, time, 0);
    assert_near(ruler->span, length / pow(1.25, 4), 1e-9);
    press_key(&d, CB_KEY_HOME, 0);
    paint(&d);
    assert_near(ruler->start, 0, 0);
    close_desk(&d);
}

// The head has keys at 0, 10, 20 and 30, and the left knee at 0 and 20.
static desk open_keyed(void) {
    write_text(
        "s.json",
        "{\"size\": [64, 64], \"nodes\": [{\"model\": \"cube-person\", \"clip\": {\"joints\": {"
        "\"head\": [{\"time\": 0}, {\"time\": 0.334, \"pose\": {\"euler\": [0, 40, 0]}},"
        "{\"time\": 0.667}, {\"time\": 1}], \"left_knee\": [{\"time\": 0},"
        "{\"time\": 0.667, \"pose\": {\"euler\": [60, 0, 0]}}]}}}]}");
    return open_desk("s.json", 1);
}

static void drag_onto(desk *d, const char *from, const char *to, cb_vec2 margin) {
    cb_vec2 a = place_of(d, from), b = place_of(d, to);
    drag_from(d, (cb_vec2){a.x - margin.x, a.y - margin.y},
              (cb_vec2){b.x - a.x + 2 * margin.x, b.y - a.y + 2 * margin.y});
}

TEST(keys_are_selected_by_click_shift_and_box) {
    desk d = open_keyed();
    click(&d, "head at 10");
    assert_near(d.editor->time, 10 / 30.0, 0);
    d.modifiers = CB_SHIFT;
    click(&d, "left_knee at 20");
    click(&d, "head at 30");
    click(&d, "head at 30");
    d.modifiers = 0;
    assert_string_equal(text_of(&d, "head at 10"), "selected");
    assert_string_equal(text_of(&d, "left_knee at 20"), "selected");
    assert_string_equal(text_of(&d, "head at 30"), "key");
    drag_onto(&d, "head at 20", "left_knee at 30", (cb_vec2){14, 5});
    assert_int_equal(d.app->timeline.selection.count, 3);
    assert_string_equal(text_of(&d, "head at 10"), "key");
    click(&d, "Delete keys");
    assert_string_equal(text_of(&d, "left_knee at 20"), "");
    assert_int_equal(d.app->timeline.sheet.count, 3);
    assert_int_equal(d.editor->history.count, 1);
    close_desk(&d);
}

TEST(moving_stretching_and_easing_are_each_one_step) {
    desk d = open_keyed();
    drag_onto(&d, "key 20", "key 30", (cb_vec2){0, 0});
    assert_string_equal(text_of(&d, "left_knee at 30"), "selected");
    click(&d, "Select all");
    drag_onto(&d, "stretch end", "frame 60", (cb_vec2){0, 0});
    assert_string_equal(text_of(&d, "head at 20"), "selected");
    assert_string_equal(text_of(&d, "head at 60"), "selected");
    click(&d, "Ease out");
    assert_string_equal(text_of(&d, "ease"), "Ease out");
    drag(&d, "ease start", (cb_vec2){30, -20});
    assert_string_equal(text_of(&d, "ease"), "Your own curve");
    assert_int_equal(d.editor->history.count, 4);
    for (int i = 0; i < 4; i++) {
        click(&d, "Undo");
    }
    assert_false(cb_editor_has_edits(d.editor));
    click_at(&d, place_of(&d, "left_knee at 7"), 2);
    assert_string_equal(text_of(&d, "left_knee at 7"), "key");
    close_desk(&d);
}

// Over keyframes, and over a clip that is being corrected.
TEST(any_use_of_the_timeline_can_be_undone) {
    static const char keys[] = {'a', 'c', 'v', 'z'};
    uint64_t seed = 5;
    for (int corrects = 0; corrects < 2; corrects++) {
        desk d = open_keyed();
        if (corrects) {
            drop(&d, CB_SOURCE_DIR "/assets/examples/dance.bvh");
            click(&d, "Correct");
        }
        for (int i = 0; i < 300; i++) {
            cb_vec2 at = {random_between(&seed, 0, 800), random_between(&seed, 400, 600)};
            cb_vec2 by = {random_between(&seed, -150, 150), random_between(&seed, -40, 40)};
            d.modifiers = i % 7 == 0 ? CB_SHIFT : 0;
            if (i % 3 == 0) {
                drag_from(&d, at, by);
            } else if (i % 10 == 1) {
                press_key(&d, keys[random_bits(&seed) % 4], CB_CTRL);
            } else if (i % 10 == 2 && d.editor->joint != CB_NONE && shows(&d, "X slider")) {
                drag(&d, "X slider", by);
            } else {
                click_at(&d, at, 1 + i % 2);
            }
            assert_null(strstr(d.app->message.text, "memory"));
            assert_null(strstr(d.app->message.text, "must be later"));
        }
        paint(&d);
        assert_true(d.editor->history.count > 10);
        while (cb_editor_can_undo(d.editor)) {
            assert_true(cb_editor_undo(d.editor));
        }
        assert_false(cb_editor_has_edits(d.editor));
        close_desk(&d);
    }
}

static size_t pixels_changed_by(desk *d, const char *button) {
    cb_image before;
    size_t count = (size_t)d->window.width * 260, changed = 0, top = (size_t)d->window.width * 60;
    let_time_pass(d, 4);
    assert_true(cb_image_create(&before, d->window.width, 260, NULL));
    memcpy(before.pixels, d->window.pixels + top, count * sizeof(cb_color));
    click(d, button);
    paint(d);
    let_time_pass(d, 10);
    for (size_t i = 0; i < count; i++) {
        changed += memcmp(&before.pixels[i], &d->window.pixels[top + i], sizeof(cb_color)) != 0;
    }
    cb_image_destroy(&before);
    return changed;
}

TEST(onion_skins_and_the_path_show_and_then_nothing_paints) {
    desk d = open_keyed();
    click(&d, "head at 10");
    click(&d, "joint left_ankle");
    paint(&d);
    assert_true(pixels_changed_by(&d, "Onion skins") > 100);
    assert_true(pixels_changed_by(&d, "Joint's path") > 20);
    assert_int_equal(let_time_pass(&d, 20), 0);
    assert_false(cb_editor_has_edits(d.editor));
    close_desk(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_timeline_zooms_about_the_pointer),
        SHELL_TEST(keys_are_selected_by_click_shift_and_box),
        SHELL_TEST(moving_stretching_and_easing_are_each_one_step),
        SHELL_TEST(any_use_of_the_timeline_can_be_undone),
        SHELL_TEST(onion_skins_and_the_path_show_and_then_nothing_paints),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
