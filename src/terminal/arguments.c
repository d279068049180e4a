#include "terminal/arguments.h"

#include "base/array.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

void cb_options_add(cb_options *options, cb_command *command) {
    cb_options_init(options, cb_printed_warnings());
    memcpy(command->groups + (command->groups[0].title != NULL), options->groups,
           sizeof options->groups);
}

static const cb_option_group *groups_end(const cb_command *command) {
    const cb_option_group *group = command->groups;
    while (group < command->groups + CB_COUNT(command->groups) && group->title) {
        group++;
    }
    return group;
}

static void print_help(const cb_command *command) {
    printf("Usage: %s %s [options]\n\n%s\n", command->name, command->operands, command->about);
    for (const cb_option_group *group = command->groups; group < groups_end(command); group++) {
        printf("\n%s:\n", group->title);
        for (const cb_option *option = group->options; option < group->options + group->count;
             option++) {
            int width = printf("  %s%s %s", strcmp(option->name, "--output") == 0 ? "-o, " : "",
                               option->name, option->value ? option->value : "");
            printf("%*s%s\n", width < 27 ? 28 - width : 1, "", option->help);
        }
    }
    if (command->examples) {
        printf("\nExamples:\n%s", command->examples);
    }
}

// Takes "--name", "--name value" or "--name=value", and moves `*at` to the last word it used.
static bool take_option(const cb_command *command, int argc, char **argv, int *at,
                        cb_error *error) {
    char name[64];
    const char *word = argv[*at], *value = strchr(word, '=');
    snprintf(name, sizeof name, "%.*s", (int)strcspn(word, "="), word);
    const cb_option *option =
        cb_find_option(command->groups, CB_COUNT(command->groups), name, error);
    if (!option) {
        return false;
    }
    if (value) {
        value++;
    } else if (option->value) {
        if (*at + 1 == argc || strncmp(argv[*at + 1], "--", 2) == 0) {
            return cb_fail(error, CB_ERROR_INVALID, "%s needs a value: %s %s", name, name,
                           option->value);
        }
        value = argv[++*at];
    }
    return option->parse(value, option->target, error) || cb_fail_in(error, "%s", name);
}

static bool answer_question(const cb_command *command, const char *word) {
    if (strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0) {
        print_help(command);
        return true;
    }
    return strcmp(word, "--version") == 0 && puts("cubist " CB_VERSION) >= 0;
}

static bool check_operands(const cb_command *command, int count, char *const *operands,
                           cb_error *error) {
    if (count > command->most_operands) {
        return cb_fail(error, CB_ERROR_INVALID,
                       "\"%s\" is one argument too many; the usage is %s %s",
                       operands[command->most_operands], command->name, command->operands);
    }
    return count >= command->least_operands ||
           cb_fail(error, CB_ERROR_INVALID, "an argument is missing; the usage is %s %s",
                   command->name, command->operands);
}

int cb_parse_arguments(const cb_command *command, int argc, char **argv, int *exit_status) {
    cb_error error;
    int count = 0;
    bool parsed = true, only_operands = false;
    for (int at = 1; parsed && at < argc; at++) {
        if (only_operands || argv[at][0] != '-' || argv[at][1] == '\0') {
            argv[count++] = argv[at];
        } else if (strcmp(argv[at], "--") == 0) {
            only_operands = true;
        } else if (answer_question(command, argv[at])) {
            *exit_status = cb_finish_output(CB_EXIT_OK);
            return -1;
        } else {
            parsed = take_option(command, argc, argv, &at, &error);
        }
    }
    if (!parsed || !check_operands(command, count, argv, &error)) {
        *exit_status = cb_report_error(&error);
        fprintf(stderr, "See '%s --help'.\n", command->name);
        return -1;
    }
    return count;
}

int cb_report_error(const cb_error *error) {
    fprintf(stderr, "cubist: %s\n", error->message);
    return CB_EXIT_ERROR;
}

static void print_warning(void *context, const char *message) {
    (void)context;
    fprintf(stderr, "cubist: warning: %s\n", message);
}

cb_warnings cb_printed_warnings(void) {
    return (cb_warnings){print_warning, NULL};
}

int cb_finish_output(int status) {
    if (fflush(stdout) != 0 || ferror(stdout)) {
        fprintf(stderr, "cubist: standard output: cannot write: %s\n", strerror(errno));
        return CB_EXIT_ERROR;
    }
    return status;
}
