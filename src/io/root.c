#include "io/root.h"

#include "base/fail.h"
#include "io/file.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// Both are real paths: absolute, with no links or dots.
static bool holds(const char *folder, const char *path) {
    size_t length = strlen(folder);
    return strncmp(folder, path, length) == 0 &&
           (length == 1 || path[length] == '/' || path[length] == '\0');
}

typedef enum step_result { STEPPED, MISSING, LEADS_OUT } step_result;

// Moves the real path `at` on by one name. Climbing back out of some other folder would tell
// whether that exists, and so would a link that leads nowhere.
static step_result step(const char *root, const char *start, char at[PATH_MAX], const char *name,
                        size_t length) {
    bool climbs = length == 2 && strncmp(name, "..", 2) == 0;
    if (climbs && !holds(root, at) && !holds(at, root) && !holds(at, start)) {
        return LEADS_OUT;
    }
    char next[PATH_MAX], real[PATH_MAX];
    struct stat status;
    if (snprintf(next, sizeof next, "%s/%.*s", at, (int)length, name) >= PATH_MAX) {
        return LEADS_OUT;
    }
    if (!realpath(next, real)) {
        return lstat(next, &status) != 0 && holds(root, at) ? MISSING : LEADS_OUT;
    }
    memcpy(at, real, strlen(real) + 1);
    return STEPPED;
}

static step_result follow(const char *root, const char *path, char at[PATH_MAX]) {
    char start[PATH_MAX];
    if (strlen(path) >= PATH_MAX || !realpath(path[0] == '/' ? "/" : ".", start)) {
        return LEADS_OUT;
    }
    memcpy(at, start, strlen(start) + 1);
    step_result result = STEPPED;
    for (path += strspn(path, "/"); result == STEPPED && *path; path += strspn(path, "/")) {
        size_t length = strcspn(path, "/");
        result = step(root, start, at, path, length);
        path += length;
    }
    return result == STEPPED && !holds(root, at) ? LEADS_OUT : result;
}

bool cb_check_within_root(const char *root, const char *path, cb_error *error) {
    char real_root[PATH_MAX], at[PATH_MAX];
    if (!realpath(root, real_root)) {
        return cb_fail_file(error, root, "be the root", errno);
    }
    step_result result = follow(real_root, path, at);
    if (result == LEADS_OUT) {
        return cb_fail(error, CB_ERROR_FILE, "%s: this leads out of the root folder (--root)",
                       path);
    }
    struct stat status;
    return result == MISSING || (stat(at, &status) == 0 && S_ISREG(status.st_mode)) ||
           cb_fail(error, CB_ERROR_FILE, "%s: cannot read: it is not an ordinary file", path);
}
