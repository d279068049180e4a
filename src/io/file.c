#include "io/file.h"

#include "base/array.h"
#include "base/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool cb_fail_file(cb_error *error, const char *path, const char *action, int number) {
    return cb_fail(error, number == ENOMEM ? CB_ERROR_MEMORY : CB_ERROR_FILE, "%s: cannot %s: %s",
                   path, action, strerror(number));
}

bool cb_same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && S_ISREG(first.st_mode) &&
           first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}

bool cb_fail_is_input(cb_error *error, const char *path) {
    return cb_fail(error, CB_ERROR_INVALID, "%s: this is one of the inputs; choose another output",
                   path);
}

static bool fail_too_large(const char *path, size_t limit, cb_error *error) {
    return cb_fail(error, CB_ERROR_LIMIT, "%s: larger than the limit of %zu MiB", path,
                   limit >> 20);
}

static bool read_to_end(int file, const char *path, size_t limit, cb_bytes *bytes,
                        cb_error *error) {
    struct stat status;
    if (fstat(file, &status) != 0) {
        return cb_fail_file(error, path, "read", errno);
    }
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) {
        return cb_fail(error, CB_ERROR_FILE, "%s: cannot read: it is a device, not a file", path);
    }
    if ((uint64_t)status.st_size > limit) {
        return fail_too_large(path, limit, error);
    }
    // A pipe has no size to go by. One spare byte finds the end, and another holds the zero.
    for (size_t wanted = (size_t)status.st_size + 4096; bytes->size <= limit;
         wanted = bytes->size + 2) {
        if (!CB_RESERVE(bytes->data, bytes->capacity, wanted)) {
            return cb_fail_file(error, path, "read", ENOMEM);
        }
        ssize_t count = read(file, bytes->data + bytes->size, bytes->capacity - bytes->size - 1);
        if (count == 0) {
            bytes->data[bytes->size] = 0;
            return true;
        }
        if (count < 0 && errno != EINTR) {
            return cb_fail_file(error, path, "read", errno);
        }
        bytes->size += count > 0 ? (size_t)count : 0;
    }
    return fail_too_large(path, limit, error);
}

bool cb_file_read(const char *path, size_t limit, cb_bytes *bytes, cb_error *error) {
    *bytes = (cb_bytes){0};
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0) {
        return cb_fail_file(error, path, "read", errno);
    }
    bool whole = read_to_end(file, path, limit, bytes, error);
    close(file);
    if (!whole) {
        free(bytes->data);
        *bytes = (cb_bytes){0};
    }
    return whole;
}
