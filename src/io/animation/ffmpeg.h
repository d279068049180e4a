// Running the ffmpeg program on the PATH. The npm package has its own version of these functions.
#ifndef CB_IO_ANIMATION_FFMPEG_H
#define CB_IO_ANIMATION_FFMPEG_H

#include "io/output.h"

#include <stdio.h>
#include <sys/types.h>

// All zeros has not started.
typedef struct cb_ffmpeg {
    pid_t process;
    int input;        // its standard input
    FILE *complaints; // its standard error
} cb_ffmpeg;

enum { CB_MOST_FFMPEG_OPTIONS = 40 };

bool cb_ffmpeg_is_installed(void);

// `options` ends with NULL, and the output's name is added to them. Returns 0 or an errno.
int cb_ffmpeg_start(cb_ffmpeg *ffmpeg, const char *const *options, const cb_output *output);

// False if it has stopped reading.
bool cb_ffmpeg_send(cb_ffmpeg *ffmpeg, const void *data, size_t size);

// Ends its input and waits for it. True if it says that all went well.
bool cb_ffmpeg_wait(cb_ffmpeg *ffmpeg);

// Copies the start of its standard error, with no zero after it. False if there is none.
bool cb_ffmpeg_read_complaints(const cb_ffmpeg *ffmpeg, char *said, size_t room);

// Stops it, if it is still running.
void cb_ffmpeg_abandon(cb_ffmpeg *ffmpeg);

#endif
