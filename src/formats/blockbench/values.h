// Values, read as leniently as Blockbench reads them: null is the same as nothing, and a number may
// be written as text.
#ifndef CB_FORMATS_BLOCKBENCH_VALUES_H
#define CB_FORMATS_BLOCKBENCH_VALUES_H

#include "io/field.h"

#include <cubist/rotation.h>

#define CB_BB_MAX_NUMBER 1000000000

cb_field cb_bb_member(const cb_field *object, const char *key);

// Each gives `otherwise` for a value that is not of its kind.
bool cb_bb_flag(const cb_field *object, const char *key, bool otherwise);
const char *cb_bb_text(const cb_field *object, const char *key, const char *otherwise);

// Whether the text is one number, with nothing around it but blanks.
bool cb_bb_parse_number(const char *text, double *value);

// As cb_reject, for a limit.
#define cb_bb_past_limit(field, ...) \
    (cb_error_set((field)->error, CB_ERROR_LIMIT, __VA_ARGS__), cb_blame(field))

bool cb_bb_check_range(const cb_field *field, double value, int low, int high);

// These succeed and change nothing when the field is absent.
bool cb_bb_read_number(cb_field field, double *value);
bool cb_bb_read_positive(cb_field field, double *value); // nor when it is 0 or less
bool cb_bb_read_numbers(cb_field field, size_t count, double *values);
bool cb_bb_read_vec2(cb_field field, cb_vec2 *value);
bool cb_bb_read_vec3(cb_field field, cb_vec3 *value);

// Angles in degrees. Groups and cubes turn about fixed axes, and meshes about moving ones.
cb_quat cb_bb_rotation(cb_vec3 degrees, cb_euler_axes axes);

#endif
