// A rendering as the poser and the library run it.
#include "support/shell.h"

#include "io/file.h"
#include "job/rendering.h"

#include <stdlib.h>
#include <string.h>

static const char scene_text[] = "{\"size\": [48, 32], \"samples\": 1, \"nodes\": [{\"model\": "
                                 "\"cube-person\", \"clip\": \"wave\"}]}";

// Takes at most `steps` steps, and returns how many frames were then done.
static int64_t render(cb_destination destination, int steps) {
    cb_budget budget = {0};
    cb_options options = {.load.source.budget = &budget, .time = NAN, .fps = 30};
    cb_scene *scene = cb_scene_parse(scene_text, strlen(scene_text), NULL, NULL);
    cb_renderer *renderer = cb_renderer_create(&(cb_renderer_def){.threads = 3}, NULL);
    cb_rendering *rendering = cb_rendering_open(&destination, &options, scene, renderer, NULL);
    assert_non_null(rendering);
    int64_t done = 0;
    for (; steps > 0 && !cb_rendering_is_complete(rendering); steps--) {
        assert_true(cb_rendering_step(rendering, NULL));
        cb_frame_count frames = cb_rendering_progress(rendering);
        assert_in_range(frames.done, done, frames.total);
        done = frames.done;
    }
    cb_rendering_close(rendering);
    cb_renderer_destroy(renderer);
    cb_scene_destroy(scene);
    assert_int_equal(budget.used, 0);
    return done;
}

TEST(memory_gets_the_bytes_of_the_commands_file) {
    write_text("scene.json", scene_text);
    for (cb_format format = CB_FORMAT_PNG; format <= CB_FORMAT_RGBA; format++) {
        cb_bytes memory = {0}, file;
        int64_t frames = render((cb_destination){"name", format, .memory = &memory}, 100);
        assert_int_equal(frames, cb_format_moves(format) ? 36 : 1);
        run("cubist render scene.json --format %s -o file", cb_format_names[format]);
        assert_true(cb_file_read("file", 1 << 20, &file, NULL));
        assert_int_equal(memory.size, file.size);
        assert_memory_equal(memory.data, file.data, file.size);
        free(memory.data);
        free(file.data);
    }
    assert_files("file scene.json");
}

TEST(closing_early_leaves_the_old_file) {
    static const cb_format formats[] = {CB_FORMAT_APNG, CB_FORMAT_GIF, CB_FORMAT_MP4};
    write_text("file", "old");
    for (int i = 0; i < 3 && cb_format_is_available(formats[i]); i++) {
        assert_in_range(render((cb_destination){.path = "file", .format = formats[i]}, 20), 1, 35);
    }
    run("[ $(<file) = old ]");
    assert_files("file");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(memory_gets_the_bytes_of_the_commands_file),
        SHELL_TEST(closing_early_leaves_the_old_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
