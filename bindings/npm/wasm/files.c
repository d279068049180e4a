// As much of libc's files as cubist uses. Emscripten's own are kept in memory, or else know nothing
// of Windows's paths, pipes or real paths.
#include "host.h"

#include <dirent.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <wasi/api.h>

// ---- Descriptors ----

static const char *purpose_of(int flags) {
    if ((flags & O_TMPFILE) == O_TMPFILE) {
        return "nameless";
    }
    return flags & O_EXCL     ? "create"
           : flags & O_APPEND ? "append"
           : flags & O_WRONLY ? "write"
                              : "read";
}

int open(const char *path, int flags, ...) {
    return CB_HOST("open", .path = path, .text = purpose_of(flags));
}

int close(int file) {
    return CB_HOST("close", .file = file);
}

// Node.js cannot duplicate a descriptor. It closes only those that it opened, so none need be.
int fcntl(int file, int command, ...) {
    return command == F_DUPFD_CLOEXEC ? file : cb_with_errno(-EINVAL);
}

ssize_t pread(int file, void *into, size_t room, off_t place) {
    return CB_HOST("read", .file = file, .number = (int)place, .bytes = into, .size = room);
}

ssize_t read(int file, void *into, size_t room) {
    return pread(file, into, room, -1);
}

ssize_t write(int file, const void *data, size_t size) {
    return CB_HOST("write", .file = file, .bytes = data, .size = size);
}

int poll(struct pollfd *files, nfds_t count, int timeout) {
    (void)files, (void)timeout;
    cb_host_pause();
    return (int)count;
}

// What stdio writes with. It calls again for the rest.
__wasi_errno_t __wasi_fd_write(__wasi_fd_t fd, const __wasi_ciovec_t *iovs, size_t iovs_len,
                               __wasi_size_t *nwritten) {
    const __wasi_ciovec_t *part = iovs_len > 1 && iovs->buf_len == 0 ? iovs + 1 : iovs;
    ssize_t done;
    while ((done = write((int)fd, part->buf, part->buf_len)) < 0 && errno == EAGAIN) {
        cb_host_pause();
    }
    *nwritten = (__wasi_size_t)done;
    return (__wasi_errno_t)(done < 0 ? errno : 0);
}

int isatty(int file) {
    return CB_HOST("isatty", .file = file) > 0;
}

int fsync(int file) {
    return CB_HOST("fsync", .file = file);
}

int fchmod(int file, mode_t mode) {
    return CB_HOST("fchmod", .file = file, .number = (int)mode);
}

int fchown(int file, uid_t owner, gid_t group) {
    int32_t both[] = {(int32_t)owner, (int32_t)group};
    return CB_HOST("fchown", .file = file, .bytes = both, .size = sizeof both);
}

// ---- Status ----

static int get_status(const char *name, const char *path, int file, struct stat *status) {
    uint64_t facts[6];
    if (CB_HOST(name, .path = path, .file = file, .bytes = facts, .size = sizeof facts) < 0) {
        return -1;
    }
    *status = (struct stat){.st_mode = (mode_t)facts[0],
                            .st_size = (off_t)facts[1],
                            .st_dev = (dev_t)facts[2],
                            .st_ino = facts[3],
                            .st_uid = (uid_t)facts[4],
                            .st_gid = (gid_t)facts[5]};
    return 0;
}

int stat(const char *path, struct stat *status) {
    return get_status("stat", path, -1, status);
}

int lstat(const char *path, struct stat *status) {
    return get_status("lstat", path, -1, status);
}

int fstat(int file, struct stat *status) {
    return get_status("fstat", NULL, file, status);
}

int access(const char *path, int mode) {
    return CB_HOST("access", .path = path, .number = mode);
}

// ---- Names ----

static ssize_t get_path(const char *name, const char *path, void *into, size_t room) {
    int length = CB_HOST(name, .path = path, .bytes = into, .size = room);
    return length >= 0 && (size_t)length >= room ? cb_with_errno(-ENAMETOOLONG) : length;
}

ssize_t readlink(const char *path, char *into, size_t room) {
    return get_path("readlink", path, into, room);
}

char *realpath(const char *path, char *into) {
    char real[PATH_MAX] = "";
    if (get_path("realpath", path, real, sizeof real) < 0) {
        return NULL;
    }
    return into ? memcpy(into, real, strlen(real) + 1) : strdup(real);
}

char *getcwd(char *into, size_t room) {
    memset(into, 0, room);
    return get_path("realpath", ".", into, room) < 0 ? NULL : into;
}

// Only to name a nameless file, as /proc/self/fd/NUMBER.
int linkat(int from_folder, const char *from, int to_folder, const char *to, int flags) {
    (void)from_folder, (void)to_folder, (void)flags;
    return CB_HOST("link", .file = (int)strtol(strrchr(from, '/') + 1, NULL, 10), .path = to);
}

int rename(const char *from, const char *to) {
    return CB_HOST("rename", .path = from, .text = to);
}

int unlink(const char *path) {
    return CB_HOST("unlink", .path = path);
}

int mkdir(const char *path, mode_t mode) {
    return CB_HOST("mkdir", .path = path, .number = (int)mode);
}

// ---- Folders ----

// The names in a folder, each with a zero after it.
static char *list(const char *folder, int *size) {
    for (int room = 1 << 16;; room = *size) {
        char *names = malloc((size_t)room);
        *size = names ? CB_HOST("list", .path = folder, .bytes = names, .size = (size_t)room) : -1;
        if (*size >= 0 && *size <= room) {
            return names;
        }
        free(names);
        if (*size < 0) {
            return NULL;
        }
    }
}

// A name of Windows or macOS may be longer in UTF-8 than a dirent has room for.
static struct dirent *entry_named(const char *name) {
    char *entry = calloc(1, sizeof(struct dirent) + strlen(name));
    if (entry) {
        memcpy(entry + offsetof(struct dirent, d_name), name, strlen(name) + 1);
    }
    return (struct dirent *)entry;
}

int scandir(const char *folder, struct dirent ***found, int (*is_wanted)(const struct dirent *),
            int (*order)(const struct dirent **, const struct dirent **)) {
    int size, count = 0;
    char *names = list(folder, &size);
    struct dirent **entries = names ? calloc((size_t)size / 2 + 1, sizeof(void *)) : NULL;
    bool whole = entries;
    for (char *name = names; whole && name < names + size; name += strlen(name) + 1) {
        whole = (entries[count] = entry_named(name));
        if (whole && is_wanted(entries[count])) {
            count++;
        } else {
            free(entries[count]);
        }
    }
    free(names);
    if (!whole) {
        while (count > 0) {
            free(entries[--count]);
        }
        free(entries);
        return -1;
    }
    qsort(entries, (size_t)count, sizeof(void *), (int (*)(const void *, const void *))order);
    *found = entries;
    return count;
}
