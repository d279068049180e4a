#include "page.h"

#include "base/clock.h"
#include "input.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct cb_page {
    json_t *settings; // which the host points into
    cb_errand_fn *run_errand;
    cb_courier courier;
    cb_options options;
    cb_app *app;
    cb_image image;
    char *answer;
};

static json_t *parse(const char *text) {
    cb_error ignored;
    return cb_json_parse(text, strlen(text), "", NULL, &ignored);
}

// Takes over the value.
static char *spell(json_t *value) {
    char *text = json_dumps(value, JSON_COMPACT);
    json_decref(value);
    return text;
}

// ---- The courier ----

static void send_on(const cb_page *page, json_t *errand) {
    char *text = spell(errand);
    if (text) {
        page->run_errand(text);
    }
    free(text);
}

static json_t *list_of(const cb_paths *files) {
    json_t *list = json_array();
    for (size_t i = 0; i < files->count; i++) {
        if (json_array_append_new(list, json_string(files->at[i])) != 0) {
            json_decref(list);
            return NULL;
        }
    }
    return list;
}

static void pick(void *page, const char *endings) {
    send_on(page, json_pack("{ss ss}", "kind", "pick", "endings", endings));
}

static void deliver(void *page, const char *bundle, const char *folder, const cb_paths *files) {
    send_on(page, json_pack("{ss ss? ss so}", "kind", "deliver", "bundle", bundle, "folder", folder,
                            "paths", list_of(files)));
}

static void keep(void *page, const cb_paths *files) {
    send_on(page, json_pack("{ss so}", "kind", "keep", "paths", list_of(files)));
}

// ---- Starting ----

static int setting(const cb_page *page, const char *key) {
    return (int)json_number_value(json_object_get(page->settings, key));
}

static cb_host host_of(const cb_page *page, cb_typesetter typesetter) {
    cb_host host = {.home = cb_json_text(page->settings, "home"),
                    .typesetter = typesetter,
                    .courier = &page->courier,
                    .is_browser = true,
                    .has_command_key =
                        json_is_true(json_object_get(page->settings, "hasCommandKey")),
                    .width = setting(page, "width"),
                    .height = setting(page, "height")};
    snprintf(host.state_folder, sizeof host.state_folder, "%s",
             cb_json_text(page->settings, "state"));
    return host;
}

cb_page *cb_page_open(const char *settings, cb_errand_fn *run_errand, cb_measure_line_fn *measure,
                      cb_draw_line_fn *draw) {
    cb_page *page = calloc(1, sizeof *page);
    if (!page || !(page->settings = parse(settings))) {
        free(page);
        return NULL;
    }
    page->run_errand = run_errand;
    page->courier = (cb_courier){page, cb_json_text(page->settings, "outbox"), pick, deliver, keep};
    cb_host host = host_of(page, (cb_typesetter){.measure = measure, .draw = draw});
    cb_options_init(&page->options, (cb_warnings){0});
    page->options.renderer.threads = setting(page, "threads");
    page->options.load.overrides.width = host.width;
    page->options.load.overrides.height = host.height;
    cb_error error;
    page->app = cb_app_create(&host, NULL, &page->options, &error);
    if (!page->app) {
        json_decref(page->settings);
        free(page);
        return NULL;
    }
    return page;
}

// ---- Running ----

bool cb_page_input(cb_page *page, const char *input) {
    json_t *json = parse(input);
    bool taken = json && cb_take_page_input(page->app, json);
    json_decref(json);
    return taken;
}

bool cb_page_tick(cb_page *page) {
    return cb_app_tick(page->app, cb_now());
}

const cb_color *cb_page_paint(cb_page *page, int width, int height, double scale) {
    cb_image *image = &page->image;
    if (width != image->width || height != image->height) {
        cb_image_destroy(image);
        if (!cb_image_create(image, width, height, NULL)) {
            return NULL;
        }
    }
    cb_app_resize(page->app, width, height, scale);
    cb_app_paint(page->app, image, cb_now());
    return image->pixels;
}

static const char *answer(cb_page *page, json_t *value) {
    free(page->answer);
    page->answer = spell(value);
    return page->answer ? page->answer : "null";
}

// Text that was cut short inside a character is left out.
static json_t *describe(cb_area area, double scale, const char *text) {
    return json_pack("{sf sf sf sf so*}", "x", area.x * scale, "y", area.y * scale, "width",
                     area.width * scale, "height", area.height * scale, "text", json_string(text));
}

static json_t *describe_field(const cb_ui *ui) {
    json_t *field = ui->focus ? describe(ui->focus_area, ui->canvas.scale, ui->edit.text) : NULL;
    json_object_set_new(field, "id", json_integer(ui->focus));
    json_object_set_new(field, "scale", json_real(ui->canvas.scale));
    return field;
}

const char *cb_page_state(cb_page *page) {
    const cb_app *app = page->app;
    char title[1024];
    cb_app_title(app, title, sizeof title);
    double wait = fmax(0, cb_app_next_tick(app) - cb_now());
    return answer(page,
                  json_pack("{so* so* so* sb sb}", "title", json_string(title), "wait",
                            json_real(wait), "field", describe_field(&app->ui), "unsaved",
                            cb_editor_is_unsaved(&app->editor), "exporting", app->export != NULL));
}

const char *cb_page_find(cb_page *page, const char *name) {
    cb_found found = cb_app_find(page->app, name);
    json_t *place = found.exists ? describe(found.area, 1, found.text) : NULL;
    json_object_set_new(place, "scroll", json_integer(found.scroll));
    return answer(page, place);
}
