#include "formats/blockbench/keys.h"

#include "base/suggest.h"
#include "formats/blockbench/values.h"

#include <stdlib.h>

static const char *const axis_names[] = {"x", "y", "z"};
static const char *const channel_names[] = {
    [CB_TRANSLATION] = "position", [CB_ROTATION] = "rotation", [CB_SCALE] = "scale", NULL};
static const char *const interpolation_names[] = {[CB_BB_LINEAR] = "linear",
                                                  [CB_BB_STEP] = "step",
                                                  [CB_BB_CATMULL_ROM] = "catmullrom",
                                                  [CB_BB_BEZIER] = "bezier",
                                                  NULL};

// Text that is no Molang counts as 0, as it does in Blockbench.
static bool read_axis(cb_bb_keys *keys, cb_field field, double *constant,
                      cb_expression *expression) {
    const char *text = json_string_value(field.json);
    if (!text || cb_bb_parse_number(text, constant)) {
        return cb_bb_read_number(field, constant);
    }
    *constant = 0;
    cb_error error;
    if (cb_molang_parse(keys->molang, text, expression, &error)) {
        return true;
    }
    if (error.status != CB_ERROR_INVALID) {
        cb_fail(field.error, error.status, "%s", error.message);
        return cb_blame(&field);
    }
    cb_error_prefix(&error, "taken as 0, since it is not Molang");
    cb_bb_warn(keys->project, &field, error.message);
    return true;
}

// Molang that never asks the time is worked out here, once.
static bool read_point(cb_bb_keys *keys, const cb_field *field, cb_bb_key *key,
                       cb_bb_point *point) {
    for (int axis = 0; axis < 3; axis++) {
        point->constants[axis] = key->kind == CB_SCALE;
        if (!read_axis(keys, cb_bb_member(field, axis_names[axis]), &point->constants[axis],
                       &point->expressions[axis])) {
            return false;
        }
    }
    cb_bb_point constant = {0};
    if (!cb_bb_evaluate_point(keys->molang, point, 0, constant.constants, field->error)) {
        return cb_blame(field);
    }
    key->uses_time |= keys->molang->used_time;
    *point = keys->molang->used_time ? *point : constant;
    return true;
}

// In old files x, y and z stand in the key itself.
static bool read_points(cb_bb_keys *keys, const cb_field *field, cb_bb_key *key) {
    cb_field list = cb_bb_member(field, "data_points");
    cb_field first = cb_item(&list, 0), second = cb_item(&list, 1);
    if (!cb_check_list(&list) ||
        !read_point(keys, first.json ? &first : field, key, &key->arriving)) {
        return false;
    }
    key->has_two_points = second.json != NULL;
    if (!key->has_two_points) {
        key->leaving = key->arriving;
    }
    return !key->has_two_points || read_point(keys, &second, key, &key->leaving);
}

static bool read_handles(const cb_field *field, cb_bb_key *key) {
    key->left = (cb_bb_handle){.times = {-0.1, -0.1, -0.1}};
    key->right = (cb_bb_handle){.times = {0.1, 0.1, 0.1}};
    return cb_bb_read_numbers(cb_bb_member(field, "bezier_left_time"), 3, key->left.times) &&
           cb_bb_read_numbers(cb_bb_member(field, "bezier_left_value"), 3, key->left.values) &&
           cb_bb_read_numbers(cb_bb_member(field, "bezier_right_time"), 3, key->right.times) &&
           cb_bb_read_numbers(cb_bb_member(field, "bezier_right_value"), 3, key->right.values);
}

// Plug-ins add channels and interpolations. The first are left out, and the second are linear.
static bool read_key(cb_bb_keys *keys, const cb_field *field) {
    int kind = cb_choose(cb_bb_text(field, "channel", "rotation"), channel_names, "", NULL);
    int way =
        cb_choose(cb_bb_text(field, "interpolation", "linear"), interpolation_names, "", NULL);
    if (kind < 0) {
        keys->project->omitted[CB_BB_EFFECT]++;
        return true;
    }
    cb_bb_key key = {.kind = (cb_channel_kind)kind,
                     .place = field->index,
                     .interpolation = way < 0 ? CB_BB_LINEAR : (cb_bb_interpolation)way};
    cb_field time = cb_bb_member(field, "time");
    if (!cb_check_object(field, NULL) || !cb_bb_read_number(time, &key.time) ||
        !cb_bb_check_range(&time, key.time, -CB_MAX_SECONDS, CB_MAX_SECONDS) ||
        !read_points(keys, field, &key) || !read_handles(field, &key) ||
        !CB_BB_RESERVE(keys->project, keys->at, keys->capacity, keys->count + 1)) {
        return false;
    }
    keys->at[keys->count++] = key;
    return true;
}

static int compare_keys(const void *left, const void *right) {
    const cb_bb_key *a = left, *b = right;
    if (a->kind != b->kind) {
        return a->kind < b->kind ? -1 : 1;
    }
    if (a->time != b->time) {
        return a->time < b->time ? -1 : 1;
    }
    return (a->place > b->place) - (a->place < b->place);
}

bool cb_bb_read_keys(cb_bb_keys *keys, const cb_field *list) {
    size_t first = keys->count;
    bool read = cb_check_list(list);
    for (size_t i = 0; read && i < json_array_size(list->json); i++) {
        cb_field item = cb_item(list, i);
        read = json_is_null(item.json) || read_key(keys, &item);
    }
    if (read && keys->count > first) {
        qsort(keys->at + first, keys->count - first, sizeof *keys->at, compare_keys);
    }
    return read;
}
