// What the benchmark's sections share. It is a program, so any failure just ends it with a message.
#ifndef CB_BENCH_BENCH_H
#define CB_BENCH_BENCH_H

#include "base/fail.h"
#include "raster/raster.h"
#include "scene/scene.h"

enum { MAX_SCENES = 16, MAX_READINGS = 4096 };

typedef struct options {
    const char *scenes[MAX_SCENES]; // names in the scenes folder, or paths
    int scene_count;
    bool scenes_named;
    cb_renderer_def renderer;
    int samples;       // 0 for each scene's own
    int frames;        // in one turn of the camera
    int rounds;        // turns
    const char *rival; // or NULL: another build of cubist
} options;

_Noreturn void die(const char *format, ...) CB_PRINTF(1, 2);
void require(bool succeeded, const cb_error *error);

double now_ms(void);

typedef struct readings {
    double values[MAX_READINGS];
    int count;
} readings;

void add_reading(readings *list, double value);
double median(readings *list);

// ---- A scene on the turntable, drawn by cubist ----

typedef struct turntable {
    cb_scene *scene;
    cb_renderer *renderer;
    cb_image image;
    int frames;
} turntable;

// Milliseconds for whole frames, from the hierarchy to the pixels, and for their stages.
typedef struct frame_readings {
    readings whole, record, shadows, geometry, tiles, serial;
} frame_readings;

const char *scene_path(const char *name, char *buffer, size_t size);
cb_scene *open_scene(const char *name);
cb_scene *create_knot(uint32_t rings, uint32_t sides);
cb_scene *create_skinned(void);

// The scenes that were named, or else one of every kind.
options with_every_kind(options settings);

// Takes over the scene, and turns it once so that the renderer's buffers have grown.
turntable turntable_start(cb_scene *scene, const options *settings);
void turntable_stop(turntable *table);

cb_shot turntable_shot(const turntable *table, int frame);
void turntable_draw(turntable *table, int frame);
void turntable_time(turntable *table, int rounds, frame_readings *times);

// All of the above: the median milliseconds a frame.
double median_frame_ms(cb_scene *scene, const options *settings);

// ---- The sections ----

void bench_ratios(const options *settings);
void bench_msaa(const options *settings);
void bench_samples(const options *settings);
void bench_stages(const options *given);
void bench_threads(const options *settings);
void bench_growth(const options *settings);
void bench_allocations(const options *settings);
void bench_people(const options *settings);
void bench_png(const options *settings);
void bench_poser(const options *settings);
void bench_memory(const options *settings);
void bench_turntable(const options *settings);
void bench_commands(const options *settings);
void bench_python(const options *settings);
void bench_npm(const options *settings);
void bench_web(const options *settings);
void bench_gltf(const options *settings);

#endif
