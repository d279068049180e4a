// Exports, against the commands.
#include "desk.h"

#include "poser/edit/cast.h"
#include "poser/edit/figures.h"
#include "poser/edit/keys/keys.h"
#include "poser/edit/orbit.h"
#include "poser/edit/posing.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

static void export_now(cb_editor *editor, cb_export_def def, const cb_host *host) {
    cb_error report;
    snprintf(def.folder, sizeof def.folder, ".");
    cb_export *job = cb_export_start(editor, &def, host, &(cb_renderer_def){0});
    assert_non_null(job);
    if (cb_export_finish(job, &report) != CB_EXPORT_DONE) {
        fail_msg("%s", report.message);
    }
}

static desk open_small_desk(const char *figure) {
    run("echo '{\"size\": [48, 32], \"nodes\": [{\"model\": \"cube-person\", %s}]}' >s.json",
        figure);
    return open_desk("s.json", 1);
}

static void await_export(desk *d) {
    while (d->app->export) {
        usleep(1000);
        cb_app_tick(d->app, d->now);
    }
}

TEST(a_saved_scene_renders_the_pixels_of_its_export) {
    cb_editor editor = open_editor(NULL, "walk");
    uint64_t seed = 2;
    for (int i = 0; i < 8; i++) {
        pose_at_random(&editor, &seed);
        cb_editor_seek(&editor,
                       editor.time < cb_scene_duration(editor.scene) - 0.1 ? editor.time : 0);
        cb_orbit(&editor, 33.3, 4.1);
        cb_pan(&editor, (cb_vec2){0.01, 0.02});
        cb_zoom(&editor, 1.07);
        cb_set_orthographic(&editor, i % 3 == 1);
        cb_set_follow(&editor, i % 4 == 1);
        cb_frame_selection(&editor, false);
        assert_true(cb_editor_save(&editor, "a.json", false));
        export_now(&editor, (cb_export_def){CB_EXPORT_PNG, .name = "a", .fps = 30}, &(cb_host){0});
        run("cubist render a.json --time %.17g -o b.png; cmp a.png b.png", editor.time);
    }
    cb_editor_close(&editor);
}

TEST(a_still_past_the_last_key_is_of_the_pose_that_shows) {
    cb_editor editor = open_editor(NULL, NULL);
    assert_true(cb_editor_set_key(&editor));
    cb_editor_seek(&editor, 0.5);
    assert_true(cb_editor_set_angles(&editor, 1, (cb_vec3){0, 60, 0}) &&
                cb_editor_save(&editor, "a.json", false));
    cb_editor_seek(&editor, 0.6);
    export_now(&editor, (cb_export_def){CB_EXPORT_PNG, .name = "a.png", .fps = 30}, &(cb_host){0});
    run("cubist render a.json --time 0.5 -o b.png; cmp a.png b.png");
    cb_editor_close(&editor);
}

TEST(each_kind_of_animation_has_the_commands_bytes) {
    cb_editor editor = open_editor(NULL, "walk");
    cb_host host = cb_desktop_host();
    assert_true(cb_editor_save(&editor, "a.json", false));
    export_now(&editor, (cb_export_def){CB_EXPORT_GIF, .name = "a", .fps = 10}, &host);
    export_now(&editor, (cb_export_def){CB_EXPORT_APNG, .name = "a", .fps = 2, .turntable = true},
               &host);
    export_now(&editor, (cb_export_def){CB_EXPORT_NUMBERED, .name = "100%d", .fps = 3}, &host);
    run("cubist render a.json --fps 10 -o b.gif; cmp a.gif b.gif\n"
        "cubist render a.json --fps 2 --turntable 8 --format apng -o b.png; cmp a.png b.png\n"
        "cubist render a.json --fps 3 --frames 2:2 -o b.png; cmp 100%%d-0002.png b.png; rm b.*");
    assert_files("100%d-0000.png 100%d-0001.png 100%d-0002.png a.gif a.json a.png");
    if (cb_export_is_available(CB_EXPORT_MP4)) {
        export_now(&editor, (cb_export_def){CB_EXPORT_MP4, .name = "$(a); b", .fps = 5}, &host);
        run("cubist render a.json --fps 5 -o b.mp4; cmp '$(a); b.mp4' b.mp4");
    }
    cb_editor_close(&editor);
}

TEST(gltf_and_bvh_have_the_commands_bytes_and_bvh_is_of_the_selected_figure) {
    cb_editor editor = open_editor(NULL, "walk");
    cb_host host = cb_desktop_host();
    assert_true(cb_editor_add_person(&editor) && cb_editor_set_name(&editor, "clip", "run") &&
                cb_editor_save(&editor, "a.json", false));
    export_now(&editor, (cb_export_def){CB_EXPORT_GLTF, .name = "a", .fps = 30}, &host);
    export_now(&editor, (cb_export_def){CB_EXPORT_BVH, .name = "second", .fps = 12}, &host);
    cb_editor_select(&editor, 0, CB_NONE);
    export_now(&editor, (cb_export_def){CB_EXPORT_BVH, .name = "first", .fps = 12}, &host);
    assert_true(cb_editor_delete_figure(&editor) && cb_editor_save(&editor, "second.json", false));
    run("cubist export a.json -o b.glb; cmp a.glb b.glb\n"
        "cubist export a.json --fps 12 -o b.bvh; cmp first.bvh b.bvh\n"
        "cubist export second.json --fps 12 -o b.bvh; cmp second.bvh b.bvh");
    cb_editor_close(&editor);
}

TEST(with_or_without_threads_the_window_goes_on_and_cancel_leaves_the_old_file) {
    for (int threads = 0; threads < 2; threads++) {
        write_text("s.gif", "old");
        desk d = open_small_desk("\"clip\": \"walk\", \"clip_speed\": 0.001");
        d.app->host.start_thread = threads ? d.app->host.start_thread : NULL;
        click(&d, "Export...");
        click(&d, "GIF");
        assert_string_equal(text_of(&d, "export summary"), "30000 frames, 1000.00 s");
        click(&d, "Export");
        click(&d, "Replace");
        while (d.app->export_dialog.progress.done == 0) {
            assert_non_null(d.app->export);
            cb_app_tick(d.app, d.now);
        }
        assert_contains(text_of(&d, "progress"), " of 300");
        click(&d, "Cancel");
        await_export(&d);
        assert_contains(text_of(&d, "last message"), "cancelled");
        close_desk(&d);
        run("[ \"$(cat s.gif)\" = old ]");
        assert_files(".state s.gif s.json");
    }
}

TEST(an_export_goes_to_a_new_folder_and_never_over_the_scenes_own_files) {
    write_and_destroy("me.png", flat_image(64, 64, (cb_color){255, 0, 0, 255}));
    desk d = open_small_desk("\"skin\": \"me.png\"");
    click(&d, "Export...");
    type_in(&d, "export name", "me");
    click(&d, "Replace");
    await_export(&d);
    assert_contains(text_of(&d, "last message"), "The export failed");
    click(&d, "Change...");
    type_in(&d, "file name", "~/new");
    click(&d, "Export");
    await_export(&d);
    assert_string_equal(text_of(&d, "last message"), "Exported ~/new/me.png");
    assert_false(shows(&d, "dialog"));
    close_desk(&d);
    run("cubist render s.json --samples 1 -o b.png; cmp new/me.png b.png");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_saved_scene_renders_the_pixels_of_its_export),
        SHELL_TEST(a_still_past_the_last_key_is_of_the_pose_that_shows),
        SHELL_TEST(each_kind_of_animation_has_the_commands_bytes),
        SHELL_TEST(gltf_and_bvh_have_the_commands_bytes_and_bvh_is_of_the_selected_figure),
        SHELL_TEST(with_or_without_threads_the_window_goes_on_and_cancel_leaves_the_old_file),
        SHELL_TEST(an_export_goes_to_a_new_folder_and_never_over_the_scenes_own_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
