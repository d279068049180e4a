#include "poser/host/disk.h"

#include "base/array.h"
#include "io/file.h"
#include "io/folder.h"
#include "io/path.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

cb_file_facts cb_facts_of(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0) {
        return (cb_file_facts){.exists = lstat(path, &status) == 0};
    }
#ifdef __APPLE__
    struct timespec written = status.st_mtimespec;
#else
    struct timespec written = status.st_mtim;
#endif
    cb_file_facts facts = {true, S_ISREG(status.st_mode), (uint64_t)status.st_size, written.tv_sec,
                           0};
    const uint64_t marks[] = {facts.size, status.st_ino, (uint64_t)written.tv_sec,
                              (uint64_t)written.tv_nsec};
    for (size_t i = 0; i < CB_COUNT(marks); i++) {
        facts.fingerprint = facts.fingerprint * 1000003 + marks[i];
    }
    return facts;
}

bool cb_check_readable(const char *path, cb_error *error) {
    int cause = cb_is_folder(path) ? EISDIR : access(path, R_OK) != 0 ? errno : 0;
    return cause == 0 || cb_fail_file(error, cb_path_name(path), "read", cause);
}

bool cb_real_path(const char *path, char real[PATH_MAX], cb_error *error) {
    return realpath(path, real) || cb_fail_file(error, path, "open", errno);
}

bool cb_real_folder(const char *path, char real[PATH_MAX], cb_error *error) {
    char folder[PATH_MAX];
    int length = (int)(cb_path_name(path) - path);
    snprintf(folder, sizeof folder, "%.*s.", length, path);
    return realpath(folder, real) || cb_fail_file(error, path, "open its folder", errno);
}

bool cb_make_folder(const char *path, bool is_private, cb_error *error) {
    char above[PATH_MAX];
    snprintf(above, sizeof above, "%s/", path);
    for (char *slash = strchr(above + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (!cb_is_folder(above) && mkdir(above, is_private ? 0700 : 0777) != 0 &&
            errno != EEXIST) {
            return cb_fail_file(error, above, "make the folder", errno);
        }
        *slash = '/';
    }
    return cb_is_folder(path) || cb_fail_file(error, path, "make the folder", EEXIST);
}

void cb_remove_file(const char *path) {
    unlink(path);
}
