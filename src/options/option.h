// Options as rows of a table, which serves command lines, --help and the library's requests alike.
#ifndef CB_OPTIONS_OPTION_H
#define CB_OPTIONS_OPTION_H

#include "base/fail.h"

#include <stddef.h>

// Errors say what was expected; the parser adds the option's name.
typedef bool cb_parse_fn(const char *text, void *target, cb_error *error);

typedef struct cb_option {
    const char *name;  // "--size"; "-o" stands for "--output"
    const char *value; // "WxH" in the help; NULL for a flag
    const char *help;
    cb_parse_fn *parse;
    void *target;
} cb_option;

cb_parse_fn cb_parse_flag;   // sets a bool
cb_parse_fn cb_parse_text;   // a const char *, not empty
cb_parse_fn cb_parse_number; // a finite double
cb_parse_fn cb_parse_count;  // an int, from 0 up

bool cb_parse_int(const char *text, int low, int high, int *value, cb_error *error);

typedef struct cb_option_group {
    const char *title;
    const cb_option *options;
    size_t count;
} cb_option_group;

// Looks through the groups until one with no title. An unknown name suggests the nearest.
const cb_option *cb_find_option(const cb_option_group *groups, size_t most, const char *name,
                                cb_error *error);

#endif
