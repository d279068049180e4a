// MP4, with the real ffmpeg and with stand-ins that fail.
#include "support/shell.h"

#include "io/file.h"

#include <stdlib.h>

#define WALK "cubist render --clip walk --samples 1 --shadows off "
#define PROBE                                                    \
    "ffprobe -v error -count_packets -of csv=p=0 -show_entries " \
    "stream=width,height,r_frame_rate,nb_read_packets "

TEST(a_video_takes_the_whole_clip_at_an_even_size) {
    skip_without("ffmpeg");
    run(WALK "--size 63x47 --fps 12 -o '-$(a); b:c.mp4'; mv ./-*.mp4 a.mp4;" PROBE "a.mp4");
    assert_string_equal(printed(), "64,48,12/1,12\n");
    assert_files("a.mp4");
    run(WALK "--size 32x32 --frames 0:8:2 --fps 25 --format mp4 -o - | cat >piped.mp4;" PROBE
             "piped.mp4");
    assert_string_equal(printed(), "32,32,25/2,5\n");
}

TEST(colours_are_kept_and_transparency_shows_black) {
    skip_without("ffmpeg");
    run(WALK "--size 64x48 --background '#f0501480' --alone --time 0 -o a.mp4");
    assert_contains(said(), "no transparency");
    run("ffmpeg -v error -i a.mp4 -f rawvideo -pix_fmt rgb24 a.rgb");
    cb_bytes shown;
    assert_true(cb_file_read("a.rgb", 1 << 20, &shown, NULL));
    assert_near(shown.data[0], 0xf0 / 2.0, 4);
    assert_near(shown.data[1], 0x50 / 2.0, 4);
    assert_near(shown.data[2], 0x14 / 2.0, 4);
    free(shown.data);
}

TEST(without_a_working_ffmpeg_the_old_file_stays) {
    run("echo old >a.mp4; mkdir bin; ln -s \"$(command -v cubist)\" bin");
    expect(2, "PATH=$PWD/bin " WALK "--size 32x32 -o a.mp4");
    assert_contains(said(), "a.mp4: MP4 needs ffmpeg");

    // One leaves before the frames are sent, and one after it has read them and begun the file.
    static const char *const scripts[] = {"", "cat >/dev/null; echo half >&3;"};
    for (int i = 0; i < 2; i++) {
        expect(
            2,
            "printf '#!/bin/sh\\n%s echo no encoder >&2; exit 1' >bin/ffmpeg; chmod +x bin/ffmpeg\n"
            "PATH=$PWD/bin:$PATH " WALK "--size 160x120 -o a.mp4",
            scripts[i]);
        assert_contains(said(), "a.mp4: ffmpeg could not make the video: no encoder");
    }
    assert_files("a.mp4 bin");
    run("[ $(<a.mp4) = old ]");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_video_takes_the_whole_clip_at_an_even_size),
        SHELL_TEST(colours_are_kept_and_transparency_shows_black),
        SHELL_TEST(without_a_working_ffmpeg_the_old_file_stays),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
