// Reading JSON documents.
#ifndef CB_IO_JSON_H
#define CB_IO_JSON_H

#include "io/source.h"

#include <jansson.h>

#define CB_MAX_SCENE_FILE_SIZE ((size_t)128 << 20)

// Any JSON file, however it was saved. Errors name the file, the line and the cause. The values
// stay counted in the source's budget, which should be a share that is closed when they are
// released.
json_t *cb_json_read(const cb_source *source, const char *path, cb_error *error);

// The same from memory, where `name` (or NULL) stands for the file in messages. `source`
// may be NULL.
json_t *cb_json_parse(const void *bytes, size_t size, const char *name, const cb_source *source,
                      cb_error *error);

// For a file that a program wrote and nobody will mend. As in a browser, the last of two like keys
// counts, and an escape that is no character becomes U+FFFD. Errors do not name the file.
json_t *cb_json_parse_leniently(const void *bytes, size_t size, const cb_source *source,
                                cb_error *error);

#endif
