// The poser's whole frame as it plays the default scene: the picture and the interface around it.
// Handing the pixels to the window system is all that it leaves out.
#include "bench.h"

#include "poser/app/app.h"

#include <stdio.h>

void bench_poser(const options *settings) {
    cb_options defaults;
    cb_options_add(&defaults, &(cb_command){0});
    defaults.renderer = settings->renderer;
    cb_error error;
    cb_image window;
    cb_app *app = cb_app_create(&(cb_host){0}, NULL, &defaults, &error);
    if (!app || !cb_image_create(&window, 1280, 720, &error)) {
        die("%s", error.message);
    }
    readings times = {0};
    for (int frame = 0; frame < 60 * settings->rounds; frame++) {
        double start = now_ms();
        cb_app_tick(app, frame / 60.0);
        cb_app_paint(app, &window, frame / 60.0);
        add_reading(&times, now_ms() - start);
    }
    printf("%.2f ms at %d samples: room for %.0f frames a second\n", median(&times),
           app->picture.rendering.drawn_samples, 1000 / median(&times));
    cb_image_destroy(&window);
    cb_app_destroy(app);
}
