// stb_image_write keeps its choice of filter in a global, which threads cannot set apart from each
// other. So each file in this folder compiles a private copy, with a choice that never changes.
#ifndef CB_IO_IMAGE_STB_WRITERS_H
#define CB_IO_IMAGE_STB_WRITERS_H

#include <cubist/render.h>

// A PNG file for free(), or NULL if there was no memory.
typedef uint8_t *cb_stb_writer(const cb_image *image, cb_rect part, int *size);

cb_stb_writer cb_stb_write_unfiltered; // best where few colours repeat
cb_stb_writer cb_stb_write_from_left;  // each byte less that of the pixel to its left
cb_stb_writer cb_stb_write_from_above; // or less that of the pixel above
cb_stb_writer cb_stb_write_row_by_row; // tries all five filters on each row

// They all compress through this, in place of stb's own slow compressor.
uint8_t *cb_stb_compress(const uint8_t *rows, int size, int *compressed_size);

#endif
