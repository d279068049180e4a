// ffmpeg is started with a list of arguments, none of which is the user's text. It gets the output
// as a descriptor, so a video is written whole or not at all, like any other file.
#include "io/animation/video.h"

#include "base/fail.h"
#include "io/file.h"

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

static int even(int side) {
    return side + side % 2;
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

// The encoder is ffmpeg's choice for MP4: H.264, where it has that. A file gets its index in front,
// so that it plays while it downloads. A pipe cannot be gone back over, and gets fragments.
static int run_ffmpeg(cb_video *video, const char *program, const char *size, const char *rate,
                      const cb_output *output, int input) {
    // clang-format off
    const char *words[] = {
        program, "-nostdin", "-y", "-xerror", "-loglevel", "error",
        "-f", "rawvideo", "-pixel_format", "rgb24", "-video_size", size, "-framerate", rate,
        "-i", "pipe:0",
        "-vf", "scale=out_color_matrix=bt709:flags=accurate_rnd+bicubic,format=yuv420p",
        "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
        "-crf", "18", "-f", "mp4",
        "-movflags", output->target ? "+faststart" : "+frag_keyframe+empty_moov",
        output->target ? "/dev/fd/3" : "pipe:3", NULL};
    // clang-format on
    int complaints = fileno(video->complaints);
    return spawn(words, (int[]){input, complaints, complaints, output->file}, &video->process);
}

// Frames go through a socket, since writing to a pipe that ffmpeg has left would raise SIGPIPE.
static int connect_and_run(cb_video *video, const char *program, const char *size, const char *rate,
                           const cb_output *output) {
    int ends[2];
    video->complaints = tmpfile();
    if (!video->complaints || socketpair(AF_UNIX, SOCK_STREAM, 0, ends) != 0) {
        return errno;
    }
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    int cause = run_ffmpeg(video, program, size, rate, output, ends[1]);
    close(ends[1]);
    video->frames = ends[0];
    if (cause != 0) {
        close(ends[0]);
        video->process = 0;
    }
    return cause;
}

bool cb_video_start(cb_video *video, const cb_output *output, int width, int height,
                    double frame_seconds, cb_error *error) {
    char program[PATH_MAX], size[32];
    *video = (cb_video){.path = output->path};
    if (!find_ffmpeg(program)) {
        return cb_fail(error, CB_ERROR_UNSUPPORTED,
                       "%s: MP4 needs ffmpeg, which is not on the PATH; install it, or write a "
                       ".gif or an .apng",
                       video->path);
    }
    cb_bytes rate = {0};
    cb_bytes_printf(&rate, "%.9g", 1 / frame_seconds);
    snprintf(size, sizeof size, "%dx%d", even(width), even(height));
    int cause =
        rate.failed ? ENOMEM : connect_and_run(video, program, size, (char *)rate.data, output);
    free(rate.data);
    return cause == 0 || cb_fail_file(error, video->path, "start ffmpeg", cause);
}

static uint8_t over_black(uint8_t level, uint8_t alpha) {
    return (uint8_t)((level * alpha + 127) / 255);
}

bool cb_video_flatten(const cb_image *image, cb_bytes *out) {
    size_t size = 3 * (size_t)even(image->width) * (size_t)even(image->height);
    uint8_t *at = malloc(size);
    *out = (cb_bytes){.data = at, .size = size, .capacity = size};
    for (int y = 0; at && y < even(image->height); y++) {
        const cb_color *row =
            image->pixels + (size_t)(y - (y == image->height)) * (size_t)image->width;
        for (int x = 0; x < even(image->width); x++) {
            cb_color color = row[x - (x == image->width)];
            *at++ = over_black(color.r, color.a);
            *at++ = over_black(color.g, color.a);
            *at++ = over_black(color.b, color.a);
        }
    }
    return at;
}

// Ends ffmpeg's input and waits for it. True if it says that all went well.
static bool wait_for_ffmpeg(cb_video *video) {
    int status = -1;
    close(video->frames);
    while (waitpid(video->process, &status, 0) < 0 && errno == EINTR) {
    }
    video->process = 0;
    return status == 0;
}

// The first line is the cause; later ones are what followed from it.
static bool fail_in_ffmpeg(const cb_video *video, cb_error *error) {
    char said[256] = "";
    bool spoke = pread(fileno(video->complaints), said, sizeof said - 1, 0) > 0;
    return cb_fail(error, CB_ERROR_FILE, "%s: ffmpeg could not make the video%s%.*s", video->path,
                   spoke ? ": " : "", (int)strcspn(said, "\r\n"), said);
}

bool cb_video_write(cb_video *video, const void *data, size_t size, cb_error *error) {
    for (size_t sent = 0; sent < size;) {
        ssize_t count = send(video->frames, (const char *)data + sent, size - sent, MSG_NOSIGNAL);
        if (count < 0 && errno != EINTR) {
            wait_for_ffmpeg(video);
            return fail_in_ffmpeg(video, error);
        }
        sent += count > 0 ? (size_t)count : 0;
    }
    return true;
}

bool cb_video_finish(cb_video *video, cb_error *error) {
    return wait_for_ffmpeg(video) || fail_in_ffmpeg(video, error);
}

void cb_video_abandon(cb_video *video) {
    if (video->process > 0) {
        kill(video->process, SIGKILL);
        wait_for_ffmpeg(video);
    }
    if (video->complaints) {
        fclose(video->complaints);
    }
    *video = (cb_video){0};
}
