// The poser on a host whose files come and go by courier, as a web page's do.
#include "desk.h"

#include "io/path.h"
#include "poser/edit/posing.h"

#include <stdio.h>
#include <string.h>

static void pick(void *context, const char *endings) {
    (void)context;
    write_text("picking", endings);
}

// A bundle is a folder here.
static void deliver(void *context, const char *bundle, const char *folder, const cb_paths *files) {
    (void)context;
    assert_true(bundle || files->count == 1);
    for (size_t i = 0; i < files->count; i++) {
        run("to=$PWD/got/%s; mkdir -p \"$to\"; cd '%s'; cp --parents '%s' \"$to\"",
            bundle ? bundle : "", folder, files->at[i] + strlen(folder) + 1);
    }
}

static void keep(void *context, const cb_paths *files) {
    char *names = context;
    names[0] = '\0';
    for (size_t i = 0; i < files->count; i++) {
        snprintf(names + strlen(names), 256, "%s ", cb_path_name(files->at[i]));
    }
}

static char kept[4096];

static desk open_page(void) {
    static const cb_courier courier = {kept, "outbox", pick, deliver, keep};
    run("mkdir -p outbox");
    return open_desk_on(
        (cb_host){.courier = &courier, .is_browser = true, .width = 48, .height = 64}, NULL, 1);
}

static void bring(desk *d, char **paths, size_t count, bool picked) {
    cb_app_take_files(d->app, &(cb_paths){paths, count, count}, picked, d->now);
}

static void write_picture(const char *path, int height) {
    write_and_destroy(path, flat_image(64, height, (cb_color){200, 30, 30, 255}));
}

static const char *member(const desk *d, const char *key) {
    return cb_json_text(cb_editor_node(d->editor), key);
}

TEST(a_scene_is_delivered_with_its_files_and_draws_what_was_exported) {
    run("mkdir -p in/a in/b");
    write_picture("in/a/skin.png", 64);
    write_picture("in/b/cape.png", 32);
    desk d = open_page();
    press_key(&d, 's', CB_CTRL);
    bring(&d, (char *[]){"in/a/skin.png"}, 1, false);
    click(&d, "Figures tab");
    click(&d, "Cape");
    run("[ \"$(cat picking)\" = .png ]");
    bring(&d, (char *[]){"in/b/cape.png"}, 1, true);
    assert_string_equal(member(&d, "cape"), "in/b/cape.png");
    press_key(&d, 'e', CB_CTRL);
    press_key(&d, 's', CB_CTRL);
    assert_false(cb_editor_is_unsaved(d.editor));
    close_desk(&d);
    run("rm -r in; rmdir outbox; cd got; cubist inspect pose.json; ls pose.zip/{a/skin,b/cape}.png;"
        "cubist render pose.zip/pose.json -o - | cmp - pose.png");
}

TEST(files_that_come_together_are_taken_by_kind_in_any_order) {
    write_picture("skin.png", 64);
    write_text("readme.txt", "Words");
    write_text("lacking.json", "{\"nodes\": [{\"model\": \"cube-person\", \"skin\": \"no.png\"}]}");
    run("cp " CB_SOURCE_DIR "/assets/examples/dance.bvh .; echo '{\"size\": [9, 9]}' >s.json");
    desk d = open_page();
    bring(&d, (char *[]){"dance.bvh", "readme.txt", "skin.png", "s.json"}, 4, false);
    assert_false(d.app->message.is_error);
    assert_int_equal(d.editor->scene->width, 9);
    assert_string_equal(member(&d, "skin"), "skin.png");
    assert_string_equal(member(&d, "clip"), "dance.bvh");
    bring(&d, (char *[]){"readme.txt"}, 1, false);
    assert_contains(d.app->message.text, "readme.txt is not a scene");
    bring(&d, (char *[]){"lacking.json"}, 1, false);
    click(&d, "Discard");
    assert_contains(d.app->message.text, " no.png: ");
    assert_contains(d.app->message.text, "together with");
    close_desk(&d);
}

TEST(numbered_pictures_are_one_bundle_and_a_cancelled_export_is_none) {
    desk d = open_page();
    click(&d, "Export...");
    assert_false(shows(&d, "MP4") || shows(&d, "Change..."));
    click(&d, "Numbered");
    type_in(&d, "export name", "never");
    click(&d, "Cancel");
    let_time_pass(&d, 1);
    run("[ ! -e got ]");
    type_in(&d, "export name", ".walk");
    while (d.app->export) {
        let_time_pass(&d, 1);
    }
    click(&d, "File");
    assert_false(shows(&d, "Quit") || shows(&d, "Save as..."));
    close_desk(&d);
    run("rmdir outbox; ls got/walk.zip/walk-00{00,29}.png");
}

TEST(work_is_kept_with_its_files_and_comes_back_unasked) {
    write_picture("skin.png", 64);
    desk d = open_page();
    bring(&d, (char *[]){"skin.png"}, 1, false);
    assert_true(cb_editor_set_angles(d.editor, 1, (cb_vec3){0, 33, 0}));
    cb_app_keep_work(d.app);
    assert_contains(kept, "autosave-0.json");
    assert_contains(kept, "skin.png");
    close_desk(&d);
    d = open_page();
    assert_false(shows(&d, "dialog"));
    assert_near(cb_editor_angles(d.editor, 1).y, 33, 1e-6);
    let_time_pass(&d, 100);
    assert_true(isinf(cb_app_next_tick(d.app)));
    click(&d, "File");
    click(&d, "New");
    click(&d, "Discard");
    let_time_pass(&d, 1);
    assert_string_equal(kept, "");
    assert_int_equal(d.editor->scene->width, 48);
    close_desk(&d);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_scene_is_delivered_with_its_files_and_draws_what_was_exported),
        SHELL_TEST(files_that_come_together_are_taken_by_kind_in_any_order),
        SHELL_TEST(numbered_pictures_are_one_bundle_and_a_cancelled_export_is_none),
        SHELL_TEST(work_is_kept_with_its_files_and_comes_back_unasked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
