// Writing frames, one after another, as a still, numbered files, an animation or raw pixels.
//
//     for each of cb_sequence_sample_count frames, spread over the range:
//         draw into cb_sequence_next(sequence), then cb_sequence_submit_sample(sequence)
//     for each frame:
//         draw into cb_sequence_next(sequence), then cb_sequence_submit(sequence, error)
//
// The last submit completes the file. Memory does not depend on the number of frames.
#ifndef CB_IO_ANIMATION_SEQUENCE_H
#define CB_IO_ANIMATION_SEQUENCE_H

#include "io/bytes.h"

#include <cubist/image.h>

typedef enum cb_format { CB_FORMAT_PNG, CB_FORMAT_APNG, CB_FORMAT_GIF, CB_FORMAT_RGBA } cb_format;

extern const char *const cb_format_names[]; // ending in NULL

typedef struct cb_sequence_def {
    const char *path;
    bool numbered; // a PNG or raw file for each frame, named by cb_number_path
    cb_format format;
    int width, height;
    int64_t first, step, count; // frame numbers, for the names
    double frame_seconds;
    bool opaque; // every pixel of every frame will be
    int threads; // to encode on
} cb_sequence_def;

typedef struct cb_sequence cb_sequence;

cb_sequence *cb_sequence_open(const cb_sequence_def *def, cb_error *error);
cb_image *cb_sequence_next(cb_sequence *sequence);
bool cb_sequence_submit(cb_sequence *sequence, cb_error *error);

// A GIF has one palette, so that nothing flickers, and needs a look at some frames to choose it.
int cb_sequence_sample_count(const cb_sequence *sequence);
void cb_sequence_submit_sample(cb_sequence *sequence);

// Unless every frame was submitted, an animation's file is left as it was.
void cb_sequence_destroy(cb_sequence *sequence);

// Whether the path holds %d, or %d with a width such as %04d. Any other % is just a character.
bool cb_is_numbered(const char *path);

// Appends the path with its number filled in, and %% as %.
void cb_number_path(cb_bytes *out, const char *path, int64_t number);

#endif
