// Keeping a path inside a folder.
#ifndef CB_IO_ROOT_H
#define CB_IO_ROOT_H

#include <cubist/error.h>

#include <stdbool.h>

// Refuses a path that leads out of `root` through "..", "/" or a link, or to a pipe or a device.
// The answer tells nothing of what exists outside. A file that is missing inside passes.
bool cb_check_within_root(const char *root, const char *path, cb_error *error);

#endif
