#include "poser/panels/picture/sight.h"

#include <math.h>

// Shrinking clip space's x and y widens the view about its middle, whatever the lens.
cb_sight cb_aim(const cb_scene *scene, cb_shot shot, const cb_canvas *canvas, cb_area area) {
    cb_rect own = cb_camera_viewport(&scene->camera, scene->width, scene->height);
    cb_sight sight = {
        .area = area, .pixels = cb_canvas_pixels(canvas, area), .scale = canvas->scale};
    sight.aimed = sight.pixels.width > 0 && sight.pixels.height > 0 &&
                  cb_scene_frame_def(scene, shot, scene->width, scene->height, &sight.def, NULL);
    if (!sight.aimed) {
        return sight;
    }
    double width = sight.pixels.width, height = sight.pixels.height;
    double fit = fmin(width / own.width, height / own.height);
    cb_vec2 share = {own.width * fit / width, own.height * fit / height};
    for (int column = 0; column < 4; column++) {
        sight.def.projection.m[0][column] *= share.x;
        sight.def.projection.m[1][column] *= share.y;
    }
    sight.def.viewport = (cb_rect){0, 0, sight.pixels.width, sight.pixels.height};
    sight.frame = cb_area_centered(area, area.width * share.x, area.height * share.y);
    return sight;
}

cb_vec2 cb_sight_pixel(const cb_sight *sight, cb_vec2 point) {
    return (cb_vec2){point.x * sight->scale - sight->pixels.x,
                     point.y * sight->scale - sight->pixels.y};
}

cb_vec2 cb_sight_point(const cb_sight *sight, cb_vec2 pixel) {
    return (cb_vec2){(pixel.x + sight->pixels.x) / sight->scale,
                     (pixel.y + sight->pixels.y) / sight->scale};
}

bool cb_sight_place(const cb_sight *sight, cb_vec3 world, cb_vec2 *point) {
    bool seen = cb_to_pixels(&sight->def, world, point);
    *point = cb_sight_point(sight, *point);
    return seen;
}

void cb_paint_segment(const cb_canvas *canvas, const cb_sight *sight, cb_vec3 from, cb_vec3 to,
                      double width, cb_color color) {
    cb_vec2 a, b;
    if (cb_sight_place(sight, from, &a) && cb_sight_place(sight, to, &b)) {
        cb_paint_line(canvas, a, b, width, color);
    }
}

bool cb_fit_image(cb_image *image, int width, int height, cb_error *error) {
    if (image->width == width && image->height == height) {
        return true;
    }
    cb_image_destroy(image);
    return cb_image_create(image, width, height, error);
}
