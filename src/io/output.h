// Writing a file whole or not at all.
//
// The bytes go to a file that has no name, so however the process ends, nothing is left behind.
// Only a commit gives it the name, in one step. A symbolic link is followed, and a file that is
// replaced keeps its permissions. Devices, pipes and "-", standard output, are written in place.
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

// `path` must last as long as the output. After success, call either of the two that close it.
bool cb_output_open(cb_output *output, const char *path, cb_error *error);
bool cb_output_write(cb_output *output, const void *data, size_t size, cb_error *error);
bool cb_output_commit(cb_output *output, cb_error *error);
void cb_output_abandon(cb_output *output);

// Open, write and commit.
bool cb_file_write(const char *path, const void *data, size_t size, cb_error *error);

// The same, for work that cannot be made again: it waits until the bytes are on the disk.
bool cb_file_save(const char *path, const void *data, size_t size, cb_error *error);

#endif
