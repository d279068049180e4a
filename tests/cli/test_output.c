// Where frames go, and what is left when writing them fails.
#include "support/shell.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

#define WALK "cubist render --clip walk --size 96x64 --samples 4 "

TEST(files_are_numbered_by_frame) {
    run(WALK "--frames 8:12:2 -o 'a-%%04d.png';" WALK "--frames 9:10 -o 'b%%%%%%d.png';" WALK
             "--time 0.5 --frames 0:9 -o 'c%%d.png';" WALK "--turntable 2 -o 'd%%d.rgba'");
    assert_files("a-0008.png a-0010.png a-0012.png b%10.png b%9.png c15.png d0.rgba d1.rgba");
}

TEST(a_name_is_never_a_format_string) {
    run(WALK "-o '%%s%%n.png';" WALK "--frames 1:1 -o '%%n%%s%%x-%%d.png'");
    assert_files("%n%s%x-1.png %s%n.png");
}

TEST(a_frame_is_the_same_alone_and_in_a_range) {
    run(WALK "--turntable 7 --frames 0:5 --fps 20 -o 'f%%d.png';" WALK
             "--turntable 7 --frames 5:5 --fps 20 -o - | cmp - f5.png;" WALK
             "--turntable 7 --time 0.15 --fps 20 -o - | cmp - f3.png");
    expect(1, "cubist compare f3.png f5.png");
}

TEST(pieces_from_gnu_parallel_equal_a_single_run) {
    skip_without("parallel");
    run("mkdir whole pieces;" WALK "--turntable 12 --frames 0:11 -o 'whole/%%04d.png';"
        "HOME=$PWD parallel " WALK "--turntable 12 --frames {}:11:3 -o pieces/%%04d.png ::: 0 1 2;"
        "diff -r whole pieces; ls pieces | wc -l");
    assert_contains(printed(), "12");
}

TEST(a_file_size_limit_leaves_the_old_file) {
    static const char *const jobs[] = {"-o old.png", "-o old.gif", "-o old.apng", "-o old.rgba"};
    run("echo old | tee old.{png,gif,apng,rgba}");
    for (int i = 0; i < 4; i++) {
        expect(2, "ulimit -f 1;" WALK "%s", jobs[i]);
        assert_contains(said(), jobs[i] + 3);
    }
    expect(2, "ulimit -f 1;" WALK "-o 'new-%%d.png'");
    assert_files("old.apng old.gif old.png old.rgba");
    run("cat old.*");
    assert_string_equal(printed(), "old\nold\nold\nold\n");
}

// Job control is on, or the shell would start the program deaf to Ctrl+C.
static void interrupt(int signal_number, const char *options, const char *under_way) {
    expect(128 + signal_number,
           "set -m;" WALK "--frames 0:999999 %s & pid=$!;"
           "until %s; do kill -0 $pid; sleep 0.01; done; set +m; kill -%d $pid; wait $pid",
           options, under_way, signal_number);
}

TEST(an_interrupted_animation_leaves_the_old_file) {
    static const char has_written[] = "grep -q '^wchar: [1-9]' /proc/$pid/io";
    run("test ! -r /proc/self/io || echo yes; echo old >old.gif");
    if (printed()[0] == '\0') {
        skip();
    }
    interrupt(SIGINT, "-o old.gif", has_written);
    interrupt(SIGTERM, "-o new.apng", has_written);
    interrupt(SIGKILL, "-o new.rgba", has_written);
    assert_files("old.gif");
    run("cat old.gif");
    assert_string_equal(printed(), "old\n");
}

TEST(interrupted_numbered_files_are_all_whole) {
    interrupt(SIGINT, "-o '%d.png'", "test -e 3.png");
    run("for f in $(ls -A | sort -n | tail -n 3); do cubist compare $f $f; done; ! ls -A | grep -v "
        "png");
}

TEST(pipes_and_devices_are_written_in_place) {
    run(WALK "-o file.png; mkfifo pipe; cat pipe >piped &" WALK "-o pipe; wait; test -p pipe;"
             "cmp file.png piped;" WALK "-o /dev/stdout >redirected; cmp file.png redirected;" WALK
             "-o >(cat >substituted); wait $!; cmp file.png substituted");
}

TEST(a_failed_write_to_standard_output_is_an_error) {
    expect(2, WALK "-o - >/dev/full");
    assert_contains(said(), "standard output: cannot write");
    expect(2, "cubist inspect >/dev/full");
    expect(2, WALK "--frames 0:999999 --format rgba -o - | head -c 1");
}

TEST(bad_input_leaves_the_output_alone) {
    expect(2, "echo old >old.png; cubist render --pose nonsense -o old.png");
    expect(2, "cubist render -o absent/new.png");
    assert_contains(said(), "absent/new.png");
    run("cat *");
    assert_string_equal(printed(), "old\n");
}

TEST(an_input_is_never_the_output) {
    write_and_destroy("me.png", flat_image(64, 64, (cb_color){1, 2, 3, 255}));
    expect(2, "cp me.png copy.png;" WALK "--skin me.png -o ./me.png");
    expect(2, WALK "--skins me.png -o .");
    expect(2, "cp me.png f10007.png;" WALK "--skin f10007.png --frames 5:9 -o f1%%04d.png");
    run(WALK "--skin f10007.png --frames 4:8:2 -o f1%%04d.png");
    run("cmp me.png copy.png; cmp me.png f10007.png");
}

TEST(an_escape_from_a_url_is_not_a_number) {
    run(WALK "-o 'my%%20dog.png';" WALK "--frames 7:7 -o 'a%%20d-%%3d.png'");
    assert_files("a%20d-007.png my%20dog.png");
}

TEST(the_name_of_another_format_is_refused) {
    static const char *const names[] = {"a.obj", "a.FBX", "a.glb", "a.jpg", "a.svg", "a.webm"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        expect(2, WALK "-o %s", names[i]);
        assert_contains(said(), names[i]);
    }
    run("mkdir a.obj;" WALK "-o a.obj/b;" WALK "-o v1.2;" WALK "--format png -o b.obj");
    assert_files("a.obj b.obj v1.2");
}

TEST(a_descriptor_is_written_in_place) {
    run(WALK "-o a.png; ln -s /dev/fd/3 link; echo first | tee expected >log; exec 3>>log\n"
             "for name in /dev/fd/3 /proc/self/fd/3 /proc/$$/fd/3 link /dev/stderr; do\n" WALK
             "-o $name 2>&3; cat a.png >>expected; done; cmp log expected");
    run("exec 3>shared;" WALK "-o /dev/fd/3; echo last >&3; cmp shared <(cat a.png; echo last)");
    expect(2, WALK "-o /dev/fd/3 3<log");
    run("cmp log expected");
}

TEST(a_replaced_file_keeps_its_owner) {
    if (geteuid() != 0) {
        skip();
    }
    run("touch a.png; chown 123:456 a.png; chmod 640 a.png;" WALK
        "-o a.png; stat -c '%%u %%g %%a' a.png");
    assert_string_equal(printed(), "123 456 640\n");
}

// The reader starts late, so the pipe fills up.
static void check_waits(const char *command) {
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(fcntl(ends[1], F_SETFL, O_NONBLOCK), 0);
    run("%s >expected; size=$(wc -c <expected); ((size > 70000))\n"
        "{ sleep 0.3; timeout 60 head -c $size; } <&%d >actual & %s >&%d; wait; cmp expected "
        "actual",
        command, ends[0], command, ends[1]);
    close(ends[0]);
    close(ends[1]);
}

TEST(a_non_blocking_pipe_is_waited_for) {
    check_waits(WALK "--frames 0:5 --format rgba -o -");
    run("echo '{\"nodes\": ['$(printf '{\"model\": \"cube-person\"},%%.0s' {1..30})'{}]}' >a.json");
    check_waits("cubist inspect a.json --json");
}

TEST(smallest_keeps_the_pixels) {
    run(WALK "-o a.png;" WALK "--smallest -o b.png; cubist compare a.png b.png\n"
             "(($(wc -c <b.png) < $(wc -c <a.png) * 9 / 10))");
}

TEST(the_buffers_for_frames_count_as_memory) {
    expect(2, "cubist render --size 4000x4000 --max-memory 100 -o a.png");
    assert_contains(said(), "--max-memory");
    assert_files("");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        SHELL_TEST(files_are_numbered_by_frame),
        SHELL_TEST(a_name_is_never_a_format_string),
        SHELL_TEST(a_frame_is_the_same_alone_and_in_a_range),
        SHELL_TEST(pieces_from_gnu_parallel_equal_a_single_run),
        SHELL_TEST(a_file_size_limit_leaves_the_old_file),
        SHELL_TEST(an_interrupted_animation_leaves_the_old_file),
        SHELL_TEST(interrupted_numbered_files_are_all_whole),
        SHELL_TEST(pipes_and_devices_are_written_in_place),
        SHELL_TEST(a_failed_write_to_standard_output_is_an_error),
        SHELL_TEST(bad_input_leaves_the_output_alone),
        SHELL_TEST(an_input_is_never_the_output),
        SHELL_TEST(an_escape_from_a_url_is_not_a_number),
        SHELL_TEST(the_name_of_another_format_is_refused),
        SHELL_TEST(a_descriptor_is_written_in_place),
        SHELL_TEST(a_replaced_file_keeps_its_owner),
        SHELL_TEST(a_non_blocking_pipe_is_waited_for),
        SHELL_TEST(smallest_keeps_the_pixels),
        SHELL_TEST(the_buffers_for_frames_count_as_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
