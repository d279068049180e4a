#include "io/field.h"

#include "base/suggest.h"
#include "io/color.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

cb_field cb_field_root(json_t *json, const char *name, cb_error *error) {
    return (cb_field){.json = json, .key = name, .error = error};
}

cb_field cb_member(const cb_field *object, const char *key) {
    return (cb_field){json_object_get(object->json, key), object, key, 0, object->error};
}

cb_field cb_item(const cb_field *list, size_t index) {
    return (cb_field){json_array_get(list->json, index), list, NULL, index, list->error};
}

bool cb_next_member(const cb_field *object, cb_field *member) {
    json_t *json = object->json;
    void *next = member->key ? json_object_iter_next(json, json_object_key_to_iter(member->key))
                             : json_object_iter(json);
    if (next && strcmp(json_object_iter_key(next), "comment") == 0) {
        next = json_object_iter_next(json, next);
    }
    *member = (cb_field){json_object_iter_value(next), object, json_object_iter_key(next), 0,
                         object->error};
    return next != NULL;
}

// A long path keeps its two ends.
enum { STEPS_SHOWN_EACH_END = 6, LONGEST_STEP = 44 };

typedef struct path_text {
    char chars[(2 * STEPS_SHOWN_EACH_END + 1) * LONGEST_STEP];
    size_t size;
} path_text;

// Returns how many steps the field is from the root.
static int write_path(const cb_field *field, int steps_below, path_text *path) {
    if (!field->parent) {
        return 0;
    }
    int steps = write_path(field->parent, steps_below + 1, path) + 1;
    char *end = path->chars + path->size;
    if (steps > STEPS_SHOWN_EACH_END && steps_below >= STEPS_SHOWN_EACH_END) {
        snprintf(end, LONGEST_STEP, "%s", steps == STEPS_SHOWN_EACH_END + 1 ? ".." : "");
    } else if (field->key) {
        snprintf(end, LONGEST_STEP, "%s%.40s", steps > 1 ? "." : "", field->key);
    } else {
        snprintf(end, LONGEST_STEP, "[%zu]", field->index);
    }
    path->size += strlen(end);
    return steps;
}

void cb_field_locate(const cb_field *field, cb_error *error) {
    path_text path = {0};
    if (write_path(field, 0, &path) > 0) {
        cb_error_prefix(error, "%s", path.chars);
    }
    while (field->parent) {
        field = field->parent;
    }
    if (field->key) {
        cb_error_prefix(error, "%s", field->key);
    }
}

void cb_field_mismatch(const cb_field *field, const char *what) {
    static const char *const types[] = {
        [JSON_OBJECT] = "an object", [JSON_INTEGER] = "a number", [JSON_REAL] = "a number",
        [JSON_TRUE] = "true",        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    const json_t *json = field->json;
    if (json_is_string(json)) {
        cb_reject(field, "expected %s, not the text \"%.40s\"", what, json_string_value(json));
    } else if (json_is_array(json)) {
        cb_reject(field, "expected %s, not a list of %zu", what, json_array_size(json));
    } else {
        cb_reject(field, "expected %s, not %s", what, json ? types[json_typeof(json)] : "nothing");
    }
}

bool cb_check_object(const cb_field *field, const char *const *keys) {
    if (field->json && !json_is_object(field->json)) {
        return cb_expected(field, "an object");
    }
    for (cb_field member = {0}; keys && cb_next_member(field, &member);) {
        if (cb_choose(member.key, keys, "key", field->error) < 0) {
            return cb_blame(field);
        }
    }
    return true;
}

bool cb_check_list(const cb_field *field) {
    return !field->json || json_is_array(field->json) || cb_expected(field, "a list");
}

bool cb_read_bool(cb_field field, bool *value) {
    if (!json_is_boolean(field.json)) {
        return !field.json || cb_expected(&field, "true or false");
    }
    *value = json_is_true(field.json);
    return true;
}

bool cb_read_string(cb_field field, const char **value) {
    if (!json_is_string(field.json)) {
        return !field.json || cb_expected(&field, "text");
    }
    *value = json_string_value(field.json);
    return true;
}

bool cb_read_number(cb_field field, double *value) {
    if (!json_is_number(field.json)) {
        return !field.json || cb_expected(&field, "a number");
    }
    *value = json_number_value(field.json);
    return true;
}

bool cb_read_between(cb_field field, int low, int high, double *value) {
    if (!cb_read_number(field, value)) {
        return false;
    }
    return !field.json || (*value >= low && *value <= high) ||
           cb_reject(&field, "%.15g is outside %d to %d", *value, low, high);
}

bool cb_read_int(cb_field field, int low, int high, int *value) {
    double number = *value;
    if (!cb_read_between(field, low, high, &number)) {
        return false;
    }
    *value = (int)number;
    return number == floor(number) || cb_reject(&field, "%.15g is not a whole number", number);
}

bool cb_read_numbers(cb_field field, size_t count, double *values) {
    if (field.json && json_array_size(field.json) != count) {
        char what[48];
        snprintf(what, sizeof what, "a list of %zu numbers", count);
        return cb_expected(&field, what);
    }
    for (size_t i = 0; i < count; i++) {
        if (!cb_read_number(cb_item(&field, i), &values[i])) {
            return false;
        }
    }
    return true;
}

bool cb_read_vec2(cb_field field, cb_vec2 *value) {
    double v[2] = {value->x, value->y};
    bool read = cb_read_numbers(field, 2, v);
    *value = (cb_vec2){v[0], v[1]};
    return read;
}

bool cb_read_vec3(cb_field field, cb_vec3 *value) {
    double v[3] = {value->x, value->y, value->z};
    bool read = cb_read_numbers(field, 3, v);
    *value = (cb_vec3){v[0], v[1], v[2]};
    return read;
}

bool cb_read_color(cb_field field, cb_color *value) {
    const char *text = json_string_value(field.json);
    return !field.json || (text && cb_color_parse(text, value)) ||
           cb_expected(&field,
                       "\"#rrggbb\", \"#rrggbbaa\", \"transparent\" or a name such as \"white\"");
}

bool cb_read_choice(cb_field field, const char *kind, const char *const *names, int *index) {
    if (!json_is_string(field.json)) {
        return !field.json || cb_expected(&field, "text");
    }
    int chosen = cb_choose_typed(json_string_value(field.json), names, kind, field.error);
    *index = chosen < 0 ? *index : chosen;
    return chosen >= 0 || cb_blame(&field);
}
