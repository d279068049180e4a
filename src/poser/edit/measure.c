#include "poser/edit/measure.h"

#include "scene/builder.h"
#include "scene/extent.h"

#include <math.h>

static cb_scene *scene_of(const cb_figure *figure, cb_mat4 placement, bool at_rest) {
    cb_scene *alone = cb_scene_create(NULL);
    cb_figure *copy = alone ? cb_figure_create(alone, figure->model, NULL) : NULL;
    const cb_model *root = NULL;
    if (copy) {
        *copy = at_rest ? *copy : *figure;
        cb_builder builder = cb_builder_begin(alone, "");
        cb_builder_add(&builder, &(cb_node_def){.transform = &placement, .figure = copy});
        root = cb_builder_end(&builder, NULL);
    }
    if (!root) {
        cb_scene_destroy(alone);
        return NULL;
    }
    alone->root = root;
    return alone;
}

cb_scene *cb_scene_of_figure(const cb_figure *figure, cb_mat4 placement) {
    return scene_of(figure, placement, false);
}

cb_bounds cb_figures_bounds(const cb_scene *scene, double time) {
    cb_camera fixed = cb_camera_default();
    cb_extent extent = {scene, &fixed, .framing = {.one_moment = true, .time = time}};
    cb_bounds box =
        scene && cb_scene_figure_count(scene) > 0 ? cb_extent_bounds(&extent) : CB_EMPTY_BOUNDS;
    return cb_bounds_is_empty(box) ? (cb_bounds){{0, 0, 0}, {0, 0, 0}} : box;
}

cb_bounds cb_figure_bounds(const cb_figure *figure, cb_mat4 placement, double time) {
    cb_scene *alone = scene_of(figure, placement, isnan(time));
    cb_bounds box = cb_figures_bounds(alone, isnan(time) ? 0 : time);
    cb_scene_destroy(alone);
    return box;
}
