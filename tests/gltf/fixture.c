#include "fixture.h"

#include "formats/model_file.h"
#include "scene/builder.h"
#include "scene/walk.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static cb_held_file held[8];
static size_t held_count = 1; // the first is the model
static cb_scene *scene;
static cb_figure *placed;
static cb_error error;

int forget_model(void **state) {
    (void)state;
    cb_scene_destroy(scene);
    scene = NULL;
    held_count = 1;
    return 0;
}

void hold(const char *name, const void *data, size_t size) {
    held[held_count++] = (cb_held_file){name, data, size};
}

const cb_model *try_bytes(const void *data, size_t size) {
    cb_scene_destroy(scene);
    error = (cb_error){0};
    scene = cb_scene_create(NULL);
    held[0] = (cb_held_file){"model.glb", data, size};
    cb_source source = {.held = held, .held_count = held_count};
    const cb_model *model = cb_model_read(scene, &source, held[0].name, &error);
    if (model) {
        placed = cb_figure_create(scene, model, NULL);
        cb_builder builder = cb_builder_begin(scene, "root");
        cb_builder_add(&builder, &(cb_node_def){.figure = placed});
        scene->root = cb_builder_end(&builder, NULL);
        assert_non_null(scene->root);
    }
    return model;
}

const char *reason(void) {
    return error.message;
}

static const cb_model *try_text(const char *format, va_list values) {
    char *text;
    assert_true(vasprintf(&text, format, values) > 0);
    cb_bytes glb = pack_glb(text);
    const cb_model *model = try_bytes(glb.data, glb.size);
    free(glb.data);
    free(text);
    return model;
}

const cb_model *load(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const cb_model *model = try_text(format, values);
    va_end(values);
    if (!model) {
        fail_msg("%s", reason());
    }
    return model;
}

const char *refusal(const char *format, ...) {
    va_list values;
    va_start(values, format);
    const cb_model *model = try_text(format, values);
    va_end(values);
    return model ? "(it was accepted)" : reason();
}

char *repeat(const char *item, int first, int count) {
    cb_bytes text = {0};
    for (int i = first; i < first + count; i++) {
        cb_bytes_append_text(&text, i > first ? "," : "");
        cb_bytes_printf(&text, item, i, i, i);
    }
    cb_bytes_append(&text, "", 1);
    return (char *)text.data;
}

cb_figure *figure(void) {
    return placed;
}

void play(int clip, double time) {
    placed->clip = placed->model->origin.clips[clip].clip;
    placed->clip_offset = time;
}

bool has_note(const char *note) {
    const cb_model_origin *origin = &placed->model->origin;
    for (int i = 0; i < origin->note_count; i++) {
        if (strcmp(origin->notes[i], note) == 0) {
            return true;
        }
    }
    return false;
}

typedef struct search {
    size_t count, wanted;
    cb_vec3 found[3];
} search;

static void take_face(void *context, size_t index, const cb_polygon *face) {
    (void)index;
    search *s = context;
    for (int last = 2; last < face->corner_count; last++) {
        if (s->count++ == s->wanted) {
            s->found[0] = face->corners[0];
            s->found[1] = face->corners[last - 1];
            s->found[2] = face->corners[last];
        }
    }
}

static void take_mesh(void *context, const cb_visit *visit) {
    cb_visit_faces(visit, take_face, context);
}

static search find_triangle(size_t wanted) {
    search s = {.wanted = wanted};
    assert_true(cb_scene_walk(scene, 0, cb_scene_places(scene), take_mesh, &s));
    return s;
}

size_t triangle_count(void) {
    return find_triangle(SIZE_MAX).count;
}

cb_vec3 corner(size_t triangle, int corner) {
    search s = find_triangle(triangle);
    assert_true(triangle < s.count);
    return s.found[corner];
}

cb_color color_at(double x, double y) {
    scene->samples = 1;
    scene->background = (cb_color){0};
    scene->light = (cb_light){.direction = {0, 0, 1}};
    scene->camera = (cb_camera){
        .eye = {x, y, 5},
        .target = {x, y, 0},
        .up = {0, 1, 0},
        .lens = {CB_LENS_ORTHOGRAPHIC, .height = 0.01, .volume = {.z_near = 1, .z_far = 9}}};
    cb_color pixel;
    cb_renderer *renderer = cb_renderer_create(&(cb_renderer_def){.threads = 1}, NULL);
    assert_true(
        cb_scene_render_shot(scene, renderer, (cb_shot){0}, &(cb_image){1, 1, &pixel}, NULL));
    cb_renderer_destroy(renderer);
    return pixel;
}

void check_point(cb_vec3 actual, cb_vec3 expected, const char *file, int line) {
    check_near(actual.x, expected.x, 1e-4, "x", file, line);
    check_near(actual.y, expected.y, 1e-4, "y", file, line);
    check_near(actual.z, expected.z, 1e-4, "z", file, line);
}

void check_color(cb_color actual, cb_color expected, const char *file, int line) {
    check_near(actual.r, expected.r, 1, "red", file, line);
    check_near(actual.g, expected.g, 1, "green", file, line);
    check_near(actual.b, expected.b, 1, "blue", file, line);
    check_near(actual.a, expected.a, 1, "alpha", file, line);
}
