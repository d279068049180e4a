// Tests that work as a user does: in an empty folder, by typing commands.
#ifndef CB_TESTS_SHELL_H
#define CB_TESTS_SHELL_H

#include "support/testing.h"

#include <cubist/image.h>

// A test that runs in a folder of its own, with this build's programs first on the PATH.
#define SHELL_TEST(name) cmocka_unit_test_setup_teardown(name, enter_scratch, leave_scratch)
int enter_scratch(void **state);
int leave_scratch(void **state);

// Runs a bash script, which stops at the first command that fails, and checks its status.
#define expect(status, ...) expect_at(__FILE__, __LINE__, status, __VA_ARGS__)
#define run(...) expect(0, __VA_ARGS__)
void expect_at(const char *file, int line, int status, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

// What the last script wrote to standard output, and to standard error.
const char *printed(void);
const char *said(void);
long peak_kilobytes(void); // of the largest process in it

#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)
void check_contains(const char *text, const char *part, const char *file, int line);

// Everything in the folder, hidden files too, in order and with a space between.
#define assert_files(names) \
    (run("LC_ALL=C ls -A | paste -sd ' ' | tr -d '\\n'"), assert_string_equal(printed(), names))

void skip_without(const char *program);
void write_text(const char *path, const char *text);

cb_image read_png(const char *path);
cb_image flat_image(int width, int height, cb_color color);
void write_and_destroy(const char *path, cb_image image);

#endif
