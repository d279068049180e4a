#include "support/shell.h"

#include "io/file.h"
#include "io/output.h"

#include <cubist/png.h>

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

// The test works in a folder within this one, so that what is captured does not lie among its
// files.
static char scratch[4096];
static cb_bytes standard_output, standard_error;
static struct rusage usage;

static void read_back(const char *path, cb_bytes *bytes) {
    free(bytes->data);
    assert_true(cb_file_read(path, SIZE_MAX / 2, bytes, NULL));
}

// Returns the status as a shell gives it: 128 and the number for a signal.
static int run_script(const char *script) {
    static const char prelude[] = "PATH=$1:$PATH; exec </dev/null >../out 2>../err; eval \"$2\"";
    const char *words[] = {"bash", "-eo", "pipefail", "-c", prelude, "bash", CB_PROGRAM_FOLDER,
                           script, NULL};
    signal(SIGINT, SIG_DFL); // a test run in the background would pass on its deafness to Ctrl+C
    pid_t child;
    int status;
    assert_int_equal(posix_spawnp(&child, "bash", NULL, NULL, (char **)words, environ), 0);
    assert_int_equal(wait4(child, &status, 0, &usage), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

int enter_scratch(void **state) {
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/cubist-test-XXXXXX", parent ? parent : "/tmp");
    return mkdtemp(scratch) && chdir(scratch) == 0 && mkdir("work", 0700) == 0 ? chdir("work") : -1;
}

int leave_scratch(void **state) {
    (void)state;
    setenv("SCRATCH", scratch, true);
    return run_script("rm -rf \"$SCRATCH\"") == 0 ? chdir("/") : -1;
}

void expect_at(const char *file, int line, int status, const char *format, ...) {
    char script[4096];
    va_list arguments;
    va_start(arguments, format);
    assert_in_range(vsnprintf(script, sizeof script, format, arguments), 1, sizeof script - 1);
    va_end(arguments);
    int actual = run_script(script);
    read_back("../out", &standard_output);
    read_back("../err", &standard_error);
    if (actual != status) {
        fprintf(stderr, "$ %s\n%s%s", script, printed(), said());
        print_error("the status is %d, not %d\n", actual, status);
        _fail(file, line);
    }
}

const char *printed(void) {
    return (const char *)standard_output.data;
}

const char *said(void) {
    return (const char *)standard_error.data;
}

long peak_kilobytes(void) {
    return usage.ru_maxrss;
}

void check_contains(const char *text, const char *part, const char *file, int line) {
    if (!strstr(text, part)) {
        print_error("\"%s\" is not in:\n%s\n", part, text);
        _fail(file, line);
    }
}

void skip_without(const char *program) {
    run("command -v %s || true", program);
    if (printed()[0] == '\0') {
        skip();
    }
}

void write_text(const char *path, const char *text) {
    assert_true(cb_file_write(path, text, strlen(text), NULL));
}

cb_image read_png(const char *path) {
    cb_image image;
    cb_error error;
    if (!cb_png_read(path, &image, &error)) {
        fail_msg("%s", error.message);
    }
    return image;
}

cb_image flat_image(int width, int height, cb_color color) {
    cb_image image;
    assert_true(cb_image_create(&image, width, height, NULL));
    for (int i = 0; i < width * height; i++) {
        image.pixels[i] = color;
    }
    return image;
}

void write_and_destroy(const char *path, cb_image image) {
    assert_true(cb_png_write(path, &image, NULL));
    cb_image_destroy(&image);
}
