#include "formats/scene/put.h"

#include "base/fail.h"
#include "base/suggest.h"

bool cb_put(json_t *object, const char *key, json_t *value, cb_error *error) {
    return json_object_set_new(object, key, value) == 0 || cb_fail_memory(error);
}

bool cb_put_text(json_t *object, const char *key, const char *text, cb_error *error) {
    return !text || cb_put(object, key, json_string_nocheck(text), error);
}

bool cb_put_switch(json_t *object, const char *key, const char *text, cb_error *error) {
    static const char *const choices[] = {"off", "on", NULL};
    int on = text ? cb_choose_typed(text, choices, key, error) : 0;
    return !text || ((on >= 0 || cb_fail_in(error, "--%s", key)) &&
                     (!object || cb_put(object, key, json_boolean(on), error)));
}
