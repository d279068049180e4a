// ffmpeg is started with a list of arguments, none of which is the user's text. It gets the output
// as a descriptor, so a video is written whole or not at all, like any other file.
#include "io/animation/ffmpeg.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ; // NOLINT(readability-redundant-declaration): not every libc declares it

enum { OUTPUT_DESCRIPTOR = 3 };

static bool find_ffmpeg(char program[PATH_MAX]) {
    const char *folders = getenv("PATH");
    for (size_t length; folders && *folders; folders += length + (folders[length] == ':')) {
        length = strcspn(folders, ":");
        snprintf(program, PATH_MAX, "%.*s/ffmpeg", (int)length, folders);
        if (length > 0 && access(program, X_OK) == 0) {
            return true;
        }
    }
    return false;
}

bool cb_ffmpeg_is_installed(void) {
    char program[PATH_MAX];
    return find_ffmpeg(program);
}

// Returns an errno. The child starts with no signal blocked, whatever this thread has.
static int spawn(const char *const *words, const int descriptors[4], pid_t *process) {
#ifdef __EMSCRIPTEN__
    (void)words, (void)descriptors, (void)process;
    return ENOSYS;
#else
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t none;
    sigemptyset(&none);
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigmask(&attributes, &none);
    int cause = posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    for (int i = 0; cause == 0 && i <= OUTPUT_DESCRIPTOR; i++) {
        cause = posix_spawn_file_actions_adddup2(&actions, descriptors[i], i);
    }
    cause = cause ? cause
                  : posix_spawn(process, words[0], &actions, &attributes, (char **)words, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
#endif
}

static int run(cb_ffmpeg *ffmpeg, const char *const *options, const cb_output *output, int input) {
    char program[PATH_MAX];
    const char *words[CB_MOST_FFMPEG_OPTIONS + 3] = {program}, **word = words + 1;
    while (*options) {
        *word++ = *options++;
    }
    *word = output->target ? "/dev/fd/3" : "pipe:3";
    int complaints = fileno(ffmpeg->complaints);
    return find_ffmpeg(program) ? spawn(words, (int[]){input, complaints, complaints, output->file},
                                        &ffmpeg->process)
                                : ENOENT;
}

// Frames go through a socket, since writing to a pipe that ffmpeg has left would raise SIGPIPE.
int cb_ffmpeg_start(cb_ffmpeg *ffmpeg, const char *const *options, const cb_output *output) {
    int ends[2];
    ffmpeg->complaints = tmpfile();
    if (!ffmpeg->complaints || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return errno;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    int cause = run(ffmpeg, options, output, ends[1]);
    close(ends[1]);
    ffmpeg->input = ends[0];
    if (cause != 0) {
        close(ends[0]);
        ffmpeg->process = 0;
    }
    return cause;
}

bool cb_ffmpeg_send(cb_ffmpeg *ffmpeg, const void *data, size_t size) {
    for (size_t sent = 0; sent < size;) {
        ssize_t count = send(ffmpeg->input, (const char *)data + sent, size - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            return false;
        }
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool cb_ffmpeg_wait(cb_ffmpeg *ffmpeg) {
    int status = -1;
    close(ffmpeg->input);
    while (waitpid(ffmpeg->process, &status, 0) < 0 && errno == EINTR) {
    }
    ffmpeg->process = 0;
    return status == 0;
}

bool cb_ffmpeg_read_complaints(const cb_ffmpeg *ffmpeg, char *said, size_t room) {
    return pread(fileno(ffmpeg->complaints), said, room, 0) > 0;
}

void cb_ffmpeg_abandon(cb_ffmpeg *ffmpeg) {
    if (ffmpeg->process > 0) {
        kill(ffmpeg->process, SIGKILL);
        cb_ffmpeg_wait(ffmpeg);
    }
    if (ffmpeg->complaints) {
        fclose(ffmpeg->complaints);
    }
    *ffmpeg = (cb_ffmpeg){0};
}
