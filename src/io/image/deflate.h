// Compressing bytes into a zlib stream. The result is for free(), and false means no memory.
#ifndef CB_IO_IMAGE_DEFLATE_H
#define CB_IO_IMAGE_DEFLATE_H

#include "base/workers.h"
#include "io/bytes.h"

// With libdeflate, at a level from 1 to 12.
bool cb_deflate(const uint8_t *data, size_t size, int level, cb_bytes *out);

// As fast as this build can. `workers` may be NULL, and the bytes do not depend on them.
bool cb_deflate_quickly(const uint8_t *data, size_t size, cb_workers *workers, cb_bytes *out);

#endif
