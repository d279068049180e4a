// From a scene and a time to a frame.
#include "raster/raster.h"
#include "scene/outside.h"

typedef struct moment {
    const cb_scene *scene;
    double time;
} moment;

static void add_draw(void *list, const cb_visit *visit) {
    cb_draw_list_add(list, visit->mesh, visit->deformation, visit->world, visit->material);
}

static void record_places(const void *context, size_t first, size_t end, cb_draw_list *list) {
    const moment *now = context;
    cb_scene_walk_with(cb_draw_list_scratch(list), now->scene, now->time, (cb_places){first, end},
                       add_draw, list);
}

void cb_scene_draw(const cb_scene *scene, double time, cb_frame *frame) {
    cb_frame_record(frame, cb_scene_places(scene).end, record_places, &(moment){scene, time});
}

static bool render_from_outside(const cb_scene *scene, cb_renderer *renderer, cb_shot shot,
                                cb_image *target, cb_error *error) {
    cb_outside outside;
    if (!cb_outside_begin(&outside, scene, shot, target->width, target->height, error)) {
        return false;
    }
    cb_frame_def def = cb_outside_frame_def(&outside, target->width, target->height);
    cb_frame *frame = cb_frame_begin(renderer, &def);
    cb_scene_draw(scene, shot.time, frame);
    cb_draw_frustum(frame, &def, scene, &outside);
    return cb_frame_end(frame, target, error);
}

static bool render_through_camera(const cb_scene *scene, cb_renderer *renderer, cb_shot shot,
                                  cb_image *target, cb_error *error) {
    cb_frame_def def;
    if (!cb_scene_frame_def(scene, shot, target->width, target->height, &def, error)) {
        return false;
    }
    cb_frame *frame = cb_frame_begin(renderer, &def);
    cb_scene_draw(scene, shot.time, frame);
    return cb_frame_end(frame, target, error);
}

bool cb_scene_render_shot(const cb_scene *scene, cb_renderer *renderer, cb_shot shot,
                          cb_image *target, cb_error *error) {
    bool creates = !target->pixels;
    if (creates && !cb_image_create(target, scene->width, scene->height, error)) {
        return false;
    }
    bool drawn = shot.show == CB_VIEW_FRUSTUM
                     ? render_from_outside(scene, renderer, shot, target, error)
                     : render_through_camera(scene, renderer, shot, target, error);
    if (creates && !drawn) {
        cb_image_destroy(target);
    }
    return drawn;
}

bool cb_scene_render(const cb_scene *scene, cb_renderer *renderer, double time, cb_image *target,
                     cb_error *error) {
    return cb_scene_render_shot(scene, renderer, (cb_shot){.time = time}, target, error);
}
