// Reading PNG and JPEG images, told apart by their content.
//
// Decoding is counted in the source's budget while it lasts; the image that results is the caller's
// to count. A file with a flaw that leaves every pixel intact is read, with a warning.
#ifndef CB_IO_IMAGE_CODEC_H
#define CB_IO_IMAGE_CODEC_H

#include "io/source.h"

#include <cubist/material.h>
#include <cubist/png.h>

#define CB_MAX_IMAGE_FILE_SIZE ((size_t)1200 << 20)

// All zeros suits a texture. Size and shape are checked from the header, before any decoding.
typedef struct cb_image_rules {
    int max_side;                                                // 0 for CB_MAX_TEXTURE_SIDE
    bool (*check_shape)(int width, int height, cb_error *error); // or NULL
    bool ignores_orientation; // otherwise the image is turned as its EXIF data says
    bool is_strict;           // only a PNG, and one with no flaw
} cb_image_rules;

// For pictures that are compared: exactly what is stored, or nothing.
#define CB_GOLDEN_RULES \
    ((cb_image_rules){  \
        .max_side = CB_MAX_IMAGE_SIDE, .ignores_orientation = true, .is_strict = true})

// Messages name the file.
bool cb_image_read(const cb_source *source, const char *path, const cb_image_rules *rules,
                   cb_image *image, cb_error *error);

// The same from memory, where `name` (or NULL) stands for the file.
bool cb_image_decode(const cb_source *source, const cb_bytes *bytes, const char *name,
                     const cb_image_rules *rules, cb_image *image, cb_error *error);

// Whether a sound PNG has more frames than the one that is decoded.
bool cb_png_is_animated(const cb_bytes *bytes);

#endif
