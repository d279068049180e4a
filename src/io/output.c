#include "io/output.h"

#include "io/file.h"
#include "io/path.h"
#include "io/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The static functions here report failure as system calls do, in errno.

static bool write_all(int file, const char *data, size_t size) {
    while (size > 0) {
        ssize_t count = write(file, data, size);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        data += count > 0 ? count : 0;
        size -= count > 0 ? (size_t)count : 0;
    }
    return true;
}

// Unlike realpath, this also works for a link to a file that does not exist yet.
static char *follow_links(const char *path) {
    char *current = strdup(path), link[PATH_MAX];
    for (int hops = 0; current && hops < 40; hops++) {
        ssize_t length = readlink(current, link, sizeof link - 1);
        if (length < 0) {
            break;
        }
        link[length] = '\0';
        char *folder = cb_path_folder(current);
        free(current);
        current = folder ? cb_path_join(folder, link) : NULL;
        free(folder);
    }
    return current;
}

// A hidden name in the target's folder, so that renaming stays on one file system. The descriptor
// tells this process's outputs apart.
static void name_beside(char name[PATH_MAX], const cb_output *output, int attempt) {
    int folder_length = (int)(cb_path_name(output->target) - output->target);
    snprintf(name, PATH_MAX, "%.*s.cubist-%ld-%d-%d", folder_length, output->target, (long)getpid(),
             output->file, attempt);
}

enum { ATTEMPTS = 100 };

static int create_beside(char name[PATH_MAX], const cb_output *output) {
    int file = -1;
    for (int attempt = 0; attempt < ATTEMPTS && file < 0 && (attempt == 0 || errno == EEXIST);
         attempt++) {
        name_beside(name, output, attempt);
        file = open(name, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    return file;
}

static int open_nameless(const cb_output *output) {
    int file = -1;
#ifdef O_TMPFILE
    char *folder = cb_path_folder(output->target);
    file = folder ? open(folder, O_RDWR | O_TMPFILE | O_CLOEXEC, 0666) : -1;
    free(folder);
#endif
    if (file < 0) {
        char name[PATH_MAX];
        sigset_t previous = cb_hold_signals();
        file = create_beside(name, output);
        if (file >= 0) {
            unlink(name);
        }
        cb_release_signals(&previous);
    }
    return file;
}

// /dev/stdout may lead to an ordinary file, which whoever redirected it is holding open.
static bool is_standard_output(const char *path, const struct stat *status) {
    struct stat own;
    return strncmp(path, "/dev/", 5) == 0 && fstat(STDOUT_FILENO, &own) == 0 &&
           own.st_dev == status->st_dev && own.st_ino == status->st_ino;
}

static int open_file(cb_output *output, const char *path) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    if (strcmp(path, "-") == 0 || (exists && is_standard_output(path, &status))) {
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    }
    if (exists && !S_ISREG(status.st_mode)) {
        return open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
    }
    if (exists ? access(path, W_OK) != 0 : errno != ENOENT || path[0] == '\0') {
        return -1;
    }
    output->target = follow_links(path);
    errno = ENOMEM;
    return output->target ? open_nameless(output) : -1;
}

bool cb_output_open(cb_output *output, const char *path, cb_error *error) {
    *output = (cb_output){.path = strcmp(path, "-") == 0 ? "standard output" : path, .file = -1};
    output->file = open_file(output, path);
    if (output->file < 0) {
        cb_fail_file(error, output->path, "write", errno);
        cb_output_abandon(output);
        return false;
    }
    return true;
}

bool cb_output_write(cb_output *output, const void *data, size_t size, cb_error *error) {
    return write_all(output->file, data, size) || cb_fail_file(error, output->path, "write", errno);
}

static bool copy_file(int from, int to) {
    char block[1 << 16];
    ssize_t count;
    for (off_t at = 0; (count = pread(from, block, sizeof block, at)) > 0; at += count) {
        if (!write_all(to, block, (size_t)count)) {
            return false;
        }
    }
    return count == 0;
}

// Linux can link the nameless file itself. Elsewhere, and on some file systems, it is copied.
static bool give_a_name(char name[PATH_MAX], const cb_output *output) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", output->file);
    name_beside(name, output, 0);
    if (linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0) {
        return true;
    }
    int copy = create_beside(name, output);
    if (copy < 0) {
        return false;
    }
    bool copied = copy_file(output->file, copy) && fsync(copy) == 0;
    int cause = errno;
    if (close(copy) != 0 || !copied) {
        cause = copied ? errno : cause;
        unlink(name);
        errno = cause;
        return false;
    }
    return true;
}

static bool replace_target(const cb_output *output) {
    char name[PATH_MAX];
    if (!give_a_name(name, output)) {
        return false;
    }
    struct stat old;
    if (stat(output->target, &old) == 0) {
        chmod(name, old.st_mode & 0777);
    }
    if (rename(name, output->target) != 0) {
        int cause = errno;
        unlink(name);
        errno = cause;
        return false;
    }
    return true;
}

bool cb_output_commit(cb_output *output, cb_error *error) {
    sigset_t previous = cb_hold_signals();
    bool done = !output->target || replace_target(output) ||
                cb_fail_file(error, output->path, "write", errno);
    cb_release_signals(&previous);
    cb_output_abandon(output);
    return done;
}

void cb_output_abandon(cb_output *output) {
    if (output->file >= 0) {
        close(output->file);
    }
    free(output->target);
    *output = (cb_output){.file = -1};
}

static bool write_whole(const char *path, const void *data, size_t size, bool durable,
                        cb_error *error) {
    cb_output output;
    if (!cb_output_open(&output, path, error)) {
        return false;
    }
    if (!cb_output_write(&output, data, size, error) ||
        (durable && output.target && fsync(output.file) != 0 &&
         !cb_fail_file(error, path, "write", errno))) {
        cb_output_abandon(&output);
        return false;
    }
    return cb_output_commit(&output, error);
}

bool cb_file_write(const char *path, const void *data, size_t size, cb_error *error) {
    return write_whole(path, data, size, false, error);
}

bool cb_file_save(const char *path, const void *data, size_t size, cb_error *error) {
    return write_whole(path, data, size, true, error);
}
