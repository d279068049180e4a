#include "input.h"

#include "base/clock.h"

#include <string.h>

typedef struct named {
    const char *name;
    int value;
} named;

static const named kinds[] = {
    {"move", CB_EVENT_MOVE},   {"press", CB_EVENT_PRESS}, {"release", CB_EVENT_RELEASE},
    {"wheel", CB_EVENT_WHEEL}, {"leave", CB_EVENT_LEAVE}, {"cancel", CB_EVENT_CANCEL},
    {"key", CB_EVENT_KEY},     {"text", CB_EVENT_TEXT},   {"blur", CB_EVENT_BLUR},
    {"files", CB_EVENT_DROP},  {NULL, CB_EVENT_NONE}};

// As browsers name them.
static const named keys[] = {{"Enter", CB_KEY_ENTER},
                             {"Escape", CB_KEY_ESCAPE},
                             {"Tab", CB_KEY_TAB},
                             {"Backspace", CB_KEY_BACKSPACE},
                             {"Delete", CB_KEY_DELETE},
                             {"ArrowLeft", CB_KEY_LEFT},
                             {"ArrowRight", CB_KEY_RIGHT},
                             {"ArrowUp", CB_KEY_UP},
                             {"ArrowDown", CB_KEY_DOWN},
                             {"Home", CB_KEY_HOME},
                             {"End", CB_KEY_END},
                             {"F1", CB_KEY_F1},
                             {NULL, 0}};

static int value_of(const named *row, const char *name) {
    while (row->name && strcmp(row->name, name) != 0) {
        row++;
    }
    return row->value;
}

static double number(const json_t *input, const char *key) {
    return json_number_value(json_object_get(input, key));
}

static bool flag(const json_t *input, const char *key) {
    return json_is_true(json_object_get(input, key));
}

static cb_event event_of(const json_t *input) {
    const char *key = cb_json_text(input, "key");
    return (cb_event){.kind = (cb_event_kind)value_of(kinds, cb_json_text(input, "kind")),
                      .pixel = {number(input, "x"), number(input, "y")},
                      .button = (cb_button)number(input, "button"),
                      .clicks = (int)number(input, "clicks"),
                      .wheel = number(input, "notches"),
                      .key = strlen(key) == 1 ? key[0] : value_of(keys, key),
                      .repeat = flag(input, "repeat"),
                      .modifiers = (flag(input, "shift") ? CB_SHIFT : 0) |
                                   (flag(input, "ctrl") ? CB_CTRL : 0) |
                                   (flag(input, "alt") ? CB_ALT : 0),
                      .by_finger = flag(input, "byFinger"),
                      .text = cb_json_text(input, "text")};
}

static void take_files(cb_app *app, const json_t *input) {
    const json_t *paths = json_object_get(input, "paths");
    cb_paths files = {0};
    for (size_t i = 0; json_is_string(json_array_get(paths, i)); i++) {
        cb_paths_add(&files, strdup(json_string_value(json_array_get(paths, i))), NULL);
    }
    cb_app_take_files(app, &files, flag(input, "picked"), cb_now());
    cb_paths_destroy(&files);
}

bool cb_take_page_input(cb_app *app, const json_t *input) {
    const char *kind = cb_json_text(input, "kind");
    cb_event event = event_of(input);
    if (strcmp(kind, "complaint") == 0) {
        cb_complain(&app->message, "%s", event.text);
    } else if (strcmp(kind, "ending") == 0) {
        cb_app_keep_work(app);
    } else if (event.kind == CB_EVENT_DROP) {
        take_files(app, input);
    } else if (json_object_get(input, "finger")) {
        cb_app_touch(app, (cb_finger){(int)number(input, "finger"), event.kind, event.pixel},
                     cb_now());
    } else {
        return cb_app_handle(app, event, cb_now());
    }
    return true;
}
