// Taking paths apart and putting them together. A `char *` result is for free(), and NULL means no
// memory.
#ifndef CB_IO_PATH_H
#define CB_IO_PATH_H

#include <stdbool.h>

// `path` itself if it is absolute, or if `folder` is NULL, empty or ".".
char *cb_path_join(const char *folder, const char *path);

// All before the last slash: "." if there is none.
char *cb_path_folder(const char *path);

// The way from a folder to a path. Both are absolute, with no links and no dots for folders.
char *cb_path_relative(const char *folder, const char *path);

// All after the last slash.
const char *cb_path_name(const char *path);

// In any case of letters: cb_path_ends_with("A.PNG", ".png"). `ending` is in lower case.
bool cb_path_ends_with(const char *path, const char *ending);

// As against something built in, whose name has no dot and no slash. `name` may be NULL.
bool cb_names_a_file(const char *name);

#endif
