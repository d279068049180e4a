#include "harness.h"

#include "scene/builder.h"
#include "scene/framing.h"
#include "scene/pick.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WIDTH = 24, HEIGHT = 16 };

void require_that(bool holds, const char *text) {
    if (!holds) {
        fprintf(stderr, "required: %s\n", text);
        abort();
    }
}

void require_reason(const cb_error *error) {
    require(error->status != CB_OK);
    require(error->message[0] != '\0');
    require(strchr(error->message, '\n') == NULL);
}

void render_small(cb_scene *scene) {
    static cb_renderer *renderer; // kept, as a program keeps one from frame to frame
    renderer = renderer ? renderer : cb_renderer_create(&(cb_renderer_def){.threads = 1}, NULL);
    cb_color pixels[WIDTH * HEIGHT];
    cb_image image = {WIDTH, HEIGHT, pixels};
    scene->samples = scene->samples < 4 ? scene->samples : 4;
    int64_t first, last;
    cb_scene_whole_clip(scene, 30, &first, &last);
    require(first >= 0 && first <= last);

    cb_error error = {0};
    cb_shot shot = {.time = 1.4 * cb_scene_duration(scene), .turn = 20};
    if (!cb_scene_render_shot(scene, renderer, shot, &image, &error)) {
        require_reason(&error);
    }
    cb_frame_def def;
    cb_hit hit;
    if (cb_scene_frame_def(scene, (cb_shot){0}, WIDTH, HEIGHT, &def, NULL)) {
        cb_scene_pick(scene, 0, &def, (cb_vec2){WIDTH / 2.0, HEIGHT / 2.0}, &hit);
    }
}

void play_first_clip(cb_scene *scene, const cb_model *model) {
    cb_figure *figure = cb_figure_create(scene, model, NULL);
    if (!figure) {
        return;
    }
    figure->clip = model->origin.clip_count > 0 ? model->origin.clips[0].clip : NULL;
    cb_builder builder = cb_builder_begin(scene, "alone");
    cb_builder_add(&builder, &(cb_node_def){.figure = figure});
    const cb_model *root = cb_builder_end(&builder, NULL);
    scene->root = root ? root : scene->root;
    scene->camera = cb_scene_frame(scene, scene->camera, (cb_framing){.one_moment = true}, 3, 2);
    render_small(scene);
}
