// Reading values out of a JSON document, with errors that say where:
// `walk.json: nodes[0].transform[1].scale: expected a number, not text`.
#ifndef CB_IO_FIELD_H
#define CB_IO_FIELD_H

#include "base/fail.h"

#include <cubist/image.h>
#include <cubist/vector.h>

#include <jansson.h>

// A value and the way to it. A field must not outlive its parent.
typedef struct cb_field {
    json_t *json;                  // NULL when the key is absent
    const struct cb_field *parent; // NULL for the root
    const char *key;               // NULL in a list; for the root, the file's name or NULL
    size_t index;
    cb_error *error;
} cb_field;

cb_field cb_field_root(json_t *json, const char *name, cb_error *error);
cb_field cb_member(const cb_field *object, const char *key);
cb_field cb_item(const cb_field *list, size_t index);

// Steps `member`, which starts zeroed, through an object in file order, passing over "comment".
bool cb_next_member(const cb_field *object, cb_field *member);

// Puts the field's place in front of `error`'s message.
void cb_field_locate(const cb_field *field, cb_error *error);

// Both are false. The first is for an error that a callee has set.
#define cb_blame(field) (cb_field_locate(field, (field)->error), cb_failed())
#define cb_reject(field, ...) \
    (cb_error_set((field)->error, CB_ERROR_INVALID, __VA_ARGS__), cb_blame(field))

// Sets "expected WHAT, not ...", by the type of the value.
void cb_field_mismatch(const cb_field *field, const char *what);
#define cb_expected(field, what) (cb_field_mismatch(field, what), cb_failed())

// All that follow succeed and change nothing when the field is absent.

// `keys` ends in NULL; NULL allows any.
bool cb_check_object(const cb_field *field, const char *const *keys);
bool cb_check_list(const cb_field *field);

bool cb_read_bool(cb_field field, bool *value);
bool cb_read_string(cb_field field, const char **value);
bool cb_read_number(cb_field field, double *value);
bool cb_read_between(cb_field field, int low, int high, double *value);
bool cb_read_int(cb_field field, int low, int high, int *value);
bool cb_read_numbers(cb_field field, size_t count, double *values);
bool cb_read_vec2(cb_field field, cb_vec2 *value);
bool cb_read_vec3(cb_field field, cb_vec3 *value);
bool cb_read_color(cb_field field, cb_color *value);

// One of `names`, which ends in NULL, as its index. `kind` is what a message calls them.
bool cb_read_choice(cb_field field, const char *kind, const char *const *names, int *index);

#endif
