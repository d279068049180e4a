#include "io/animation/video.h"

#include "base/array.h"
#include "base/fail.h"
#include "io/file.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static int even(int side) {
    return side + side % 2;
}

// The encoder is ffmpeg's choice for MP4: H.264, where it has that. A file gets its index in front,
// so that it plays while it downloads. A pipe cannot be gone back over, and gets fragments.
static int run_ffmpeg(cb_video *video, const char *size, const char *rate,
                      const cb_output *output) {
    // clang-format off
    const char *options[] = {
        "-nostdin", "-y", "-xerror", "-loglevel", "error",
        "-f", "rawvideo", "-pixel_format", "rgb24", "-video_size", size, "-framerate", rate,
        "-i", "pipe:0",
        "-vf", "scale=out_color_matrix=bt709:flags=accurate_rnd+bicubic,format=yuv420p",
        "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
        "-crf", "18", "-f", "mp4",
        "-movflags", output->target ? "+faststart" : "+frag_keyframe+empty_moov", NULL};
    // clang-format on
    _Static_assert(CB_COUNT(options) <= CB_MOST_FFMPEG_OPTIONS, "there is room for them");
    return cb_ffmpeg_start(&video->ffmpeg, options, output);
}

bool cb_video_start(cb_video *video, const cb_output *output, int width, int height,
                    double frame_seconds, cb_error *error) {
    char size[32];
    *video = (cb_video){.path = output->path};
    if (!cb_ffmpeg_is_installed()) {
        return cb_fail(error, CB_ERROR_UNSUPPORTED,
                       "%s: MP4 needs ffmpeg, which is not on the PATH; install it, or write a "
                       ".gif or an .apng",
                       video->path);
    }
    cb_bytes rate = {0};
    cb_bytes_printf(&rate, "%.9g", 1 / frame_seconds);
    snprintf(size, sizeof size, "%dx%d", even(width), even(height));
    int cause = rate.failed ? ENOMEM : run_ffmpeg(video, size, (char *)rate.data, output);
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

// The first line is the cause; later ones are what followed from it.
static bool fail_in_ffmpeg(const cb_video *video, cb_error *error) {
    char said[256] = "";
    bool spoke = cb_ffmpeg_read_complaints(&video->ffmpeg, said, sizeof said - 1);
    return cb_fail(error, CB_ERROR_FILE, "%s: ffmpeg could not make the video%s%.*s", video->path,
                   spoke ? ": " : "", (int)strcspn(said, "\r\n"), said);
}

bool cb_video_write(cb_video *video, const void *data, size_t size, cb_error *error) {
    if (cb_ffmpeg_send(&video->ffmpeg, data, size)) {
        return true;
    }
    cb_ffmpeg_wait(&video->ffmpeg);
    return fail_in_ffmpeg(video, error);
}

bool cb_video_finish(cb_video *video, cb_error *error) {
    return cb_ffmpeg_wait(&video->ffmpeg) || fail_in_ffmpeg(video, error);
}

void cb_video_abandon(cb_video *video) {
    cb_ffmpeg_abandon(&video->ffmpeg);
    *video = (cb_video){0};
}
