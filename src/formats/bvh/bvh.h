// Reading BVH motion capture.
#ifndef CB_FORMATS_BVH_BVH_H
#define CB_FORMATS_BVH_BVH_H

#include "io/source.h"
#include "scene/mocap/motion.h"

#include <cubist/error.h>

#include <stdbool.h>

#define CB_MAX_BVH_BYTES ((size_t)512 << 20)

// Reads a file in any encoding. Errors and warnings name it.
bool cb_bvh_read(const cb_source *source, const char *path, cb_motion *motion, cb_error *error);

// Something amiss in a file that could still be read. Empty when there is nothing to say.
typedef struct cb_bvh_warning {
    char message[384];
} cb_bvh_warning;

// `text` is UTF-8 and need not end in a zero. Errors start with "line N: "; the caller adds the
// file's name. A file with no frames gives one frame: its rest pose. `warning` may be NULL.
bool cb_bvh_parse(const char *text, size_t size, cb_motion *motion, cb_bvh_warning *warning,
                  cb_error *error);

#endif
