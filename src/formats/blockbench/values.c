#include "formats/blockbench/values.h"

#include "io/decimal.h"

#include <string.h>

static const char blanks[] = " \t\r\n";

cb_field cb_bb_member(const cb_field *object, const char *key) {
    cb_field member = cb_member(object, key);
    member.json = json_is_null(member.json) ? NULL : member.json;
    return member;
}

bool cb_bb_flag(const cb_field *object, const char *key, bool otherwise) {
    const json_t *json = json_object_get(object->json, key);
    const char *text = cb_bb_text(object, key, "");
    if (strcmp(text, "true") == 0 || strcmp(text, "false") == 0) {
        return text[0] == 't';
    }
    if (json_is_number(json)) {
        return json_number_value(json) != 0;
    }
    return json_is_boolean(json) ? json_is_true(json) : otherwise;
}

const char *cb_bb_text(const cb_field *object, const char *key, const char *otherwise) {
    const char *text = json_string_value(json_object_get(object->json, key));
    return text ? text : otherwise;
}

bool cb_bb_parse_number(const char *text, double *value) {
    const char *after =
        cb_read_decimal(text + strspn(text, blanks), text + strlen(text), false, value);
    return after && after[strspn(after, blanks)] == '\0';
}

bool cb_bb_check_range(const cb_field *field, double value, int low, int high) {
    return (value >= low && value <= high) ||
           cb_reject(field, "%.15g is outside %d to %d", value, low, high);
}

bool cb_bb_read_number(cb_field field, double *value) {
    const char *text = json_string_value(field.json);
    if (!field.json || json_is_null(field.json) || (text && text[strspn(text, blanks)] == '\0')) {
        return true;
    }
    if (!(text && cb_bb_parse_number(text, value)) && !cb_read_number(field, value)) {
        return false;
    }
    // What is this small would make products that flush-to-zero could change.
    *value = *value > -1e-30 && *value < 1e-30 ? 0 : *value;
    return cb_bb_check_range(&field, *value, -CB_BB_MAX_NUMBER, CB_BB_MAX_NUMBER);
}

bool cb_bb_read_positive(cb_field field, double *value) {
    double number = 0;
    bool read = cb_bb_read_number(field, &number);
    *value = number > 0 ? number : *value;
    return read;
}

bool cb_bb_read_numbers(cb_field field, size_t count, double *values) {
    if (field.json && json_array_size(field.json) < count) {
        return cb_read_numbers(field, count, values); // for its message
    }
    for (size_t i = 0; i < count; i++) {
        if (!cb_bb_read_number(cb_item(&field, i), &values[i])) {
            return false;
        }
    }
    return true;
}

bool cb_bb_read_vec2(cb_field field, cb_vec2 *value) {
    double v[2] = {value->x, value->y};
    bool read = cb_bb_read_numbers(field, 2, v);
    *value = (cb_vec2){v[0], v[1]};
    return read;
}

bool cb_bb_read_vec3(cb_field field, cb_vec3 *value) {
    double v[3] = {value->x, value->y, value->z};
    bool read = cb_bb_read_numbers(field, 3, v);
    *value = (cb_vec3){v[0], v[1], v[2]};
    return read;
}

cb_quat cb_bb_rotation(cb_vec3 degrees, cb_euler_axes axes) {
    cb_vec3 angles = {cb_radians(degrees.x), cb_radians(degrees.y), cb_radians(degrees.z)};
    return cb_quat_from_euler((cb_euler){angles, CB_EULER_XYZ, axes});
}
