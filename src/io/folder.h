// Listing the files in a folder.
#ifndef CB_IO_FOLDER_H
#define CB_IO_FOLDER_H

#include <cubist/error.h>

#include <stdbool.h>
#include <stddef.h>

// All zeros is empty.
typedef struct cb_paths {
    char **at;
    size_t count, capacity;
} cb_paths;

// Takes over `path`, which is NULL if there was no memory for it.
bool cb_paths_add(cb_paths *paths, char *path, cb_error *error);
void cb_paths_destroy(cb_paths *paths);

bool cb_is_folder(const char *path);

// Adds the path of everything in the folder that is not hidden, in byte order.
bool cb_list_folder(const char *folder, cb_paths *paths, cb_error *error);

// Of those, the files whose names end so. Links to folders, which could lead in a circle, are not
// followed.
bool cb_list_files(const char *folder, const char *ending, bool recursive, cb_paths *paths,
                   cb_error *error);

#endif
