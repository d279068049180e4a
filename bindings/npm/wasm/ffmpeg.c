// In place of io/animation/ffmpeg.c: Node.js runs the program. `process` is its number for it.
#include "host.h"

#include "io/animation/ffmpeg.h"
#include "io/bytes.h"

#include <stdlib.h>

bool cb_ffmpeg_is_installed(void) {
    return CB_HOST("hasFfmpeg") > 0;
}

static int call_until_ready(cb_host_call call) {
    int result;
    while ((result = cb_host(&call)) == -EAGAIN) {
        cb_host_pause();
    }
    return result;
}

int cb_ffmpeg_start(cb_ffmpeg *ffmpeg, const char *const *options, const cb_output *output) {
    cb_bytes lines = {0};
    for (; *options; options++) {
        cb_bytes_printf(&lines, "%s%s", lines.size > 0 ? "\n" : "", *options);
    }
    cb_host_call call = {.name = "startFfmpeg", .text = (char *)lines.data, .file = output->file};
    int started = lines.failed ? -ENOMEM : cb_host(&call);
    free(lines.data);
    ffmpeg->process = started > 0 ? started : 0;
    return started > 0 ? 0 : -started;
}

bool cb_ffmpeg_send(cb_ffmpeg *ffmpeg, const void *data, size_t size) {
    return call_until_ready((cb_host_call){
               .name = "feedFfmpeg", .number = ffmpeg->process, .bytes = data, .size = size}) >= 0;
}

bool cb_ffmpeg_wait(cb_ffmpeg *ffmpeg) {
    return call_until_ready((cb_host_call){.name = "endFfmpeg", .number = ffmpeg->process}) > 0;
}

bool cb_ffmpeg_read_complaints(const cb_ffmpeg *ffmpeg, char *said, size_t room) {
    void *answer = said;
    return CB_HOST("hearFfmpeg", .number = ffmpeg->process, .bytes = answer, .size = room) > 0;
}

void cb_ffmpeg_abandon(cb_ffmpeg *ffmpeg) {
    if (ffmpeg->process > 0) {
        CB_HOST("dropFfmpeg", .number = ffmpeg->process);
    }
    *ffmpeg = (cb_ffmpeg){0};
}
