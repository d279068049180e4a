// The container of PNG and APNG: a signature, and then chunks. A chunk is the size of its data, a
// type of four letters, the data, and a checksum of the last two.
#ifndef CB_IO_IMAGE_PNG_CHUNKS_H
#define CB_IO_IMAGE_PNG_CHUNKS_H

#include "io/bytes.h"

// The chunk's data is the words and then the bytes.
void cb_png_append_chunk(cb_bytes *out, const char *type, const uint32_t *words, size_t word_count,
                         const uint8_t *bytes, size_t size);

#endif
