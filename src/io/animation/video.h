// MP4, which the ffmpeg program on the PATH encodes.
#ifndef CB_IO_ANIMATION_VIDEO_H
#define CB_IO_ANIMATION_VIDEO_H

#include "io/animation/ffmpeg.h"
#include "io/bytes.h"

#include <cubist/image.h>

// All zeros has not started.
typedef struct cb_video {
    const char *path; // for messages
    cb_ffmpeg ffmpeg;
} cb_video;

// ffmpeg writes into `output`, which the caller commits once the video is finished.
bool cb_video_start(cb_video *video, const cb_output *output, int width, int height,
                    double frame_seconds, cb_error *error);

// A frame as cb_video_write takes it: RGB over black. Players need even sides, so an odd one has
// its last row or column twice. False means no memory.
bool cb_video_flatten(const cb_image *image, cb_bytes *out);

bool cb_video_write(cb_video *video, const void *data, size_t size, cb_error *error);
bool cb_video_finish(cb_video *video, cb_error *error);

// Stops ffmpeg, if it is still running.
void cb_video_abandon(cb_video *video);

#endif
