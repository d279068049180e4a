// cubist beside llvmpipe: the same frames, in alternating turns, and then the two pictures
// compared.
#include "peer.h"

#include "math/srgb.h"

#include <math.h>
#include <stdio.h>

// In 255ths of linear light: the peer rounds to 8 bits at every step.
enum { TOLERANCE = 6 };

static const double LEAST_AGREEMENT = 0.97;

// MSAA shades once a pixel, at other positions, so only means over blocks of pixels can agree.
enum { MSAA_BLOCK = 20 };

// `levels` gives the linear light of each byte, in 255ths.
static cb_vec3 block_mean(const cb_image *image, int x, int y, int block,
                          const double levels[256]) {
    cb_vec3 sum = {0, 0, 0};
    for (int i = 0; i < block * block; i++) {
        cb_color c = image->pixels[(y + i / block) * image->width + x + i % block];
        sum = cb_vec3_add(sum, (cb_vec3){levels[c.r], levels[c.g], levels[c.b]});
    }
    return cb_vec3_scale(sum, 1.0 / (block * block));
}

static bool is_near(cb_vec3 a, cb_vec3 b, double tolerance) {
    return fabs(a.x - b.x) <= tolerance && fabs(a.y - b.y) <= tolerance &&
           fabs(a.z - b.z) <= tolerance;
}

// The share of blocks that match. Background in both does not count, or an empty frame would pass.
static double agreement(const cb_image *ours, const cb_image *theirs, cb_color sky, int block) {
    double decoded[256], unchanged[256];
    for (int level = 0; level < 256; level++) {
        decoded[level] = 255 * cb_srgb_to_linear(level / 255.0);
        unchanged[level] = level;
    }
    cb_vec3 background = {decoded[sky.r], decoded[sky.g], decoded[sky.b]};
    double drawn = 0, matching = 0;
    for (int y = 0; y + block <= ours->height; y += block) {
        for (int x = 0; x + block <= ours->width; x += block) {
            cb_vec3 a = block_mean(ours, x, y, block, decoded);
            cb_vec3 b = block_mean(theirs, x, y, block, unchanged);
            if (!is_near(a, background, 1) || !is_near(b, background, 1)) {
                drawn++;
                matching += is_near(a, b, TOLERANCE);
            }
        }
    }
    return drawn > 0 ? matching / drawn : 0;
}

static bool blends(const peer *gl) {
    bool any = false;
    for (int i = 0; i < gl->batch_count; i++) {
        any |= gl->batches[i].material->alpha == CB_ALPHA_BLEND;
    }
    return any;
}

// The peer does not sort blended faces. In an even light, the order of one material's is invisible.
static void redraw_in_even_light(turntable *table, peer *gl, int threads) {
    table->scene->light.ambient = 1;
    peer_stop(gl);
    peer_start(gl, table->scene, gl->msaa, threads);
    peer_draw(gl, turntable_shot(table, 0));
    turntable_draw(table, 0);
}

static double compare_latest_frames(const turntable *table, const peer *gl) {
    cb_error error;
    cb_image theirs;
    require(cb_image_create(&theirs, table->image.width, table->image.height, &error), &error);
    peer_read(gl, &theirs);
    double share =
        agreement(&table->image, &theirs, table->scene->background, gl->msaa ? MSAA_BLOCK : 1);
    cb_image_destroy(&theirs);
    return share;
}

// The first two frames are not timed: llvmpipe compiles its shaders in them.
static void time_peer(const peer *gl, const turntable *table, readings *times) {
    for (int frame = times->count ? 0 : -2; frame < table->frames; frame++) {
        double start = now_ms();
        peer_draw(gl, turntable_shot(table, frame));
        if (frame >= 0) {
            add_reading(times, now_ms() - start);
        }
    }
}

static void race(const char *name, const options *settings, bool msaa, bool last) {
    turntable table = turntable_start(open_scene(name), settings);
    peer gl;
    peer_start(&gl, table.scene, msaa, settings->renderer.threads);
    frame_readings ours = {0};
    readings theirs = {0};
    for (int round = 0; round < settings->rounds; round++) {
        time_peer(&gl, &table, &theirs);
        turntable_time(&table, 1, &ours);
    }
    if (blends(&gl)) {
        redraw_in_even_light(&table, &gl, settings->renderer.threads);
    }
    double share = compare_latest_frames(&table, &gl);
    printf("%-12s %5dx%-5d %7d %9.2f %9.2f %7.1fx %11.2f%%\n", name, table.scene->width,
           table.scene->height, table.scene->samples, median(&theirs), median(&ours.whole),
           median(&theirs) / median(&ours.whole), 100 * share);
    if (share < LEAST_AGREEMENT) {
        die("%s: the two did not draw the same scene, so the ratio means nothing", name);
    }
    if (last) {
        printf("peer: %s, %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));
    }
    peer_stop(&gl);
    turntable_stop(&table);
}

static void race_all(options settings, int samples, bool msaa) {
    settings = with_every_kind(settings);
    settings.samples = samples;
    printf("%-12s %-11s %7s %9s %9s %8s %12s\n", "scene", " size", "samples", "llvmpipe", "cubist",
           "ratio", "agreement");
    for (int i = 0; i < settings.scene_count; i++) {
        race(settings.scenes[i], &settings, msaa, i == settings.scene_count - 1);
    }
}

void bench_ratios(const options *settings) {
    race_all(*settings, settings->samples, false);
}

void bench_msaa(const options *settings) {
    race_all(*settings, 4, true);
}

void bench_samples(const options *settings) {
    race_all(*settings, 1, false);
    race_all(*settings, 16, false);
}
