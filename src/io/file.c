#include "io/file.h"

#include "base/counted_array.h"
#include "base/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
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

bool cb_fail_too_large(cb_error *error, const char *path, size_t limit) {
    return cb_fail(error, CB_ERROR_LIMIT, "%s: larger than the limit of %zu MiB", path,
                   limit >> 20);
}

// The pipe may be one that another program left non-blocking.
static ssize_t read_waiting(int file, void *into, size_t room) {
    ssize_t count;
    while ((count = read(file, into, room)) < 0 && (errno == EINTR || errno == EAGAIN)) {
        poll(&(struct pollfd){.fd = file, .events = POLLIN}, 1, -1);
    }
    return count;
}

static bool read_to_end(int file, const char *path, size_t limit, cb_budget *budget,
                        cb_bytes *bytes, cb_error *error) {
    struct stat status;
    if (fstat(file, &status) != 0) {
        return cb_fail_file(error, path, "read", errno);
    }
    if (S_ISCHR(status.st_mode) || S_ISBLK(status.st_mode)) {
        return cb_fail(error, CB_ERROR_FILE, "%s: cannot read: it is a device, not a file", path);
    }
    if ((uint64_t)status.st_size > limit) {
        return cb_fail_too_large(error, path, limit);
    }
    // A pipe has no size to go by. One spare byte finds the end, and another holds the zero.
    for (size_t wanted = (size_t)status.st_size + 4096; bytes->size <= limit;
         wanted = bytes->size + 2) {
        if (!CB_RESERVE_COUNTED(bytes->data, bytes->capacity, wanted, budget, error)) {
            return cb_fail_in(error, "%s", path);
        }
        ssize_t count =
            read_waiting(file, bytes->data + bytes->size, bytes->capacity - bytes->size - 1);
        if (count == 0) {
            bytes->data[bytes->size] = 0;
            return true;
        }
        if (count < 0) {
            return cb_fail_file(error, path, "read", errno);
        }
        bytes->size += (size_t)count;
    }
    return cb_fail_too_large(error, path, limit);
}

size_t cb_file_peek(const char *path, void *into, size_t room) {
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0) {
        return 0;
    }
    ssize_t count = read_waiting(file, into, room);
    close(file);
    return count > 0 ? (size_t)count : 0;
}

bool cb_file_read(const char *path, size_t limit, cb_bytes *bytes, cb_error *error) {
    return cb_file_read_counted(path, limit, NULL, bytes, error);
}

bool cb_file_read_counted(const char *path, size_t limit, cb_budget *budget, cb_bytes *bytes,
                          cb_error *error) {
    *bytes = (cb_bytes){0};
    int file = strcmp(path, "-") == 0 ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                      : open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
    if (file < 0) {
        return cb_fail_file(error, path, "read", errno);
    }
    bool whole = read_to_end(file, path, limit, budget, bytes, error);
    close(file);
    if (!whole) {
        cb_budget_give_back(budget, bytes->capacity);
        free(bytes->data);
        *bytes = (cb_bytes){0};
    }
    return whole;
}
