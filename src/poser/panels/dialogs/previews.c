#include "poser/panels/dialogs/previews.h"

#include "io/image/codec.h"
#include "io/path.h"
#include "poser/host/disk.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

// Beyond these, reading a file would hold up the list.
enum { MOST_BYTES = 1 << 20, FACE_MOST_SIDE = 512, LARGE_MOST_SIDE = 1024 };

void cb_previews_clear(cb_previews *previews) {
    cb_image_destroy(&previews->image);
    memset(previews, 0, sizeof *previews);
}

static bool read_small_png(const char *path, int most_side, cb_image *image) {
    cb_file_facts file = cb_facts_of(path);
    cb_error ignored;
    return cb_path_ends_with(path, ".png") && file.is_ordinary && file.size <= MOST_BYTES &&
           cb_image_read(&(cb_source){0}, path, &(cb_image_rules){.max_side = most_side}, image,
                         &ignored);
}

// The hat goes over the face, unless it has no holes: old skins fill it in to mean none.
static void cut_face(const cb_image *skin, cb_color *texels) {
    enum { COUNT = CB_FACE_SIDE * CB_FACE_SIDE };
    cb_color hat[COUNT];
    bool has_holes = false;
    for (int i = 0, unit = skin->width / 64; i < COUNT; i++) {
        size_t x = (size_t)(8 + i % 8) * (size_t)unit, y = (size_t)(8 + i / 8) * (size_t)unit;
        const cb_color *texel = skin->pixels + y * (size_t)skin->width + x;
        texels[i] = *texel;
        hat[i] = texel[skin->width / 2];
        has_holes |= hat[i].a < 128;
    }
    for (int i = 0; i < COUNT; i++) {
        texels[i] = cb_with_alpha(has_holes && hat[i].a >= 128 ? hat[i] : texels[i], 255);
    }
}

static const cb_skin_face *face_of(cb_previews *previews, const char *path) {
    uint32_t id = cb_ui_id(path);
    for (size_t i = 0; i < CB_KEPT_FACES; i++) {
        if (previews->faces[i].path == id) {
            return &previews->faces[i];
        }
    }
    cb_skin_face *face = &previews->faces[previews->next_face++ % CB_KEPT_FACES];
    cb_image skin = {0};
    face->path = id;
    face->is_skin = read_small_png(path, FACE_MOST_SIDE, &skin) && skin.width % 64 == 0 &&
                    (skin.height == skin.width || 2 * skin.height == skin.width);
    if (face->is_skin) {
        cut_face(&skin, face->texels);
    }
    cb_image_destroy(&skin);
    return face;
}

// Each pixel takes the nearest texel, so that small art stays crisp.
static void paint_texels(const cb_canvas *canvas, cb_area area, const cb_color *texels, int width,
                         int height) {
    double size = fmin(area.width / width, area.height / height);
    size = size * canvas->scale > 1 ? floor(size * canvas->scale) / canvas->scale : size;
    area = cb_area_centered(area, size * width, size * height);
    int step = (int)ceil(0.999 / fmax(size * canvas->scale, 1e-3));
    for (int y = 0; y < height; y += step) {
        for (int x = 0; x < width; x += step) {
            cb_paint_rect(canvas,
                          (cb_area){area.x + x * size, area.y + y * size, step * size, step * size},
                          texels[(size_t)y * (size_t)width + (size_t)x]);
        }
    }
}

bool cb_paint_skin_face(cb_previews *previews, const cb_canvas *canvas, cb_area area,
                        const char *path) {
    const cb_skin_face *face = canvas->image ? face_of(previews, path) : NULL;
    if (face && face->is_skin) {
        paint_texels(canvas, area, face->texels, CB_FACE_SIDE, CB_FACE_SIDE);
    }
    return face && face->is_skin;
}

static bool render_figure(const char *path, cb_renderer *renderer, cb_rect size, cb_image *image) {
    cb_load_options options = {
        .overrides = {.width = size.width, .height = size.height, .skin = path, .alone = true}};
    cb_error ignored;
    cb_scene *scene = size.width > 0 ? cb_scene_open(NULL, &options, &ignored) : NULL;
    if (scene) {
        scene->background = CB_COLOR_WELL;
    }
    bool done = scene && cb_scene_render(scene, renderer, 0, image, &ignored);
    cb_scene_destroy(scene);
    return done;
}

bool cb_paint_preview(cb_previews *previews, const cb_panel *panel, cb_area area, const char *path,
                      bool as_skin) {
    const cb_canvas *canvas = &panel->ui->canvas;
    cb_rect place = cb_canvas_pixels(canvas, area);
    cb_image *image = &previews->image, figure = {0};
    bool resized = image->pixels && !previews->is_flat &&
                   (image->width != place.width || image->height != place.height);
    if (resized || strcmp(path, previews->path) != 0) {
        snprintf(previews->path, sizeof previews->path, "%s", path);
        cb_image_destroy(image);
        previews->is_flat = !(read_small_png(path, LARGE_MOST_SIDE, image) && as_skin &&
                              render_figure(path, panel->renderer, place, &figure));
        cb_image_destroy(previews->is_flat ? &figure : image);
        *image = previews->is_flat ? *image : figure;
    }
    if (image->pixels && previews->is_flat) {
        paint_texels(canvas, area, image->pixels, image->width, image->height);
    } else if (image->pixels) {
        cb_paint_image(canvas, place.x, place.y, image, true);
    }
    return image->pixels != NULL;
}
