// The container of PNG and APNG: a signature, and then chunks. A chunk is the size of its data, a
// type of four letters, the data, and a checksum of the last two.
#ifndef CB_IO_IMAGE_PNG_CHUNKS_H
#define CB_IO_IMAGE_PNG_CHUNKS_H

#include "io/image/decoding.h"

#define CB_PNG_SIGNATURE "\x89PNG\r\n\x1a\n"

enum { CB_PNG_SIGNATURE_SIZE = 8, CB_PNG_CHUNK_OVERHEAD = 12 };

typedef struct cb_png_chunk {
    const uint8_t *type;
    cb_byte_run data;
    bool is_whole; // otherwise the file ends in its data or its checksum
} cb_png_chunk;

// Takes the first chunk from `rest`. False if not even its size and type are left.
bool cb_png_next_chunk(cb_byte_run *rest, cb_png_chunk *chunk);
bool cb_png_chunk_is(const cb_png_chunk *chunk, const char *type);

// Whether it is whole, and its checksum is that of its data under this type.
bool cb_png_chunk_checks_as(const cb_png_chunk *chunk, const char *type);

// The chunk's data is the words and then the bytes.
void cb_png_append_chunk(cb_bytes *out, const char *type, const uint32_t *words, size_t word_count,
                         const uint8_t *bytes, size_t size);

#endif
