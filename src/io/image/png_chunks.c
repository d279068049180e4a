#include "io/image/png_chunks.h"

#include <libdeflate.h>

static void append_word(cb_bytes *out, uint32_t word) {
    cb_bytes_append(out,
                    (uint8_t[]){(uint8_t)(word >> 24), (uint8_t)(word >> 16), (uint8_t)(word >> 8),
                                (uint8_t)word},
                    4);
}

void cb_png_append_chunk(cb_bytes *out, const char *type, const uint32_t *words, size_t word_count,
                         const uint8_t *bytes, size_t size) {
    append_word(out, (uint32_t)(word_count * 4 + size));
    size_t start = out->size;
    cb_bytes_append(out, type, 4);
    for (size_t i = 0; i < word_count; i++) {
        append_word(out, words[i]);
    }
    cb_bytes_append(out, bytes, size);
    append_word(out, out->failed ? 0 : libdeflate_crc32(0, out->data + start, out->size - start));
}
