// Writing frames as a still, numbered files, an animation, a video or raw pixels.
//
// Until the progress is complete, draw the frame that is wanted and submit it. The last submit
// completes the file. Memory does not depend on the number of frames.
#ifndef CB_IO_ANIMATION_SEQUENCE_H
#define CB_IO_ANIMATION_SEQUENCE_H

#include "base/budget.h"
#include "io/animation/destination.h"

#include <cubist/image.h>

// In hundredths of a second. Browsers stretch a shorter delay to ten.
enum { CB_GIF_LEAST_DELAY = 2 };

typedef struct cb_sequence_def {
    cb_destination to;
    int width, height;
    int64_t first, step, count; // frame numbers, for the names
    double frame_seconds;
    bool opaque;       // every pixel of every frame will be
    int threads;       // to encode on
    cb_budget *budget; // or NULL
} cb_sequence_def;

typedef struct cb_sequence cb_sequence;

// Frames are wanted in order, from index 0, except that a GIF first looks at a few from all over.
typedef struct cb_wanted_frame {
    int64_t index;
    cb_image *canvas;
} cb_wanted_frame;

typedef struct cb_frame_count {
    int64_t done, total;
} cb_frame_count;

cb_sequence *cb_sequence_open(const cb_sequence_def *def, cb_error *error);
cb_wanted_frame cb_sequence_wanted(cb_sequence *sequence);
bool cb_sequence_submit(cb_sequence *sequence, cb_error *error);
cb_frame_count cb_sequence_progress(const cb_sequence *sequence);

// Unless it is complete, an animation's file is left as it was.
void cb_sequence_destroy(cb_sequence *sequence);

#endif
