#include "formats/bvh/bvh.h"

#include "formats/bvh/sections.h"
#include "io/text.h"

#include <stdlib.h>

static bool parse(const char *text, size_t size, cb_budget *budget, cb_motion *motion,
                  cb_bvh_warning *warning, cb_error *error) {
    cb_bvh_scanner scanner = {.at = text, .end = text + size, .line = 1, .error = error};
    cb_bvh_warning found = {{0}};
    *motion = (cb_motion){.memory.outer = budget};
    if (!cb_bvh_read_hierarchy(&scanner, motion) || !cb_bvh_read_frames(&scanner, motion, &found)) {
        cb_motion_destroy(motion);
        return false;
    }
    if (warning) {
        *warning = found;
    }
    return true;
}

bool cb_bvh_parse(const char *text, size_t size, cb_motion *motion, cb_bvh_warning *warning,
                  cb_error *error) {
    return parse(text, size, NULL, motion, warning, error);
}

static bool read_text(const cb_source *source, const char *path, cb_budget *share, cb_text *text,
                      cb_error *error) {
    cb_bytes bytes;
    if (!cb_source_read(source, path, CB_MAX_BVH_BYTES, &bytes, error)) {
        return false;
    }
    bool ok = cb_budget_take(share, bytes.size, 1, error) &&
              cb_text_decode(bytes.data, bytes.size, text, error);
    cb_source_release(source, &bytes);
    return ok || cb_fail_in(error, "%s", path);
}

bool cb_bvh_read(const cb_source *source, const char *path, cb_motion *motion, cb_error *error) {
    cb_text text;
    cb_budget share = {.outer = source->budget};
    if (!read_text(source, path, &share, &text, error)) {
        cb_budget_close(&share);
        return false;
    }
    cb_bvh_warning warning;
    bool ok = parse(text.chars, text.size, source->budget, motion, &warning, error);
    free(text.chars);
    cb_budget_close(&share);
    if (ok && warning.message[0]) {
        cb_warn(&source->warnings, "%s: %s", path, warning.message);
    }
    return ok || cb_fail_in(error, "%s", path);
}
