// Setting the keys of a scene's document.
#ifndef CB_FORMATS_SCENE_PUT_H
#define CB_FORMATS_SCENE_PUT_H

#include <cubist/error.h>

#include <jansson.h>
#include <stdbool.h>

// Takes `value`, which is NULL if there was no memory for it.
bool cb_put(json_t *object, const char *key, json_t *value, cb_error *error);

// Both do nothing when `text` is NULL. The second takes "on" or "off", for the option of the same
// name as the key.
bool cb_put_text(json_t *object, const char *key, const char *text, cb_error *error);
bool cb_put_switch(json_t *object, const char *key, const char *text, cb_error *error);

#endif
