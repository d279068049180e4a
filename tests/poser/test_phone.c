// Fingers, and small screens.
#include "desk.h"

#include "base/array.h"
#include "poser/edit/posing.h"

static desk open_phone(int width, int height) {
    desk d = open_desk_on((cb_host){.is_browser = true}, NULL, 1);
    press_key(&d, CB_KEY_HOME, 0);
    resize(&d, width, height);
    return d;
}

static void finger(desk *d, int id, cb_event_kind kind, cb_vec2 at, double x, double y) {
    cb_app_touch(d->app, (cb_finger){id, kind, {at.x + x, at.y + y}}, d->now);
}

static void swipe(desk *d, const char *name, double x, double y) {
    cb_vec2 at = place_of(d, name);
    d->now += 1;
    finger(d, 1, CB_EVENT_PRESS, at, 0, 0);
    finger(d, 1, CB_EVENT_MOVE, at, x / 2, y / 2);
    finger(d, 1, CB_EVENT_MOVE, at, x, y);
    finger(d, 1, CB_EVENT_RELEASE, at, x, y);
}

static void tap(desk *d, const char *name) {
    swipe(d, name, 2, 3);
}

static double distance_of(const desk *d) {
    return cb_vec3_distance(d->editor->scene->camera.eye, d->editor->scene->camera.target);
}

TEST(a_finger_poses_as_the_mouse_does) {
    desk d = open_phone(800, 600);
    int joint = joint_named(d.editor, "left_shoulder");
    drag(&d, "part left_shoulder", (cb_vec2){40, -30});
    cb_vec3 by_mouse = cb_editor_angles(d.editor, joint);
    tap(&d, "Undo");
    tap(&d, "background");
    assert_true(cb_vec3_distance(cb_editor_angles(d.editor, joint), by_mouse) > 10);
    swipe(&d, "part left_shoulder", 40, -30);
    assert_near(cb_vec3_distance(cb_editor_angles(d.editor, joint), by_mouse), 0, 1e-9);
    close_desk(&d);
}

TEST(a_pinch_is_one_step_and_takes_back_what_its_first_finger_began) {
    desk d = open_phone(800, 600);
    cb_vec2 at = place_of(&d, "part head");
    double before = distance_of(&d);
    finger(&d, 1, CB_EVENT_PRESS, at, 0, 0);
    finger(&d, 1, CB_EVENT_MOVE, at, -20, 0);
    assert_true(cb_editor_has_edits(d.editor));
    finger(&d, 2, CB_EVENT_PRESS, at, 20, 0);
    finger(&d, 1, CB_EVENT_MOVE, at, -40, 0);
    finger(&d, 2, CB_EVENT_MOVE, at, 40, 0);
    finger(&d, 2, CB_EVENT_RELEASE, at, 40, 0);
    finger(&d, 1, CB_EVENT_MOVE, at, -90, 0);
    finger(&d, 1, CB_EVENT_RELEASE, at, -90, 0);
    assert_false(cb_editor_has_edits(d.editor));
    assert_near(distance_of(&d), before / 2, 1e-3);
    tap(&d, "Undo");
    assert_near(distance_of(&d), before, 1e-9);
    assert_false(cb_editor_can_undo(d.editor));
    close_desk(&d);
}

TEST(a_list_follows_a_finger_and_selects_only_at_a_tap) {
    desk d = open_phone(340, 700);
    assert_false(shows(&d, "joint head"));
    tap(&d, "Joints tab");
    double before = place_of(&d, "joint head").y;
    swipe(&d, "joint head", 1, -16);
    assert_near(place_of(&d, "joint head").y, before - 16, 1);
    assert_int_equal(d.editor->joint, CB_NONE);
    tap(&d, "joint head");
    assert_int_equal(d.editor->joint, joint_named(d.editor, "head"));
    swipe(&d, "Y slider", 30, 2);
    assert_true(cb_editor_angles(d.editor, d.editor->joint).y > 10);
    close_desk(&d);
}

static void assert_apart(desk *d, const char *const *names, size_t count) {
    for (size_t i = 0; i < count; i++) {
        cb_area area = cb_app_find(d->app, names[i]).area;
        if (area.width < 26 || area.height < 24) {
            fail_msg("\"%s\" is %g by %g", names[i], area.width, area.height);
        }
        for (size_t j = 0; j < i; j++) {
            cb_area both = cb_area_overlap(area, cb_app_find(d->app, names[j]).area);
            assert_near(both.width * both.height, 0, 0.01);
        }
    }
}

TEST(the_controls_fit_either_way_up) {
    static const char *const first[] = {"File",      "Camera",    "Controls", "Frame the figure",
                                        "Export...", "Pipeline",  "Speed",    "Set key",
                                        "Timeline",  "Scene tab", "picture"};
    static const char *const exporting[] = {"PNG",  "BVH",       "export name", "Transparent",
                                            "Rate", "Turntable", "Export",      "Cancel"};
    for (int upright = 0; upright < 2; upright++) {
        desk d = open_phone(upright ? 340 : 640, upright ? 560 : 340);
        assert_near(d.app->ui.canvas.scale, 1, 0);
        assert_apart(&d, first, CB_COUNT(first));
        tap(&d, "Export...");
        tap(&d, "GIF");
        assert_apart(&d, exporting, CB_COUNT(exporting));
        close_desk(&d);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_finger_poses_as_the_mouse_does),
        SHELL_TEST(a_pinch_is_one_step_and_takes_back_what_its_first_finger_began),
        SHELL_TEST(a_list_follows_a_finger_and_selects_only_at_a_tap),
        SHELL_TEST(the_controls_fit_either_way_up),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
