// Adler-32, the checksum of a zlib stream. It is A, one more than the sum of the bytes, and B, the
// sum of A after each byte.
#ifndef CB_IO_IMAGE_ADLER_H
#define CB_IO_IMAGE_ADLER_H

#include <stddef.h>
#include <stdint.h>

uint32_t cb_adler(const uint8_t *data, size_t size);

// The checksum of two parts together, from their own.
uint32_t cb_join_adlers(uint32_t first, uint32_t second, uint32_t second_size);

#endif
