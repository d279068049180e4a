// The timeline, driven by the mouse.
#include "desk.h"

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

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_timeline_zooms_about_the_pointer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
