// The words and numbers of a BVH file, read without regard to locale or letter case.
#ifndef CB_FORMATS_BVH_SCANNER_H
#define CB_FORMATS_BVH_SCANNER_H

#include "base/fail.h"

#include <stddef.h>

typedef struct cb_bvh_scanner {
    const char *at, *end;
    size_t line;                        // of `at`, from 1
    size_t lost_count, first_lost_line; // of the values that cb_bvh_read_value found to be lost
    cb_error *error;
} cb_bvh_scanner;

// Skips white space and comments, over any number of lines. False at the end of the text.
bool cb_bvh_skip_space(cb_bvh_scanner *scanner);

// The same, but false at the end of the line.
bool cb_bvh_more_on_line(cb_bvh_scanner *scanner);

// Steps over `keyword`, given in lower case, if it comes next. A space in it stands for any white
// space, or none.
bool cb_bvh_accept(cb_bvh_scanner *scanner, const char *keyword);

// The text up to the end of the line or an opening brace, without the blanks around it.
size_t cb_bvh_read_name(cb_bvh_scanner *scanner, const char **name);

// Takes a point or a comma as the decimal mark. A sign starts a new number even with no space
// before it, as happens when a column overflows its width.
bool cb_bvh_read_number(cb_bvh_scanner *scanner, double *number);

// The same, but what C libraries print for NaN and infinity, such as "-1.#IND", gives NaN.
bool cb_bvh_read_value(cb_bvh_scanner *scanner, double *value);

// Sets the error to: line N: expected WHAT, found "the next word".
void cb_bvh_report_expected(cb_bvh_scanner *scanner, const char *what);

#define cb_bvh_expected(scanner, what) (cb_bvh_report_expected(scanner, what), cb_failed())
#define cb_bvh_fail(scanner, status, ...)                 \
    (cb_error_set((scanner)->error, status, __VA_ARGS__), \
     cb_fail_in((scanner)->error, "line %zu", (scanner)->line))

#endif
