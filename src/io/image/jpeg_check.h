// Judging a JPEG file before it is decoded.
#ifndef CB_IO_IMAGE_JPEG_CHECK_H
#define CB_IO_IMAGE_JPEG_CHECK_H

#include "io/image/decoding.h"

typedef struct cb_sound_jpeg {
    cb_bytes essentials; // a file with only what makes pixels; for free(), after a failure too
    int width, height;
    size_t samples; // over all components, in whole blocks
    bool is_progressive;
} cb_sound_jpeg;

// Succeeds only if the file holds every pixel.
bool cb_jpeg_check(cb_decoding *decoding, cb_sound_jpeg *sound);

#endif
