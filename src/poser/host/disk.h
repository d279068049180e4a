// What the poser asks of the file system, besides reading, writing and listing through io/.
#ifndef CB_POSER_HOST_DISK_H
#define CB_POSER_HOST_DISK_H

#include <cubist/error.h>

#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <time.h>

// All zeros for a name that is free.
typedef struct cb_file_facts {
    bool exists; // if only as a link that leads nowhere
    bool is_ordinary;
    uint64_t size;
    time_t written;
    uint64_t fingerprint; // changes whenever it is written or replaced
} cb_file_facts;

cb_file_facts cb_facts_of(const char *path);

// Fails, with the cause, unless it is a file that may be read. `error` may be NULL, here and below.
bool cb_check_readable(const char *path, cb_error *error);

// Absolute, and with no links in it. The second gives that of the folder that `path` is in.
bool cb_real_path(const char *path, char real[PATH_MAX], cb_error *error);
bool cb_real_folder(const char *path, char real[PATH_MAX], cb_error *error);

// With any that are missing above it. Only their owner can look into private ones.
bool cb_make_folder(const char *path, bool is_private, cb_error *error);
void cb_remove_file(const char *path);

#endif
