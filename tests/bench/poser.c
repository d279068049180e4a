// The poser's whole frame as it plays: the picture and the interface around it. Handing the pixels
// to the window system is all that it leaves out.
#include "bench.h"

#include "../support/worm.h"
#include "poser/app/app.h"

#include <stdio.h>

// Takes the person's place on the stage, with a joint selected and so tinted.
static void put_skinned_character(cb_editor *editor) {
    cb_scene *scene = editor->scene;
    cb_error error;
    worm w;
    worm_open(&w, (worm_def){.rings = 250, .sides = 100, .joints = 60, .influences = 4});
    const cb_model *model = worm_model(scene, &w, &error);
    cb_figure *figure = model ? cb_figure_create(scene, model, &error) : NULL;
    worm_close(&w);
    if (!figure || !(figure->clip = worm_clip(scene, model, &error))) {
        die("%s", error.message);
    }
    cb_mat4 stout = cb_mat4_scale((cb_vec3){2.5, 1.3, 2.5});
    cb_builder builder = cb_builder_begin(scene, "");
    cb_builder_add(&builder, &(cb_node_def){.figure = figure, .transform = &stout});
    cb_builder_add(&builder, &(cb_node_def){.figure = scene->root->nodes[1].figure});
    if (!(scene->root = cb_builder_end(&builder, &error))) {
        die("%s", error.message);
    }
    editor->loads++;
    cb_editor_select(editor, 0, 30);
}

// The pointer rests on the figure, so each frame also finds and tints what is under it.
static void play(const options *settings, bool skinned) {
    cb_options defaults;
    cb_options_init(&defaults, (cb_warnings){0});
    defaults.renderer = settings->renderer;
    cb_error error;
    cb_image window;
    cb_app *app = cb_app_create(&(cb_host){0}, NULL, &defaults, &error);
    if (!app || !cb_image_create(&window, 1280, 720, &error)) {
        die("%s", error.message);
    }
    if (skinned) {
        put_skinned_character(&app->editor);
    }
    cb_app_handle(app, (cb_event){.kind = CB_EVENT_MOVE, .pixel = {512, 500}}, 0);
    readings times = {0};
    for (int frame = 0; frame < 60 * settings->rounds; frame++) {
        double start = now_ms();
        cb_app_tick(app, frame / 60.0);
        cb_app_paint(app, &window, frame / 60.0);
        add_reading(&times, now_ms() - start);
    }
    printf("%-26s %5.2f ms: room for %3.0f frames a second (%s)\n",
           skinned ? "50,000 skinned triangles" : "the default scene", median(&times),
           1000 / median(&times), cb_haste_name(app->picture.shown.pace.haste));
    cb_image_destroy(&window);
    cb_app_destroy(app);
}

void bench_poser(const options *settings) {
    play(settings, false);
    play(settings, true);
}
