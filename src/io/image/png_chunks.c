#include "io/image/png_chunks.h"

#include <libdeflate.h>
#include <string.h>

bool cb_png_next_chunk(cb_byte_run *rest, cb_png_chunk *chunk) {
    if (cb_byte_run_size(*rest) < 8) {
        return false;
    }
    const uint8_t *data = rest->at + 8;
    size_t size = cb_big_endian(rest->at, 4), left = (size_t)(rest->end - data);
    *chunk = (cb_png_chunk){.type = rest->at + 4,
                            .data = {data, size < left ? data + size : rest->end},
                            .is_whole = left >= 4 && size <= left - 4};
    rest->at = chunk->is_whole ? chunk->data.end + 4 : rest->end;
    return true;
}

bool cb_png_chunk_is(const cb_png_chunk *chunk, const char *type) {
    return memcmp(chunk->type, type, 4) == 0;
}

bool cb_png_chunk_checks_as(const cb_png_chunk *chunk, const char *type) {
    uint32_t of_type = libdeflate_crc32(0, type, 4);
    return chunk->is_whole &&
           libdeflate_crc32(of_type, chunk->data.at, cb_byte_run_size(chunk->data)) ==
               cb_big_endian(chunk->data.end, 4);
}

// acTL starts with the number of frames.
bool cb_png_is_animated(const cb_bytes *bytes) {
    cb_byte_run rest = {bytes->data + CB_PNG_SIGNATURE_SIZE, bytes->data + bytes->size};
    for (cb_png_chunk chunk; cb_png_next_chunk(&rest, &chunk);) {
        if (cb_png_chunk_is(&chunk, "acTL") && cb_byte_run_size(chunk.data) >= 4) {
            return cb_big_endian(chunk.data.at, 4) > 1;
        }
    }
    return false;
}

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
