// ffmpeg decodes what cubist encodes, and raw frames say what it should find.
#include "support/shell.h"

#include "io/file.h"

#include <stdlib.h>

#define WALK "cubist render --clip walk --size 97x61 --samples 4 "

static void decode(const char *path) {
    run("ffmpeg -v error -xerror -y -i %s -vsync passthrough -f rawvideo -pix_fmt rgba "
        "decoded.rgba",
        path);
    assert_string_equal(said(), "");
}

// Each frame starts within `tolerance` seconds of its due time, and so does the next loop.
static void check_timing(const char *path, int count, double step, double tolerance) {
    run("ffprobe -v error -show_entries packet=duration_time -of csv=p=0 %s", path);
    double time = 0;
    char *at = (char *)printed();
    for (int frame = 1; frame <= count; frame++) {
        time += strtod(at, &at);
        assert_near(time, frame * step, tolerance);
    }
    assert_string_equal(at, "\n");
}

TEST(apng_is_lossless) {
    skip_without("ffmpeg");
    static const char *const options[] = {"", "--alone --threads 3", "--background '#20406080'",
                                          "--pose rest --clip idle --fps 10000 --threads 1"};
    for (int i = 0; i < 4; i++) {
        run("for f in apng rgba; do " WALK "--frames 0:10 %s -o walk.$f; done", options[i]);
        decode("walk.apng");
        run("cmp decoded.rgba walk.rgba");
    }
}

TEST(an_apng_shows_its_first_frame_as_a_still) {
    run(WALK "--frames 3:6 --format apng -o moving.png;" WALK "--frames 3:3 -o still.png;"
             "cubist compare still.png moving.png");
}

TEST(animations_keep_time) {
    skip_without("ffprobe");
    run("for f in apng gif; do " WALK "--frames 0:39 -o a.$f;" WALK
        "--frames 2:20:3 --fps 29.97 -o b.$f; done");
    check_timing("a.apng", 40, 1.0 / 30, 2e-4);
    check_timing("b.apng", 7, 3 / 29.97, 2e-4);
    check_timing("a.gif", 40, 1.0 / 30, 0.0051);
    check_timing("b.gif", 7, 3 / 29.97, 0.0051);
}

TEST(an_animation_takes_the_whole_turn_and_loops) {
    skip_without("ffmpeg");
    run(WALK "--turntable 9 -o a.gif;" WALK "--turntable 9 -o a.apng");
    check_timing("a.gif", 9, 1.0 / 30, 0.0051);
    check_timing("a.apng", 9, 1.0 / 30, 2e-4);
    run("for f in a.gif a.apng; do ffmpeg -v error -ignore_loop 0 -i $f -vsync passthrough "
        "-frames:v 50 -f rawvideo -pix_fmt rgba - | wc -c; done | uniq");
    assert_int_equal(strtol(printed(), NULL, 10), 50 * 97 * 61 * 4);
}

static int distance(cb_color a, cb_color b) {
    return abs(a.r - b.r) + abs(a.g - b.g) + abs(a.b - b.b);
}

static void check_gif(const char *options) {
    run("for f in gif rgba; do " WALK "--frames 0:19 %s -o walk.$f; done", options);
    decode("walk.gif");
    cb_bytes drawn_file, shown_file;
    assert_true(cb_file_read("walk.rgba", 1 << 24, &drawn_file, NULL));
    assert_true(cb_file_read("decoded.rgba", 1 << 24, &shown_file, NULL));
    assert_int_equal(shown_file.size, drawn_file.size);
    const cb_color *drawn = (cb_color *)drawn_file.data, *shown = (cb_color *)shown_file.data;
    int frame = 97 * 61, visible = 0, error = 0;
    for (int i = 0; i < 20 * frame; i++) {
        assert_int_equal(shown[i].a, drawn[i].a >= 128 ? 255 : 0);
        if (shown[i].a == 0) {
            continue;
        }
        visible++;
        error += distance(drawn[i], shown[i]);
        if (i >= frame && shown[i - frame].a > 0 && distance(drawn[i], drawn[i - frame]) == 0) {
            assert_int_equal(distance(shown[i], shown[i - frame]), 0); // no flicker
        }
    }
    assert_in_range(error, 0, 3 * 2 * visible); // two levels a channel, on average
    free(drawn_file.data);
    free(shown_file.data);
}

TEST(a_gif_is_close_and_does_not_flicker) {
    skip_without("ffmpeg");
    check_gif("");
    check_gif("--alone");
    check_gif("--turntable 20");
}

TEST(raw_frames_make_a_video) {
    skip_without("ffmpeg");
    run("cubist render --clip walk --size 64x48 --frames 0:11 --format rgba -o - |"
        "ffmpeg -v error -f rawvideo -pix_fmt rgba -s 64x48 -r 30 -i - -pix_fmt yuv420p walk.mp4");
    check_timing("walk.mp4", 12, 1.0 / 30, 1e-4);
}

TEST(files_do_not_depend_on_the_threads) {
    run("for f in png apng gif; do for n in 1 2 5; do " WALK
        "--frames 0:6 --format $f --threads $n -o - >$n; done; cmp 1 2; cmp 1 5; done");
}

// AddressSanitizer is told not to hold on to what is freed.
static long memory_for(const char *format, int last_frame) {
    run("ASAN_OPTIONS=$ASAN_OPTIONS:quarantine_size_mb=0 cubist render --size 128x128 --samples 1 "
        "--shadows off --threads 2 --turntable 10 --frames 0:%d --format %s -o - >/dev/null",
        last_frame, format);
    return peak_kilobytes();
}

TEST(memory_does_not_grow_with_the_frames) {
    static const char *const formats[] = {"png", "apng", "gif", "rgba"};
    for (int i = 0; i < 4; i++) {
        long few = memory_for(formats[i], 19), many = memory_for(formats[i], 299);
        assert_in_range(many, 1, few + few / 4);
    }
}

TEST(impossible_animations_are_refused) {
    expect(2, WALK "--frames 0:3 -o one.png");
    assert_contains(said(), "%04d");
    expect(2, WALK "-o 'walk-%%d.gif'");
    expect(2, WALK "-o walk.webm");
    assert_contains(said(), "ffmpeg");
    assert_files("");
}

TEST(a_clip_can_play_backwards) {
    run("for speed in 2 -2; do mkdir ./$speed; echo '{\"size\": [16, 16], \"nodes\": [{\"model\": "
        "\"cube-person\", \"clip\": \"walk\", \"clip_speed\": '$speed'}], \"camera\": {\"eye\": "
        "[0, 16, 90], \"target\": [0, 16, 0], \"perspective\": {\"near\": 1, \"far\": 200}}}' "
        ">s.json; cubist render s.json --fps 8 -o ./$speed/%%d.png; done");
    run("[ $(ls ./-2 | wc -l) = 4 ]; cmp 2/1.png ./-2/3.png");
}

TEST(a_gif_is_never_too_fast_for_browsers) {
    skip_without("ffprobe");
    run(WALK "--fps 60 -o a.gif;" WALK "--fps 1000 --frames 0:69 -o b.gif");
    assert_contains(said(), "50 in place of 60");
    check_timing("a.gif", 50, 0.02, 1e-9);
    check_timing("b.gif", 3, 0.07 / 3, 0.005);
    run(WALK "--fps 50 -o c.gif; cmp a.gif c.gif");
}

TEST(a_very_long_clip_needs_its_frames_named) {
    write_text("long.json",
               "{\"size\": [8, 8], \"nodes\": [{\"model\": \"cube-person\", \"clip\": "
               "{\"duration\": 7200, \"keys\": [{\"time\": 0, \"pose\": \"wave\"}]}}]}");
    expect(2, "cubist render long.json -o a.gif");
    assert_contains(said(), "216000 frames");
    expect(2, "cubist render long.json -o %%d.png");
    run("cubist render long.json --frames 0:215999:100000 -o a.gif");
    assert_files("a.gif long.json");
}

// With little memory to spare, fewer frames are held, and a GIF draws its samples twice.
TEST(files_do_not_depend_on_the_memory) {
    run("for f in apng gif; do for m in 10 1000; do cubist render --clip wave --fps 12 --size "
        "320x240 "
        "--samples 1 --shadows off --format $f --max-memory $m -o $m; done; cmp 10 1000; done");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(apng_is_lossless),
        SHELL_TEST(an_apng_shows_its_first_frame_as_a_still),
        SHELL_TEST(animations_keep_time),
        SHELL_TEST(an_animation_takes_the_whole_turn_and_loops),
        SHELL_TEST(a_gif_is_close_and_does_not_flicker),
        SHELL_TEST(raw_frames_make_a_video),
        SHELL_TEST(files_do_not_depend_on_the_threads),
        SHELL_TEST(memory_does_not_grow_with_the_frames),
        SHELL_TEST(impossible_animations_are_refused),
        SHELL_TEST(a_clip_can_play_backwards),
        SHELL_TEST(a_gif_is_never_too_fast_for_browsers),
        SHELL_TEST(a_very_long_clip_needs_its_frames_named),
        SHELL_TEST(files_do_not_depend_on_the_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
