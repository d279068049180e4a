// The cubist command, measured from outside as a user would see it.
#include "scratch.h"

#include "base/array.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { BATCH_SKINS = 200, TURN_FRAMES = 60, MAX_WORDS = 32 };

typedef struct cost {
    double ms, peak_mb;
} cost;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static pid_t spawn_silenced(const char *const *words) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t child;
    if (posix_spawn(&child, words[0], &actions, NULL, (char *const *)words, environ) != 0) {
        die("cannot run %s", words[0]);
    }
    posix_spawn_file_actions_destroy(&actions);
    return child;
}

static cost time_program(const char *const *command) {
    int status;
    struct rusage usage;
    double start = now_ms();
    if (wait4(spawn_silenced(command), &status, 0, &usage) < 0 || status != 0) {
        die("%s %s failed", command[0], command[1]);
    }
    return (cost){now_ms() - start, (double)usage.ru_maxrss / 1024};
}

// Runs `cubist render` with these words and the benchmark's options.
static cost render_with(const char *program, const options *settings, const char *const *words) {
    char threads[16];
    snprintf(threads, sizeof threads, "%d", settings->renderer.threads);
    const char *command[MAX_WORDS] = {
        program, "render", "--simd", cb_simd_name(settings->renderer.simd), "--threads", threads};
    int count = settings->renderer.threads ? 6 : 4;
    do {
        command[count++] = *words;
    } while (*words++);
    return time_program(command);
}

static cost render(const options *settings, const char *const *words) {
    return render_with(CB_BENCH_PROGRAM, settings, words);
}

static double median_ms(const options *settings, int runs, const char *const *words) {
    readings times = {0};
    for (int run = 0; run < runs; run++) {
        add_reading(&times, render(settings, words).ms);
    }
    return median(&times);
}

static double turn_ms(const options *settings, const char *scene, const char *frames,
                      const char *format, const char *output) {
    char path[PATH_MAX];
    return median_ms(settings, settings->rounds,
                     WORDS(scene_path(scene, path, sizeof path), "--turntable", "60", "--frames",
                           frames, "--format", format, "-o", output));
}

void bench_turntable(const options *settings) {
    printf("%-12s %10s %10s %10s %16s\n", "scene", "1 frame", "60 frames", "a frame",
           "a frame, as PNG");
    scratch_path folder = scratch_create(), numbered = scratch_file(&folder, "%%02d.png");
    for (int i = 0; i < settings->scene_count; i++) {
        const char *scene = settings->scenes[i];
        double one = turn_ms(settings, scene, "0:0", "rgba", "-");
        double all = turn_ms(settings, scene, "0:59", "rgba", "-");
        double as_png = turn_ms(settings, scene, "0:59", "png", numbered.text);
        printf("%-12s %10.1f %10.1f %10.2f %16.2f\n", scene, one, all,
               (all - one) / (TURN_FRAMES - 1), (as_png - one) / (TURN_FRAMES - 1));
    }
    scratch_remove(&folder);
}

static void print_memory(const options *settings, const char *name, const char *scene) {
    scratch_path folder = scratch_create(), picture = scratch_file(&folder, "large.png");
    cost spent = render(settings,
                        WORDS("--size", "7680x4320", "--samples", "64", "-o", picture.text, scene));
    printf("%-12s %9.0f %9.1f\n", name, spent.peak_mb, spent.ms / 1000);
    scratch_remove(&folder);
}

void bench_memory(const options *settings) {
    printf("%-12s %9s %9s\n", "scene", "peak MB", "seconds");
    print_memory(settings, "default", NULL);
    for (int i = 0; i < settings->scene_count; i++) {
        char path[PATH_MAX];
        print_memory(settings, settings->scenes[i],
                     scene_path(settings->scenes[i], path, sizeof path));
    }
}

// The builds take turns, so that a change in the machine's load meets both. A first run is not
// counted, and leaves files for all the others to replace.
static void compare_command(const options *settings, const char *name, int runs,
                            const char *const *words) {
    readings ours = {0}, theirs = {0}, ratios = {0};
    render(settings, words);
    for (int run = 0; run < runs; run++) {
        double their_ms = settings->rival ? render_with(settings->rival, settings, words).ms : 0;
        double our_ms = render(settings, words).ms;
        add_reading(&ours, our_ms);
        add_reading(&theirs, their_ms);
        add_reading(&ratios, their_ms / our_ms);
    }
    printf("%-28s %10.1f", name, median(&ours));
    printf(settings->rival ? " %10.1f %7.1fx\n" : "\n", median(&theirs), median(&ratios));
    fflush(stdout);
}

void bench_commands(const options *settings) {
    scratch_path skins = scratch_create(), folder = scratch_create();
    scratch_path numbered = scratch_file(&folder, "%%02d.png");
    scratch_path gif = scratch_file(&folder, "walk.gif"), png = scratch_file(&folder, "one.png");
    write_skins(&skins, BATCH_SKINS);
    printf("%-28s %10s", "command", "this build");
    printf(settings->rival ? " %10s %8s\n" : "\n", "the other", "ratio");
    char path[PATH_MAX];
    int rounds = settings->rounds;
    compare_command(
        settings, "portrait, 60 PNG files", rounds,
        WORDS(scene_path("portrait", path, sizeof path), "--turntable", "60", "-o", numbered.text));
    compare_command(
        settings, "stage, 60 PNG files", rounds,
        WORDS(scene_path("stage", path, sizeof path), "--turntable", "60", "-o", numbered.text));
    compare_command(
        settings, "200 skins at 512x512", rounds,
        WORDS("--skins", skins.text, "--alone", "--size", "512x512", "-o", folder.text));
    compare_command(settings, "--clip walk -o walk.gif", rounds,
                    WORDS("--clip", "walk", "-o", gif.text));
    compare_command(settings, "-o one.png", 5 * rounds, WORDS("-o", png.text));
    scratch_remove(&skins);
    scratch_remove(&folder);
}

// A whole process that reads the skins and fills a new folder. With no `way`, it is the command.
static double skins_a_second(const char *way, const char *skins) {
    scratch_path out = scratch_create();
    cost spent =
        time_program(way ? WORDS("/usr/bin/python3", CB_BENCH_SKINS_SCRIPT, way, skins, out.text)
                         : WORDS(CB_BENCH_PROGRAM, "render", "--skins", skins, "--alone", "--size",
                                 "512x512", "-o", out.text));
    scratch_remove(&out);
    return BATCH_SKINS * 1000 / spent.ms;
}

void bench_python(const options *settings) {
    static const char *const ways[] = {"loop", "pool"};
    scratch_path skins = scratch_create();
    write_skins(&skins, BATCH_SKINS);
    printf("%-16s %10s %14s %8s\n", "skins a second", "Python", "the command", "ratio");
    for (size_t i = 0; i < CB_COUNT(ways); i++) {
        readings ours = {0}, theirs = {0}, ratios = {0};
        for (int round = 0; round < settings->rounds; round++) {
            double batch = skins_a_second(NULL, skins.text),
                   python = skins_a_second(ways[i], skins.text);
            add_reading(&ours, python);
            add_reading(&theirs, batch);
            add_reading(&ratios, python / batch);
        }
        printf("%-16s %10.1f %14.1f %8.2f\n", ways[i], median(&ours), median(&theirs),
               median(&ratios));
    }
    scratch_remove(&skins);
}

static void run_aloud(const char *const *words) {
    pid_t child;
    int status;
    fflush(stdout);
    if (posix_spawnp(&child, words[0], NULL, NULL, (char *const *)words, environ) != 0 ||
        waitpid(child, &status, 0) < 0 || status != 0) {
        die("%s %s failed", words[0], words[1]);
    }
}

void bench_npm(const options *settings) {
    scratch_path skins = scratch_create();
    write_skins(&skins, BATCH_SKINS);
    char rounds[16];
    snprintf(rounds, sizeof rounds, "%d", settings->rounds);
    run_aloud(WORDS("node", CB_BENCH_NPM_SCRIPT, skins.text, rounds));
    scratch_remove(&skins);
}

void bench_web(const options *settings) {
    (void)settings;
    run_aloud(WORDS("node", CB_BENCH_WEB_SCRIPT));
}

void bench_gltf(const options *settings) {
    printf("%-12s %9s %9s\n", "mesh", "ms", "peak MB");
    scratch_path folder = scratch_create(), picture = scratch_file(&folder, "picture.png");
    scratch_path model = scratch_file(&folder, "large.glb");
    for (int skinned = 0; skinned < 2; skinned++) {
        write_large_glb(&model, skinned);
        readings times = {0}, peaks = {0};
        for (int round = 0; round < settings->rounds; round++) {
            cost spent = render(settings, WORDS(model.text, "-o", picture.text));
            add_reading(&times, spent.ms);
            add_reading(&peaks, spent.peak_mb);
        }
        printf("%-12s %9.0f %9.0f\n", skinned ? "skinned" : "rigid", median(&times),
               median(&peaks));
    }
    scratch_remove(&folder);
}
