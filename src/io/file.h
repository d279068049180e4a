// Reading whole files.
#ifndef CB_IO_FILE_H
#define CB_IO_FILE_H

#include "base/budget.h"
#include "io/bytes.h"

#include <cubist/error.h>

// Reads a file or a pipe of at most `limit` bytes, and puts a zero after them. Errors name the
// file.
bool cb_file_read(const char *path, size_t limit, cb_bytes *bytes, cb_error *error);

// The same, with `bytes->capacity` taken from the budget. "-" is standard input.
bool cb_file_read_counted(const char *path, size_t limit, cb_budget *budget, cb_bytes *bytes,
                          cb_error *error);

// Reads up to `room` bytes from the start of an ordinary file. Returns how many; 0 after any error.
size_t cb_file_peek(const char *path, void *into, size_t room);

// For a file of more than `limit` bytes. Returns false.
bool cb_fail_too_large(cb_error *error, const char *path, size_t limit);

// Whether both paths lead to one ordinary file.
bool cb_same_file(const char *a, const char *b);
// For an output that would replace an input. Returns false.
bool cb_fail_is_input(cb_error *error, const char *path);

// Sets "PATH: cannot ACTION: " and the system's words for `number`, an errno. Returns false.
bool cb_fail_file(cb_error *error, const char *path, const char *action, int number);

#endif
