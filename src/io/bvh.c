#include "io/bvh.h"

#include "io/bvh_sections.h"

bool cb_bvh_parse(const char *text, size_t size, cb_motion *motion, cb_bvh_warning *warning,
                  cb_error *error) {
    cb_bvh_scanner scanner = {.at = text, .end = text + size, .line = 1, .error = error};
    cb_bvh_warning found = {{0}};
    *motion = (cb_motion){0};
    if (!cb_bvh_read_hierarchy(&scanner, motion) || !cb_bvh_read_frames(&scanner, motion, &found)) {
        cb_motion_destroy(motion);
        return false;
    }
    if (warning) {
        *warning = found;
    }
    return true;
}
