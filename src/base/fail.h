// Filling in a cb_error. Each of these returns false, so a caller can `return cb_fail(...)`.
#ifndef CB_BASE_FAIL_H
#define CB_BASE_FAIL_H

#include <cubist/error.h>

#include <stdbool.h>

#define CB_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))

void cb_error_set(cb_error *error, cb_status status, const char *format, ...) CB_PRINTF(3, 4);
void cb_error_prefix(cb_error *error, const char *format, ...) CB_PRINTF(2, 3);

// Macros, so that the static analyser sees the `false`.
#define cb_fail(...) (cb_error_set(__VA_ARGS__), cb_failed())
#define cb_fail_memory(error) cb_fail(error, CB_ERROR_MEMORY, "out of memory")

// Puts "PLACE: " in front of an error that a callee has already set.
#define cb_fail_in(...) (cb_error_prefix(__VA_ARGS__), cb_failed())

static inline bool cb_failed(void) {
    return false;
}

#endif
