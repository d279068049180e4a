// Command lines from a table: the same rows parse the options, suggest for typos, and print --help.
#ifndef CB_OPTIONS_ARGUMENTS_H
#define CB_OPTIONS_ARGUMENTS_H

#include "base/fail.h"
#include "io/warn.h"

#include <stddef.h>

enum { CB_EXIT_OK = 0, CB_EXIT_DIFFERENT = 1, CB_EXIT_ERROR = 2 };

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

typedef struct cb_command {
    const char *name;             // "cubist render"
    const char *operands;         // "[SCENE]"
    const char *about, *examples; // `examples` may be NULL
    int least_operands, most_operands;
    cb_option_group groups[6]; // until one with no title
} cb_command;

// Parses argv[1] onwards, and moves the operands to the front of `argv`. Returns their count; or
// -1 once it has printed the help, the version or an error, with the status to exit with.
int cb_parse_arguments(const cb_command *command, int argc, char **argv, int *exit_status);

// Prints "cubist: MESSAGE" on standard error, and returns CB_EXIT_ERROR.
int cb_report_error(const cb_error *error);

// Warnings that go to standard error.
cb_warnings cb_printed_warnings(void);

// `status`, or CB_EXIT_ERROR with a message if standard output could not be written.
int cb_finish_output(int status);

#endif
