#include "io/folder.h"

#include "base/array.h"
#include "base/fail.h"
#include "io/file.h"
#include "io/path.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

bool cb_paths_add(cb_paths *paths, char *path, cb_error *error) {
    if (!path || !CB_RESERVE(paths->at, paths->capacity, paths->count + 1)) {
        free(path);
        return cb_fail_memory(error);
    }
    paths->at[paths->count++] = path;
    return true;
}

void cb_paths_destroy(cb_paths *paths) {
    for (size_t i = 0; i < paths->count; i++) {
        free(paths->at[i]);
    }
    free(paths->at);
    *paths = (cb_paths){0};
}

bool cb_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

static int is_visible(const struct dirent *entry) {
    return entry->d_name[0] != '.';
}

static int by_bytes(const struct dirent **a, const struct dirent **b) {
    return strcmp((*a)->d_name, (*b)->d_name);
}

bool cb_list_folder(const char *folder, cb_paths *paths, cb_error *error) {
    struct dirent **entries;
    int count = scandir(folder, &entries, is_visible, by_bytes);
    if (count < 0) {
        return cb_fail_file(error, folder, "read the folder", errno);
    }
    bool listed = true;
    for (int i = 0; i < count; i++) {
        listed = listed && cb_paths_add(paths, cb_path_join(folder, entries[i]->d_name), error);
        free(entries[i]);
    }
    free(entries);
    return listed;
}

bool cb_list_files(const char *folder, const char *ending, bool recursive, cb_paths *paths,
                   cb_error *error) {
    cb_paths all = {0};
    bool listed = cb_list_folder(folder, &all, error);
    for (size_t i = 0; listed && i < all.count; i++) {
        struct stat status;
        if (lstat(all.at[i], &status) == 0 && S_ISDIR(status.st_mode)) {
            listed = !recursive || cb_list_files(all.at[i], ending, true, paths, error);
        } else if (cb_path_ends_with(all.at[i], ending)) {
            listed = cb_paths_add(paths, strdup(all.at[i]), error);
        }
    }
    cb_paths_destroy(&all);
    return listed;
}
