// Timing cubist as its camera circles a scene.
#include "bench.h"

static const double FRAMES_A_SECOND = 30;

turntable turntable_start(cb_scene *scene, const options *settings) {
    cb_error error;
    turntable table = {.scene = scene, .frames = settings->frames};
    scene->samples = settings->samples ? settings->samples : scene->samples;
    table.renderer = cb_renderer_create(&settings->renderer, &error);
    require(table.renderer && cb_image_create(&table.image, scene->width, scene->height, &error),
            &error);
    for (int frame = 0; frame < table.frames; frame++) {
        turntable_draw(&table, frame);
    }
    return table;
}

void turntable_stop(turntable *table) {
    cb_image_destroy(&table->image);
    cb_renderer_destroy(table->renderer);
    cb_scene_destroy(table->scene);
}

cb_shot turntable_shot(const turntable *table, int frame) {
    return (cb_shot){.time = frame / FRAMES_A_SECOND, .turn = 360.0 * frame / table->frames};
}

void turntable_draw(turntable *table, int frame) {
    cb_error error;
    cb_shot shot = turntable_shot(table, frame);
    require(cb_scene_render_shot(table->scene, table->renderer, shot, &table->image, &error),
            &error);
}

// Whatever happens outside the parallel stages is serial, inside the renderer or not.
void turntable_time(turntable *table, int rounds, frame_readings *times) {
    for (int frame = 0; frame < rounds * table->frames; frame++) {
        double start = now_ms();
        turntable_draw(table, frame % table->frames);
        double whole = now_ms() - start;
        cb_frame_times stage = cb_renderer_times(table->renderer);
        add_reading(&times->whole, whole);
        add_reading(&times->record, 1e3 * stage.record);
        add_reading(&times->shadows, 1e3 * stage.shadows);
        add_reading(&times->geometry, 1e3 * stage.geometry);
        add_reading(&times->tiles, 1e3 * stage.tiles);
        add_reading(&times->serial,
                    whole - 1e3 * (stage.record + stage.shadows + stage.geometry + stage.tiles));
    }
}

double median_frame_ms(cb_scene *scene, const options *settings) {
    frame_readings times = {0};
    turntable table = turntable_start(scene, settings);
    turntable_time(&table, settings->rounds, &times);
    turntable_stop(&table);
    return median(&times.whole);
}
