#include "base/array.h"
#include "base/suggest.h"
#include "cli/commands.h"
#include "io/output.h"
#include "terminal/arguments.h"

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

static const struct {
    const char *name, *summary;
    int (*run)(int argc, char **argv);
} commands[] = {
    {"render", "draw a scene to PNG, APNG, GIF, MP4 or raw frames", cb_render_command},
    {"export", "write a scene's figures and motion as glTF or BVH", cb_export_command},
    {"inspect", "list a scene's joints, and where they are", cb_inspect_command},
    {"compare", "compare two PNG files", cb_compare_command},
    {"check", "compare a folder of scenes with their golden images", cb_check_command},
};

static void print_overview(FILE *to) {
    fputs("cubist draws a cube-person, with the same pixels on every machine.\n\n"
          "Usage: cubist COMMAND [options]\n\n",
          to);
    for (size_t i = 0; i < CB_COUNT(commands); i++) {
        fprintf(to, "  %-9s %s\n", commands[i].name, commands[i].summary);
    }
    fputs("\nTry:\n"
          "  cubist render -o person.png\n"
          "  cubist render --skin me.png --clip dance.bvh -o dance.gif\n\n"
          "'cubist COMMAND --help' lists the options, and cubist-poser opens a window.\n"
          "Exit status: 0 done or equal, 1 images differ, 2 error.\n",
          to);
}

static int run_command(int argc, char **argv) {
    cb_suggestion suggestion = {.wanted = argv[0]};
    for (size_t i = 0; i < CB_COUNT(commands); i++) {
        if (strcmp(argv[0], commands[i].name) == 0) {
            return commands[i].run(argc, argv);
        }
        cb_suggest(&suggestion, commands[i].name);
    }
    cb_error error;
    cb_fail_unknown(&error, "command", &suggestion);
    return cb_report_error(&error);
}

// Encoding a frame allocates and frees a few frames' worth of memory. Left to itself, glibc hands
// that back to the system each time, and faulting it in again takes as long as the encoding.
static void keep_freed_memory(void) {
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

#ifdef __GLIBC__
static ssize_t write_waiting(void *file, const char *data, size_t size) {
    return cb_write_all(*(const int *)file, data, size) ? (ssize_t)size : 0;
}

static FILE *waiting_stream(FILE *stream, const int *file, int buffering) {
    int flags = fcntl(*file, F_GETFL);
    FILE *waiting =
        flags >= 0 && flags & O_NONBLOCK
            ? fopencookie((void *)file, "w", (cookie_io_functions_t){.write = write_waiting})
            : NULL;
    return waiting && setvbuf(waiting, NULL, buffering, BUFSIZ) == 0 ? waiting : stream;
}
#endif

// Node.js and others leave their pipes non-blocking, and stdio drops what does not fit at once.
static void wait_for_slow_readers(void) {
#ifdef __GLIBC__
    static const int output = STDOUT_FILENO, messages = STDERR_FILENO;
    stdout = waiting_stream(stdout, &output, _IOFBF);
    stderr = waiting_stream(stderr, &messages, _IONBF);
#endif
}

int main(int argc, char **argv) {
    keep_freed_memory();
    wait_for_slow_readers();
    // A file-size limit or a closed pipe then fails the write, which is reported like any other.
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
    if (argc < 2) {
        print_overview(stderr);
        return CB_EXIT_ERROR;
    }
    if (strcmp(argv[1], "help") == 0 && argc > 2) {
        return run_command(2, (char *[]){argv[2], "--help"});
    }
    if (strcmp(argv[1], "--help") == 0 || strcmp(argv[1], "-h") == 0 ||
        strcmp(argv[1], "help") == 0) {
        print_overview(stdout);
        return cb_finish_output(CB_EXIT_OK);
    }
    if (strcmp(argv[1], "--version") == 0) {
        puts("cubist " CB_VERSION);
        return cb_finish_output(CB_EXIT_OK);
    }
    return run_command(argc - 1, argv + 1);
}
