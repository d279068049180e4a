#include "fixture.h"

#include "base/array.h"
#include "formats/blockbench/blockbench.h"
#include "io/image/png_encode.h"
#include "scene/builder.h"
#include "scene/walk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char letters_of_colors[] = "rgbwh.";
static const cb_color colors[] = {{255, 0, 0, 255},     {0, 255, 0, 255}, {0, 0, 255, 255},
                                  {255, 255, 255, 255}, {255, 0, 0, 128}, {0, 0, 0, 0}};

static void collect_warning(void *context, const char *message) {
    fixture *f = context;
    size_t size = strlen(f->warnings);
    snprintf(f->warnings + size, sizeof f->warnings - size, "%s\n", message);
}

cb_figure *place_alone(cb_scene *scene, const cb_model *model) {
    cb_figure *figure = cb_figure_create(scene, model, NULL);
    cb_builder builder = cb_builder_begin(scene, "alone");
    cb_builder_add(&builder, &(cb_node_def){.figure = figure});
    scene->root = cb_builder_end(&builder, NULL);
    assert_non_null(scene->root);
    return figure;
}

fixture *read_bytes(const cb_source *source, const void *bytes, size_t size) {
    static fixture f;
    cb_scene_destroy(f.scene);
    f = (fixture){.scene = cb_scene_create(NULL)};
    cb_source own = source ? *source : (cb_source){0};
    own.warnings = (cb_warnings){collect_warning, &f};
    f.scene->store.budget.outer = own.budget;
    cb_model_file file = {f.scene, &own, "test.bbmodel", ".", {(uint8_t *)bytes, size, 0, false}};
    f.model = cb_blockbench_read(&file, &f.error);
    f.figure = f.model ? place_alone(f.scene, f.model) : NULL;
    return &f;
}

fixture *read_text(const cb_source *source, const char *format, ...) {
    static char text[1 << 20];
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    assert_in_range(size, 0, sizeof text - 1);
    for (char *c = text; (c = strchr(c, '\'')); c++) {
        *c = '"';
    }
    return read_bytes(source, text, (size_t)size);
}

fixture *accepted(fixture *f) {
    assert_string_equal(f->error.message, "");
    assert_non_null(f->model);
    return f;
}

const char *refusal_of(const fixture *f) {
    assert_null(f->model);
    return f->error.message;
}

cb_image letter_image(int width, const char *letters) {
    cb_image image = flat_image(width, (int)strlen(letters) / width, colors[0]);
    for (size_t i = 0; letters[i]; i++) {
        image.pixels[i] = colors[strchr(letters_of_colors, letters[i]) - letters_of_colors];
    }
    return image;
}

const char *data_uri(int width, const char *letters) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    static char uris[4][1024];
    static size_t next;
    char *uri = uris[next++ % CB_COUNT(uris)];
    cb_image image = letter_image(width, letters);
    cb_bytes png = {0};
    assert_true(cb_png_encode(&image, (cb_png_effort){0}, &png, NULL) && png.size < 700);
    char *end = uri + sprintf(uri, "data:image/png;base64,");
    for (size_t bit = 0; bit < 8 * png.size; bit += 6) {
        unsigned pair =
            png.data[bit / 8] << 8 | (bit / 8 + 1 < png.size ? png.data[bit / 8 + 1] : 0);
        *end++ = digits[pair >> (10 - bit % 8) & 63];
    }
    *end = '\0';
    free(png.data);
    cb_image_destroy(&image);
    return uri;
}

static char letter_of(cb_color color) {
    for (size_t i = 0; i < CB_COUNT(colors); i++) {
        if (memcmp(&color, &colors[i], sizeof color) == 0) {
            return letters_of_colors[i];
        }
    }
    return '?';
}

const char *view_from(fixture *f, cb_vec3 eye, double size, int pixels, double time) {
    static char letters[64 * 64 + 1];
    cb_scene *scene = f->scene;
    scene->samples = 1;
    scene->background = (cb_color){0};
    scene->light.ambient = 1;
    bool vertical = eye.x == 0 && eye.z == 0;
    scene->camera = (cb_camera){.eye = eye, .up = {0, !vertical, vertical ? -eye.y : 0}};
    scene->camera.lens = (cb_lens){CB_LENS_ORTHOGRAPHIC, .height = size,
                                   .volume = {.z_near = 0.1, .z_far = 2 * cb_vec3_length(eye)}};
    cb_image image = flat_image(pixels, pixels, colors[0]);
    cb_renderer *renderer = cb_renderer_create(&(cb_renderer_def){.threads = 1}, NULL);
    assert_true(cb_scene_render_shot(scene, renderer, (cb_shot){.time = time}, &image, NULL));
    cb_renderer_destroy(renderer);
    memset(letters, 0, sizeof letters);
    for (int i = 0; i < pixels * pixels; i++) {
        letters[i] = letter_of(image.pixels[i]);
    }
    cb_image_destroy(&image);
    return letters;
}

typedef struct face_list {
    drawn_face *at;
    size_t count, capacity;
    const cb_surface *material;
} face_list;

static void add_face(void *context, size_t index, const cb_polygon *polygon) {
    (void)index;
    face_list *list = context;
    assert_true(CB_RESERVE(list->at, list->capacity, list->count + 1));
    list->at[list->count++] = (drawn_face){*polygon, list->material};
}

static void add_faces(void *context, const cb_visit *visit) {
    ((face_list *)context)->material = visit->material;
    cb_visit_faces(visit, add_face, context);
}

size_t list_faces(const cb_scene *scene, double time, drawn_face **faces) {
    face_list list = {0};
    cb_scene_walk(scene, time, cb_scene_places(scene), add_faces, &list);
    *faces = list.at;
    return list.count;
}

cb_bounds bounds_of(const cb_scene *scene, double time) {
    drawn_face *faces;
    cb_bounds box = CB_EMPTY_BOUNDS;
    for (size_t i = 0, count = list_faces(scene, time, &faces); i < 4 * count; i++) {
        box = cb_bounds_with(box, faces[i / 4].polygon.corners[i % 4]);
    }
    free(faces);
    return box;
}
