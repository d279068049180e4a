// Where frames go, and what the name of an output says about that.
#ifndef CB_IO_ANIMATION_DESTINATION_H
#define CB_IO_ANIMATION_DESTINATION_H

#include "io/bytes.h"

#include <cubist/error.h>

typedef enum cb_format {
    CB_FORMAT_PNG,
    CB_FORMAT_APNG,
    CB_FORMAT_GIF,
    CB_FORMAT_RGBA,
    CB_FORMAT_MP4,
} cb_format;

extern const char *const cb_format_names[]; // ending in NULL

// Whether one file of this format is an animation.
bool cb_format_moves(cb_format format);

// Whether it can be written here: MP4 needs ffmpeg on the PATH.
bool cb_format_is_available(cb_format format);

// By the ending; PNG if that says nothing. The ending of a format that we do not write is refused.
bool cb_format_from_name(const char *path, cb_format *format, cb_error *error);

typedef struct cb_destination {
    const char *path;
    cb_format format;
    bool numbered;    // `path` is a pattern: a PNG or raw file for each frame
    bool smallest;    // PNG and APNG take many times as long, and are about a third smaller
    bool one_of_many; // the caller waits for the disk once, with cb_sync_folder_of
    cb_bytes *memory; // or NULL: gets the bytes in place of a file, and `path` is only for messages
} cb_destination;

// Whether the path holds %d, or %d with a width such as %04d. Any other % is just a character.
bool cb_is_numbered(const char *path);

// Appends the path with its number filled in, and %% as %.
void cb_number_path(cb_bytes *out, const char *path, int64_t number);

#endif
