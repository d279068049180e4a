#include "io/output.h"

#include "io/file.h"
#include "io/path.h"
#include "io/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __linux__
#include <sys/xattr.h>
#endif

// The static functions here report failure as system calls do, in errno.

bool cb_write_all(int file, const void *data, size_t size) {
    for (size_t written = 0; written < size;) {
        ssize_t count = write(file, (const char *)data + written, size - written);
        if (count < 0 && errno == EAGAIN) {
            poll(&(struct pollfd){.fd = file, .events = POLLOUT}, 1, -1);
        } else if (count < 0 && errno != EINTR) {
            return false;
        }
        written += count > 0 ? (size_t)count : 0;
    }
    return true;
}

// /dev/fd/3 and /proc/PID/fd/3 look like links to a file, but stand for whoever is holding it open.
typedef enum holder { NOBODY, THIS_PROCESS, ANOTHER_PROCESS } holder;

static holder holder_of(const char *path) {
    const char *name = cb_path_name(path);
    char folder[PATH_MAX], real[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(name - path), path);
    if (!*name || name[strspn(name, "0123456789")] || !realpath(folder, real)) {
        return NOBODY;
    }
    if (strncmp(real, "/proc/", 6) == 0 && strcmp(cb_path_name(real), "fd") == 0) {
        return strtol(real + 6, NULL, 10) == getpid() ? THIS_PROCESS : ANOTHER_PROCESS;
    }
    return strcmp(real, "/dev/fd") == 0 ? THIS_PROCESS : NOBODY;
}

// Unlike realpath, this works for a link to a file that does not exist yet, and stops at a
// descriptor.
static char *follow_links(const char *path) {
    char *current = strdup(path), link[PATH_MAX];
    for (int hops = 0; current && hops < 40 && holder_of(current) == NOBODY; hops++) {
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

static int open_descriptor(const char *path, holder owner) {
    long number = strtol(cb_path_name(path), NULL, 10);
    return owner == THIS_PROCESS ? fcntl(number < INT_MAX ? (int)number : -1, F_DUPFD_CLOEXEC, 0)
                                 : open(path, O_WRONLY | O_APPEND | O_CLOEXEC | O_NOCTTY);
}

// Leaves `output->target` set only if the file is to be replaced.
static int open_file(cb_output *output, const char *path) {
    if (strcmp(path, "-") == 0) {
        return fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
    }
    char *target = follow_links(path);
    if (!target) {
        errno = ENOMEM;
        return -1;
    }
    struct stat status;
    holder owner = holder_of(target);
    bool exists = stat(path, &status) == 0;
    if (owner != NOBODY || (exists && !S_ISREG(status.st_mode))) {
        int file = owner != NOBODY ? open_descriptor(target, owner)
                                   : open(path, O_WRONLY | O_CLOEXEC | O_NOCTTY);
        free(target);
        return file;
    }
    output->target = target;
    bool allowed = exists ? access(path, W_OK) == 0 : errno == ENOENT && path[0] != '\0';
    return allowed ? open_nameless(output) : -1;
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
    return cb_write_all(output->file, data, size) ||
           cb_fail_file(error, output->path, "write", errno);
}

static bool copy_file(int from, int to) {
    char block[1 << 16];
    ssize_t count;
    for (off_t at = 0; (count = pread(from, block, sizeof block, at)) > 0; at += count) {
        if (!cb_write_all(to, block, (size_t)count)) {
            return false;
        }
    }
    return count == 0;
}

// With an access control list, the group's bits of the mode are only its upper bound. Without the
// list they would be the group's own.
static void copy_access_list(const char *from, int to) {
#ifdef __linux__
    static const char key[] = "system.posix_acl_access";
    char list[4096];
    ssize_t size = getxattr(from, key, list, sizeof list);
    if (size > 0) {
        fsetxattr(to, key, list, (size_t)size, 0);
    }
#else
    (void)from, (void)to;
#endif
}

// Only root may give a file away, and others may give it a group that they are in.
static void take_after(const char *target, int file) {
    struct stat old;
    if (stat(target, &old) == 0) {
        fchmod(file, old.st_mode & 0777);
        copy_access_list(target, file);
        bool kept =
            fchown(file, old.st_uid, old.st_gid) == 0 || fchown(file, (uid_t)-1, old.st_gid) == 0;
        (void)kept;
    }
}

// Linux can link the nameless file itself. Elsewhere, and on some file systems, it is copied.
static bool give_a_name(char name[PATH_MAX], const cb_output *output) {
    char self[64];
    snprintf(self, sizeof self, "/proc/self/fd/%d", output->file);
    name_beside(name, output, 0);
    take_after(output->target, output->file);
    if (linkat(AT_FDCWD, self, AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0) {
        return true;
    }
    int copy = create_beside(name, output);
    if (copy < 0) {
        return false;
    }
    take_after(output->target, copy);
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
    if (rename(name, output->target) != 0) {
        int cause = errno;
        unlink(name);
        errno = cause;
        return false;
    }
    return true;
}

void cb_sync_folder_of(const char *path) {
    char folder[PATH_MAX];
    snprintf(folder, sizeof folder, "%.*s.", (int)(cb_path_name(path) - path), path);
    int file = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (file >= 0) {
        fsync(file);
        close(file);
    }
}

// The bytes reach the disk before the name does, so that a crash leaves the old file or the new.
static bool put_in_place(const cb_output *output, cb_sync sync) {
    if (sync == CB_SYNC_NOW && fsync(output->file) != 0 && errno != EINVAL) {
        return false;
    }
    sigset_t previous = cb_hold_signals();
    bool replaced = replace_target(output);
    cb_release_signals(&previous);
    if (replaced && sync == CB_SYNC_NOW) {
        cb_sync_folder_of(output->target);
    }
    return replaced;
}

bool cb_output_commit(cb_output *output, cb_sync sync, cb_error *error) {
    bool done = !output->target || put_in_place(output, sync) ||
                cb_fail_file(error, output->path, "write", errno);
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

bool cb_file_write_with(const char *path, const void *data, size_t size, cb_sync sync,
                        cb_error *error) {
    cb_output output;
    if (!cb_output_open(&output, path, error)) {
        return false;
    }
    if (!cb_output_write(&output, data, size, error)) {
        cb_output_abandon(&output);
        return false;
    }
    return cb_output_commit(&output, sync, error);
}

bool cb_file_write(const char *path, const void *data, size_t size, cb_error *error) {
    return cb_file_write_with(path, data, size, CB_SYNC_NOW, error);
}
