// Writing a file whole or not at all.
//
// The bytes go to a file that has no name, so however the process ends, nothing is left behind.
// Only a commit gives it the name, in one step. A symbolic link is followed, and a file that is
// replaced keeps its permissions, and where allowed its owner and group. Devices, pipes, open
// descriptors such as /dev/fd/3, and "-", standard output, are written in place.
#ifndef CB_IO_OUTPUT_H
#define CB_IO_OUTPUT_H

#include <cubist/error.h>

#include <stdbool.h>
#include <stddef.h>

typedef struct cb_output {
    const char *path; // as given, for messages
    char *target;     // what a commit replaces; NULL when writing in place
    int file;
} cb_output;

// Waiting for the disk takes as long as drawing a frame, so a series of files waits only once.
typedef enum cb_sync {
    CB_SYNC_NOW,   // a commit returns when the bytes and the name are on the disk
    CB_SYNC_LATER, // that is left to the system, or to cb_sync_folder_of
} cb_sync;

// `path` must last as long as the output. After success, call either of the two that close it.
bool cb_output_open(cb_output *output, const char *path, cb_error *error);
bool cb_output_write(cb_output *output, const void *data, size_t size, cb_error *error);
bool cb_output_commit(cb_output *output, cb_sync sync, cb_error *error);
void cb_output_abandon(cb_output *output);

// Open, write and commit. The second waits for the disk.
bool cb_file_write_with(const char *path, const void *data, size_t size, cb_sync sync,
                        cb_error *error);
bool cb_file_write(const char *path, const void *data, size_t size, cb_error *error);

// Puts the names in the file's folder on the disk, where its file system can.
void cb_sync_folder_of(const char *path);

// Writes all the bytes, and waits if the descriptor is non-blocking. A failure's cause is in errno.
bool cb_write_all(int file, const void *data, size_t size);

#endif
