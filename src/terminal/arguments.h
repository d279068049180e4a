// Command lines from a table: the same rows parse the options, suggest for typos, and print --help.
#ifndef CB_TERMINAL_ARGUMENTS_H
#define CB_TERMINAL_ARGUMENTS_H

#include "base/fail.h"
#include "options/options.h"

#include <stddef.h>

enum { CB_EXIT_OK = 0, CB_EXIT_DIFFERENT = 1, CB_EXIT_ERROR = 2 };

typedef struct cb_command {
    const char *name;             // "cubist render"
    const char *operands;         // "[SCENE]"
    const char *about, *examples; // `examples` may be NULL
    int least_operands, most_operands;
    cb_option_group groups[6]; // until one with no title
} cb_command;

// Sets the defaults, with warnings that are printed, and adds the options' groups to the command.
void cb_options_add(cb_options *options, cb_command *command);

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
