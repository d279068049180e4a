// cubist alone: where its time goes, and how that changes with the threads and the work.
#include "bench.h"

#include "base/workers.h"

#include <math.h>
#include <stdio.h>

static void time_scene(const char *name, const options *settings, frame_readings *times) {
    turntable table = turntable_start(open_scene(name), settings);
    turntable_time(&table, settings->rounds, times);
    turntable_stop(&table);
}

void bench_stages(const options *given) {
    const options all = with_every_kind(*given), *settings = &all;
    printf("%-12s %9s %9s %9s %9s %9s %9s\n", "scene", "frame", "hierarchy", "shadows", "geometry",
           "tiles", "serial");
    for (int i = 0; i < settings->scene_count; i++) {
        frame_readings t = {0};
        time_scene(settings->scenes[i], settings, &t);
        printf("%-12s %9.2f %9.2f %9.2f %9.2f %9.2f %9.3f\n", settings->scenes[i], median(&t.whole),
               median(&t.record), median(&t.shadows), median(&t.geometry), median(&t.tiles),
               median(&t.serial));
    }
}

void bench_people(const options *settings) {
    options people = *settings;
    people.scenes[0] = "people";
    people.scene_count = 1;
    people.scenes_named = true;
    bench_stages(&people);
    bench_threads(&people);
}

// The serial share is of the time on one thread, as Amdahl's law takes it.
void bench_threads(const options *settings) {
    options one = *settings, many = *settings;
    one.renderer.threads = 1;
    int count = many.renderer.threads ? many.renderer.threads : cb_core_count();
    printf("%-12s %9s %3d threads %9s %13s %20s\n", "scene", "1 thread", count, "speed-up",
           "serial share", "bound on 32 cores");
    for (int i = 0; i < settings->scene_count; i++) {
        frame_readings alone = {0}, together = {0};
        turntable slow = turntable_start(open_scene(settings->scenes[i]), &one);
        turntable fast = turntable_start(open_scene(settings->scenes[i]), &many);
        for (int round = 0; round < settings->rounds; round++) {
            turntable_time(&slow, 1, &alone);
            turntable_time(&fast, 1, &together);
        }
        turntable_stop(&slow);
        turntable_stop(&fast);
        double one_ms = median(&alone.whole), many_ms = median(&together.whole);
        double share = median(&together.serial) / one_ms;
        printf("%-12s %9.2f %11.2f %8.2fx %12.2f%% %19.1fx\n", settings->scenes[i], one_ms, many_ms,
               one_ms / many_ms, 100 * share, 1 / (share + (1 - share) / 32));
    }
}

static void print_growth(const char *work, const char *scene, double before, double after) {
    printf("%-9s %-12s %10.2f %10.2f %8.1fx\n", work, scene, before, after, after / before);
}

static double ms_with_more_pixels(const char *name, double factor, const options *settings) {
    cb_scene *scene = open_scene(name);
    scene->width = (int)lround(scene->width * sqrt(factor));
    scene->height = (int)lround(scene->height * sqrt(factor));
    return median_frame_ms(scene, settings);
}

static double ms_for_turns(const char *name, int turns, const options *settings) {
    turntable table = turntable_start(open_scene(name), settings);
    double start = now_ms();
    for (int frame = 0; frame < turns * table.frames; frame++) {
        turntable_draw(&table, frame);
    }
    double elapsed = now_ms() - start;
    turntable_stop(&table);
    return elapsed;
}

void bench_growth(const options *settings) {
    printf("%-9s %-12s %10s %10s %9s\n", "work", "scene", "as is", "ten times", "growth");
    double thousand = median_frame_ms(open_scene("crowd-1k"), settings);
    print_growth("figures", "crowd-1k", thousand,
                 median_frame_ms(open_scene("crowd-10k"), settings));
    for (int i = 0; i < settings->scene_count; i++) {
        const char *name = settings->scenes[i];
        double before = ms_with_more_pixels(name, 1, settings);
        print_growth("pixels", name, before, ms_with_more_pixels(name, 10, settings));
        before = ms_for_turns(name, 1, settings);
        print_growth("frames", name, before, ms_for_turns(name, 10, settings));
    }
}
